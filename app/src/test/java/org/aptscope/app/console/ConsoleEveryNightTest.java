package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.aptscope.app.Cli;
import org.aptscope.reduction.time.SiteTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ConsoleExtension.class)
class ConsoleEveryNightTest {
  @Test
  void theViewsAndTheClientShowTheScheduleThatEveryNightFollowsAndThenItsResult(Browser browser)
      throws Exception {
    try (ConsoleServer server =
        new ConsoleServer(
            "[site]\ntime_zone = \"Asia/Kathmandu\"\n", "--scenario", "ideal", "--speed", "60")) {
      Path home = server.served().home();
      String plan = "section[aria-label='Tonight’s plan']";
      browser.open(server, "tonight");
      browser.awaitText(plan, "minimum at");
      browser.screenshot("tonight-before");
      String skipped = server.get("/plan").at("/schedule/0/programme").asText();
      assertThat(Cli.run("programme", "skip", skipped, "--home", home).out())
          .contains(skipped + " is skipped");
      browser.show("plan");
      browser.awaitText(".timeline", skipped + " is skipped");
      browser.click(".lane button:not([aria-label$='" + skipped + "'])", "Pin");
      browser.find(".lane button[aria-pressed=true]", "Pin");
      browser.screenshot("plan-pinned");
      // The site's zone has a quarter hour, and is not the browser's.
      assertThat(browser.text("#summary")).containsPattern("0.:.. \\(2.:.. UTC\\)");
      assertThat(
              browser.run(
                  "return import('/console/format.js').then(format => format.clockMinute('2026-12-20T20:00:00Z'))"))
          .isEqualTo("01:45 local (20:00 UTC)");

      browser.press("Observe every night");
      browser.press("Start");
      server.awaitStatus("/run/every_night", true);
      browser.awaitText("[aria-label=Run]", "every night");
      browser.awaitText("[aria-label=Run]", "ends by");
      browser.screenshot("local-run");

      JsonNode first = server.status("/run/schedule/0");
      String from =
          new SiteTime(ZoneId.of("Asia/Kathmandu"))
              .bareMinute(Instant.parse(first.get("from").asText()));
      String star = first.get("programme").asText();
      browser.show("plan");
      browser.awaitText(".timeline", "The run’s schedule");
      assertThat(browser.text(".timeline")).contains(from + "–", star);
      assertThat(Cli.run("run", "--home", home).out()).contains("every night", from + " to ", star);

      assertThat(server.status("/run/schedule").findValuesAsText("programme"))
          .doesNotContain(skipped);

      browser.show("tonight");
      browser.awaitText("#to-minimum", "expected");
      Browser.soon().until(() -> browser.isOnFirstScreen("#tonight-view .plot"));
      browser.screenshot("tonight-during");
      browser.click(plan + " .current span", star);
      browser.screenshot("tonight-queue");
      browser.click(plan + " button", "Undo");
      Browser.soon().until(() -> server.get("/log").toString().contains("now planned as"));
      assertThat(Cli.run("programme", "pin", star, "--home", home).out())
          .contains("the run will end by");
      assertThat(Cli.run("run", "stop", "--no-wait", "--home", home).status()).isZero();
      server.awaitStatus("/run/every_night", false);

      browser.awaitText("[aria-label=Result]", star + " in V");
      assertThat(browser.isOnFirstScreen("[aria-label=Result] .headline")).isTrue();
      browser.screenshot("tonight-after");
      browser.press("The night’s report");
      assertThat(browser.downloaded("_night.html")).contains("Crayford");
      browser.press("More");
      browser.awaitText("[aria-label=Nights]", "2026-12-20 V");
      browser.go("about:blank");
    }
  }
}
