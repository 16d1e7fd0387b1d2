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
  boolean cutBySilence;
  private int setPoint;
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
    cutBySilence = false;
    set(0);
  }

  void set(int wanted) {
    setPoint = wanted;
    if (wanted == 0) {
      volts = 0;
      onFor = 0;
    }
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

  double dark() {
    return dark;
  }

  void advance(double seconds) {
    volts += Math.max(-ramp * seconds, Math.min(ramp * seconds, setPoint - volts));
    onFor += isOn() ? seconds : 0;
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
