package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.aptscope.api.ApiServer;
import org.aptscope.core.Outcome;
import org.aptscope.core.control.CoreSettings;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.PacedClock;
import org.aptscope.simulator.SimulatedWeather;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The simulator's own faults, as the console shows them and as its buttons cure them. */
@ExtendWith(ConsoleExtension.class)
class ConsoleBannersTest {
  /** A paced clock whose date can be set, as a host's can. */
  private static final class SettableClock implements Clock {
    private final Clock paced = new PacedClock(Instant.parse("2026-12-20T20:00:00Z"), 120);
    private volatile Duration ahead = Duration.ZERO;

    @Override
    public Instant now() {
      return paced.now().plus(ahead);
    }

    @Override
    public long nanos() {
      return paced.nanos();
    }

    @Override
    public void await(Semaphore wake, Duration atMost) {
      paced.await(wake, atMost);
    }
  }

  @TempDir Path home;

  @Test
  void eachFaultOfARunHasItsBannerUntilItIsOver(Browser browser) throws Exception {
    // The default site has a banner of its own.
    Files.writeString(home.resolve("location.csv"), "name,latitude,longitude\nKent,51.2,0.5\n");
    SettableClock clock = new SettableClock();
    try (Rig rig =
            Rig.in(home)
                .scenario("ideal")
                .clock(clock)
                .set(PmtSettings.WARM_UP, 0)
                .roof()
                .set(RoofSettings.REOPEN_AFTER, 0)
                .open();
        Network network = new Network(rig.context().settings(), Network.ANY_PORTS)) {
      ApiServer.Extras extras =
          new ApiServer.Extras(
              new HomeWatcher(rig.loop(), CoreSettings.ALL, HomeWatcher.Overrides.NONE),
              rig.attachHandbox(),
              rig.truth()::pointing,
              List::of);
      int port = ApiServer.start(rig.loop(), network, extras).port();
      rig.inBackground();
      browser.go("http://127.0.0.1:" + port + "/#tonight");
      browser.awaitLink("live");

      jamTheWheel(browser, rig);
      rain(browser, rig);
      clock.ahead = Duration.ofDays(1);
      browser.awaitText("#banners", "clock has jumped");
      assertThat(browser.text("#banners")).containsPattern("2026-12-2[12], \\d\\d:");
      browser.screenshot("banner-clock");
      browser.press("It is right");
      awaitNoBanner(browser);
      assertThat(rig.snapshot().clockDoubtful()).isFalse();
      unplugTheBoard(browser, rig);
      browser.go("about:blank");
    }
  }

  private static void jamTheWheel(Browser browser, Rig rig) throws IOException {
    Browser.soon().until(() -> rig.snapshot().requireWheel().slot() != 0);
    rig.simulator().jamWheel(true);
    assertThat(
            rig.submit(
                new RunCommand.Start(List.of(RunCommand.Entry.of("RZ Cas")), null, null, "B")))
        .isInstanceOf(Outcome.Done.class);
    Browser.soon().until(() -> rig.snapshot().run().pauseReason() == PauseReason.REPEATED_FAILURE);
    browser.awaitText("#banners", "The filter wheel has jammed");
    browser.screenshot("banner-wheel");
    rig.simulator().jamWheel(false);
    browser.press("Try again");
    awaitNoBanner(browser);
    Browser.soon().until(() -> rig.snapshot().requireWheel().filter().equals(Optional.of("B")));
    browser.press("Resume");
    browser.awaitText("[aria-label=Run]", "Observing RZ Cas");
  }

  private static void rain(Browser browser, Rig rig) throws IOException {
    rig.simulator()
        .weather()
        .add(SimulatedWeather.Kind.RAIN, rig.truth().time(), Duration.ofDays(1));
    browser.awaitText("#banners", "Unsafe weather");
    browser.awaitText("#summary", "Paused");
    browser.screenshot("banner-weather");
    rig.simulator().weather().end(SimulatedWeather.Kind.RAIN, rig.truth().time());
    awaitNoBanner(browser);
    browser.awaitText("[aria-label=Run]", "Observing RZ Cas");
  }

  private static void unplugTheBoard(Browser browser, Rig rig) throws IOException {
    rig.simulator().pd().plug(false);
    browser.awaitText("#banners", "board");
    assertThat(browser.find(".figures dd", "").getCssValue("text-decoration-line"))
        .isEqualTo("line-through");
    browser.screenshot("banner-board");
    rig.simulator().pd().plug(true);
    Browser.soon().until(() -> !browser.text("#banners").contains("board"));
    assertThat(browser.find(".figures dd", "").getCssValue("text-decoration-line"))
        .isEqualTo("none");
  }

  private static void awaitNoBanner(Browser browser) {
    Browser.soon().untilAsserted(() -> assertThat(browser.text("#banners")).isEmpty());
  }
}
