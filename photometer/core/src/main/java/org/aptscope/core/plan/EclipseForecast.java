package org.aptscope.core.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Body;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.LightTime;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.reduction.minimum.Ephemeris;
import org.hipparchus.special.Erf;

/** One star's eclipses during one night, each with its score. */
final class EclipseForecast {
  /** A minimum cannot be timed without this much of each branch. */
  static final Duration LEAST_BRANCH = Duration.ofMinutes(30);

  private static final double LONGEST_BRANCH_DAYS = 2 / 24.0;

  /** A prediction that is less sure than this is stale. */
  static final Duration WELL_KNOWN = Duration.ofMinutes(15);

  /** No window is widened for a stale prediction to more than this share of the night. */
  private static final double SHARE_OF_NIGHT = 1 / 3.0;

  private static final double SHALLOWEST = 0.15;

  /**
   * An eclipse that changes the light by less than this along the longest branch is too slow to
   * time in a night.
   */
  static final double LEAST_CHANGE = 0.05;

  private final Sky sky;
  private final Span night;
  private final FieldObject variable;
  private final Eclipses elements;
  private final Ephemeris ephemeris;
  private final double priority;
  private final LightTime lightTime;

  EclipseForecast(
      Sky sky,
      Span night,
      FieldObject variable,
      Eclipses elements,
      Ephemeris ephemeris,
      double priority) {
    this.priority = priority;
    this.sky = sky;
    this.night = night;
    this.variable = variable;
    this.elements = elements;
    this.ephemeris = ephemeris;
    lightTime = new LightTime(variable.position());
  }

  /** Whether an eclipse of this depth is deep and quick enough to be timed in one night. */
  static boolean canBeTimed(Eclipses elements, double depth) {
    return depth >= SHALLOWEST - 1e-9
        && depth * LONGEST_BRANCH_DAYS / (length(elements) / 2) >= LEAST_CHANGE;
  }

  /** A slow eclipse needs longer, as the light must be seen to change on both sides. */
  private static Duration leastBranch(Eclipses elements, double depth) {
    return Collections.max(
        List.of(LEAST_BRANCH, days(LEAST_CHANGE / depth * length(elements) / 2)));
  }

  /** In days. */
  static double length(Eclipses elements) {
    return elements.periodDays() * Objects.requireNonNullElse(elements.fraction(), 0.5);
  }

  /** Those with both branches inside a time span in which the field can be observed. */
  List<Opportunity> during(Span open) {
    List<Opportunity> found = new ArrayList<>();
    double first = JulianDate.of(open.start()).days();
    double last = JulianDate.of(open.end()).days();
    for (long half = 2 * (long) Math.floor(ephemeris.cycle(first));
        half < 2 * Math.ceil(ephemeris.cycle(last));
        half++) {
      boolean primary = half % 2 == 0;
      double hjd = ephemeris.minimum(half / 2.0);
      // The light's time is costly, and is less than a branch.
      if (hjd > first && hjd < last && canBeTimed(elements, depth(primary))) {
        Instant minimum = lightTime.timeOfHjd(hjd);
        Duration least = leastBranch(elements, depth(primary));
        if (!minimum.minus(least).isBefore(open.start())
            && !minimum.plus(least).isAfter(open.end())) {
          found.add(opportunity(hjd, minimum, primary, open));
        }
      }
    }
    return found;
  }

  private double depth(boolean primary) {
    double brightest =
        Objects.requireNonNullElse(variable.magnitude(), elements.primaryMagnitude() - 0.5);
    return (primary
            ? elements.primaryMagnitude()
            : Objects.requireNonNullElse(elements.secondaryMagnitude(), brightest))
        - brightest;
  }

  private Opportunity opportunity(double hjd, Instant minimum, boolean primary, Span open) {
    double sigma = primary ? ephemeris.uncertainty(hjd) : ephemeris.secondaryUncertainty(hjd);
    double branch = Math.min(LONGEST_BRANCH_DAYS, length(elements) / 3);
    double widest = Math.max(branch, SHARE_OF_NIGHT * night.length().toSeconds() / 86400 / 2);
    Duration least = leastBranch(elements, depth(primary));
    Duration reach = Collections.max(List.of(days(Math.min(widest, branch + 2 * sigma)), least));
    Span window =
        new Span(
            Collections.max(List.of(open.start(), minimum.minus(reach))),
            Collections.min(List.of(open.end(), minimum.plus(reach))));
    SkyView view = sky.at(minimum);
    HorizonPosition place = view.horizon(variable.position());
    Angle moonDistance = Body.MOON.place(view).separation(variable.position());
    double lit = Body.MOON.illuminatedFraction(view);

    double darkness =
        Math.max(0.1, Math.min(1, 0.6 + 0.4 * (-12 - view.sunAltitude().degrees()) / 6));
    boolean moonUp = view.horizon(Body.MOON).altitude().radians() > 0;
    double moon = moonUp ? 1 - lit * (0.2 + 0.7 * Math.exp(-moonDistance.degrees() / 25)) : 1;
    // A stale ephemeris makes a timing worth up to twice as much, but less sure to be caught.
    double need = 1 + Math.min(1, sigma * 1440 / WELL_KNOWN.toMinutes());
    double caught =
        (within(Duration.between(window.start(), minimum).minus(least), sigma)
                + within(Duration.between(minimum, window.end()).minus(least), sigma))
            / 2;
    double score =
        priority
            * darkness
            * moon
            * need
            * caught
            * Math.min(1, depth(primary) / 0.5)
            / place.airmass();
    return new Opportunity(
        variable.name(),
        primary,
        depth(primary),
        minimum,
        hjd,
        days(sigma),
        days(Math.abs(hjd - ephemeris.epoch())),
        least,
        window,
        place.altitude(),
        view.sunAltitude(),
        moonDistance,
        lit,
        score);
  }

  /**
   * Of the minima that fall on one side of the prediction, the share that leaves room for a branch.
   */
  private static double within(Duration spare, double sigmaDays) {
    return Erf.erf(spare.toSeconds() / 86400.0 / (sigmaDays * Math.sqrt(2)));
  }

  private static Duration days(double days) {
    return Duration.ofSeconds(Math.round(days * 86400));
  }
}
