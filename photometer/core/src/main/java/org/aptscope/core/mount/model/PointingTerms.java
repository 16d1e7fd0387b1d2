package org.aptscope.core.mount.model;

import java.util.Arrays;

/**
 * The pointing model's six angles, in radians. They are applied as rotations, not as small
 * corrections, so that the two directions of conversion undo each other exactly.
 */
final class PointingTerms {
  static final int COUNT = 6;
  static final int PRIMARY_INDEX = 0;
  static final int SECONDARY_INDEX = 1;
  static final int CONE = 2;
  static final int SKEW = 3;
  static final int TILT_X = 4;
  static final int TILT_Y = 5;
  static final PointingTerms NONE = new PointingTerms(new double[COUNT]);

  private final double[] angles;
  private final double[] sin;
  private final double[] cos;

  PointingTerms(double[] angles) {
    this.angles = angles.clone();
    sin = Arrays.stream(angles).map(Math::sin).toArray();
    cos = Arrays.stream(angles).map(Math::cos).toArray();
  }

  double get(int term) {
    return angles[term];
  }

  double[] toArray() {
    return angles.clone();
  }

  /** The axes' true angles when the counters read zero. */
  Axes index() {
    return new Axes(angles[PRIMARY_INDEX], angles[SECONDARY_INDEX]);
  }

  PointingTerms shifted(Axes by) {
    double[] changed = toArray();
    changed[PRIMARY_INDEX] += by.primary();
    changed[SECONDARY_INDEX] += by.secondary();
    return new PointingTerms(changed);
  }

  /** Points exactly at the star by changing the cone and the secondary index, not the primary. */
  PointingTerms conedTo(AlignmentStar star) {
    double primary = star.counted().primary() + angles[PRIMARY_INDEX];
    UnitVector tube =
        star.direction()
            .aboutY(-sin[TILT_Y], cos[TILT_Y])
            .aboutX(-sin[TILT_X], cos[TILT_X])
            .aboutZ(-Math.sin(primary), Math.cos(primary))
            .aboutX(-sin[SKEW], cos[SKEW]);
    double secondary = star.counted().secondary() + angles[SECONDARY_INDEX];
    double[] changed = toArray();
    changed[CONE] = Math.asin(tube.y());
    changed[SECONDARY_INDEX] +=
        Math.IEEEremainder(Math.atan2(tube.z(), tube.x()) - secondary, 2 * Math.PI);
    return new PointingTerms(changed);
  }

  /** Where the telescope points with the axes at these true angles. */
  UnitVector direction(Axes axes) {
    return new UnitVector(
            cos[CONE] * Math.cos(axes.secondary()),
            sin[CONE],
            cos[CONE] * Math.sin(axes.secondary()))
        .aboutX(sin[SKEW], cos[SKEW])
        .aboutZ(Math.sin(axes.primary()), Math.cos(axes.primary()))
        .aboutX(sin[TILT_X], cos[TILT_X])
        .aboutY(sin[TILT_Y], cos[TILT_Y]);
  }

  /** The inverse. Cone error leaves a spot at the pole out of reach: there it gives the nearest. */
  Axes axes(UnitVector direction, boolean throughPole) {
    UnitVector wanted =
        direction.aboutY(-sin[TILT_Y], cos[TILT_Y]).aboutX(-sin[TILT_X], cos[TILT_X]);
    double up = (wanted.z() - sin[CONE] * sin[SKEW]) / (cos[CONE] * cos[SKEW]);
    double secondary = Math.asin(Math.max(-1, Math.min(1, up)));
    if (throughPole) {
      secondary = Math.PI - secondary;
    }
    UnitVector tube =
        new UnitVector(cos[CONE] * Math.cos(secondary), sin[CONE], cos[CONE] * Math.sin(secondary))
            .aboutX(sin[SKEW], cos[SKEW]);
    return new Axes(wanted.longitude() - tube.longitude(), secondary);
  }
}
