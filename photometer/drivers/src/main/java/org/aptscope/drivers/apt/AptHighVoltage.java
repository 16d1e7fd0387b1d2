package org.aptscope.drivers.apt;

import java.util.Optional;
import org.aptscope.core.device.HighVoltage;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.settings.Settings;

/** The supply on the PD board, which ramps it and cuts it on too much light or a silent host. */
public final class AptHighVoltage implements HighVoltage {
  private final PdBoard board;
  private final Settings settings;
  private int session;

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
                    now.voltageOn(),
                    now.rampVolts(),
                    now.measuredVolts(),
                    now.tripped(),
                    now.nanos()));
  }

  @Override
  public void setVoltage(int volts) {
    if (volts > 0) {
      configure();
    }
    board.setVoltage(volts);
    board.poll();
  }

  @Override
  public void clearTrip() {
    board.clearTrip();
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
      session = board.session();
    }
  }
}
