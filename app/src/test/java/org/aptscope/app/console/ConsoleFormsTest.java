package org.aptscope.app.console;

import static org.aptscope.app.console.Browser.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@ExtendWith(ConsoleExtension.class)
class ConsoleFormsTest {
  private final Browser browser;
  private final ConsoleServer server;

  ConsoleFormsTest(Browser browser, ConsoleServer server) {
    this.browser = browser;
    this.server = server;
  }

  @Test
  void aProgrammeIsEditedAndItsMistakesAreExplainedWithNothingLost() throws Exception {
    JsonNode before = server.get("/programmes/WW%20Aur");
    browser.open(server, "plan");
    browser.click("[aria-label=Programmes] button", "WW Aur");

    browser.type(browser.box("Filters"), "B V");
    browser.type(browser.box("Integration"), "ten");
    browser.press("Save");
    browser.awaitText(".sheet", "This must be a number.");
    browser.type(browser.box("Integration"), "7,5");
    browser.type(browser.box("Sky", "Position (J2000)"), "25:61:00 +32:00:00");
    browser.press("Save");
    soon()
        .until(
            () ->
                "true"
                    .equals(
                        browser.box("Sky", "Position (J2000)").getDomAttribute("aria-invalid")));
    assertThat(server.get("/programmes/WW%20Aur")).isEqualTo(before);
    browser.expectFailedRequests("400");

    browser.type(browser.box("Sky", "Position (J2000)"), "06:32:40 +32:31:00");
    browser.type(browser.box("Check", "Name"), "Elnath");
    browser.press("Save");
    browser.awaitText("#message", "Saved WW Aur");
    JsonNode after = server.get("/programmes/WW%20Aur");
    assertThat(after.at("/integration_s").asDouble()).isEqualTo(7.5);
    assertThat(after.at("/filters").toString()).isEqualTo("[\"B\",\"V\"]");
    assertThat(after.at("/sky/position").asText()).startsWith("06:32:40");
    assertThat(after.at("/check/position").asText()).startsWith("05:26");
    assertThat(after.at("/comparison")).isEqualTo(before.at("/comparison"));
    assertThat(after.at("/eclipses")).isEqualTo(before.at("/eclipses"));
  }

  @Test
  void aProgrammeIsMadeFromANameAndRemoved() throws Exception {
    browser.open(server, "plan");
    browser.press("New programme");
    browser.type(browser.box("Name"), "U Cep");
    browser.press("Fill in");
    soon().until(() -> !browser.box("Comparison", "Name").getDomProperty("value").isEmpty());
    browser.press("Save");

    browser.click("[aria-label=Programmes] button", "U Cep");
    assertThat(Files.readString(server.file("objectlist.csv"))).contains("U Cep");
    browser.press("Remove");
    browser.awaitText(".veil:last-child", "Remove U Cep?");
    browser.press("Remove");
    soon().until(() -> browser.count(".sheet") == 0);
    assertThat(Files.readString(server.file("objectlist.csv"))).doesNotContain("U Cep");
  }

  @Test
  void aStarListIsImported(@TempDir Path folder) throws Exception {
    Path list =
        Files.writeString(
            folder.resolve("starparm.csv"),
            "rho Cas,,,23,54,23.0,+57,29,58,G2,4.54,1.22,HD 223173,23,47,3.5,+57,27,5,5.51,1.65,HD 223165,23,47,3.5,+58,39,7,4.87\n");
    browser.open(server, "plan");
    browser.upload("Import a list", list);
    browser.awaitText("#message", "Imported 1 programme");
    browser.awaitText("[aria-label=Programmes]", "rho Cas");
  }

  @Test
  void theTubeIsLockedUntilAskedButCanAlwaysBeSwitchedOff(@TempDir Path folder) throws Exception {
    browser.open(server, "pmt");
    assertThat(browser.find("button", "Switch on").isEnabled()).isFalse();

    browser.press("Unlock");
    browser.type(browser.box("New set-point"), "900" + Keys.ENTER);
    server.awaitStatus("/tube/set_volts", 900);
    browser.press("Save to file");
    Path saved = Files.writeString(folder.resolve("night.psf"), browser.downloaded(".psf"));
    browser.type(browser.box("New set-point"), "800" + Keys.ENTER);
    server.awaitStatus("/tube/set_volts", 800);
    browser.upload("Load from file", saved);
    server.awaitStatus("/tube/set_volts", 900);

    browser.press("Switch on");
    server.awaitStatus("/tube/ready", true);
    browser.awaitText("#pmt-view .figures", "900 V");
    browser.press("Lock");
    assertThat(browser.box("New set-point").isEnabled()).isFalse();
    browser.press("Switch off");
    server.awaitStatus("/tube/on", false);
  }

  @Test
  void theHandboxWalksItsMenuBesideTheClientsAndEndpoints() {
    browser.open(server, "system");
    browser.awaitText(".lcd", "Set up");
    browser.press("Select");
    browser.awaitText(".lcd", "Observer");
    browser.press("West");
    browser.awaitText(".lcd", "Programme");
    browser.press("Top");
    browser.awaitText(".lcd", "Set up");

    browser.awaitText("[aria-label=Clients]", "this browser");
    assertThat(browser.find(".item", "INDI").getText())
        .contains(":" + server.served().port(7624), "of date");
    assertThat(browser.find(".item", "Stellarium").getText()).contains("J2000");
  }

  @Test
  void theDayThemeIsAskedAboutAtNightAndRemembered() throws Exception {
    browser.open(server, "pmt");
    browser.click("#theme", "");
    assertThat(browser.pixelsNotRed()).isZero();
    browser.click(".sheet button", "Switch");
    browser.go("about:blank");
    browser.open(server, "pmt");
    assertThat(browser.pixelsNotRed()).isGreaterThan(100_000);
  }

  @Test
  void thePageIsBlackBeforeAnyStyleOrScriptHasArrived() throws Exception {
    browser.block("*.css", "*.js");
    browser.go(server.served().api("/"));
    assertThat(browser.pixelsNotRed()).isZero();
    browser.expectFailedRequests("net::ERR_");
  }
}
