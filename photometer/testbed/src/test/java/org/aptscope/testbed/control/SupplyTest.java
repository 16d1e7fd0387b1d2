package org.aptscope.testbed.control;

import static org.aptscope.simulator.SupplyTraits.IDEAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.device.TripCause;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.simulator.SupplyTraits;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole observatory, on supplies that are not ideal. */
class SupplyTest {
  private static final Command ON = new PmtCommand.Power(true);
  private static final Command RESET = new PmtCommand.ResetTrip();
  private static final Duration A_WHILE = Duration.ofSeconds(30);

  @TempDir Path home;
  private Rig rig;

  @AfterEach
  void close() {
    rig.close();
  }

  private void open(RigBuilder builder, SupplyTraits supply) throws IOException {
    rig = builder.open();
    rig.simulator().supply(supply);
    rig.pass(A_WHILE);
  }

  private void switchOn() {
    rig.perform(ON);
    rig.pass(A_WHILE);
    assertThat(rig.snapshot().pmt().ready()).isTrue();
  }

  private Refusal refusal(Command command) {
    return rig.submit(command) instanceof Outcome.Denied denied ? denied.reason() : null;
  }

  @Test
  void anUnaskedVoltageIsReportedOnceAndHoldsUntilItHasGoneAndIsReset() throws IOException {
    open(Rig.in(home), IDEAL.stuckAt(900));
    assertThat(rig.snapshot().pmt().trip()).isEqualTo(TripCause.UNASKED_VOLTAGE);
    assertThat(refusal(ON)).isEqualTo(Refusal.TRIPPED);
    assertThat(refusal(RESET)).isEqualTo(Refusal.TRIPPED);

    rig.simulator().supply(IDEAL);
    rig.pass(A_WHILE);
    assertThat(refusal(ON)).isEqualTo(Refusal.TRIPPED);
    rig.perform(RESET);
    switchOn();
    assertThat(rig.context().events().recent())
        .filteredOn(notice -> notice.text().equals(TripCause.UNASKED_VOLTAGE.advice()))
        .hasSize(1);
  }

  @Test
  void theLightThatALiveSupplyLetsInDoesNotHideIt() throws IOException {
    open(Rig.in(home).set(PmtSettings.TRIP, 1000), IDEAL.stuckAt(1250));
    assertThat(rig.snapshot().pmt().trip()).isEqualTo(TripCause.UNASKED_VOLTAGE);
    rig.simulator().supply(IDEAL);
    rig.simulator().pd().resetBoard();
    rig.pass(A_WHILE);
    assertThat(rig.snapshot().pmt().trip()).isEqualTo(TripCause.UNASKED_VOLTAGE);
  }

  @Test
  void aSupplyThatIsSetByHandIsNotWatched() throws IOException {
    open(Rig.in(home).set(PmtSettings.BY_HAND, true), IDEAL.stuckAt(900));
    switchOn();
  }

  @Test
  void aSupplyThatIsSetByHandIsWatchedIfItHasAMonitor() throws IOException {
    open(
        Rig.in(home).set(PmtSettings.BY_HAND, true).set(PmtSettings.BY_HAND_HAS_MONITOR, true),
        IDEAL.stuckAt(900));
    assertThat(rig.snapshot().pmt().trip()).isEqualTo(TripCause.UNASKED_VOLTAGE);
  }

  @Test
  void aSlowDischargeThroughAResetOfTheBoardIsNoFault() throws IOException {
    open(Rig.in(home), IDEAL.dischargingIn(120));
    switchOn();
    rig.simulator().pd().resetBoard();
    rig.pass(A_WHILE);
    assertThat(rig.snapshot().pmt().measuredVolts()).isBetween(700, 780);
    rig.pass(Duration.ofMinutes(10));
    switchOn();
  }

  @Test
  void aBoardOnWeakUsbPowerKeepsItsVoltage() throws IOException {
    open(Rig.in(home), IDEAL.withBoardAt(4.6));
    switchOn();
    assertThat(rig.snapshot().pmt().measuredVolts()).isCloseTo(950, within(3));
  }

  @Test
  void theFullScalesComeFromTheSettingsAgainAfterAResetAndLimitTheSetPoint() throws IOException {
    open(
        Rig.in(home).set(PmtSettings.FULL_SCALE, 1000).set(PmtSettings.MONITOR_FULL_SCALE, 1000),
        IDEAL.withFullScale(1000));
    rig.simulator().pd().resetBoard();
    rig.pass(A_WHILE);
    switchOn();
    assertThat(rig.truth().now().volts()).isCloseTo(950, within(1.0));
    assertThat(rig.snapshot().pmt().ceiling()).isEqualTo(1000);
    assertThat(refusal(new PmtCommand.SetVolts(1001))).isEqualTo(Refusal.INVALID_VALUE);
  }
}
