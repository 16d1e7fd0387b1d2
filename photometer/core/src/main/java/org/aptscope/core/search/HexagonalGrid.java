package org.aptscope.core.search;

import java.util.ArrayList;
import java.util.List;

/** The fewest probes that leave no gap: a hexagonal lattice, the likeliest places first. */
final class HexagonalGrid {
  private static final int LIKELIEST = 7;
  private static final int PROBES_BETWEEN_RETURNS = 60;

  private HexagonalGrid() {}

  /**
   * Places such that every point within the reach is within {@code cover} of one. A long search
   * keeps coming back to the middle, where a cloud may have hidden the star the first time.
   */
  static List<Offset> places(double cover, double reach) {
    double spacing = cover * Math.sqrt(3);
    List<Offset> places = new ArrayList<>(List.of(Offset.NONE));
    int sinceReturn = 0;
    for (int ring = 1; ring * cover * 1.5 <= reach + cover; ring++) {
      for (Offset place : ring(spacing, ring)) {
        if (place.length() <= reach + cover) {
          places.add(place);
          sinceReturn++;
        }
      }
      if (sinceReturn >= PROBES_BETWEEN_RETURNS) {
        places.addAll(List.copyOf(places.subList(0, LIKELIEST)));
        sinceReturn = 0;
      }
    }
    return places;
  }

  private static List<Offset> ring(double spacing, int ring) {
    List<Offset> places = new ArrayList<>();
    for (int side = 0; side < 6; side++) {
      Offset corner = direction(side).times(ring * spacing);
      for (int along = 0; along < ring; along++) {
        places.add(corner.plus(direction(side + 2).times(along * spacing)));
      }
    }
    return places;
  }

  private static Offset direction(int sixths) {
    return new Offset(Math.cos(sixths * Math.PI / 3), Math.sin(sixths * Math.PI / 3));
  }
}
