package org.aptscope.simulator;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.random.RandomGenerator;

/**
 * How far the optical tube is from its place of rest: it rings after each move, and the wind shakes
 * it.
 */
final class Vibration {
  private static final double FULL_RING_STEPS = 20;
  private static final int WIND_WAVES = 8;
  private static final double SLOWEST_WIND_HZ = 0.07;
  private static final double FASTEST_WIND_HZ = 2;
  private static final double GUST_SECONDS = 47;
  private static final double UNSEEN_ARCSECONDS = 0.05;

  private final double ring;
  private final Complex ringExponent;
  private final double wind;
  private final Waves[] buffeting = new Waves[2];
  private final double gustPhase;
  private final Complex[] swing = {Complex.ZERO, Complex.ZERO};
  private double swingAt;

  Vibration(Scenario scenario, RandomGenerator random) {
    ring = scenario.get("mount.ring_arcsec");
    ringExponent =
        new Complex(
            -1 / scenario.get("mount.ring_decay_s"), 2 * Math.PI * scenario.get("mount.ring_hz"));
    wind = scenario.get("mount.wind_arcsec");
    Arrays.setAll(
        buffeting, axis -> new Waves(WIND_WAVES, 1 / FASTEST_WIND_HZ, 1 / SLOWEST_WIND_HZ, random));
    gustPhase = 2 * Math.PI * random.nextDouble();
  }

  /**
   * An axis has come to the end of a move of so many steps. Its swing adds to what is left of
   * earlier ones.
   */
  void moveEnded(int axis, double steps, double seconds) {
    Complex decay = ringExponent.multiply(seconds - swingAt).exp();
    Arrays.setAll(swing, each -> swing[each].multiply(decay));
    swing[axis] = swing[axis].add(ring * Math.max(-1, Math.min(1, steps / FULL_RING_STEPS)));
    swingAt = seconds;
  }

  boolean isStill(double seconds) {
    return wind == 0 && !rings(seconds);
  }

  /** Along one axis, on the sky, so many seconds after the start. */
  double arcseconds(int axis, double seconds) {
    double ringing =
        rings(seconds)
            ? swing[axis]
                .multiply(ringExponent.multiply(Math.max(0, seconds - swingAt)).exp())
                .getImaginary()
            : 0;
    // The gusts' strength has a mean square of 1.
    double gust = (1 + Math.sin(2 * Math.PI * seconds / GUST_SECONDS + gustPhase)) / Math.sqrt(1.5);
    return ringing + (wind == 0 ? 0 : wind * gust * buffeting[axis].at(seconds));
  }

  private boolean rings(double seconds) {
    return ring > 0
        && (swing[0].norm() + swing[1].norm())
                * Math.exp(ringExponent.getReal() * (seconds - swingAt))
            > UNSEEN_ARCSECONDS;
  }
}
