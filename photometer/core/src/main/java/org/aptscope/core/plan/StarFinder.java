package org.aptscope.core.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.Sky;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.Context;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.catalogue.EclipsingBinary;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.reduction.minimum.Ephemeris;

/**
 * Finds the catalogue's binaries that suit a home's site and instrument at one season. It only
 * reads the home.
 */
public final class StarFinder {
  /** Whether a star suits, or the first reason why not. */
  public enum Suitability {
    SUITS,
    TOO_BRIGHT,
    TOO_FAINT,
    /** Its eclipses are too shallow, or too slow to time in one night. */
    HARD_TO_TIME,
    /** It is in reach for under two hours of the night. */
    OUT_OF_REACH
  }

  /**
   * A star as it stands on one night.
   *
   * @param inReach the longest time in the dark for which it is high enough and within the limits
   * @param minimaAMonth how many minima can be timed, on average, in 30 clear nights like this
   * @param uncertainty of a prediction from the catalogue's elements, as one standard deviation
   */
  public record FoundStar(
      EclipsingBinary star,
      Suitability suitability,
      Duration inReach,
      double minimaAMonth,
      Duration uncertainty,
      boolean hasProgramme) {
    double merit() {
      double caught =
          1 / Math.hypot(1, uncertainty.toSeconds() / (double) LEAST_IN_REACH.toSeconds());
      return minimaAMonth * Math.min(1, star.depth() / 0.5) * caught;
    }
  }

  private static final Duration LEAST_IN_REACH = Duration.ofHours(2);

  private final Home home;
  private final Settings settings;
  private final Sky sky;
  private final MountLimits limits;

  public StarFinder(Home home, Settings settings, Sky sky) {
    this(home, settings, sky, new MountLimits(home, settings));
  }

  /** By what a running server has in use. */
  public StarFinder(Context context) {
    this(context.home(), context.settings(), context.sky(), context.limits());
  }

  private StarFinder(Home home, Settings settings, Sky sky, MountLimits limits) {
    this.limits = limits;
    this.home = home;
    this.settings = settings;
    this.sky = sky;
  }

  /** The faintest V at minimum that the instrument measures well. */
  public static double faintest(Settings settings) {
    return 7
        + 2.5
            * Math.log10(
                settings.get(RunSettings.ZERO_POINT) / settings.get(RunSettings.LEAST_RATE));
  }

  static boolean isMeasurable(EclipsingBinary star, Settings settings) {
    return star.magnitude() >= settings.get(PmtSettings.BRIGHTEST)
        && star.eclipses().primaryMagnitude() <= faintest(settings);
  }

  /**
   * Judges stars on the night that follows a local noon. Those that suit come first, and of them
   * the most rewarding.
   *
   * @param words a star's name, a constellation's abbreviation, a type such as EW, or "" for every
   *     star
   * @param faintest V at minimum
   */
  public List<FoundStar> find(String words, Instant noon, double faintest) {
    NightReach night = new NightReach(limits, settings, sky, noon);
    BinaryCatalogue catalogue = BinaryCatalogue.of(home);
    Set<EclipsingBinary> observed =
        new Programmes(home)
            .all().stream()
                .flatMap(
                    programme ->
                        catalogue.find(programme.name(), programme.variable().position()).stream())
                .collect(Collectors.toSet());
    return matching(catalogue, Names.withoutCommas(words)).stream()
        .map(star -> judge(star, night, faintest, observed.contains(star)))
        .sorted(
            Comparator.comparing(FoundStar::suitability)
                .thenComparing(Comparator.comparingDouble(FoundStar::merit).reversed()))
        .toList();
  }

  /** As {@link #find}, but without the cost of following stars that could never be timed. */
  List<FoundStar> timeable(Instant noon, double faintest) {
    NightReach night = new NightReach(limits, settings, sky, noon);
    return BinaryCatalogue.of(home).all().stream()
        .filter(star -> drawback(star, faintest).isEmpty())
        .map(star -> judge(star, night, faintest, false))
        .filter(found -> found.merit() > 0)
        .toList();
  }

  /** Why it does not suit at any season. */
  private Optional<Suitability> drawback(EclipsingBinary star, double faintest) {
    if (star.magnitude() < settings.get(PmtSettings.BRIGHTEST)) {
      return Optional.of(Suitability.TOO_BRIGHT);
    }
    if (star.eclipses().primaryMagnitude() > faintest) {
      return Optional.of(Suitability.TOO_FAINT);
    }
    return kinds(star) == 0 ? Optional.of(Suitability.HARD_TO_TIME) : Optional.empty();
  }

  /** How many of its two eclipses can be timed. */
  private static long kinds(EclipsingBinary star) {
    return DoubleStream.of(
            star.ephemeris().depths().primary(), star.ephemeris().depths().secondary())
        .filter(depth -> EclipseForecast.canBeTimed(star.eclipses(), depth))
        .count();
  }

  private static List<EclipsingBinary> matching(BinaryCatalogue catalogue, String words) {
    if (words.isEmpty()) {
      return catalogue.all();
    }
    String typed = words.toLowerCase(Locale.ROOT);
    return catalogue
        .find(words)
        .map(List::of)
        .orElseGet(
            () ->
                catalogue.all().stream()
                    .filter(
                        star -> {
                          String name = star.name().toLowerCase(Locale.ROOT);
                          return name.startsWith(typed)
                              || name.endsWith(" " + typed)
                              || (typed.matches("e[abw]")
                                  && star.type().toLowerCase(Locale.ROOT).startsWith(typed));
                        })
                    .toList());
  }

  private FoundStar judge(
      EclipsingBinary star, NightReach night, double faintest, boolean hasProgramme) {
    Duration inReach =
        night.spans(List.of(star.position())).stream()
            .map(Span::length)
            .max(Comparator.naturalOrder())
            .orElse(Duration.ZERO);
    Ephemeris ephemeris = star.ephemeris();

    double usefulDays =
        Math.max(0, inReach.minus(EclipseForecast.LEAST_BRANCH.multipliedBy(2)).toSeconds())
            / 86400.0;
    Suitability suitability =
        drawback(star, faintest)
            .orElse(
                inReach.compareTo(LEAST_IN_REACH) < 0
                    ? Suitability.OUT_OF_REACH
                    : Suitability.SUITS);
    double sigma = ephemeris.uncertainty(JulianDate.of(night.dark().start()).days());
    return new FoundStar(
        star,
        suitability,
        inReach,
        30 * kinds(star) * usefulDays / ephemeris.period(),
        Duration.ofSeconds(Math.round(sigma * 86400)),
        hasProgramme);
  }
}
