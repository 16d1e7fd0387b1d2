package org.aptscope.drivers.apt;

import java.util.Optional;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.device.HighVoltage;
import org.aptscope.core.device.TripCause;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The supply on the PD board, which ramps it and has its own reasons to cut it. */
public final class AptHighVoltage implements HighVoltage {
  private final PdBoard board;
  private final Settings settings;
  private int session;
  private boolean calibrated;

  public AptHighVoltage(PdBoard board, Settings settings) {
    this.board = board;
    this.settings = settings;
  }

  @Override
  public Optional<String> problem() {
    return board.problem();
  }

  @Override
  public Optional<Status> status() {
    return board
        .state()
        .map(
            now ->
                new Status(
                    now.voltageOn(), now.rampVolts(), now.measuredVolts(), trip(now), now.nanos()));
  }

  private static @Nullable TripCause trip(PdState now) {
    if (now.unaskedVoltage()) {
      return TripCause.UNASKED_VOLTAGE;
    }
    return now.tripped() ? TripCause.LIGHT : null;
  }

  @Override
  public void setVoltage(int volts) {
    if (volts > 0) {
      configure();
      if (!calibrated && SupplyCalibration.of(settings).changesScale()) {
        throw new Refused(Refusal.UNSUPPORTED, SupplyCalibration.OLD_FIRMWARE);
      }
    }
    board.setVoltage(volts);
    board.poll();
  }

  @Override
  public void clearTrip() {
    try {
      board.clearTrip();
    } catch (Refused e) {
      if (e.reason() != Refusal.TRIPPED) {
        throw e;
      }
      throw new Refused(
          Refusal.TRIPPED,
          "the supply still gives a voltage that was not asked for; unplug it and let it discharge");
    }
    // Otherwise the state from before would seem to be a new trip.
    board.poll();
  }

  @Override
  public String whyOff() {
    return board.state().filter(PdState::voltageCutBySilence).isPresent()
        ? "the board did not hear from the host"
        : "the board was reset";
  }

  @Override
  public void poll() {
    if (board.state().isPresent()) {
      configure();
    }
  }

  private void configure() {
    if (session != board.session()) {
      board.configureVoltage(
          settings.get(PmtSettings.CEILING),
          settings.get(PmtSettings.RAMP),
          settings.get(PmtSettings.TRIP));
      calibrated = board.calibrateSupply(SupplyCalibration.of(settings));
      session = board.session();
    }
  }
}
