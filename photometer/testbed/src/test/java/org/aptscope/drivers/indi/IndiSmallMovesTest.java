package org.aptscope.drivers.indi;

import static org.aptscope.drivers.RemoteRigs.eventually;
import static org.aptscope.drivers.indi.ScriptedIndiServer.position;
import static org.aptscope.drivers.indi.ScriptedIndiServer.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.aptscope.astro.Sky;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.RemoteRigs;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Moves of arcseconds, on a scripted mount that is wherever it is sent at once. */
class IndiSmallMovesTest {
  private static final String GOTO = "EQUATORIAL_EOD_COORD";
  private static final String PULSE = "TELESCOPE_TIMED_GUIDE_NS";
  private static final Pattern TWO_NUMBERS = Pattern.compile("\\S+ \\w+=(\\S+) \\w+=(\\S+)");

  @TempDir Path home;
  private ScriptedIndiServer server;
  private Rig rig;
  private volatile double hours = 2.33333;
  private volatile double degrees = 36;
  private volatile int pulseSense = 1;
  private volatile double nextMissHours;
  private boolean givesItsRate = true;

  private static double number(String order, int which) {
    return Double.parseDouble(TWO_NUMBERS.matcher(order).replaceFirst("$" + which));
  }

  private void open(Settings settings) throws IOException {
    server = new ScriptedIndiServer().asMount();
    if (givesItsRate) {
      server.define("Number", "GUIDE_RATE", "ro", "Ok", "GUIDE_RATE_WE=2 GUIDE_RATE_NS=2");
    }
    server.answer(
        GOTO,
        order -> {
          String setOff = position("Busy", hours, degrees);
          hours = number(order, 1) + nextMissHours;
          degrees = number(order, 2);
          nextMissHours = 0;
          return setOff + position("Ok", hours, degrees);
        });
    server.answer(
        PULSE,
        order -> {
          degrees +=
              pulseSense
                  * 2
                  * Sky.SIDEREAL_RATE.degrees()
                  * (number(order, 1) - number(order, 2))
                  / 1e3;
          return update("Number", PULSE, "Idle", "") + position("Ok", hours, degrees);
        });
    rig =
        RemoteRigs.rig(
            home,
            settings.with(RemoteSettings.TIMEOUT, 60.0),
            context ->
                new IndiMount(context, "127.0.0.1", server.port(), "Scope", context.clock()));
  }

  @AfterEach
  void close() throws IOException {
    rig.close();
    server.close();
  }

  private void moveNorth(int steps) {
    rig.perform(new MountCommand.MoveBy(new Steps(0, steps)));
  }

  private void assertNorthBy(double arcseconds) {
    assertThat(rig.snapshot().mount().interrupted()).isNull();
    assertThat((degrees - 36) * 3600).isCloseTo(arcseconds, within(0.5));
  }

  private long count(String property) {
    return server.orders.stream().filter(order -> order.startsWith(property)).count();
  }

  @Test
  void pulsesMakeTheSmallestMovesAndTheirSenseIsLearntForEachSideOfThePier() throws IOException {
    open(Settings.DEFAULTS);
    pulseSense = -1;
    moveNorth(4);
    assertNorthBy(6);
    moveNorth(4);
    assertNorthBy(12);
    assertThat(List.of(count(PULSE), count(GOTO))).containsExactly(3L, 0L);

    moveNorth(40);
    assertNorthBy(72);
    assertThat(List.of(count(PULSE), count(GOTO))).containsExactly(3L, 1L);

    pulseSense = 1;
    server.send(update("Switch", "TELESCOPE_PIER_SIDE", "Ok", "PIER_WEST=Off PIER_EAST=On"));
    eventually(() -> rig.snapshot().mount().pierSide() == PierSide.EAST);
    moveNorth(-4);
    assertNorthBy(66);
    assertThat(count(PULSE)).isEqualTo(4);
  }

  @Test
  void aGuideRateThatTheDriverDoesNotGiveIsLearnt() throws IOException {
    givesItsRate = false;
    open(Settings.DEFAULTS);

    moveNorth(2);
    assertNorthBy(3);
    moveNorth(4);
    assertNorthBy(9);
    assertThat(count(PULSE)).isEqualTo(3);
  }

  @Test
  void anAutoguidersShortPulsesTeachTheSenseToo() throws IOException {
    open(Settings.DEFAULTS);
    pulseSense = -1;
    for (int pulse = 0; pulse < 5; pulse++) {
      rig.perform(new MountCommand.Guide(Direction.NORTH, Duration.ofMillis(200), 1.0));
      eventually(() -> !rig.snapshot().mount().guiding().secondary());
    }

    // The first two went the wrong way, unnoticed.
    assertNorthBy(3);
  }

  @Test
  void pulsesThatMoveNothingGiveWayToGotos() throws IOException {
    open(Settings.DEFAULTS);
    pulseSense = 0;
    moveNorth(8);
    assertNorthBy(12);
    moveNorth(2);

    assertNorthBy(15);
    assertThat(count(PULSE)).isEqualTo(1);
    assertThat(RemoteRigs.log(rig)).containsOnlyOnce("guide pulses do not move the mount");
  }

  @Test
  void pulsesThatMoveNothingFailTheMoveIfNoGotoIsAllowed() throws IOException {
    open(Settings.DEFAULTS.with(RemoteSettings.SMALL_MOVES, RemoteSettings.SmallMoves.GUIDE));
    pulseSense = 0;
    moveNorth(8);

    assertThat(rig.snapshot().mount().interrupted()).contains("guide pulses do not move it");
    assertThat(count(GOTO)).isZero();
  }

  /** This mount's pulses move nothing in right ascension, so they cannot cure the lesser miss. */
  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2.5})
  void aGotoThatEndsWhereTheStarWasIsRepeated(double seconds) throws IOException {
    open(Settings.DEFAULTS);
    nextMissHours = seconds / 3600;
    rig.perform(RemoteRigs.goTo(37.5, 37));

    assertThat(hours).isEqualTo(2.5);
    assertThat(count(GOTO)).isEqualTo(2);
  }
}
