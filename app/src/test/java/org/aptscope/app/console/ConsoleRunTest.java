package org.aptscope.app.console;

import static org.aptscope.app.console.Browser.soon;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;

/** One night of a star with a hostile name, in order. It never sets at Crayford. */
@ExtendWith(ConsoleExtension.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleRunTest {
  private static final String STAR = "<img src=x onerror=alert(1)>";

  // At this pace the night lasts for ten minutes, which is longer than these tests may take.
  private static final String SPEED = "60";

  private static ConsoleServer server;

  @BeforeAll
  static void nameTheStar() throws Exception {
    server =
        new ConsoleServer("[tube]\nwarm_up_seconds = 0\n", "--scenario", "ideal", "--speed", SPEED);
    server.call(
        "PUT",
        "/programmes/RZ%20Cas",
        """
        {"name": "%s", "integration_s": 2,
         "eclipses": {"minimum_hjd": 2461395.6, "period_d": 1.2}}
        """
            .formatted(STAR));
    server.call(
        "POST",
        "/observers",
        "{\"name\": \"" + STAR + "\", \"aavso_code\": \"TST\", \"baa_code\": \"TSB\"}");
  }

  @AfterAll
  static void closeTheDome() throws Exception {
    server.close();
  }

  @Test
  @Order(1)
  void aRunIsStartedShowsItsSearchAndPointsAndObeysPauseAndStop(Browser browser) {
    browser.open(server, "tonight");
    browser.awaitText("#summary", "Simulation");
    browser.awaitText("[aria-label=Run] .picker", "Cas");
    browser.click(".picker", "");
    browser.press(STAR);
    browser.press("Start run");

    soon().until(() -> browser.count(".search .probe") > 0 && browser.count(".search .aim") == 1);
    soon().until(() -> points(browser, "Light curve") >= 2 && points(browser, "Check star") >= 2);
    soon()
        .untilAsserted(
            () ->
                assertThat(browser.text("#tonight-view .figures"))
                    .containsPattern("9\\d\\d V")
                    .containsPattern("\\d /s"));

    browser.press("Pause");
    server.awaitStatus("/run/phase", "paused");
    browser.press("Resume");
    server.awaitStatus("/run/phase", "counting");
    browser.press("Stop");
    server.awaitStatus("/run/phase", "paused");
    browser.awaitText("#summary", "Paused");
    browser.press("Resume");
    server.awaitStatus("/run/phase", "counting");
  }

  @Test
  @Order(2)
  void theHostileNameIsTextEverywhere(Browser browser) throws Exception {
    browser.open(server, "tonight");
    browser.awaitText("[aria-label=Run]", STAR);
    browser.awaitText("section[aria-label='Light curve']", STAR);
    browser.awaitText("#to-minimum", "Minimum expected in");
    browser.show("mount");
    soon()
        .untilAsserted(
            () -> assertThat(browser.find(".pad .rate", "").getText()).containsPattern("\\d /s"));
    browser.inView(browser.find(".pad .rate", ""));
    browser.screenshot("pad");
    soon()
        .until(
            () ->
                browser
                    .run("return document.querySelector('.sky').textContent")
                    .toString()
                    .contains("<img src=x"));
    browser.show("plan");
    browser.awaitText("[aria-label=Eclipses]", STAR + " at ");
    browser.awaitText("[aria-label=Observers]", STAR);
    browser.click("[aria-label=Programmes] button", STAR);
    browser.awaitText(".sheet h2", "Edit " + STAR);
    browser.press("Save");
    browser.awaitText("#message", "Saved " + STAR);
    browser.show("results");
    browser.awaitText("[aria-label=Nights]", STAR);
    browser.show("system");
    browser.awaitText(".log", STAR);

    assertThat(browser.count("img")).isZero();
  }

  @Test
  @Order(3)
  void everyViewFitsAPhoneIsRedOnBlackAndLeavesStopInReach(Browser browser) throws Exception {
    browser.open(server, "tonight");
    for (String view : Browser.VIEWS) {
      browser.show(view);
      soon().until(() -> !browser.text("main").contains("Loading…"));
      assertThat(browser.run("return main.scrollWidth - main.clientWidth")).as(view).isEqualTo(0L);
      do {
        assertThat(browser.pixelsNotRed()).as(view).isZero();
        assertStopInReach(browser);
      } while ((Boolean)
          browser.run(
              "const top = main.scrollTop; main.scrollTop += main.clientHeight; return main.scrollTop > top + 100"));
    }
    browser.show("plan");
    browser.click("[aria-label=Programmes] button", STAR);
    browser.run("arguments[0].select()", browser.box("Name"));
    assertThat(browser.pixelsNotRed()).as("a form, with focus and a selection").isZero();
    assertStopInReach(browser);
  }

  @Test
  @Order(4)
  void theNightIsDownloadedInEachFormat(Browser browser) throws Exception {
    browser.open(server, "results");
    browser.awaitText("[aria-label=Nights]", "2026-12-20 V");
    soon().until(() -> browser.count("#results-view .plot canvas") >= 2);

    browser.press("CSV");
    assertThat(browser.downloaded("2026-12-20.csv")).contains("2461395.");
    browser.press("AAVSO");
    assertThat(browser.downloaded("_aavso.txt")).contains("#OBSCODE=TST");
    browser.press("BAA");
    assertThat(browser.downloaded("_baa.txt")).contains("TSB");
    browser.press("Report");
    assertThat(browser.downloaded(".html")).contains("&lt;img").doesNotContain("<img src=x");
  }

  @Test
  @Order(5)
  void thePageLivesThroughACrashAndResumesTheRun(Browser browser) throws Exception {
    browser.open(server, "tonight");
    soon().until(() -> points(browser, "Light curve") >= 2);
    browser.run("window.neverReloaded = true");
    Instant later = Instant.parse(server.status("/time").asText()).plusSeconds(1800);

    // Frozen, the server closes nothing, just as when the Wi-Fi fades.
    new ProcessBuilder("sh", "-c", "kill -STOP " + server.served().process().pid())
        .start()
        .waitFor();
    try {
      browser.awaitText("#banners", "Connection lost");
      assertThat(browser.find(".figures dd", "").getCssValue("text-decoration-line"))
          .isEqualTo("line-through");
    } finally {
      server.served().process().destroyForcibly();
    }
    long before = points(browser, "Light curve");
    server.restart(
        "--simulate", "--scenario", "ideal", "--speed", SPEED, "--start", later.toString());

    browser.awaitLink("live");
    browser.awaitText("[aria-label=Run]", "Interrupted");
    assertThat(browser.find(".figures dd", "").getCssValue("text-decoration-line"))
        .isEqualTo("none");
    browser.press("Resume");
    soon().until(() -> points(browser, "Light curve") > before);
    assertThat(browser.run("return window.neverReloaded")).isEqualTo(true);
    browser.expectFailedRequests("net::ERR_");
  }

  @Test
  @Order(6)
  void endingTheRunParksAndTheMountIsThenUnparkedAndParkedByHand(Browser browser) {
    browser.open(server, "tonight");
    browser.press("End run");
    browser.click(".sheet button", "End run");
    server.awaitStatus("/mount/parked", true);
    server.awaitStatus("/run/phase", "idle");

    browser.show("mount");
    browser.press("Unpark");
    server.awaitStatus("/mount/parked", false);
    browser.press("Park");
    browser.click(".sheet button", "Park");
    server.awaitStatus("/mount/parked", true);
  }

  @Test
  @Order(7)
  void aPlateauIsScannedAndPlotted(Browser browser) throws Exception {
    server.call("POST", "/mount/unpark", "");
    server.call("POST", "/tube/on", "");
    browser.open(server, "mount");
    browser.type(browser.box("Name or coordinates"), STAR);
    browser.press("Go to");
    browser.show("pmt");
    server.awaitStatus("/mount/tracking", true);
    server.awaitStatus("/tube/ready", true);

    browser.press("Unlock");
    browser.press("Scan");
    browser.awaitText("section[aria-label=Plateau]", "The plateau runs from");
    browser.find(".plot[aria-label='Plateau: 17 points'] canvas", "");
    browser.find("button", "Use ");
  }

  @Test
  @Order(8)
  void theServerIsShutDownAfterAQuestion(Browser browser) {
    browser.open(server, "system");
    browser.press("Shut down");
    browser.click(".sheet button", "Shut down");

    browser.awaitText("#banners", "The server has shut down");
    soon().until(() -> !server.served().process().isAlive());
    browser.go("about:blank");
    browser.expectFailedRequests("net::ERR_");
  }

  private static long points(Browser browser, String plot) {
    Object label =
        browser.run(
            "return document.querySelector(arguments[0])?.ariaLabel ?? '0'",
            "#tonight-view .plot[aria-label^='" + plot + "']:has(canvas)");
    return Long.parseLong(label.toString().replaceAll("\\D", ""));
  }

  private static void assertStopInReach(Browser browser) {
    assertThat(
            browser.run(
                """
                const { x, y, width, height } = document.getElementById("stop").getBoundingClientRect();
                return document.elementFromPoint(x + width / 2, y + height / 2).id;
                """))
        .isEqualTo("stop");
  }
}
