package org.aptscope.api.results;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.ApiWorkers;
import org.aptscope.api.http.JsonObject;
import org.aptscope.api.http.RequestFields;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Body;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Context;
import org.aptscope.core.mount.control.MountLimits;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.jspecify.annotations.Nullable;

/** The routes of the sky chart and the night's plan. */
public final class SkyRoutes {
  private static final double USUAL_FAINTEST = 4.5;
  private static final double FAINTEST = 6;
  private static final int WIDTH_DEGREES = 2;

  private record Mark(String name, @Nullable Double magnitude, HorizonPosition place) {}

  private final Context context;

  public SkyRoutes(Context context) {
    this.context = context;
  }

  public void addTo(ApiRoutes routes, ApiWorkers workers) {
    routes.get("/sky").takes("faintest_v_mag").works(workers.reductions, r -> chart(r.fields()));
    routes.get("/plan").takes("night").works(workers.reductions, r -> plan(r.fields()));
  }

  private ApiReply chart(RequestFields fields) {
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
    return ApiReply.json(
        JsonObject.of("time", sky.time())
            .put("stars", risen(stars))
            .put("bodies", risen(bodies))
            .put("programmes", risen(variables))
            .put("closed_width_deg", WIDTH_DEGREES)
            .put("closed", closed(sky)));
  }

  private List<Programme> programmes() {
    try {
      return new Programmes(context.home()).all();
    } catch (BadInput e) {
      // The list of programmes says what is wrong; the chart is of use without them.
      return List.of();
    }
  }

  private static List<JsonObject> risen(Stream<Mark> marks) {
    return marks
        .filter(mark -> mark.place.altitude().radians() > 0)
        .map(
            mark ->
                JsonObject.of("name", mark.name)
                    .put("v_mag", mark.magnitude)
                    .put("azimuth_deg", Math.round(mark.place.azimuth().degrees() * 100) / 100.0)
                    .put("altitude_deg", Math.round(mark.place.altitude().degrees() * 100) / 100.0))
        .toList();
  }

  /** Asks the mount's own guard about each place, so the chart holds for every kind of limit. */
  private List<JsonObject> closed(SkyView sky) {
    MountLimits obstacles = new MountLimits(context.home(), context.settings());
    List<JsonObject> pieces = new ArrayList<>();
    for (int azimuth = 0; azimuth < 360; azimuth += WIDTH_DEGREES) {
      String reason = "";
      int from = 0;
      for (int altitude = 0; altitude <= 90; altitude++) {
        ObservedPosition place =
            sky.site().observed(HorizonPosition.ofDegrees(azimuth, altitude + 0.5));
        String here = altitude == 90 ? "" : obstacles.obstacle(sky, place).orElse("");
        if (!here.equals(reason)) {
          if (!reason.isEmpty()) {
            pieces.add(
                JsonObject.of("azimuth_deg", azimuth)
                    .put("from_altitude_deg", from)
                    .put("to_altitude_deg", altitude)
                    .put("reason", reason));
          }
          reason = here;
          from = altitude;
        }
      }
    }
    return pieces;
  }

  private ApiReply plan(RequestFields fields) {
    long sinceLocalNoon = Math.round(3600 * context.sky().site().longitude().hours());
    Instant from =
        fields.isBlank("night")
            ? context.clock().now()
            : fields
                .date("night")
                .atTime(12, 0)
                .toInstant(ZoneOffset.UTC)
                .minusSeconds(sinceLocalNoon);
    return ApiReply.json(JsonObject.of(NightPlanner.of(context).night(from).fields()));
  }
}
