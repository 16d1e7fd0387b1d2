package org.aptscope.api.results;

import java.util.List;
import java.util.TreeSet;
import org.aptscope.api.http.JsonObject;
import org.aptscope.astro.JulianDate;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.jspecify.annotations.Nullable;

/** Light curves and minima as the API shows them. */
final class ResultViews {
  private ResultViews() {}

  static JsonObject night(LightCurve curve, @Nullable Minimum minimum) {
    return JsonObject.of("night", curve.night())
        .put("filter", curve.filter())
        .put("simulated", curve.simulated())
        .put("comparison", curve.comparison().name())
        .put("check", curve.check(), ObservedStar::name)
        .put("rounds", curve.points().size())
        .put("good_rounds", curve.good().size())
        .put("check_scatter_mag", curve.checkScatter())
        .put("warnings", curve.warnings())
        .put(
            "minimum",
            minimum,
            found ->
                JsonObject.of("time", new JulianDate(found.timing().time()).toInstant())
                    .put("hjd", found.hjd())
                    .put("bjd_tdb", found.bjd())
                    .put("error_d", found.error()));
  }

  static JsonObject curve(LightCurve curve) {
    return JsonObject.of("summary", night(curve, Minimum.find(curve).orElse(null)))
        .list("points", curve.points(), ResultViews::point);
  }

  private static JsonObject point(Point point) {
    return JsonObject.of("time", new JulianDate(point.jd()).toInstant())
        .put("hjd", point.hjd())
        .put("delta_mag", point.difference())
        .put("mag", point.magnitude())
        .put("error_mag", point.error())
        .put("check_delta_mag", point.check())
        .put("sky_counts_per_s", point.sky())
        .put("airmass", point.airmass())
        .put("flags", new TreeSet<>(point.flags()));
  }

  static JsonObject minima(List<Minima.Entry> minima, @Nullable Ephemeris catalogued) {
    return new JsonObject()
        .list(
            "minima",
            minima,
            one ->
                JsonObject.of("hjd", one.hjd())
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

  private static JsonObject ephemeris(Ephemeris ephemeris) {
    return JsonObject.of("minimum_hjd", ephemeris.epoch())
        .put("period_d", ephemeris.period())
        .put("minimum_error_d", ephemeris.epochError())
        .put("period_error_d", ephemeris.periodError());
  }
}
