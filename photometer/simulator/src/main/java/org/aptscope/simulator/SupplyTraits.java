package org.aptscope.simulator;

/**
 * How the simulated high-voltage supply really behaves, whatever the board has been told.
 *
 * @param fullScale its output for 5 V at its control input, which also puts 5 V on its monitor
 * @param dischargeSeconds the time constant with which its output falls
 * @param stuckVolts the least that it gives, even when switched off
 * @param boardVolts the board's own supply, which its converter measures against
 */
public record SupplyTraits(
    int fullScale, double dischargeSeconds, int stuckVolts, double boardVolts) {
  public static final SupplyTraits IDEAL = new SupplyTraits(1250, 0, 0, 5);

  public SupplyTraits withFullScale(int volts) {
    return new SupplyTraits(volts, dischargeSeconds, stuckVolts, boardVolts);
  }

  public SupplyTraits dischargingIn(double seconds) {
    return new SupplyTraits(fullScale, seconds, stuckVolts, boardVolts);
  }

  public SupplyTraits stuckAt(int volts) {
    return new SupplyTraits(fullScale, dischargeSeconds, volts, boardVolts);
  }

  public SupplyTraits withBoardAt(double volts) {
    return new SupplyTraits(fullScale, dischargeSeconds, stuckVolts, volts);
  }
}
