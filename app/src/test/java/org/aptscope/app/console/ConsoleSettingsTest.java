package org.aptscope.app.console;

import static org.aptscope.app.console.Browser.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;

/** Settings, the doctor, the horizon, dark counts and the search for a star. */
@ExtendWith(ConsoleExtension.class)
class ConsoleSettingsTest {
  private final Browser browser;
  private final ConsoleServer server;

  ConsoleSettingsTest(Browser browser, ConsoleServer server) {
    this.browser = browser;
    this.server = server;
  }

  private void editSetting(String key) {
    browser.type(browser.box("Find a setting"), key);
    browser.click("#settings-view button.item", key);
  }

  @Test
  void aSettingIsFoundCheckedAndSaidToBeInUseOrNot() throws Exception {
    String before = Files.readString(server.file("aptscope.toml"));
    try {
      browser.open(server, "settings");
      editSetting("limits.lowest_altitude_deg");
      browser.type(browser.box("Value"), "95" + Keys.ENTER);
      browser.awaitText(".sheet .field small", "a number from -30 to 80");
      browser.expectFailedRequests("400");
      browser.type(browser.box("Value"), "2,5" + Keys.ENTER);
      browser.awaitText("#message", "in use now");
      assertThat(server.get("/horizon").get("lowest_altitude_deg").asDouble()).isEqualTo(2.5);

      editSetting("notify.url");
      browser.type(browser.box("Value"), "http://127.0.0.1:9/hush" + Keys.ENTER);
      browser.awaitText("#message", "after a restart");
      editSetting("notify.command");
      browser.awaitText(".sheet", "names a program");
      assertThat(browser.count(".sheet input")).isZero();
      browser.press("Cancel");
      browser.type(browser.box("Find a setting"), "");
      browser.awaitText("[aria-label='Not in use yet']", "notify.url = (hidden)");
      assertThat(browser.text("body")).doesNotContain("hush");
      assertThat(
              Cli.run("config", "run.strategy", "adaptive", "--home", server.served().home()).out())
          .contains("# in use now");
    } finally {
      Files.writeString(server.file("aptscope.toml"), before);
    }
    // That was saved as an editor would.
    soon().until(() -> server.get("/horizon").get("lowest_altitude_deg").asDouble() == 0);
  }

  @Test
  void theDoctorNamesAWrongHorizonAndTheEditorReplacesIt() throws Exception {
    Path file = Files.writeString(server.file("horizon.csv"), "# Garden\n0,tall\n");
    try {
      browser.open(server, "settings");
      browser.press("Run the checks");
      browser.awaitText("[aria-label=Doctor]", "1 fault");
      browser.awaitText("[aria-label=Horizon]", "line 2");

      browser.press("Add where it aims");
      long altitude = Math.round(server.status("/mount/altitude_deg").asDouble());
      browser.click("[aria-label=Horizon] button.item", "");
      assertThat(Double.parseDouble(browser.box("Altitude").getDomProperty("value")))
          .isCloseTo(altitude, within(1.0));
      browser.type(browser.box("Altitude"), "12" + Keys.ENTER);
      browser.press("Type a point");
      browser.type(browser.box("Azimuth"), "400");
      browser.type(browser.box("Altitude"), "18" + Keys.ENTER);
      browser.awaitText(".sheet", "from 0 to 360");
      browser.type(browser.box("Azimuth"), "90" + Keys.ENTER);
      soon().until(() -> browser.count(".horizon .point") == 2);
      browser.press("Save the horizon");
      browser.awaitText("#message", "in use now");
      assertThat(Files.readString(file)).startsWith("# Garden\n").contains("\n90,18\n", ",12\n");
      assertThat(
              server.get("/mount/preview?azimuth_deg=90&altitude_deg=15").at("/refusal").isObject())
          .isTrue();
    } finally {
      server.call("PUT", "/horizon", "{\"points\": []}");
    }
  }

  @Test
  void aDarkCountIsMeasuredAndKept() throws Exception {
    server.call("POST", "/tube/on", "");
    try {
      browser.open(server, "pmt");
      browser.press("Unlock");
      browser.type(browser.box("For (s)"), "0.2");
      browser.press("Measure the dark");
      browser.awaitText("[aria-label='Dark counts'] .list", "0.2 s");
      assertThat(Files.readAllLines(server.file("simulated-dark-counts.csv"))).hasSize(2);
    } finally {
      server.call("POST", "/tube/off", "");
    }
  }

  @Test
  void aStarIsFoundJudgedAndAddedWithItsField() throws Exception {
    browser.open(server, "plan");
    browser.press("Add a star");
    browser.type(browser.box("Name, constellation"), "RS Cha");
    browser.awaitText(".sheet", "It never rises");
    browser.type(browser.box("Name, constellation"), "sw lac");
    soon().until(() -> browser.count(".sheet .item") == 1);
    browser.awaitText(".sheet .item", "Suits your site");
    browser.click(".sheet button", "SW Lac");
    browser.awaitText(".sheet", "chosen by rule");

    // Another name must not keep this star's field.
    browser.box("Name").sendKeys("x");
    assertThat(browser.box("Comparison", "Name").getDomProperty("value")).isEmpty();
    browser.type(browser.box("Name"), "SW Lac" + Keys.ENTER);
    browser.awaitText("#message", "Saved SW Lac");
    JsonNode saved = server.get("/programmes/SW%20Lac");
    server.call("DELETE", "/programmes/SW%20Lac", "");
    assertThat(saved.at("/eclipses/period_d").asDouble()).isCloseTo(0.3207, within(1e-4));
    assertThat(saved.at("/comparison/position").asText()).startsWith("22:");
  }
}
