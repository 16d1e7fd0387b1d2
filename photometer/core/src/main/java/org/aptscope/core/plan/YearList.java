package org.aptscope.core.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Refused;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.aptscope.core.catalogue.EclipsingBinary;
import org.aptscope.core.catalogue.ProgrammeWarnings;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.settings.TelescopeSettings;

/**
 * Chooses programmes from the catalogue so that every night of the year has eclipses that the
 * home's telescope can time. It only reads the home.
 */
public final class YearList {
  /**
   * What to do to the home's list.
   *
   * @param unsuitable those of its programmes whose stars never suit the site and instrument
   * @param suitable how many will suit once the others are added
   */
  public record Choice(List<Programme> added, List<Programme> unsuitable, int suitable) {}

  public static final int SIZE = 36;
  private static final int NIGHTS = 12;
  private static final int DAYS_APART = 30;
  // Close to a solstice, so that the shortest nights are among those judged.
  private static final LocalDate FIRST_NIGHT = LocalDate.of(2027, 1, 5);

  /** Minima a month. The smaller this is, the more a poor night counts against the good ones. */
  private static final double FEW_MINIMA = 1;

  private final Home home;
  private final Settings settings;
  private final Site site;
  private final double faintest;

  public YearList(Home home, Settings settings, Site site) {
    this.home = home;
    this.settings = settings;
    this.site = site;
    // Until the count rate has been measured it is that of a telescope of the default size.
    double size = settings.get(TelescopeSettings.APERTURE) / TelescopeSettings.APERTURE.fallback();
    faintest =
        StarFinder.faintest(settings)
            + (settings.isGiven(RunSettings.ZERO_POINT) ? 0 : 5 * Math.log10(size));
  }

  /** Fills the list up to {@link #SIZE} that suit, or as near as the catalogue allows. */
  public Choice choose() {
    BinaryCatalogue catalogue = BinaryCatalogue.of(home);
    Map<EclipsingBinary, double[]> candidates = merits();
    List<Programme> present = new Programmes(home).all();
    double[] covered = new double[NIGHTS];
    Arrays.fill(covered, FEW_MINIMA);
    List<Programme> unsuitable = new ArrayList<>();
    for (Programme programme : present) {
      catalogue
          .find(programme.name(), programme.variable().position())
          .map(candidates::remove)
          .ifPresentOrElse(merit -> add(covered, merit), () -> unsuitable.add(programme));
    }
    int kept = present.size() - unsuitable.size();
    List<Programme> added = new ArrayList<>();
    while (kept + added.size() < SIZE && !candidates.isEmpty()) {
      EclipsingBinary best =
          Collections.max(
                  candidates.entrySet(),
                  Comparator.comparingDouble(star -> gain(covered, star.getValue())))
              .getKey();
      double[] merit = Objects.requireNonNull(candidates.remove(best));
      Optional<Programme> made =
          programme(catalogue, best)
              .filter(
                  one -> present.stream().noneMatch(other -> Names.same(other.name(), one.name())));
      if (made.isPresent()) {
        added.add(made.get());
        add(covered, merit);
      }
    }
    added.sort(Comparator.comparing(programme -> programme.variable().position().ra()));
    return new Choice(added, unsuitable, kept + added.size());
  }

  /** For each star that suits at some season, what it offers on each of the nights. */
  private Map<EclipsingBinary, double[]> merits() {
    StarFinder finder =
        new StarFinder(home, settings, new Sky(site, SiteSettings.atmosphere(settings, site)));
    Map<EclipsingBinary, double[]> merits = new LinkedHashMap<>();
    for (int night = 0; night < NIGHTS; night++) {
      for (StarFinder.FoundStar found :
          inReach(finder, FIRST_NIGHT.plusDays((long) night * DAYS_APART))) {
        merits.computeIfAbsent(found.star(), star -> new double[NIGHTS])[night] = found.merit();
      }
    }
    return merits;
  }

  private List<StarFinder.FoundStar> inReach(StarFinder finder, LocalDate evening) {
    try {
      return finder.timeable(NightPlan.noon(evening, site), faintest);
    } catch (Refused noDarkness) {
      return List.of();
    }
  }

  private static double gain(double[] covered, double[] merit) {
    return IntStream.range(0, NIGHTS)
        .mapToDouble(night -> Math.log1p(merit[night] / covered[night]))
        .sum();
  }

  private static void add(double[] covered, double[] merit) {
    Arrays.setAll(covered, night -> covered[night] + merit[night]);
  }

  /**
   * Empty unless the star stands alone, and the rule finds comparison and check stars that this
   * photometer can use.
   */
  private Optional<Programme> programme(BinaryCatalogue catalogue, EclipsingBinary star) {
    try {
      return Optional.of(star)
          .filter(one -> standsAlone(catalogue, one))
          .map(one -> catalogue.programme(catalogue.star(one.name(), null)))
          .filter(made -> ProgrammeWarnings.of(made).isEmpty())
          .filter(made -> isUsable(made.comparison()) && isUsable(made.check()));
    } catch (BadInput noComparison) {
      return Optional.empty();
    }
  }

  /**
   * A steady star may be a little fainter than the variable at minimum, since it can be averaged.
   */
  private boolean isUsable(FieldObject star) {
    Double magnitude = star.magnitude();
    return magnitude != null
        && magnitude >= settings.get(PmtSettings.BRIGHTEST)
        && magnitude <= faintest + 1;
  }

  /** BV and BW Dra, for example, would be measured as one star. */
  private boolean standsAlone(BinaryCatalogue catalogue, EclipsingBinary star) {
    Angle pinhole = Angle.ofArcseconds(settings.get(RunSettings.PINHOLE));
    return new StarCatalogue().near(star.position(), pinhole).size() <= 1
        && catalogue.all().stream()
                .filter(
                    other -> other.position().separation(star.position()).compareTo(pinhole) < 0)
                .count()
            == 1;
  }
}
