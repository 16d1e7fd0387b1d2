package org.aptscope.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.Well19937c;

/** Stars of V 9 to 13 that are in no catalogue. The seed fixes them over the whole sky. */
final class FaintStars {
  private static final double BRIGHTEST = 9;
  private static final double FAINTEST = 13;
  // Stars grow about 2.5 times more numerous with each magnitude.
  private static final double GROWTH = Math.pow(2.5, FAINTEST - BRIGHTEST);
  private static final int CELLS_A_DEGREE = 2;

  private final double density;
  private final long seed;

  FaintStars(Scenario scenario, long seed) {
    density = scenario.get("sky.field_stars_per_sq_deg");
    this.seed = seed;
  }

  List<PlacedStar> near(IcrsPosition place, Angle reach) {
    List<PlacedStar> stars = new ArrayList<>();
    if (density == 0) {
      return stars;
    }
    int lowest =
        (int) Math.floor(CELLS_A_DEGREE * Math.max(-90, place.dec().degrees() - reach.degrees()));
    int highest =
        (int) Math.ceil(CELLS_A_DEGREE * Math.min(90, place.dec().degrees() + reach.degrees()));
    for (int row = lowest; row < highest; row++) {
      double dec = (row + 0.5) / CELLS_A_DEGREE;
      int columns = (int) Math.ceil(360 * CELLS_A_DEGREE * Math.cos(Math.toRadians(dec)));
      for (int column = 0; column < columns; column++) {
        IcrsPosition middle = IcrsPosition.ofDegrees(360 * (column + 0.5) / columns, dec);
        if (middle.separation(place).degrees() < reach.degrees() + 1.0 / CELLS_A_DEGREE) {
          fill(row, column, columns, stars);
        }
      }
    }
    stars.removeIf(star -> star.position().separation(place).compareTo(reach) > 0);
    return stars;
  }

  private void fill(int row, int column, int columns, List<PlacedStar> stars) {
    RandomDataGenerator random =
        RandomDataGenerator.of(
            new Well19937c(new SplittableRandom(seed + 1000L * row + column).nextLong()));
    double south = Math.sin(Math.toRadians((double) row / CELLS_A_DEGREE));
    double north = Math.sin(Math.toRadians((row + 1.0) / CELLS_A_DEGREE));
    for (int left = random.nextPoisson(density * Math.toDegrees(north - south) * 360 / columns);
        left > 0;
        left--) {
      IcrsPosition position =
          IcrsPosition.ofDegrees(
              360 * (column + random.nextDouble()) / columns,
              Math.toDegrees(Math.asin(south + (north - south) * random.nextDouble())));
      double magnitude =
          BRIGHTEST
              + (FAINTEST - BRIGHTEST)
                  * Math.log(1 + (GROWTH - 1) * random.nextDouble())
                  / Math.log(GROWTH);
      stars.add(new PlacedStar("field star", position, magnitude, 0.2 + random.nextDouble(), null));
    }
  }
}
