package org.aptscope.api;

import java.util.List;
import java.util.TreeSet;
import org.aptscope.astro.JulianDate;
import org.aptscope.reduction.counts.Star;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.jspecify.annotations.Nullable;

/** Light curves and minima as the API shows them. */
final class ResultViews {
  private ResultViews() {}

  static Json night(LightCurve curve, @Nullable Minimum minimum) {
    return Json.of("night", curve.night())
        .put("filter", curve.filter())
        .put("simulated", curve.simulated())
        .put("comparison", curve.comparison().name())
        .put("check", curve.check(), Star::name)
        .put("rounds", curve.points().size())
        .put("good_rounds", curve.good().size())
        .put("check_scatter_mag", curve.checkScatter())
        .put("warnings", curve.warnings())
        .put(
            "minimum",
            minimum,
            found ->
                Json.of("time", new JulianDate(found.timing().time()).toInstant())
                    .put("hjd", found.hjd())
                    .put("bjd_tdb", found.bjd())
                    .put("error_d", found.error()));
  }

  static Json curve(LightCurve curve) {
    return Json.of("summary", night(curve, Minimum.find(curve).orElse(null)))
        .list("points", curve.points(), ResultViews::point);
  }

  private static Json point(Point point) {
    return Json.of("time", new JulianDate(point.jd()).toInstant())
        .put("hjd", point.hjd())
        .put("delta_mag", point.difference())
        .put("mag", point.magnitude())
        .put("error_mag", point.error())
        .put("check_delta_mag", point.check())
        .put("sky_counts_per_s", point.sky())
        .put("airmass", point.airmass())
        .put("flags", new TreeSet<>(point.flags()));
  }

  static Json minima(List<Minima.Entry> minima, @Nullable Ephemeris catalogued) {
    return new Json()
        .list(
            "minima",
            minima,
            one ->
                Json.of("hjd", one.hjd())
                    .put("bjd_tdb", one.bjd())
                    .put("error_d", one.error())
                    .put("filter", one.filter())
                    .put("source", one.source())
                    .put("simulated", one.simulated())
                    .put("cycle", catalogued, listed -> listed.nearestCycle(one.hjd()))
                    .put("o_minus_c_d", catalogued, listed -> listed.oMinusC(one.hjd())))
        .put("ephemeris", catalogued, ResultViews::ephemeris)
        .put("refitted", catalogued, listed -> ephemeris(listed.refit(minima)));
  }

  private static Json ephemeris(Ephemeris ephemeris) {
    return Json.of("minimum_hjd", ephemeris.epoch())
        .put("period_d", ephemeris.period())
        .put("minimum_error_d", ephemeris.epochError())
        .put("period_error_d", ephemeris.periodError());
  }
}
