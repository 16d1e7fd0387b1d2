package org.aptscope.api.results;

import static org.aptscope.api.json.JsonType.DATE;
import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;
import static org.aptscope.api.json.SharedTypes.QUALITY_FLAGS;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.JulianDate;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.minimum.CountedMinimum;
import org.aptscope.reduction.minimum.EarlierNights;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.EphemerisFit;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.MinimumReview;
import org.aptscope.reduction.minimum.Timing;
import org.jspecify.annotations.Nullable;

/** Light curves and minima as the API shows them. */
final class ResultViews {
  /**
   * What is kept of a light curve once its points have been dropped, as a star may have thousands
   * of nights.
   */
  record NightSummary(
      LocalDate night,
      String filter,
      boolean simulated,
      String comparison,
      @Nullable String check,
      int rounds,
      int goodRounds,
      double checkScatter,
      List<String> warnings,
      List<Minimum> minima) {
    /** {@code counted} is given the minima that pass the review; the others get a warning. */
    static NightSummary of(
        LightCurve curve, EarlierNights earlier, MinimumReview review, Consumer<Minimum> counted) {
      List<Minimum> dips = Minimum.findAll(curve, earlier);
      List<String> warnings = new ArrayList<>(curve.warnings());
      review.passed(dips, curve, line -> warnings.add("held back: " + line)).forEach(counted);
      return new NightSummary(
          curve.night(),
          curve.filter(),
          curve.simulated(),
          curve.comparison().name(),
          curve.check() == null ? null : curve.check().name(),
          curve.points().size(),
          curve.good().size(),
          curve.checkScatter(),
          warnings,
          dips);
    }

    @Nullable Minimum deepest() {
      return minima.isEmpty() ? null : minima.get(0);
    }

    List<Minimum> inOrder() {
      return minima.stream()
          .sorted(Comparator.comparingDouble(one -> one.timing().time()))
          .toList();
    }
  }

  record NightCurve(NightSummary summary, List<Point> points) {}

  record StarSummary(
      String id,
      String name,
      List<NightSummary> nights,
      List<Minima.Entry> minima,
      @Nullable Ephemeris ephemeris,
      List<String> warnings) {}

  private record Residual(Minima.Entry minimum, @Nullable CountedMinimum counted) {
    static List<Residual> of(List<Minima.Entry> minima, @Nullable Ephemeris listed) {
      return listed == null
          ? minima.stream().map(one -> new Residual(one, null)).toList()
          : EphemerisFit.of(listed, minima).minima().stream()
              .map(one -> new Residual(one.entry(), one))
              .toList();
    }
  }

  private static final JsonType<Minimum> NIGHT_MINIMUM =
      object(
          keys -> {
            keys.add("time", TIME, found -> new JulianDate(found.timing().time()).toInstant());
            keys.nullable("hjd", NUMBER, Minimum::hjd);
            keys.nullable("bjd_tdb", NUMBER, Minimum::bjd);
            keys.add(
                "error_d", NUMBER, Minimum::error, "With correlated noise and drift allowed for.");
            keys.add(
                "formal_error_d",
                NUMBER,
                found -> found.timing().formalError(),
                "For independent noise alone.");
            keys.add(
                "kind",
                choice(Timing.Kind.values()),
                found -> found.timing().kind(),
                "As far as the night's own curve shows.");
            keys.nullable("depth_mag", NUMBER, found -> found.timing().depth());
            keys.add("method", choice(Timing.Method.values()), found -> found.timing().method());
            keys.add("warnings", TEXTS, found -> found.timing().warnings());
          });

  private static final JsonType<NightSummary> NIGHT =
      object(
          "Night",
          "One night through one filter.",
          keys -> {
            keys.add("night", DATE, NightSummary::night);
            keys.add("filter", TEXT, NightSummary::filter);
            keys.add("simulated", FLAG, NightSummary::simulated);
            keys.add("comparison", TEXT, NightSummary::comparison);
            keys.nullable("check", TEXT, NightSummary::check);
            keys.add("rounds", INTEGER, NightSummary::rounds);
            keys.add("good_rounds", INTEGER, NightSummary::goodRounds);
            keys.nullable("check_scatter_mag", NUMBER, NightSummary::checkScatter);
            keys.add("warnings", TEXTS, NightSummary::warnings);
            keys.nullable("minimum", NIGHT_MINIMUM, NightSummary::deepest, "The deepest.");
            keys.add(
                "minima", NIGHT_MINIMUM.list(), NightSummary::inOrder, "All, in order of time.");
          });

  private static final JsonType<Point> POINT =
      object(
          keys -> {
            keys.add("time", TIME, point -> new JulianDate(point.jd()).toInstant());
            keys.nullable("hjd", NUMBER, Point::hjd);
            keys.nullable("delta_mag", NUMBER, Point::difference);
            keys.nullable(
                "mag",
                NUMBER,
                Point::magnitude,
                "With the comparison's catalogue magnitude added.");
            keys.nullable("error_mag", NUMBER, Point::error);
            keys.nullable("check_delta_mag", NUMBER, Point::check);
            keys.nullable("sky_counts_per_s", NUMBER, Point::sky);
            keys.nullable("airmass", NUMBER, Point::airmass);
            keys.add("flags", QUALITY_FLAGS, point -> new TreeSet<>(point.flags()));
          });

  static final JsonType<NightCurve> CURVE =
      object(
          "Curve",
          keys -> {
            keys.add("summary", NIGHT, NightCurve::summary);
            keys.add("points", POINT.list(), NightCurve::points);
          });

  private static final JsonType<Residual> MINIMUM =
      object(
          "Minimum",
          keys -> {
            keys.add("hjd", NUMBER, one -> one.minimum.hjd());
            keys.nullable("bjd_tdb", NUMBER, one -> one.minimum.bjd());
            keys.add("error_d", NUMBER, one -> one.minimum.error());
            keys.add("filter", TEXT, one -> one.minimum.filter());
            keys.add("source", TEXT, one -> one.minimum.source());
            keys.add("simulated", FLAG, one -> one.minimum.simulated());
            keys.nullable(
                "cycle",
                NUMBER,
                one -> one.counted == null ? null : one.counted.cycle(),
                "Of the programme's ephemeris; a half at a secondary minimum.");
            keys.nullable(
                "o_minus_c_d", NUMBER, one -> one.counted == null ? null : one.counted.oMinusC());
          });

  private static final JsonType<Ephemeris> EPHEMERIS =
      object(
          "Ephemeris",
          keys -> {
            keys.add("minimum_hjd", NUMBER, Ephemeris::epoch);
            keys.add("period_d", NUMBER, Ephemeris::period);
            keys.add("minimum_error_d", NUMBER, Ephemeris::epochError);
            keys.add("period_error_d", NUMBER, Ephemeris::periodError);
            keys.add("secondary_phase", NUMBER, ephemeris -> ephemeris.secondary().phase());
          });

  static final JsonType<StarSummary> STAR =
      object(
          keys -> {
            keys.add("id", TEXT, StarSummary::id);
            keys.add("name", TEXT, StarSummary::name);
            keys.add(
                "warnings",
                TEXTS,
                StarSummary::warnings,
                "What is damaged or left out in the star's files.");
            keys.add("nights", NIGHT.list(), StarSummary::nights);
            keys.add(
                "minima",
                MINIMUM.list(),
                star -> Residual.of(star.minima, star.ephemeris),
                "Those stored and those of these nights.");
            keys.nullable("ephemeris", EPHEMERIS, StarSummary::ephemeris, "The programme's.");
            keys.nullable(
                "refitted",
                EPHEMERIS,
                star -> star.ephemeris == null ? null : star.ephemeris.refit(star.minima));
          });

  private ResultViews() {}
}
