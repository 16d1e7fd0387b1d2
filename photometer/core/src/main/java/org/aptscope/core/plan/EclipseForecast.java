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
import org.aptscope.astro.LightTime;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.Programme;
import org.aptscope.reduction.minimum.Ephemeris;
import org.hipparchus.special.Erf;

/** One programme's eclipses during one night, each with its score. */
final class EclipseForecast {
  /** A minimum cannot be timed without this much of each branch. */
  static final Duration LEAST_BRANCH = Duration.ofMinutes(30);

  private static final double LONGEST_BRANCH_DAYS = 2 / 24.0;
  private static final double LONGEST_WIDENING_DAYS = 4 / 24.0;
  private static final double SHALLOWEST = 0.15;
  private static final double WELL_KNOWN_MINUTES = 15;

  private final Sky sky;
  private final Programme programme;
  private final Eclipses elements;
  private final Ephemeris ephemeris;
  private final LightTime lightTime;

  EclipseForecast(Sky sky, Programme programme, Eclipses elements, Ephemeris ephemeris) {
    this.sky = sky;
    this.programme = programme;
    this.elements = elements;
    this.ephemeris = ephemeris;
    lightTime = new LightTime(programme.variable().position());
  }

  /** Those with both branches inside a time span in which the field can be observed. */
  List<Opportunity> during(Span open) {
    List<Opportunity> found = new ArrayList<>();
    double last = 2 * ephemeris.cycle(lightTime.hjd(open.end().minus(LEAST_BRANCH)));
    for (long half =
            (long) Math.ceil(2 * ephemeris.cycle(lightTime.hjd(open.start().plus(LEAST_BRANCH))));
        half <= last;
        half++) {
      boolean primary = half % 2 == 0;
      if (depth(primary) >= SHALLOWEST) {
        found.add(opportunity(ephemeris.time(half / 2.0), primary, open));
      }
    }
    return found;
  }

  private double depth(boolean primary) {
    double brightest =
        Objects.requireNonNullElse(
            programme.variable().magnitude(), elements.primaryMagnitude() - 0.5);
    return (primary
            ? elements.primaryMagnitude()
            : Objects.requireNonNullElse(elements.secondaryMagnitude(), brightest))
        - brightest;
  }

  private Opportunity opportunity(double hjd, boolean primary, Span open) {
    Instant minimum = lightTime.timeOfHjd(hjd);
    double sigma = ephemeris.uncertainty(hjd);
    double length = elements.periodDays() * Objects.requireNonNullElse(elements.fraction(), 0.5);
    Duration reach =
        days(
            Math.min(LONGEST_BRANCH_DAYS, length / 3) + Math.min(LONGEST_WIDENING_DAYS, 2 * sigma));
    reach = Collections.max(List.of(reach, LEAST_BRANCH));
    Span window =
        new Span(
            Collections.max(List.of(open.start(), minimum.minus(reach))),
            Collections.min(List.of(open.end(), minimum.plus(reach))));
    SkyView view = sky.at(minimum);
    HorizonPosition place = view.horizon(programme.variable().position());
    Angle moonDistance = Body.MOON.place(view).separation(programme.variable().position());
    double lit = Body.MOON.illuminatedFraction(view);

    double darkness = Math.min(1, 0.6 + 0.4 * (-12 - view.sunAltitude().degrees()) / 6);
    boolean moonUp = view.horizon(Body.MOON).altitude().radians() > 0;
    double moon = moonUp ? 1 - lit * (0.2 + 0.7 * Math.exp(-moonDistance.degrees() / 25)) : 1;
    // A stale ephemeris makes a timing worth up to twice as much, but less sure to be caught.
    double need = 1 + Math.min(1, sigma * 1440 / WELL_KNOWN_MINUTES);
    double caught =
        (within(Duration.between(window.start(), minimum), sigma)
                + within(Duration.between(minimum, window.end()), sigma))
            / 2;
    double score =
        darkness * moon * need * caught * Math.min(1, depth(primary) / 0.5) / place.airmass();
    return new Opportunity(
        programme.name(),
        primary,
        depth(primary),
        minimum,
        hjd,
        days(sigma),
        days(Math.abs(hjd - ephemeris.epoch())),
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
  private static double within(Duration side, double sigmaDays) {
    return Erf.erf(side.minus(LEAST_BRANCH).toSeconds() / 86400.0 / (sigmaDays * Math.sqrt(2)));
  }

  private static Duration days(double days) {
    return Duration.ofSeconds(Math.round(days * 86400));
  }
}
