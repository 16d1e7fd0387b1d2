package org.aptscope.api.home;

import org.aptscope.api.http.JsonObject;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;

/** A programme as JSON. */
final class ProgrammeViews {
  private ProgrammeViews() {}

  static JsonObject show(Programme programme) {
    return JsonObject.of("name", programme.name())
        .put("variable", show(programme.variable()))
        .put("comparison", show(programme.comparison()))
        .put("check", show(programme.check()))
        .put("sky", show(programme.sky()))
        .put("eclipses", programme.eclipses(), ProgrammeViews::show)
        .put("filters", programme.filters())
        .put("sequence", programme.sequence())
        .put("integration_s", programme.seconds())
        .put("precision_mag", programme.precision());
  }

  private static JsonObject show(FieldObject object) {
    return JsonObject.of("name", object.name())
        .put("position", Positions.format(object.position()))
        .with(JsonObject.of(object.position()))
        .put("v_mag", object.magnitude())
        .put("b_v_mag", object.colour());
  }

  private static JsonObject show(Eclipses eclipses) {
    return JsonObject.of("minimum_hjd", eclipses.epochHjd())
        .put("period_d", eclipses.periodDays())
        .put("primary_v_mag", eclipses.primaryMagnitude())
        .put("secondary_v_mag", eclipses.secondaryMagnitude())
        .put("fraction_of_period", eclipses.fraction());
  }
}
