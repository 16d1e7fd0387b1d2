package org.aptscope.core.run.acquisition;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.search.StarCriteria;
import org.aptscope.reduction.counts.Role;

/**
 * What a field's stars and sky have been seen to give through one filter, as the original's moving
 * averages: (old + new) / 2. Rates are pulses a second, and a star's are without the sky.
 */
public final class FieldBrightness {
  private static final double UNKNOWN_MAGNITUDE = 8.5;
  private static final double FAINTEST_FRACTION = 0.4;
  private static final double BRIGHTEST_MULTIPLE = 2;
  private static final double LAST_RESORT_FRACTION = 0.03;

  private static final double MAGNITUDE_ERROR = 0.12;
  // Before any constant star has been seen, the zero point is only a guess.
  private static final double FIRST_MAGNITUDE_ERROR = 0.45;

  private final Programme programme;
  private final double zeroPoint;
  private final double colourSlack;
  private final Map<Role, Double> averages = new EnumMap<>(Role.class);
  private final Map<Role, Double> peaks = new EnumMap<>(Role.class);
  // The measured rates against those that the catalogue and the zero point give.
  private double scale = 1;
  private double peakScale;
  private double sky = Double.NaN;
  private double clearSky = Double.NaN;

  public FieldBrightness(Programme programme, String filter, double zeroPoint) {
    this.programme = programme;
    this.zeroPoint = zeroPoint;
    colourSlack = filter.equalsIgnoreCase("V") ? 1 : 2.5;
  }

  public static double rateOf(double magnitude, double zeroPoint) {
    return zeroPoint * Math.pow(10, -0.4 * (magnitude - 7));
  }

  boolean hasSeen(Role role) {
    return averages.containsKey(role);
  }

  boolean knowsSky() {
    return !Double.isNaN(sky);
  }

  /** Zero until it is known. */
  public double sky() {
    return knowsSky() ? sky : 0;
  }

  /** The sky now against the last clear one. */
  double skyRatio() {
    return sky / clearSky;
  }

  /** The sky has changed too much for its average to be of use. */
  void restartSky(double rate) {
    sky = rate;
    clearSky = Double.isNaN(clearSky) ? rate : clearSky;
  }

  public void skyWasClear() {
    clearSky = sky;
  }

  /** Takes in a reading, sky and all. */
  public void learn(Role role, double rate) {
    if (role == Role.SKY) {
      restartSky(knowsSky() ? (sky + rate) / 2 : rate);
      return;
    }
    double net = rate - sky();
    Double old = averages.get(role);
    if (net > LAST_RESORT_FRACTION * expected(role)) {
      restart(role, old == null ? net : (old + net) / 2);
    }
  }

  /** Replaces a star's average. */
  void restart(Role role, double net) {
    averages.put(role, net);
    peaks.merge(role, net, Math::max);
    if (role != Role.VARIABLE && object(role).magnitude() != null) {
      scale = net / listed(role);
      peakScale = Math.max(peakScale, scale);
    }
  }

  /** The sky now passes so many times the light that it did. */
  void rescale(double ratio) {
    averages.replaceAll((role, net) -> net * ratio);
    scale *= ratio;
  }

  public double expected(Role role) {
    return averages.getOrDefault(role, listed(role) * scale);
  }

  /** What a star of this magnitude would give through the present sky. */
  double rateNow(double magnitude) {
    return rateOf(magnitude, zeroPoint) * scale;
  }

  /** The least that a star should give, in the depth of an eclipse. */
  public double faintest(Role role) {
    Eclipses eclipses = programme.eclipses();
    return role == Role.VARIABLE && eclipses != null
        ? rateNow(eclipses.primaryMagnitude())
        : expected(role);
  }

  /** How badly a rate fits what the catalogue says of a star, which for a variable is a range. */
  double chiSquared(Role role, double rate) {
    if (object(role).magnitude() == null) {
      return 0;
    }
    double brightest = listed(role) * scale;
    double least =
        role == Role.VARIABLE && programme.eclipses() != null ? faintest(role) : brightest;
    double beyond = 2.5 * Math.log10(Math.max(1, Math.max(rate / brightest, least / rate)));
    return Math.pow(
        beyond / (colourSlack * (peakScale > 0 ? MAGNITUDE_ERROR : FIRST_MAGNITUDE_ERROR)), 2);
  }

  /** A star as it should be by now. */
  StarCriteria usual(Role role) {
    double expected = expected(role);
    double faintest = FAINTEST_FRACTION * expected;
    double clearest = listed(role) * (peakScale > 0 ? peakScale : 2);
    double brightest = BRIGHTEST_MULTIPLE * Math.max(clearest, peaks.getOrDefault(role, 0.0));
    Double magnitude = object(role).magnitude();
    if (!averages.containsKey(role)) {
      faintest /= magnitude == null ? 4 : colourSlack;
      brightest *= magnitude == null ? Double.POSITIVE_INFINITY : colourSlack;
      Eclipses eclipses = programme.eclipses();
      if (role == Role.VARIABLE && eclipses != null && magnitude != null) {
        faintest *= Math.min(1, Math.pow(10, -0.4 * (eclipses.primaryMagnitude() - magnitude)));
      }
    }
    return StarCriteria.between(sky, expected, faintest, brightest);
  }

  /** The same or, failing that, whatever is there and still worth counting against this sky. */
  StarCriteria anything(Role role) {
    StarCriteria usual = usual(role);
    return usual.orAnyDownTo(
        Math.min(usual.faintest(), Math.max(LAST_RESORT_FRACTION * usual.expected(), 0.3 * sky)));
  }

  private double listed(Role role) {
    return rateOf(
        Objects.requireNonNullElse(object(role).magnitude(), UNKNOWN_MAGNITUDE), zeroPoint);
  }

  private FieldObject object(Role role) {
    return RoundOrder.object(programme, role);
  }
}
