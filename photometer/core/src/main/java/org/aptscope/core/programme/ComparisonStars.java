package org.aptscope.core.programme;

import java.util.Arrays;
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
import org.aptscope.core.settings.Resources;

/** Suggests a comparison star, a check star and a patch of sky from the catalogue. */
public final class ComparisonStars {

  private static final Angle CLEAR_OF_NEIGHBOURS = Angle.ofDegrees(2 / 60.0);
  private static final Angle SKY_DISTANCE = Angle.ofDegrees(5 / 60.0);
  private static final Angle SKY_CLEARANCE = Angle.ofDegrees(3 / 60.0);
  private static final double[] RADII_DEGREES = {2.5, 6};
  private static final double BRIGHTEST = 3;
  // Most stars redder than this vary.
  private static final double REDDEST = 1.1;
  private static final Pattern VARIABLE_NAME =
      Pattern.compile("([R-Z]|[A-Z]{2}|V\\d+) [A-Z][A-Za-z]{2}");

  // A programme holds places of J2000, from which a faster star is 8 arcseconds away by 2027.
  private static final double FASTEST_MAS_A_YEAR = 300;

  // The catalogue has few fainter stars, and they would only add noise.
  private static final double FAINTEST_WANTED = 8.5;
  private static final double LIKE_BRIGHTNESS = 1;

  /** The HIP numbers, in order, of the stars in the General Catalogue of Variable Stars. */
  private static final class Variables {
    static final int[] HIP =
        Resources.text(ComparisonStars.class, "variables.txt")
            .lines()
            .mapToInt(Integer::parseInt)
            .toArray();
  }

  private ComparisonStars() {}

  /**
   * A programme for a variable, with no eclipses. The stars are chosen by rule, not from a
   * sequence.
   */
  public static Programme suggest(FieldObject variable) {
    List<FieldObject> best = List.of();
    for (double radius : RADII_DEGREES) {
      List<Star> stars =
          new StarCatalogue()
              .near(variable.position(), Angle.ofDegrees(radius)).stream()
                  .filter(ComparisonStars::looksSteady)
                  .filter(
                      star ->
                          star.position()
                                  .separation(variable.position())
                                  .compareTo(CLEAR_OF_NEIGHBOURS)
                              > 0)
                  .sorted(Comparator.comparingDouble(star -> mismatch(variable, star)))
                  .filter(ComparisonStars::standsAlone)
                  .limit(2)
                  .toList();
      best = stars.stream().map(star -> FieldObject.of(star)).toList();
      if (stars.size() == 2 && unlikeness(variable, stars.get(0)) <= LIKE_BRIGHTNESS) {
        break;
      }
    }
    if (best.size() == 2) {
      return new Programme(
          variable,
          best.get(0),
          best.get(1),
          sky(variable.position(), best.get(0).position()),
          null,
          List.of(),
          Programme.Sequence.CLASSIC,
          null,
          null);
    }
    throw new BadInput(
        "the catalogue has no two suitable stars near "
            + variable.name()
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
        && Math.hypot(star.motion().eastMasPerYear(), star.motion().northMasPerYear())
            <= FASTEST_MAS_A_YEAR
        && Arrays.binarySearch(Variables.HIP, star.hip()) < 0
        && !VARIABLE_NAME.matcher(star.name()).matches();
  }

  private static boolean standsAlone(Star star) {
    return new StarCatalogue().near(star.position(), CLEAR_OF_NEIGHBOURS).size() == 1;
  }

  /**
   * A degree of distance counts as much as 0.3 in colour or a magnitude, and each magnitude after
   * the first as three.
   */
  private static double mismatch(FieldObject variable, Star star) {
    double unlike = unlikeness(variable, star);
    return star.position().separation(variable.position()).degrees()
        + Math.abs(star.colour().orElse(0) - Objects.requireNonNullElse(variable.colour(), 0.5))
            / 0.3
        + unlike
        + 2 * Math.max(0, unlike - LIKE_BRIGHTNESS);
  }

  private static double unlikeness(FieldObject variable, Star star) {
    return Math.abs(
        star.magnitude()
            - Math.min(FAINTEST_WANTED, Objects.requireNonNullElse(variable.magnitude(), 8.0)));
  }
}
