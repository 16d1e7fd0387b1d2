package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.object;

import java.util.Comparator;
import java.util.List;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.api.json.SharedTypes;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.TangentOffset;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.search.Offset;

/** The catalogue's stars round a place, as a finder shows them. */
public record FinderView(IcrsPosition centre, double field, List<Seen> stars) {
  private static final double USUAL_FIELD = 6;
  private static final double NARROWEST_FIELD = 0.02;
  private static final double WIDEST_FIELD = 90;
  private static final int MOST_STARS = 60;

  record Seen(String name, double magnitude, TangentOffset offset) {}

  private static final JsonType<Seen> SEEN =
      object(
          keys -> {
            keys.add("name", TEXT, Seen::name);
            keys.add("v_mag", NUMBER, Seen::magnitude);
            keys.add("east_deg", NUMBER, star -> star.offset.east().degrees());
            keys.add("north_deg", NUMBER, star -> star.offset.north().degrees());
          });

  public static final JsonType<FinderView> VIEW =
      object(
          keys -> {
            keys.include(SharedTypes.RA_DEC, FinderView::centre);
            keys.add("field_deg", NUMBER, FinderView::field, "The diameter of the view.");
            keys.add(
                "stars",
                SEEN.list(),
                FinderView::stars,
                "The brightest first, each with its place from the crosshair.");
          });

  public static final JsonType<Number> FIELD =
      NUMBER.with("maximum", WIDEST_FIELD).byDefault(USUAL_FIELD);

  public static FinderView of(IcrsPosition centre, SkyView sky, RequestFields fields) {
    double field =
        fields.optionalNumber("field_deg", NARROWEST_FIELD, WIDEST_FIELD).orElse(USUAL_FIELD);
    // Proper motion may have brought in a star whose catalogue place is just outside.
    return new FinderView(
        centre,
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
