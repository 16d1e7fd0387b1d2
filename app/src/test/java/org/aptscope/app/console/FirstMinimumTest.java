package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.aptscope.app.Cli;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.programme.Eclipses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A new user in New Zealand, from an empty home to a time of minimum. The client only looks on. */
@ExtendWith(ConsoleExtension.class)
class FirstMinimumTest {
  private static final String COMMISSIONING = "section[aria-label=Commissioning]";

  @Test
  void theConsoleAloneLeadsFromAnEmptyHomeToADownloadedMinimum(Browser browser) throws Exception {
    // Winter nights there last 13 hours, which leaves a slow machine plenty of time.
    try (ConsoleServer server =
        ConsoleServer.inEmptyHome(
            "--simulate", "--unaligned", "--start", "2027-06-18T06:30:00Z", "--speed", "100")) {
      assertThat(server.served().output()).contains("the site is still the default");
      skipSetUp(browser, server);
      setUp(browser, server);

      browser.press("Next: align the mount");
      browser.press("Align the mount");
      ConsoleAlignmentTest.alignOnFourStars(browser, server);
      browser.awaitText(".guide", "The alignment is good");
      commission(browser, server);

      observeEveryNight(browser, server);

      // A simulation keeps one speed, and an eclipse needs a higher one. The standing order starts
      // the next evening's run, in time for a minimum at 08:49. Rarer polls make the hours cheaper.
      browser.go("about:blank");
      server.call("PUT", "/settings/board.poll_ms", "{\"value\": \"1000\"}");
      server.restart("--simulate", "--start", "2027-06-19T07:00:00Z", "--speed", "1000");
      assertThat(server.served().output()).doesNotContain("starts afresh");
      downloadMinimum(browser, server);
      browser.go("about:blank");
    }
  }

  private static void skipSetUp(Browser browser, ConsoleServer server) throws IOException {
    browser.go(server.served().api("/"));
    browser.awaitText("#setup-view", "Welcome");
    browser.screenshot("setup-first");
    browser.press("Skip");
    browser.go(server.served().api("/"));
    browser.awaitText("#banners", "still the default");
    assertThat(browser.find("#tonight-view", "").isDisplayed()).isTrue();
    browser.press("Set up");
    browser.awaitText("#setup-view", "Welcome");
  }

  private static void setUp(Browser browser, ConsoleServer server) throws Exception {
    browser.type(browser.box("Latitude"), "43.99, 170.46, 1029");
    browser.type(browser.box("Time zone"), "Pacific/Auckland");
    browser.type(browser.box("Observer"), "Night Owl");
    browser.press("Save");
    browser.awaitText("#site-echo", "north and south may be exchanged");
    assertThat(server.status("/site_is_default").asBoolean()).isTrue();
    browser.screenshot("setup-conflict");
    browser.press("Use 43.99 S");
    Browser.soon().until(() -> !browser.text("#site-echo").contains("exchanged"));
    browser.press("Save");
    browser.awaitText("#setup-view", "programmes for this site");
    assertThat(browser.text("#setup-view"))
        .contains("43.99 S, 170.46 E, 1029 m")
        .doesNotContain("Restart");
    server.awaitStatus("/site_is_default", false);
    browser.screenshot("setup-saved");
  }

  private static void commission(Browser browser, ConsoleServer server) throws Exception {
    Path home = server.served().home();
    assertThat(Cli.run("commission", "show", "--home", home).err()).contains("nothing has been");
    browser.show("pmt");
    browser.press("Go to a suitable star");
    browser.awaitText("#message", "Going to");
    server.awaitStatus("/mount/motion", "none");
    browser.press("Unlock");
    browser.press("Switch on");
    server.awaitStatus("/tube/on", true);
    browser.click(COMMISSIONING + " button", "Measure");
    browser.press("Begin");
    browser.awaitText(COMMISSIONING, "Pinhole diameter");
    assertThat(browser.count(".pinhole .cell")).isEqualTo(23 * 23);
    assertThat(Cli.run("commission", "show", "--home", home).out())
        .contains("########", "Pinhole diameter", "not asked for", "Nothing has been changed");
    browser.press("Apply and save");
    browser.awaitText(COMMISSIONING, "These values are in use");
    assertThat(server.file("aptscope.toml")).content().containsPattern("(?m)^approach_steps = ");
  }

  private static void observeEveryNight(Browser browser, ConsoleServer server) {
    browser.show("plan");
    browser.press("Observe every night");
    browser.click(".sheet button", "Start");
    server.awaitStatus("/run/every_night", true);
  }

  private static void downloadMinimum(Browser browser, ConsoleServer server) throws Exception {
    JsonNode timed =
        Browser.soon()
            .atMost(Duration.ofMinutes(5))
            .pollInterval(Duration.ofSeconds(2))
            .until(() -> withMinimum(server), Optional::isPresent)
            .orElseThrow();
    String star = timed.get("name").asText();
    browser.open(server, "results");
    browser.click("#results-view button.picker", "");
    browser.click("button.item", star);
    browser.press("Minima");
    List<String> lines = browser.downloaded("_minima.csv").lines().toList();
    assertThat(lines.get(1)).startsWith(star + ",").endsWith("Night Owl,SIMULATED");
    double hjd = Double.parseDouble(lines.get(1).split(",", -1)[1]);
    // The simulated star keeps to the catalogue's elements, with a minimum every half period.
    Eclipses truth = BinaryCatalogue.builtIn().find(star).orElseThrow().eclipses();
    assertThat(86400 * Math.IEEEremainder(hjd - truth.epochHjd(), truth.periodDays() / 2))
        .isCloseTo(0, within(300.0));
  }

  private static Optional<JsonNode> withMinimum(ConsoleServer server) throws Exception {
    for (JsonNode star : server.get("/results").get("stars")) {
      JsonNode summary = server.get("/results/" + star.get("id").asText());
      if (!summary.get("minima").isEmpty()) {
        return Optional.of(summary);
      }
    }
    return Optional.empty();
  }
}
