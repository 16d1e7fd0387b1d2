package org.aptscope.simulator;

/** The PD board's read-back, and its watch for a voltage that nobody asked for. */
final class VoltageMonitor {
  private static final int TOP_READING = 1023;
  private static final int MARGIN_VOLTS = 120;
  private static final int RISE_VOLTS = 60;
  private static final double RISE_SECONDS = 0.5;
  private static final int FALL_VOLTS = 5;
  private static final double FALL_SECONDS = 10;

  private int fullScale = SupplyTraits.IDEAL.fullScale();
  private boolean usesBandgap;
  private boolean watching;
  private int volts;
  private int lowest;
  private double steadyFor;
  private double risenFor;

  void calibrate(int newFullScale, boolean watch) {
    fullScale = newFullScale;
    usesBandgap = true;
    watching = watch;
    lowest = Integer.MAX_VALUE;
  }

  void read(double output, SupplyTraits traits) {
    double pinVolts = 5 * output / traits.fullScale();
    double reading = Math.floor(Math.min(1, pinVolts / traits.boardVolts()) * TOP_READING);
    double reference = usesBandgap ? traits.boardVolts() : 5;
    volts = (int) Math.round(reading / TOP_READING * reference / 5 * fullScale);
  }

  int volts() {
    return volts;
  }

  boolean exceeds(double asked) {
    return watching && volts > asked + MARGIN_VOLTS;
  }

  /** Lets time pass. Too high a voltage is forgiven for as long as it keeps falling. */
  boolean disobeys(double asked, double seconds) {
    if (!exceeds(asked) || volts <= lowest - FALL_VOLTS) {
      lowest = volts;
      steadyFor = 0;
      risenFor = 0;
      return false;
    }
    steadyFor += seconds;
    risenFor = volts > lowest + RISE_VOLTS ? risenFor + seconds : 0;
    return steadyFor >= FALL_SECONDS || risenFor >= RISE_SECONDS;
  }
}
