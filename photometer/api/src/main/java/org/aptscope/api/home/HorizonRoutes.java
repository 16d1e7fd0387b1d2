package org.aptscope.api.home;

import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;

import java.util.List;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.control.Adoption;
import org.aptscope.core.control.HomeWatcher;
import org.aptscope.core.mount.control.HorizonFile;
import org.aptscope.core.mount.control.HorizonProfile;
import org.aptscope.core.mount.control.HorizonProfile.Point;
import org.aptscope.core.mount.control.LimitSettings;
import org.jspecify.annotations.Nullable;

/** The routes of {@code horizon.csv}. */
final class HorizonRoutes {
  private record Shown(List<Point> points, Adoption adoption, @Nullable String problem) {}

  private static final JsonType<Point> POINT =
      object(
          "HorizonPoint",
          keys -> {
            keys.add("azimuth_deg", NUMBER, Point::azimuth, "From north through east.");
            keys.add("altitude_deg", NUMBER, Point::altitude);
          });

  private final Context context;
  private final HomeWatcher watcher;
  private final HomeEdits edits;
  private final JsonType<Shown> reply;

  HorizonRoutes(Context context, HomeWatcher watcher, HomeEdits edits) {
    this.context = context;
    this.watcher = watcher;
    this.edits = edits;
    reply =
        object(
            "Horizon",
            keys -> {
              keys.add(
                  "points",
                  POINT.list(),
                  Shown::points,
                  "Those of the file or, if that is wrong, those in use.");
              keys.add(
                  "lowest_altitude_deg",
                  NUMBER,
                  shown -> context.settings().get(LimitSettings.LOWEST),
                  "The telescope stays above this too.");
              keys.add("adoption", choice(Adoption.values()), Shown::adoption);
              keys.add(
                  "adoption_text", TEXT.examples("in use now"), shown -> shown.adoption.words());
              keys.nullable(
                  "problem",
                  TEXT,
                  Shown::problem,
                  "What is wrong with the file; after a change, what the observer must know of its effect.");
            });
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes.get("/horizon", "The skyline of horizon.csv.").works(files, reply, r -> show(""));
    routes
        .put(
            "/horizon",
            "Stores a skyline and puts it into use. A slew that would cross it is stopped.")
        .needs(
            "points",
            POINT.list(),
            "Two at one azimuth make a wall. With none, the file is removed.")
        .replyIs("The skyline.")
        .works(files, reply, edits.unlessLocked(this::store));
  }

  private Shown show(String warning) {
    try {
      HorizonProfile stored = HorizonFile.read(context.home());
      return new Shown(
          stored.points(), watcher.adoption(stored), warning.isEmpty() ? null : warning);
    } catch (BadInput e) {
      return new Shown(context.limits().horizon().points(), Adoption.MENDED, e.getMessage());
    }
  }

  private Shown store(ApiRequest request) {
    List<Point> points =
        request.fields().objects("points", POINT.keyNames()).stream()
            .map(
                point ->
                    new Point(
                        point.number("azimuth_deg", 0, 360), point.number("altitude_deg", -90, 90)))
            .toList();
    HorizonFile.write(context.home(), points);
    edits.log(request, "save " + HorizonFile.FILE);
    return show(edits.adopt(request));
  }
}
