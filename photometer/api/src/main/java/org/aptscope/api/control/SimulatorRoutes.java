package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.object;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.api.json.SharedTypes;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.TangentOffset;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Context;
import org.aptscope.core.search.Offset;
import org.jspecify.annotations.Nullable;

/** What only a simulation can show: where the telescope really points, and its finder's view. */
public final class SimulatorRoutes {
  private static final double USUAL_FIELD = 6;
  private static final double NARROWEST_FIELD = 0.02;
  private static final double WIDEST_FIELD = 90;
  private static final int MOST_STARS = 60;

  private record Seen(String name, double magnitude, TangentOffset offset) {}

  private record View(double field, List<Seen> stars) {}

  private static final JsonType<Seen> SEEN =
      object(
          keys -> {
            keys.add("name", TEXT, Seen::name);
            keys.add("v_mag", NUMBER, Seen::magnitude);
            keys.add("east_deg", NUMBER, star -> star.offset.east().degrees());
            keys.add("north_deg", NUMBER, star -> star.offset.north().degrees());
          });

  private static final JsonType<View> VIEW =
      object(
          keys -> {
            keys.add("field_deg", NUMBER, View::field, "The diameter of the view.");
            keys.add(
                "stars",
                SEEN.list(),
                View::stars,
                "The brightest first, each with its place from the crosshair.");
          });

  private final Context context;
  private final @Nullable Supplier<IcrsPosition> truth;

  /** {@code truth} is null for a real telescope. */
  public SimulatorRoutes(Context context, @Nullable Supplier<IcrsPosition> truth) {
    this.context = context;
    this.truth = truth;
  }

  public void addTo(ApiRoutes routes, Executor worker) {
    routes
        .get(
            "/simulator/truth",
            "Where the simulated pinhole really points. 404 on a real telescope.")
        .works(worker, SharedTypes.RA_DEC, request -> pointing());
    routes
        .get(
            "/simulator/finder",
            "The catalogue's stars in the simulated finder. 404 on a real telescope.")
        .takes("field_deg", NUMBER.with("maximum", WIDEST_FIELD).byDefault(USUAL_FIELD))
        .works(worker, VIEW, request -> view(request.fields()));
  }

  private IcrsPosition pointing() {
    if (truth == null) {
      throw ApiException.notFound("this is a real telescope, and only a simulator knows the truth");
    }
    return truth.get();
  }

  private View view(RequestFields fields) {
    double field =
        fields.optionalNumber("field_deg", NARROWEST_FIELD, WIDEST_FIELD).orElse(USUAL_FIELD);
    IcrsPosition centre = pointing();
    SkyView sky = context.skyNow();
    // Proper motion may have brought in a star whose catalogue place is just outside.
    return new View(
        field,
        new StarCatalogue()
            .near(centre, Angle.ofDegrees(field / 2 + 0.1)).stream()
                .sorted(Comparator.comparingDouble(Star::magnitude))
                .filter(star -> star.place(sky).separation(centre).degrees() <= field / 2)
                .filter(star -> sky.horizon(star).altitude().radians() > 0)
                .limit(MOST_STARS)
                .map(
                    star ->
                        new Seen(star.name(), star.magnitude(), offset(centre, star.place(sky))))
                .toList());
  }

  /** True distances, so that a wide view says how far to jog. */
  private static TangentOffset offset(IcrsPosition centre, IcrsPosition star) {
    Offset way = Offset.between(centre, star);
    return new TangentOffset(Angle.ofArcseconds(way.east()), Angle.ofArcseconds(way.north()));
  }
}
