package org.aptscope.drivers.remote;

import static org.aptscope.drivers.RemoteRigs.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.settings.Settings;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mount that does not take the path that aptscope would. */
class OwnPathTest {
  @TempDir Path home;
  private Settings settings = Settings.DEFAULTS;
  private volatile boolean raining;
  private ShortWayMount mount;
  private Rig rig;

  private void open(Geometry geometry, double hourAngle, double dec) throws IOException {
    rig =
        Rig.in(home)
            .settings(settings)
            .speed(20)
            .weather(() -> raining ? Optional.of("rain") : Optional.empty())
            .otherMount(
                context -> {
                  mount = new ShortWayMount(context, geometry, hourAngle, dec);
                  return RemoteDriver.open(context, "the bench", mount);
                })
            .open()
            .inBackground();
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private MountCommand to(double hourAngle, double dec) {
    return new MountCommand.Goto(
        new MountTarget.OfDate(
            rig.context().skyNow().apparent(ObservedPosition.ofDegrees(hourAngle, dec))));
  }

  private MountState state() {
    return rig.snapshot().mount();
  }

  private double degreesFrom(double hourAngle, double dec) {
    return state()
        .pointing()
        .observed()
        .separation(ObservedPosition.ofDegrees(hourAngle, dec))
        .degrees();
  }

  private double altitude(ObservedPosition place) {
    return rig.context().sky().site().horizon(place).altitude().degrees();
  }

  private Refusal refusalOf(Command command) {
    return ((Outcome.Denied) rig.submit(command)).reason();
  }

  @ParameterizedTest
  @CsvSource({"172, -170", "-172, 170", "100, -100"})
  void aForkIsLedRoundByTheMeridianAndNotThroughTwelveHours(double from, double to)
      throws IOException {
    open(Geometry.FORK, from, 89);

    rig.perform(to(to, 80));

    assertThat(state().interrupted()).isNull();
    assertThat(degreesFrom(to, 80)).isLessThan(1);
    assertThat(mount.visited).allMatch(place -> Math.abs(place.hourAngle().degrees()) < 177);
  }

  @Test
  void aForkWithNoHourAngleLimitSlewsAndTracksThroughTwelveHours() throws IOException {
    settings = settings.with(LimitSettings.EAST, 180.0).with(LimitSettings.WEST, 180.0);
    open(Geometry.FORK, 179.999, 89);

    assertThat(rig.submit(new MountCommand.Track(true))).isEqualTo(Outcome.DONE);
    rig.perform(to(-170, 80));

    assertThat(state().interrupted()).isNull();
    assertThat(degreesFrom(-170, 80)).isLessThan(1);
    assertThat(mount.visited).allMatch(place -> Math.abs(place.hourAngle().degrees()) > 160);
  }

  @ParameterizedTest
  @CsvSource({"30, -11, -30, -11, WEST", "-30, -11, 20, 5, EAST", "-1, -30, 1, -30, EAST"})
  void aGermanMountIsLedOverThePoleAndNotThroughTheSouth(
      double hourAngle, double dec, double toHourAngle, double toDec, PierSide side)
      throws IOException {
    open(Geometry.GERMAN, hourAngle, dec);

    rig.perform(to(toHourAngle, toDec));

    assertThat(state().interrupted()).isNull();
    assertThat(state().pierSide()).isEqualTo(side);
    assertThat(degreesFrom(toHourAngle, toDec)).isLessThan(1);
    assertThat(mount.visited).allMatch(place -> altitude(place) > 0);
  }

  @Test
  void aFlipThatCanHaveNoWaypointsIsRefusedWhereItMightGoThroughTheSouth() throws IOException {
    open(Geometry.GERMAN, -3, -11);

    assertThat(refusalOf(new MountCommand.Flip(PierSide.EAST))).isEqualTo(Refusal.BEYOND_LIMIT);
    assertThat(mount.gotos).hasValue(0);
  }

  @Test
  void aSlewThatStraysGoesBackTheWayItCameAndTheNextGoesInShortLegs() throws IOException {
    open(Geometry.GERMAN, 30, 20);
    mount.runsAway = number -> number == 1;

    rig.perform(to(60, 70));

    assertThat(state().interrupted()).isNotNull();
    assertThat(state().tracking()).isFalse();
    assertThat(degreesFrom(30, 20)).isLessThan(1);
    assertThat(mount.visited)
        .anyMatch(place -> altitude(place) < 0)
        .allMatch(place -> Math.abs(place.hourAngle().degrees() - 30) < 1);

    int before = mount.gotos.get();
    rig.perform(to(60, 70));
    assertThat(state().interrupted()).isNull();
    assertThat(mount.gotos).hasValue(before + 3);
  }

  @Test
  void aParkForRainThatStraysIsTriedAgainOnlyOnceTheMountIsBack() throws IOException {
    open(Geometry.FORK, 30, -20);
    mount.runsAway = number -> number == 1;
    mount.stallsOn = 2;
    raining = true;
    eventually(() -> mount.gotos.get() == 2);

    rig.pass(Duration.ofSeconds(35));
    assertThat(mount.gotos).hasValue(2);
    assertThat(mount.stops).isOne();

    mount.stallsOn = 0;
    eventually(() -> state().parked());
  }

  @Test
  void aMountThatStraysOnItsWayBackTooIsSentNoDeeper() throws IOException {
    open(Geometry.FORK, 30, -20);
    mount.runsAway = number -> true;

    rig.perform(to(60, 70));

    assertThat(refusalOf(to(60, 70))).isEqualTo(Refusal.BELOW_HORIZON);
    assertThat(mount.gotos).hasValue(2);
    assertThat(
            rig.submit(
                new MountCommand.Jog(Direction.NORTH, Angle.ofDegrees(1), Duration.ofSeconds(1))))
        .isEqualTo(Outcome.DONE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPersonsStopEndsTheReturnAndHoldsAutomaticMoves(boolean whileBraking) throws IOException {
    open(Geometry.FORK, 30, -20);
    mount.runsAway = number -> number == 1;
    mount.braking = whileBraking;
    mount.stallsOn = 2;
    rig.submit(to(60, 70));
    eventually(() -> whileBraking ? mount.stops > 0 : mount.gotos.get() == 2);
    assertThat(refusalOf(to(60, 70))).isEqualTo(Refusal.WRONG_STATE);

    rig.submit(new MountCommand.Stop());
    mount.braking = false;
    eventually(() -> !state().isMoving());
    raining = true;
    eventually(() -> rig.snapshot().alarm() != null);

    assertThat(state().isMoving()).isFalse();
    assertThat(mount.gotos).hasValue(whileBraking ? 1 : 2);

    raining = false;
    assertThat(refusalOf(to(30, 0))).isEqualTo(Refusal.BELOW_HORIZON);
  }

  @Test
  void aMountThatIsLeftPastALimitInTheRainMayBeJoggedBackAndThenParks() throws IOException {
    open(Geometry.FORK, 30, -20);
    mount.runsAway = number -> number == 1;
    mount.stallsOn = 2;
    raining = true;
    eventually(() -> mount.gotos.get() == 2);
    rig.perform(new MountCommand.Stop());
    assertThat(rig.submit(jog(Direction.NORTH, 1))).isEqualTo(Outcome.DONE);
    eventually(() -> state().parked());
    assertThat(rig.submit(jog(Direction.NORTH, 1))).isNotEqualTo(Outcome.DONE);
  }

  @Test
  void aRunThatIsPausedAndEndedLetsTheMountGoBackAndThenParksIt() throws IOException {
    open(Geometry.FORK, 30, -20);
    mount.runsAway = number -> number == 1;
    mount.stallsOn = 2;
    rig.submit(RunCommand.Start.of("RZ Cas"));
    eventually(() -> mount.gotos.get() == 2);
    rig.submit(new RunCommand.Pause());
    rig.submit(new RunCommand.End());
    rig.pass(Duration.ofSeconds(5));
    assertThat(mount.stops).isOne();
    mount.stallsOn = 0;
    eventually(() -> state().parked());
  }

  private static MountCommand jog(Direction direction, double degreesASecond) {
    return new MountCommand.Jog(direction, Angle.ofDegrees(degreesASecond), Duration.ofHours(1));
  }

  @Test
  void aMountThatMayAnswerSlowlyIsNotJoggedFastNearALimit() throws IOException {
    open(Geometry.FORK, 171, 85);
    mount.slowestAnswer = Duration.ofSeconds(5);
    assertThat(refusalOf(jog(Direction.WEST, 1))).isEqualTo(Refusal.BEYOND_LIMIT);
    assertThat(rig.submit(jog(Direction.WEST, 0.1))).isEqualTo(Outcome.DONE);
  }

  @Test
  void aJogEndsWhenItCouldHaveReachedALimitSinceTheLastReading() throws IOException {
    open(Geometry.FORK, 130, 85);
    rig.submit(jog(Direction.WEST, 0.1));
    mount.readingAge = Duration.ofMinutes(10);
    eventually(() -> state().interrupted() != null);
    assertThat(mount.visited).allMatch(place -> place.hourAngle().degrees() < 170);
  }

  @Test
  void theVoltageIsCutWhenASlewLeavesItsRouteAndNotWhenItKeepsToIt() throws IOException {
    open(Geometry.FORK, 30, 20);
    rig.perform(new PmtCommand.Power(true));
    rig.perform(to(30, 20.5));
    assertThat(rig.snapshot().pmt().on()).isTrue();

    mount.runsAway = number -> number == 2;
    rig.submit(to(30, 21));
    assertThat(rig.until(() -> mount.stops > 0, Duration.ofHours(1))).isTrue();

    assertThat(rig.snapshot().pmt().on()).isFalse();
  }

  @Test
  void aJogThatIsFoundToBeReversedLeavesGuidePulsesAsTheyAre() throws IOException {
    open(Geometry.FORK, 30, 20);
    rig.submit(new MountCommand.Jog(Direction.EAST, Angle.ofDegrees(1), Duration.ofHours(1)));
    eventually(() -> state().pointing().observed().hourAngle().degrees() < 29.5);
    rig.perform(new MountCommand.EndJog(Axis.PRIMARY));

    rig.perform(new MountCommand.Guide(Direction.EAST, Duration.ofSeconds(1), 0.5));

    eventually(() -> !mount.pulses.isEmpty());
    assertThat(mount.pulses).containsExactly(Direction.EAST);
  }
}
