package org.aptscope.api.control;

import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.object;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.FixedTarget;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.names.Resolver;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.Context;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programmes;

/** Reads where a request wants to point. It may read files, so it is not for the event loop. */
public final class TargetParser {
  static final JsonType<Void> TARGET =
      object(
          "Target",
          "Either target, or one pair of numbers. Hour angle and azimuth are fixed to the ground, and end tracking.",
          keys -> {
            keys.describe(
                "target",
                TEXT.examples(
                    "RZ Cas",
                    "Moon",
                    "02:48:55.5 +69:38:03",
                    "2h44m23s +69d25m33s B1950",
                    "hadec -2h +30",
                    "azalt 180 45"),
                "A star, an object of a programme, a body, coordinates or orbital elements, as people type them.");
            keys.describe("ra_deg", NUMBER);
            keys.describe("dec_deg", NUMBER);
            keys.describe("hour_angle_deg", NUMBER, "West positive.");
            keys.describe("azimuth_deg", NUMBER);
            keys.describe("altitude_deg", NUMBER);
          });

  private static final Pattern ON_THE_GROUND = Pattern.compile("(?i)\\(?\\b(hadec|azalt)\\b\\)?:?");

  private final Context context;
  private final Resolver resolver = new Resolver(this::inProgrammes);

  public TargetParser(Context context) {
    this.context = context;
  }

  MountTarget read(RequestFields fields) {
    return switch (String.join(" ", TARGET.keyNames().stream().filter(fields::has).toList())) {
      case "target" -> typed(fields.text("target"));
      case "ra_deg dec_deg" ->
          new MountTarget.Catalogue(
              IcrsPosition.ofDegrees(fields.number("ra_deg", 0, 360), dec(fields)));
      case "dec_deg hour_angle_deg" ->
          new MountTarget.HourAngle(
              ObservedPosition.ofDegrees(fields.number("hour_angle_deg", -360, 360), dec(fields)));
      case "azimuth_deg altitude_deg" ->
          new MountTarget.Horizon(
              HorizonPosition.ofDegrees(
                  fields.number("azimuth_deg", 0, 360), fields.number("altitude_deg", -90, 90)));
      default ->
          throw fields.error(
              "give one of: target; ra_deg and dec_deg; hour_angle_deg and dec_deg; azimuth_deg and altitude_deg");
    };
  }

  private MountTarget typed(String text) {
    // The resolver would put these among the stars, and the mount would then track them.
    Matcher ground = ON_THE_GROUND.matcher(text);
    if (ground.find()) {
      return ground.group(1).equalsIgnoreCase("hadec")
          ? new MountTarget.HourAngle(Positions.parseObserved(ground.replaceFirst("")))
          : new MountTarget.Horizon(Positions.parseHorizon(ground.replaceFirst("")));
    }
    org.aptscope.astro.Target found = resolver.resolve(text);
    return found.moves()
        ? new MountTarget.Moving(found.name(), sky -> sky.apparent(found.place(sky)))
        : new MountTarget.Catalogue(found.place(context.skyNow()));
  }

  private Optional<org.aptscope.astro.Target> inProgrammes(String name) {
    List<FieldObject> namesakes =
        Names.matching(
            new Programmes(context.home())
                .all().stream().flatMap(programme -> programme.objects().stream()).toList(),
            FieldObject::name,
            name);
    // Such as "sky", which every programme has.
    if (namesakes.stream()
        .anyMatch(
            object ->
                object.position().separation(namesakes.get(0).position()).arcseconds() > 60)) {
      throw new BadInput(
          RequestFields.quote(name)
              + " is in several programmes, at different places; give its coordinates");
    }
    return namesakes.stream()
        .findFirst()
        .map(object -> new FixedTarget(object.name(), object.position()));
  }

  private static double dec(RequestFields fields) {
    return fields.number("dec_deg", -90, 90);
  }
}
