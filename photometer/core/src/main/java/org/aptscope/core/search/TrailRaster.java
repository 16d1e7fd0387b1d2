package org.aptscope.core.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The places to look at along some lines and to either side of them, the likeliest first. Each pass
 * gives every line the same number of places, so a short line is searched widely before a long one
 * is begun, and the next pass is larger.
 */
public final class TrailRaster {
  private static final int FIRST_PASS = 60;
  private static final int GROWTH = 2;
  // Places are handed out in batches, between which the caller can attend to other things.
  private static final int BATCH = 100;

  private record Cell(long east, long north) {}

  private final List<List<Cell>> trails;
  private final double spacing;
  private final int widest;
  private final int[] widths;
  private final Set<Cell> seen = new HashSet<>();
  private final Deque<Cell> due = new ArrayDeque<>();
  private long allowance = FIRST_PASS;

  /** All lengths are in arcseconds; {@code reach} is how far from a line to look in the end. */
  public TrailRaster(List<List<Offset>> lines, double spacing, double reach) {
    this.spacing = spacing;
    trails = lines.stream().map(this::cells).toList();
    widest = (int) Math.ceil(reach / spacing);
    widths = new int[trails.size()];
  }

  /** The next few places, or none when all have been given. */
  public List<Offset> next() {
    while (due.isEmpty() && Arrays.stream(widths).anyMatch(width -> width < widest)) {
      for (int i = 0; i < trails.size(); i++) {
        widen(i);
      }
      allowance *= GROWTH;
    }
    List<Offset> batch = new ArrayList<>();
    while (!due.isEmpty() && batch.size() < BATCH) {
      Cell cell = due.remove();
      batch.add(new Offset(cell.east * spacing, cell.north * spacing));
    }
    return batch;
  }

  private void widen(int index) {
    List<Cell> trail = trails.get(index);
    int width = widths[index];
    while (width < widest && (trail.size() + 2L * width + 2) * (2 * width + 3) <= allowance) {
      width++;
    }
    if (width == widths[index]) {
      return;
    }
    widths[index] = width;
    for (Cell centre : trail) {
      for (int north = -width; north <= width; north++) {
        for (int east = -width; east <= width; east++) {
          Cell cell = new Cell(centre.east + east, centre.north + north);
          if (seen.add(cell)) {
            due.add(cell);
          }
        }
      }
    }
  }

  private List<Cell> cells(List<Offset> line) {
    Set<Cell> cells = new LinkedHashSet<>();
    Offset from = line.get(0);
    for (Offset to : line) {
      Offset leg = to.minus(from);
      int parts = (int) Math.max(1, Math.ceil(leg.length() / spacing));
      for (int part = 0; part <= parts; part++) {
        Offset at = from.plus(leg.times((double) part / parts));
        cells.add(new Cell(Math.round(at.east() / spacing), Math.round(at.north() / spacing)));
      }
      from = to;
    }
    return List.copyOf(cells);
  }
}
