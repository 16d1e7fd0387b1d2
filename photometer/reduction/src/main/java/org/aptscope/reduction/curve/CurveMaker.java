package org.aptscope.reduction.curve;

import static org.aptscope.reduction.curve.Differences.orZero;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.curve.Differences.Difference;

/** Makes one group's light curve in one filter: colour terms, rounds, errors and the check star. */
final class CurveMaker {
  private static final String CHECK = "check";

  /** Catalogues and an untransformed filter can disagree by this much with nothing wrong. */
  private static final double CATALOGUE_TOLERANCE = 0.05;

  private static final double NOTABLE_SCATTER = 1.5;

  private final Reducer settings;
  private final Photometry night;
  private final String filter;
  private final StarGroup group;
  private final Coefficients known;
  private final ObservedStar variable;
  private final ObservedStar comparison;
  private final Series<Difference> blue;
  private final Series<Difference> visual;
  private final List<Difference> checks;
  private final Series<Difference> checkSeries;
  private final Map<Long, Difference> checkOfRound = new HashMap<>();
  private final double usualCheck;
  private final double haze;
  private final CheckScatter checkScatter;
  private boolean transformed;

  CurveMaker(Reducer settings, Photometry night, StarGroup all, String filter) {
    this.settings = settings;
    this.night = night;
    this.filter = filter;
    group = all.in(filter);
    known = night.coefficients(filter);
    variable = all.variable().get(0).star();
    comparison = all.comparison().get(0).star();
    blue = goodSeries(all.in("B"), "B");
    visual = goodSeries(all.in("V"), "V");
    List<Difference> allChecks = differences(group, filter, group.check());
    allChecks.forEach(
        one ->
            checkOfRound.merge(
                one.star().sample().round(),
                one,
                (first, later) -> first.isGood() ? first : later));
    checks = allChecks.stream().filter(Difference::isGood).toList();
    checkSeries = new Series<>(checks, Difference::jd);
    usualCheck = Median.of(checks.stream().mapToDouble(Difference::value).toArray());
    haze =
        Haze.allowance(checks.stream().mapToDouble(check -> check.value() - usualCheck).toArray());
    checkScatter = CheckScatter.of(checks.stream().filter(check -> !isOff(check)).toList());
    transformed = !Double.isNaN(known.transformation());
  }

  private List<Difference> differences(StarGroup stars, String band, List<Measure> readings) {
    Differences from =
        new Differences(settings, stars.comparison(), night.coefficients(band).extinction());
    return readings.stream().map(from::of).toList();
  }

  private Series<Difference> goodSeries(StarGroup stars, String band) {
    return new Series<>(
        differences(stars, band, stars.variable()).stream().filter(Difference::isGood).toList(),
        Difference::jd);
  }

  LightCurve make() {
    Map<Long, List<Difference>> rounds = new LinkedHashMap<>();
    for (Difference one : differences(group, filter, group.variable())) {
      rounds.computeIfAbsent(one.star().sample().round(), round -> new ArrayList<>()).add(one);
    }
    transformed &= !Double.isNaN(colour(group.variable().get(0).jd()).standard);
    List<Point> points = rounds.values().stream().map(this::point).toList();
    return new LightCurve(
        variable,
        comparison,
        group.check().isEmpty() ? null : group.check().get(0).star(),
        filter,
        night.night(),
        night.site(),
        night.simulated(),
        known,
        transformed,
        points,
        warnings());
  }

  /** Variable minus comparison in b-v, and in B-V. */
  private record Colour(double instrumental, double standard) {}

  /** Measured where the night has both B and V, since an eclipse changes it; else catalogued. */
  private Colour colour(double jd) {
    Optional<Series.Between<Difference>> b = blue.at(jd);
    Optional<Series.Between<Difference>> v = visual.at(jd);
    if (b.isEmpty() || v.isEmpty()) {
      double listed = variable.colour() - comparison.colour();
      return new Colour(listed, listed);
    }
    Coefficients inB = night.coefficients("B");
    Coefficients inV = night.coefficients("V");
    double instrumental = b.get().of(Difference::raw) - v.get().of(Difference::raw);
    double airmass = orZero(b.get().of(Difference::meanAirmass));
    double aboveAir =
        b.get().of(Difference::value)
            - v.get().of(Difference::value)
            - (inB.secondOrder() - inV.secondOrder()) * airmass * instrumental;
    double mu = 1 / (1 - orZero(inB.transformation()) + orZero(inV.transformation()));
    return new Colour(instrumental, mu * aboveAir);
  }

  private double corrected(Difference one) {
    Colour colour = colour(one.jd());
    return one.value()
        - known.secondOrder() * orZero(one.meanAirmass() * colour.instrumental)
        + (transformed ? known.transformation() * colour.standard : 0);
  }

  private Point point(List<Difference> round) {
    List<Difference> good = round.stream().filter(Difference::isGood).toList();
    List<Difference> used = good.isEmpty() ? round : good;
    Set<String> flags = new TreeSet<>();
    used.forEach(one -> flags.addAll(one.flags()));
    int n = used.size();
    double jd = mean(used, Difference::jd);
    double difference = mean(used, this::corrected);
    double noise = Math.sqrt(mean(used, one -> one.noise() * one.noise()) / n);
    double error = Math.sqrt(mean(used, one -> one.error() * one.error()) / n);
    if (n > 2) {
      double squares = mean(used, one -> Math.pow(corrected(one) - difference, 2));
      error = Math.max(noise, Math.sqrt(squares / (n - 1)));
    }
    error = Math.hypot(error, checkScatter.excess() / Math.sqrt(n));
    Optional<Difference> check = checkOf(used.get(0), jd);
    if (check.filter(this::isOff).isPresent() && !settings.kept.contains(CHECK)) {
      flags.add(CHECK);
    }
    return new Point(
        jd,
        night.sky.hjd(variable.position(), jd),
        night.sky.bjd(variable.position(), jd),
        difference,
        difference + comparison.magnitude(filter),
        error,
        noise,
        check.map(Difference::value).orElse(Double.NaN),
        mean(used, one -> one.star().sky().rate()),
        mean(used, one -> one.star().airmass()),
        n * mean(used, one -> one.star().sample().tally().exposure()),
        n,
        new Point.Instrumental(
            mean(used, one -> one.star().magnitude()),
            mean(used, Difference::comparison),
            check.map(one -> one.star().magnitude()).orElse(Double.NaN)),
        Flags.of(flags));
  }

  /**
   * An unflagged point uses only an unflagged check reading. A round without one uses one that is
   * near in time.
   */
  private Optional<Difference> checkOf(Difference first, double jd) {
    Difference own = checkOfRound.get(first.star().sample().round());
    if (own != null) {
      return Optional.of(own).filter(check -> check.isGood() || !first.isGood());
    }
    return checkSeries
        .at(jd)
        .filter(around -> around.distance() < StarGroup.NEAR_DAYS)
        .map(Series.Between::nearer);
  }

  private boolean isOff(Difference check) {
    double allowed = Math.max(Math.max(1.5 * settings.cloudLimit, haze), 5 * check.noise());
    return checks.size() >= 3 && Math.abs(check.value() - usualCheck) > allowed;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Measure first = group.variable().get(0);
    if (night.site() == null || variable.position() == null || comparison.position() == null) {
      warnings.add(
          "extinction is not corrected, as the site or a star's position is unknown"
              + " (see --site and --stars)");
    } else if (Double.isNaN(first.airmass())) {
      warnings.add(variable.name() + " was below the horizon; check the site, position and clock");
    }
    if (!first.sample().setup().countsPulses()) {
      Differences from = new Differences(settings, group.comparison(), known.extinction());
      if (group.variable().stream().anyMatch(one -> one.isGood() && from.mixesGains(one))) {
        warnings.add(
            "the variable and the comparison were read at different gains, whose ratio is taken to be exact; it may be out by a per cent or two");
      }
    }
    if (checkScatter.ratio() > NOTABLE_SCATTER) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the check star scatters %.1f times as much as photons and scintillation explain, so the error bars are widened; the usual causes are haze and poor centring",
              checkScatter.ratio()));
    }
    if (!checks.isEmpty()) {
      ObservedStar check = checks.get(0).star().star();
      double colour = orZero(check.colour() - comparison.colour());
      double measured = usualCheck + orZero(known.transformation()) * colour;
      double listed = check.magnitude(filter) - comparison.magnitude(filter);
      if (Math.abs(measured - listed) > CATALOGUE_TOLERANCE + 0.05 * Math.abs(colour)) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%s minus %s is %.3f, but %.3f in the catalogue; one of them may be variable or"
                    + " misidentified",
                check.name(),
                comparison.name(),
                measured,
                listed));
      }
    }
    return warnings;
  }

  private static double mean(List<Difference> all, ToDoubleFunction<Difference> value) {
    double sum = 0;
    for (Difference one : all) {
      sum += value.applyAsDouble(one);
    }
    return sum / all.size();
  }
}
