package org.aptscope.core.programme;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.TangentOffset;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.mount.Steps;

/** Suggests a comparison star, a check star and a patch of sky from the catalogue. */
public final class ComparisonStars {
  private static final Angle SAME_STAR = Angle.ofArcseconds(30);
  private static final Angle CLEAR_OF_NEIGHBOURS = Angle.ofDegrees(2 / 60.0);
  private static final Angle SKY_DISTANCE = Angle.ofDegrees(5 / 60.0);
  private static final Angle SKY_CLEARANCE = Angle.ofDegrees(3 / 60.0);
  private static final double[] RADII_DEGREES = {2.5, 6};
  private static final double BRIGHTEST = 3;
  // Most stars redder than this vary.
  private static final double REDDEST = 1.1;
  private static final Pattern VARIABLE_NAME =
      Pattern.compile("([R-Z]|[A-Z]{2}|V\\d+) [A-Z][A-Za-z]{2}");

  private ComparisonStars() {}

  /** A programme for a variable given by its catalogue name. */
  public static Programme suggest(String variable) {
    Star star =
        new StarCatalogue()
            .find(variable)
            .orElseThrow(
                () ->
                    new BadInput(
                        "\""
                            + variable
                            + "\" is not in the built-in catalogue; give its position too"));
    return suggest(variable, star.position());
  }

  /**
   * A programme for a variable at a position. The stars are chosen by rule, not from a sequence.
   */
  public static Programme suggest(String name, IcrsPosition position) {
    FieldObject variable =
        new StarCatalogue()
            .near(position, SAME_STAR).stream()
                .findFirst()
                .map(star -> object(name, position, star))
                .orElseGet(() -> new FieldObject(name, position, Steps.NONE, null, null));
    for (double radius : RADII_DEGREES) {
      List<FieldObject> best =
          new StarCatalogue()
              .near(position, Angle.ofDegrees(radius)).stream()
                  .filter(ComparisonStars::looksSteady)
                  .filter(
                      star ->
                          star.position().separation(position).compareTo(CLEAR_OF_NEIGHBOURS) > 0)
                  .sorted(Comparator.comparingDouble(star -> mismatch(variable, star)))
                  .filter(ComparisonStars::standsAlone)
                  .limit(2)
                  .map(star -> object(star.name(), star.position(), star))
                  .toList();
      if (best.size() == 2) {
        return new Programme(
            variable,
            best.get(0),
            best.get(1),
            sky(position, best.get(0).position()),
            null,
            List.of(),
            Programme.Sequence.CLASSIC,
            null,
            null);
      }
    }
    throw new BadInput(
        "the catalogue has no two suitable stars near "
            + name
            + "; give the comparison and check stars");
  }

  /**
   * A place near the variable with no catalogue star, on the way to the comparison if it can be.
   */
  public static FieldObject sky(IcrsPosition variable, IcrsPosition comparison) {
    IcrsPosition place = variable;
    for (int attempt = 0; attempt < 24; attempt++) {
      Angle way = variable.positionAngle(comparison).plus(Angle.ofDegrees(45.0 * attempt));
      Angle far = SKY_DISTANCE.times(1 + Math.floor(attempt / 8.0));
      place = variable.plus(new TangentOffset(far.times(way.sin()), far.times(way.cos())));
      if (new StarCatalogue().near(place, SKY_CLEARANCE).isEmpty()) {
        break;
      }
    }
    return new FieldObject("sky", place, Steps.NONE, null, null);
  }

  private static boolean looksSteady(Star star) {
    return star.magnitude() >= BRIGHTEST
        && star.colour().orElse(9) <= REDDEST
        && !VARIABLE_NAME.matcher(star.name()).matches();
  }

  private static boolean standsAlone(Star star) {
    return new StarCatalogue().near(star.position(), CLEAR_OF_NEIGHBOURS).size() == 1;
  }

  /** A degree of distance counts as much as 0.3 in colour, or two magnitudes in brightness. */
  private static double mismatch(FieldObject variable, Star star) {
    return star.position().separation(variable.position()).degrees()
        + Math.abs(star.colour().orElse(0) - Objects.requireNonNullElse(variable.colour(), 0.5))
            / 0.3
        + Math.abs(star.magnitude() - Objects.requireNonNullElse(variable.magnitude(), 8.0)) / 2;
  }

  private static FieldObject object(String name, IcrsPosition position, Star star) {
    return new FieldObject(
        name,
        position,
        Steps.NONE,
        star.magnitude(),
        star.colour().isPresent() ? Double.valueOf(star.colour().getAsDouble()) : null);
  }
}
