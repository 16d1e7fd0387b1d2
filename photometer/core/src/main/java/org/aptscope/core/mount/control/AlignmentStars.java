package org.aptscope.core.mount.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PierSide;

/**
 * Bright stars on which to align the home's mount now. They stay within the limits for half an
 * hour, and each is as far as it can be from those before it, so that any few measure the polar
 * axis.
 *
 * @param daylight whether the sky is too bright to see them
 */
public record AlignmentStars(List<Proposed> stars, boolean daylight) {
  /**
   * A star, and where to look for it.
   *
   * @param side on which a German mount must be for a first sync on it; unknown for other mounts
   */
  public record Proposed(
      String name, double magnitude, IcrsPosition place, HorizonPosition horizon, PierSide side) {}

  private static final int WANTED = 8;
  private static final int ENOUGH_TO_CHOOSE_FROM = 12;
  private static final double[] FAINTEST = {2.1, 2.6, 3.1, 4};
  private static final double LOWEST_DEGREES = 20;
  // Nearer a pole or the zenith, a star hardly shows how far an axis that points there has turned.
  private static final double FARTHEST_DEGREES = 70;
  private static final double CIVIL_DUSK_DEGREES = -6;
  private static final List<Duration> CHECKED =
      List.of(Duration.ZERO, Duration.ofMinutes(15), Duration.ofMinutes(30));
  private static final Angle EYEPIECE = Angle.ofDegrees(0.25);
  private static final double UNMISTAKABLE_MAGNITUDES = 2;
  private static final double DEGREES_FOR_A_MAGNITUDE = 15;

  public AlignmentStars {
    stars = List.copyOf(stars);
  }

  /** It reads the home's horizon, so it is not for the owner thread. */
  public static AlignmentStars of(Context context, Geometry geometry) {
    SkyView now = context.skyNow();
    MountLimits limits = context.limits();
    Predicate<Star> usable = star -> true;
    for (Duration later : CHECKED) {
      usable = usable.and(inReach(context.sky().at(now.time().plus(later)), now, limits, geometry));
    }
    StarCatalogue catalogue = new StarCatalogue();
    List<Proposed> found = List.of();
    for (int i = 0; i < FAINTEST.length && found.size() < ENOUGH_TO_CHOOSE_FROM; i++) {
      found =
          catalogue
              .brightestFirst(FAINTEST[i])
              .filter(usable)
              .filter(star -> isUnmistakable(star, catalogue))
              .map(
                  star ->
                      new Proposed(
                          star.name(),
                          star.magnitude(),
                          star.place(now),
                          now.horizon(star),
                          side(star, now, geometry)))
              .toList();
    }
    return new AlignmentStars(spread(found, now), now.sunAltitude().degrees() > CIVIL_DUSK_DEGREES);
  }

  private static Predicate<Star> inReach(
      SkyView then, SkyView now, MountLimits limits, Geometry geometry) {
    Predicate<ObservedPosition> allowed = limits.allows(then);
    return star -> {
      ObservedPosition place = then.observed(star.position());
      Angle altitude = then.site().horizon(place).altitude();
      return altitude.degrees() >= LOWEST_DEGREES
          && Math.abs(place.dec().degrees()) <= FARTHEST_DEGREES
          && (geometry != Geometry.ALT_AZIMUTH || altitude.degrees() <= FARTHEST_DEGREES)
          && allowed.test(place)
          && side(star, then, geometry) == side(star, now, geometry);
    };
  }

  private static PierSide side(Star star, SkyView sky, Geometry geometry) {
    return geometry == Geometry.GERMAN
        ? PierSide.usualFor(sky.observed(star.position()))
        : PierSide.UNKNOWN;
  }

  private static boolean isUnmistakable(Star star, StarCatalogue catalogue) {
    return catalogue.near(star.position(), EYEPIECE).stream()
        .noneMatch(
            other ->
                other.hip() != star.hip()
                    && other.magnitude() < star.magnitude() + UNMISTAKABLE_MAGNITUDES);
  }

  private static List<Proposed> spread(List<Proposed> found, SkyView sky) {
    List<Proposed> left = new ArrayList<>(found);
    List<Proposed> chosen = new ArrayList<>();
    while (chosen.size() < WANTED && !left.isEmpty()) {
      Proposed next =
          chosen.isEmpty()
              ? easiest(left, sky)
              : Collections.max(left, Comparator.comparingDouble(star -> apart(star, chosen)));
      left.remove(next);
      chosen.add(next);
    }
    return chosen;
  }

  /**
   * The first star is found by hand, so it should be bright, and high on the equator's side. A
   * German mount starts east of its pier, from where it can reach only the western sky.
   */
  private static Proposed easiest(List<Proposed> stars, SkyView sky) {
    double equator = sky.site().latitude().radians() < 0 ? 0 : 180;
    IcrsPosition best = sky.icrs(sky.site().observed(HorizonPosition.ofDegrees(equator, 60)));
    return Collections.min(
        stars,
        Comparator.comparing((Proposed star) -> star.side == PierSide.WEST)
            .thenComparingDouble(
                star ->
                    star.magnitude
                        + star.place.separation(best).degrees() / DEGREES_FOR_A_MAGNITUDE));
  }

  private static double apart(Proposed star, List<Proposed> others) {
    return others.stream()
        .mapToDouble(other -> other.place.separation(star.place).degrees())
        .min()
        .orElseThrow();
  }
}
