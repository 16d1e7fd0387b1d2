package org.aptscope.api.results;

import static org.aptscope.api.json.JsonType.DATE;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.object;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.aptscope.api.control.FinderView;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.ApiWorkers;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.http.RequestTimes;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Body;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.plan.PlanText;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.jspecify.annotations.Nullable;

/** The routes of the sky chart and the night's plan. */
public final class SkyRoutes {
  private static final double USUAL_FAINTEST = 4.5;
  private static final double FAINTEST = 6;
  private static final int WIDTH_DEGREES = 2;

  private record Mark(String name, @Nullable Double magnitude, HorizonPosition place) {}

  private record ClosedPiece(int azimuth, int from, int to, String reason) {}

  private record Chart(
      Instant time,
      List<Mark> stars,
      List<Mark> bodies,
      List<Mark> programmes,
      List<ClosedPiece> closed) {}

  private static final JsonType<Mark> MARK =
      object(
          "SkyObject",
          keys -> {
            keys.add("name", TEXT, Mark::name);
            keys.nullable("v_mag", NUMBER, Mark::magnitude);
            keys.add(
                "azimuth_deg",
                NUMBER,
                mark -> Math.round(mark.place.azimuth().degrees() * 100) / 100.0);
            keys.add(
                "altitude_deg",
                NUMBER,
                mark -> Math.round(mark.place.altitude().degrees() * 100) / 100.0);
          });

  private static final JsonType<ClosedPiece> CLOSED_PIECE =
      object(
          keys -> {
            keys.add("azimuth_deg", NUMBER, ClosedPiece::azimuth, "Of the piece's middle.");
            keys.add("from_altitude_deg", NUMBER, ClosedPiece::from);
            keys.add("to_altitude_deg", NUMBER, ClosedPiece::to);
            keys.add("reason", TEXT.examples("below the horizon"), ClosedPiece::reason);
          });

  private static final JsonType<Chart> CHART =
      object(
          keys -> {
            keys.add("time", TIME, Chart::time);
            keys.add("stars", MARK.list(), Chart::stars, "The brightest first.");
            keys.add("bodies", MARK.list(), Chart::bodies);
            keys.add("programmes", MARK.list(), Chart::programmes);
            keys.add(
                "closed_width_deg",
                NUMBER,
                chart -> WIDTH_DEGREES,
                "The width in azimuth of each piece of closed sky.");
            keys.add(
                "closed",
                CLOSED_PIECE.list(),
                Chart::closed,
                "Where the mount may not point (horizon, limits, Sun), to the nearest degree.");
          });

  private final Observatory observatory;
  private final Context context;

  public SkyRoutes(Observatory observatory) {
    this.observatory = observatory;
    context = observatory.context();
  }

  public void addTo(ApiRoutes routes, ApiWorkers workers) {
    routes
        .get(
            "/sky",
            "What a chart needs, as it stands now. Only what is above the true horizon is listed.")
        .takes("faintest_v_mag", NUMBER.with("maximum", FAINTEST).byDefault(USUAL_FAINTEST))
        .works(workers.reductions, CHART, r -> chart(r.fields()));
    routes
        .get("/sky/finder", "The catalogue's stars round a place, for a finder chart.")
        .needs("ra_deg", NUMBER, "J2000.")
        .needs("dec_deg", NUMBER)
        .takes("field_deg", FinderView.FIELD)
        .works(workers.files, FinderView.VIEW, r -> finder(r.fields()));
    routes
        .get(
            "/plan",
            "A night's observable eclipses, the best first, and the schedule of an automatic run.")
        .takes(
            "night", DATE, "The evening's date. By default what is left of this night or the next.")
        .takes(
            "from",
            TEXT.examples("tomorrow"),
            "In place of night, the time to plan from: " + RequestTimes.FORMS)
        .takes(RequestTimes.LOCAL, JsonType.FLAG, RequestTimes.MEANING)
        .takes(
            "catalogue",
            JsonType.FLAG.byDefault(false),
            "The eclipses of the whole catalogue in place of the programmes', with no schedule.")
        .replyIs("The plan. It is that of the plan command.")
        .works(workers.reductions, PlanView.PLAN, r -> plan(r.fields()));
  }

  private FinderView finder(RequestFields fields) {
    IcrsPosition centre =
        IcrsPosition.ofDegrees(fields.number("ra_deg", 0, 360), fields.number("dec_deg", -90, 90));
    return FinderView.of(centre, context.skyNow(), fields);
  }

  private Chart chart(RequestFields fields) {
    SkyView sky = context.skyNow();
    double faintest = fields.optionalNumber("faintest_v_mag", -2, FAINTEST).orElse(USUAL_FAINTEST);
    Stream<Mark> stars =
        new StarCatalogue()
            .brightestFirst(faintest)
            .map(star -> new Mark(star.name(), star.magnitude(), sky.horizon(star)));
    Stream<Mark> bodies =
        Body.ALL.stream().map(body -> new Mark(body.name(), null, sky.horizon(body)));
    Stream<Mark> variables =
        programmes().stream()
            .map(Programme::variable)
            .map(star -> new Mark(star.name(), star.magnitude(), sky.horizon(star.position())));
    return new Chart(sky.time(), risen(stars), risen(bodies), risen(variables), closed(sky));
  }

  private List<Programme> programmes() {
    try {
      return new Programmes(context.home()).all();
    } catch (BadInput e) {
      // The list of programmes says what is wrong; the chart is of use without them.
      return List.of();
    }
  }

  private static List<Mark> risen(Stream<Mark> marks) {
    return marks.filter(mark -> mark.place.altitude().radians() > 0).toList();
  }

  /**
   * Asks the mount's own limit check about each place, so the chart is right for every kind of
   * limit.
   */
  private List<ClosedPiece> closed(SkyView sky) {
    MountLimits limits = context.limits();
    List<ClosedPiece> pieces = new ArrayList<>();
    for (int azimuth = 0; azimuth < 360; azimuth += WIDTH_DEGREES) {
      String reason = "";
      int from = 0;
      for (int altitude = 0; altitude <= 90; altitude++) {
        ObservedPosition place =
            sky.site().observed(HorizonPosition.ofDegrees(azimuth, altitude + 0.5));
        String here = altitude == 90 ? "" : limits.obstacle(sky, place).orElse("");
        if (!here.equals(reason)) {
          if (!reason.isEmpty()) {
            pieces.add(new ClosedPiece(azimuth, from, altitude, reason));
          }
          reason = here;
          from = altitude;
        }
      }
    }
    return pieces;
  }

  private Map<String, Object> plan(RequestFields fields) {
    if (!fields.isBlank("night") && !fields.isBlank("from")) {
      throw fields.error("give night or from, not both");
    }
    TimeReader times = RequestTimes.reader(fields, context);
    Instant from =
        !fields.isBlank("night")
            ? times.planFrom(fields.date("night").toString())
            : fields.isBlank("from") ? times.now() : fields.typed("from", times::planFrom);
    NightPlanner planner = NightPlanner.of(context);
    boolean catalogue = fields.isSet("catalogue");
    NightPlan plan =
        catalogue
            ? planner.catalogue(from)
            : planner.night(from, observatory.snapshot().run().schedule());
    Map<String, Object> reply = plan.fields();
    reply.put("text", PlanText.of(plan, context.siteTime(), catalogue));
    return reply;
  }
}
