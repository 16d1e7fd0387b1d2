package org.aptscope.core.mount.model;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.Angle;

/**
 * Where the axes may be after a crash or a reset, as angles to add to their counts.
 *
 * @param low with {@code high}, the corners of a box that the axes are surely in
 * @param trails lines through the places where they probably are, the likeliest first; each has at
 *     least one point
 */
public record PositionUncertainty(Axes low, Axes high, List<List<Axes>> trails) {
  public static final PositionUncertainty NONE =
      new PositionUncertainty(Axes.ZERO, Axes.ZERO, List.of(List.of(Axes.ZERO)));

  private static final double OUTLINE_SPACING = Math.toRadians(0.5);

  /** The longer side of the box. */
  public Angle width() {
    return new Angle(high.minus(low).largest());
  }

  /** The furthest that the axes may be from their counts. */
  public Angle radius() {
    return new Angle(
        Math.hypot(
            Math.max(-low.primary(), high.primary()),
            Math.max(-low.secondary(), high.secondary())));
  }

  public Axes likeliest() {
    return trails.get(0).get(0);
  }

  /** The same places, after this has been added to the counts. */
  public PositionUncertainty minus(Axes shift) {
    return new PositionUncertainty(
        low.minus(shift),
        high.minus(shift),
        trails.stream()
            .map(trail -> trail.stream().map(point -> point.minus(shift)).toList())
            .toList());
  }

  /** Points round the box. Whatever the box runs into, one of them meets first. */
  public List<Axes> outline() {
    List<Axes> corners =
        List.of(
            low,
            new Axes(high.primary(), low.secondary()),
            high,
            new Axes(low.primary(), high.secondary()));
    List<Axes> points = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      Axes side = corners.get((i + 1) % corners.size()).minus(corners.get(i));
      int parts = (int) Math.ceil(side.largest() / OUTLINE_SPACING);
      for (int part = 0; part < parts; part++) {
        points.add(corners.get(i).plus(side.times((double) part / parts)));
      }
    }
    return points;
  }
}
