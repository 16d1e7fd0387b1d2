package org.aptscope.simulator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.jspecify.annotations.Nullable;

/** The stars round the pinhole, from the catalogue, those that were placed, and fainter ones. */
final class StarField {
  private static final Angle REACH = Angle.ofDegrees(0.5);
  private static final Angle KEPT_WITHIN = Angle.ofDegrees(0.4);
  private static final Angle SAME_STAR = Angle.ofArcseconds(20);

  private final Supplier<List<PlacedStar>> placed;
  private final FaintStars faint;
  private @Nullable IcrsPosition centre;
  private List<PlacedStar> stars = List.of();

  StarField(Supplier<List<PlacedStar>> placed, FaintStars faint) {
    this.placed = placed;
    this.faint = faint;
  }

  List<PlacedStar> placed() {
    return placed.get();
  }

  List<PlacedStar> around(IcrsPosition place, Instant time) {
    if (centre == null || centre.separation(place).compareTo(KEPT_WITHIN) > 0) {
      centre = place;
      stars = new ArrayList<>();
      placed.get().stream()
          .filter(star -> star.position().separation(place).compareTo(REACH) < 0)
          .forEach(this::add);
      List<PlacedStar> own = List.copyOf(stars);
      for (Star star : new StarCatalogue().near(place, REACH)) {
        // A programme gives the place of J2000, which a fast star has long left.
        if (own.stream().anyMatch(other -> isAt(other, star.position()))) {
          continue;
        }
        add(
            new PlacedStar(
                star.name(),
                star.positionAt(time),
                star.magnitude(),
                star.colour().orElse(0.5),
                null));
      }
      stars.addAll(faint.near(place, REACH));
    }
    return stars;
  }

  private void add(PlacedStar star) {
    if (stars.stream().noneMatch(other -> isAt(other, star.position()))) {
      stars.add(star);
    }
  }

  private static boolean isAt(PlacedStar star, IcrsPosition place) {
    return star.position().separation(place).compareTo(SAME_STAR) < 0;
  }
}
