package org.aptscope.core.run.commission;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aptscope.core.mount.Axis;
import org.hipparchus.complex.Complex;

/**
 * Measures how long the telescope rings. A move ends with the star on the pinhole's edge, where a
 * swing shows as a flicker, and the flicker is fitted with a damped sine.
 */
final class SettlingScan {
  /** A photometer that cannot count as briefly cannot follow a swing. */
  static final double LONGEST_DWELL = 0.1;

  /** {@code decaySeconds} is zero if there is no swing to speak of. */
  private record Ringing(Estimate settling, double decaySeconds) {}

  private record Sample(int trial, double seconds, double light) {}

  private static final double SETTLED_ARCSECONDS = 3;
  private static final int MOVE_STEPS = 24;
  private static final int TRIALS = 6;
  private static final double DWELL = 0.03;
  private static final double FIRST_WATCH_SECONDS = 4;
  private static final double LONGEST_SECONDS = 30;
  private static final double SLOWEST_HZ = 0.3;
  private static final double FASTEST_HZ = 7;
  // A flicker of less than this share of the star's light is under an arcsecond or two.
  private static final double LEAST_FLICKER = 0.15;
  // When a move ended, and what was left of the one before it, are known no better.
  private static final double SYSTEMATIC_SECONDS = 0.1;

  private static final int SINE = 0;
  private static final int COSINE = 1;
  private static final int DECAY = 2;
  private static final int HERTZ = 3;
  private static final int DRIFT = 4;
  // Followed by each trial's place of rest.
  private static final int REST = 5;

  private final PinholeScanner scanner;
  private final DoubleUnaryOperator edge;
  private final List<Sample> samples = new ArrayList<>();

  private SettlingScan(PinholeScanner scanner, DoubleUnaryOperator edge) {
    this.scanner = scanner;
    this.edge = edge;
  }

  /** The seconds that the slower axis takes. */
  static Estimate measure(PinholeScanner scanner, HomeStar home, DoubleUnaryOperator edge) {
    Estimate slowest = new Estimate(0, SYSTEMATIC_SECONDS);
    for (Axis axis : Axis.values()) {
      Ringing ringing = new SettlingScan(scanner, edge).watch(home, axis, FIRST_WATCH_SECONDS);
      // A slow decay needs a longer watch, and a longer rest before each move.
      if (ringing.decaySeconds > FIRST_WATCH_SECONDS / 2.5) {
        double seconds = Math.min(LONGEST_SECONDS, 4 * ringing.decaySeconds);
        ringing = new SettlingScan(scanner, edge).watch(home, axis, seconds);
      }
      Estimate time = ringing.settling;
      slowest = time.value() > slowest.value() ? time : slowest;
    }
    return slowest;
  }

  private Ringing watch(HomeStar home, Axis axis, double seconds) {
    home.measureSky();
    CentredStar star = home.recentre();
    ScanPlace onEdge = star.place().plus(axis, scanner.steps(axis, star.diameter() / 2));
    for (int trial = 0; trial < TRIALS; trial++) {
      scanner.moveTo(onEdge.plus(axis, -MOVE_STEPS));
      // What is left of the last swing must not always help this one, or always hinder it.
      scanner.pause(seconds + 0.17 * trial);
      scanner.step(axis, MOVE_STEPS);
      double ended = scanner.seconds();
      while (scanner.seconds() < ended + seconds) {
        double began = scanner.seconds();
        double light = star.fraction(scanner.count(DWELL));
        // A spike must weigh no more than a star that is wholly in.
        samples.add(
            new Sample(trial, (began + scanner.seconds()) / 2 - ended, Math.min(1.2, light)));
      }
      onEdge = onEdge.plus(axis, scanner.steps(axis, restingPlace(trial, seconds / 2)));
    }
    return fit(seconds);
  }

  /** Arcseconds inside the edge, judged by the light from some time on. */
  private double restingPlace(int trial, double after) {
    double light =
        samples.stream()
            .filter(sample -> sample.trial == trial && sample.seconds > after)
            .mapToDouble(Sample::light)
            .average()
            .orElse(0.5);
    double wanted = Math.max(0.1, Math.min(0.9, light));
    return IntStream.rangeClosed(-100, 100)
        .mapToObj(tenths -> tenths / 10.0)
        .min(Comparator.comparingDouble(inside -> Math.abs(edge.applyAsDouble(inside) - wanted)))
        .orElseThrow();
  }

  private Ringing fit(double seconds) {
    double decay = FIRST_WATCH_SECONDS / seconds;
    double[] start = new double[REST + TRIALS];
    double strongest = 0;
    for (double hertz = SLOWEST_HZ; hertz < FASTEST_HZ; hertz += 0.05 * decay) {
      Complex flicker = flicker(hertz, decay);
      if (flicker.norm() > strongest) {
        strongest = flicker.norm();
        start[SINE] = 2 * SETTLED_ARCSECONDS * flicker.getImaginary() / strongest;
        start[COSINE] = 2 * SETTLED_ARCSECONDS * flicker.getReal() / strongest;
        start[HERTZ] = hertz;
      }
    }
    if (strongest < LEAST_FLICKER) {
      return new Ringing(new Estimate(0, 0), 0);
    }
    start[DECAY] = decay;
    for (int trial = 0; trial < TRIALS; trial++) {
      start[REST + trial] = restingPlace(trial, seconds / 2);
    }
    List<JackknifeFit.Datum> data =
        samples.stream()
            .map(sample -> new JackknifeFit.Datum(sample.light, 1, sample.trial))
            .toList();
    JackknifeFit fit = new JackknifeFit(this::light, data, start, scanner::takeTurn);
    double[] p = fit.parameters();
    boolean swings = Math.hypot(p[SINE], p[COSINE]) > SETTLED_ARCSECONDS / 2;
    return new Ringing(
        fit.estimate(SettlingScan::settlingTime).widened(SYSTEMATIC_SECONDS),
        swings ? 1 / Math.abs(p[DECAY]) : 0);
  }

  /** The amplitude and phase of a dying flicker at one frequency, over all trials. */
  private Complex flicker(double hertz, double decay) {
    double mean = samples.stream().mapToDouble(Sample::light).average().orElseThrow();
    double real = 0;
    double imaginary = 0;
    double weights = 0;
    for (Sample sample : samples) {
      double weight = Math.exp(-decay * sample.seconds);
      real += weight * (sample.light - mean) * Math.cos(2 * Math.PI * hertz * sample.seconds);
      imaginary += weight * (sample.light - mean) * Math.sin(2 * Math.PI * hertz * sample.seconds);
      weights += weight * weight / 2;
    }
    return new Complex(real / weights, imaginary / weights);
  }

  private double light(double[] p, int i) {
    Sample sample = samples.get(i);
    double phase = 2 * Math.PI * p[HERTZ] * sample.seconds;
    double swing =
        Math.exp(-Math.abs(p[DECAY]) * sample.seconds)
            * (p[SINE] * Math.sin(phase) + p[COSINE] * Math.cos(phase));
    return edge.applyAsDouble(p[REST + sample.trial] + p[DRIFT] * sample.seconds + swing);
  }

  private static double settlingTime(double[] p) {
    double excess = Math.log(Math.hypot(p[SINE], p[COSINE]) / SETTLED_ARCSECONDS);
    return excess <= 0 ? 0 : Math.min(LONGEST_SECONDS, excess / Math.abs(p[DECAY]));
  }
}
