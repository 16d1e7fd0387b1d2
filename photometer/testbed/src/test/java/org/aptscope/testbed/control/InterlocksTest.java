package org.aptscope.testbed.control;

import static org.aptscope.testbed.control.SafetyFixture.OBSERVER;
import static org.aptscope.testbed.control.SafetyFixture.VOLTAGE_ON;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.run.PauseReason;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold on every turn, by the simulator's truth. */
class InterlocksTest {
  @TempDir Path home;
  private SafetyFixture scope;

  @BeforeEach
  void open() throws IOException {
    scope = new SafetyFixture(Rig.in(home).scenario("ideal"));
  }

  @AfterEach
  void close() {
    scope.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Deneb", "Moon"})
  void theVoltageIsRefusedOnTheWayToABrightObject(String name) {
    scope.accept(OBSERVER, scope.goTo(name, 0));
    assertThat(scope.refusal(OBSERVER, VOLTAGE_ON)).isEqualTo(Refusal.TOO_BRIGHT);
    scope.settle();

    assertThat(scope.volts()).isZero();
    assertThat(scope.rig.snapshot().pmt().tripped()).isFalse();
  }

  @Test
  void theVoltageMayRiseOnAWayThatIsClear() {
    scope.rig.perform(scope.goTo("Capella", 3));
    scope.accept(OBSERVER, scope.goTo("Capella", 9));
    scope.accept(OBSERVER, VOLTAGE_ON);
    scope.pass(20);

    assertThat(scope.volts()).isEqualTo(950);
  }

  @ParameterizedTest
  @CsvSource({"Capella, 0.1", "Moon, 1"})
  void aSlewThatCrossesABrightObjectGoesAheadWithoutTheVoltage(String name, double clearance) {
    DoubleSummaryStatistics distance = switchOnNear(name, 3);
    scope.rig.perform(scope.goTo(name, -3));

    assertThat(scope.mount().interrupted()).isNull();
    assertThat(distance.getMin()).isGreaterThan(clearance);
    assertThat(scope.volts()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 1000, 10_000})
  void aJogTowardsABrightStarCutsTheVoltageInTime(double arcsecondsPerSecond) {
    DoubleSummaryStatistics distance = switchOnNear("Capella", 1);
    scope.rig.perform(
        new MountCommand.Jog(
            Direction.SOUTH,
            Angle.ofArcseconds(arcsecondsPerSecond),
            Duration.ofSeconds(2 + Math.round(3600 / arcsecondsPerSecond))));

    assertThat(distance.getMin()).isGreaterThan(0.1);
    assertThat(scope.volts()).isZero();
  }

  @Test
  void parkingOverABrightStarCutsTheVoltage() {
    scope.rig.perform(scope.goTo("Capella", 3));
    scope.rig.perform(new MountCommand.SetPark());
    DoubleSummaryStatistics distance = switchOnNear("Capella", -0.5);
    scope.rig.perform(new MountCommand.Park());

    assertThat(scope.mount().parked()).isTrue();
    assertThat(distance.getMin()).isGreaterThan(0.4);
    assertThat(scope.volts()).isZero();
  }

  @Test
  void aBrightStarThatDriftsTowardsAStillTelescopeCutsTheVoltage() {
    ObservedPosition capella = scope.rig.context().skyNow().observed(scope.star("Capella"));
    scope.rig.perform(
        new MountCommand.Goto(
            new MountTarget.HourAngle(
                new ObservedPosition(
                    capella.hourAngle().plus(Angle.ofDegrees(1)), capella.dec()))));
    scope.accept(OBSERVER, VOLTAGE_ON);
    DoubleSummaryStatistics distance = scope.distanceWithVoltage(scope.star("Capella"));
    scope.pass(300);

    assertThat(distance.getMin()).isBetween(0.09, 0.11);
  }

  private DoubleSummaryStatistics switchOnNear(String name, double north) {
    scope.rig.perform(scope.goTo(name, north));
    scope.accept(OBSERVER, VOLTAGE_ON);
    DoubleSummaryStatistics distance = scope.distanceWithVoltage(scope.star(name));
    scope.pass(10);
    assertThat(scope.volts()).isPositive();
    return distance;
  }

  @Test
  void aDeviceWhoseChecksKeepFailingCountsAsUnsafeUntilTheyWork() {
    scope.accept(OBSERVER, VOLTAGE_ON);
    scope.wheelFailure = new IllegalStateException("broken");
    scope.pass(2);

    assertThat(scope.volts()).isZero();
    assertThat(scope.refusal(OBSERVER, VOLTAGE_ON)).isEqualTo(Refusal.DEVICE_FAULT);
    assertThat(scope.refusal(OBSERVER, scope.goTo("Mirach", 1))).isEqualTo(Refusal.DEVICE_FAULT);
    scope.pass(60);
    assertThat(scope.mount().parked()).isTrue();
    assertThat(scope.refusal(OBSERVER, VOLTAGE_ON)).isEqualTo(Refusal.DEVICE_FAULT);

    scope.wheelFailure = null;
    scope.pass(10);
    scope.accept(OBSERVER, VOLTAGE_ON);
  }

  @Test
  void soDoesOneWhosePollIsRefusedForLong() {
    scope.accept(OBSERVER, VOLTAGE_ON);
    scope.wheelFailure = new Refused(Refusal.WRONG_STATE, "busy");
    scope.pass(5);
    assertThat(scope.volts()).isPositive();
    scope.pass(10);

    assertThat(scope.volts()).isZero();
    assertThat(scope.refusal(OBSERVER, VOLTAGE_ON)).isEqualTo(Refusal.DEVICE_FAULT);
  }

  @Test
  void oneFailedPollCostsTheRunOnlyAPause() {
    scope.duringARun(
        scope.in(Duration.ofMinutes(15)),
        () -> scope.wheelFailure = new IllegalStateException("glitch"));
    assertThat(scope.run().pauseReason()).isEqualTo(PauseReason.DEVICE_FAULT);
    scope.wheelFailure = null;
    scope.assertNoSlewFor(4);
    scope.pass(20);

    assertThat(scope.run().rounds()).isPositive();
  }

  @Test
  void aMountWhoseLimitsAreNotWatchedIsHaltedAndNotParked() {
    scope.rig.perform(scope.goTo("Mirach", 1));
    scope.mountFailure = new IllegalStateException("broken");
    scope.pass(3);
    ObservedPosition halted = scope.rig.truth().now().pointing();
    scope.pass(120);

    assertThat(scope.rig.truth().now().pointing().separation(halted).arcseconds()).isLessThan(2);
    assertThat(scope.refusal(OBSERVER, new MountCommand.Park())).isEqualTo(Refusal.DEVICE_FAULT);
    assertThat(scope.rig.snapshot().alarm()).isNotNull();
  }

  @Test
  void nothingUnparksUnderAClosedRoof() {
    scope.rig.perform(new MountCommand.Park());
    scope.reportRoof(false);
    assertThat(scope.refusal(OBSERVER, new MountCommand.Unpark())).isEqualTo(Refusal.ROOF_CLOSED);
    scope.accept(OBSERVER, SafetyFixture.run(scope.in(Duration.ofMinutes(15))));
    assertThat(scope.run().pauseReason()).isEqualTo(PauseReason.ROOF_CLOSED);
    scope.assertNoSlewFor(60);

    scope.reportRoof(true);
    scope.pass(10);
    assertThat(scope.run().rounds()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDriverThatCannotEvenBeReadIsAFaultAndNotTheEnd(boolean ofMount) {
    scope.accept(OBSERVER, VOLTAGE_ON);
    scope.statusFails = true;
    scope.mountFailure = ofMount ? new IllegalStateException("broken") : null;
    scope.wheelFailure = ofMount ? null : new IllegalStateException("broken");
    scope.pass(60);

    assertThat(scope.volts()).isZero();
    assertThat(scope.refusal(OBSERVER, VOLTAGE_ON)).isEqualTo(Refusal.DEVICE_FAULT);
    assertThat(scope.mount().parked()).isEqualTo(!ofMount);
    assertThat(scope.rig.snapshot().alarm() != null).isEqualTo(ofMount);
  }
}
