package org.aptscope.api.results;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.object;

import java.util.Map;
import org.aptscope.api.json.JsonKeys;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.plan.ChoiceResult;
import org.aptscope.core.plan.PlanChoice;

/** Describes {@code NightPlan.fields()}, which the plan command prints too. */
public final class PlanView {
  private static final JsonType<Void> ECLIPSE =
      object(
          keys -> {
            keys.describe("programme", TEXT);
            keys.describe("from", TIME);
            keys.describe("until", TIME);
            keys.describe("primary", FLAG);
            keys.describe("depth_mag", NUMBER);
            keys.describe("minimum", TIME);
            keys.describe("minimum_hjd", NUMBER);
            keys.describe("uncertainty_s", NUMBER);
            keys.describe("ephemeris_age_d", NUMBER);
            keys.describe("altitude_deg", NUMBER);
            keys.describe("sun_altitude_deg", NUMBER);
            keys.describe("moon_distance_deg", NUMBER);
            keys.describe("moon_lit", NUMBER, "From 0 to 1.");
            keys.describe("score", NUMBER);
          });

  private static final JsonType<Void> SLOT =
      object(
          keys -> {
            keys.describe("programme", TEXT);
            keys.describe("from", TIME);
            keys.describe("until", TIME);
            keys.describe("for_eclipse", FLAG);
            keys.describeNullable("minimum", TIME, "Null unless it is for an eclipse.");
          });

  private static final JsonType<Void> CHOICE =
      object(
          keys -> {
            keys.describe("programme", TEXT);
            keys.describe("choice", JsonType.choice(PlanChoice.Kind.values()));
            keys.describe("part", JsonType.choice(PlanChoice.Part.values()));
            keys.describeNullable("minimum", TIME, "Null unless the part is an eclipse.");
            keys.describe("status", JsonType.choice(ChoiceResult.Status.values()));
            keys.describe("message", TEXT);
          });

  public static final JsonType<Map<String, Object>> PLAN = object("Plan", PlanView::describe);
  public static final JsonType<Map<String, Object>> CHANGED_PLAN =
      object(
          keys -> {
            describe(keys);
            keys.describeNullable(
                "message", TEXT, "When the run will end, if one follows this plan.");
          });

  private PlanView() {}

  private static void describe(JsonKeys<Map<String, Object>> keys) {
    keys.describe("from", TIME, "Dusk, by run.highest_sun_degrees, or now if that is later.");
    keys.describe("until", TIME);
    keys.describe("night", JsonType.DATE, "The evening's date.");
    keys.describe("choices", CHOICE.list(), "Its pins and skips, the earliest first.");
    keys.describe("eclipses", ECLIPSE.list());
    keys.describe("schedule", SLOT.list());
    keys.describe("warnings", JsonType.TEXTS, "Why some predictions may be wrong.");
    keys.describe("text", TEXT, "All of it, as the plan command prints it.");
  }
}
