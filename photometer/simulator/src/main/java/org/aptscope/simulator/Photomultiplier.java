package org.aptscope.simulator;

/** The PMT, its discriminator and its high-voltage supply. */
final class Photomultiplier {
  private static final double KNEE_WIDTH_VOLTS = 35;
  private static final double PLATEAU_SLOPE = 1e-4;
  private static final double WARM_UP_SECONDS = 60;

  private final double dark;
  private final double deadTime;
  private final double knee;
  private final double breakdown;
  int ceiling;
  int ramp;
  int tripRate;
  boolean tripped;
  boolean unasked;
  boolean cutBySilence;
  int fullScale;
  private SupplyTraits traits = SupplyTraits.IDEAL;
  private VoltageMonitor monitor = new VoltageMonitor();
  private int setPoint;
  private double rampVolts;
  private double volts;
  private double onFor;

  Photomultiplier(Scenario scenario) {
    dark = scenario.get("tube.dark");
    deadTime = scenario.get("tube.dead_time_ns") / 1e9;
    knee = scenario.get("tube.knee_volts");
    breakdown = scenario.get("tube.breakdown_volts");
    reset();
  }

  void reset() {
    ceiling = 1250;
    ramp = 100;
    tripRate = 2_000_000;
    tripped = false;
    unasked = false;
    fullScale = SupplyTraits.IDEAL.fullScale();
    monitor = new VoltageMonitor();
    cutBySilence = false;
    set(0);
  }

  void set(int wanted) {
    setPoint = wanted;
    if (wanted == 0) {
      rampVolts = 0;
      onFor = 0;
      followRamp(0);
    }
  }

  void behave(SupplyTraits newTraits) {
    traits = newTraits;
    followRamp(0);
  }

  void calibrate(int setScale, int monitorScale, boolean watch) {
    fullScale = setScale;
    monitor.calibrate(monitorScale, watch);
    set(0);
  }

  /** False, with nothing cleared, while a voltage that was not asked for is still there. */
  boolean clearLatches() {
    if (unasked && monitor.exceeds(0)) {
      return false;
    }
    tripped = false;
    unasked = false;
    return true;
  }

  void configure(int newCeiling, int newRamp, int newTripRate) {
    ceiling = newCeiling;
    ramp = newRamp;
    tripRate = newTripRate;
    set(Math.min(setPoint, ceiling));
  }

  boolean isOn() {
    return setPoint > 0;
  }

  double volts() {
    return volts;
  }

  double rampVolts() {
    return rampVolts;
  }

  int measuredVolts() {
    return monitor.volts();
  }

  double dark() {
    return dark;
  }

  void advance(double seconds) {
    rampVolts += Math.max(-ramp * seconds, Math.min(ramp * seconds, setPoint - rampVolts));
    onFor += isOn() ? seconds : 0;
    followRamp(seconds);
    if (monitor.disobeys(Math.max(rampVolts, setPoint), seconds)) {
      unasked = true;
      set(0);
    }
  }

  private void followRamp(double seconds) {
    double driven = rampVolts * ((double) traits.fullScale() / fullScale);
    double left =
        traits.dischargeSeconds() > 0 ? volts * Math.exp(-seconds / traits.dischargeSeconds()) : 0;
    volts = Math.max(Math.max(driven, left), traits.stuckVolts());
    monitor.read(volts, traits);
  }

  /** The pulses a second that the counter sees for this light. Too many trip the supply. */
  double detect(double light) {
    double efficiency =
        (1 + PLATEAU_SLOPE * (volts - knee - 200))
            / (1 + Math.exp((knee - volts) / KNEE_WIDTH_VOLTS))
            * (1 - 0.01 * Math.exp(-onFor / WARM_UP_SECONDS));
    double pulses = efficiency * (light + dark * (1 + Math.exp((volts - breakdown) / 40)));
    double counted = pulses / (1 + pulses * deadTime);
    if (counted > tripRate) {
      tripped = true;
      set(0);
    }
    return counted;
  }
}
