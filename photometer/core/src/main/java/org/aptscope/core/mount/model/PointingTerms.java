package org.aptscope.core.mount.model;

import java.util.Arrays;

/**
 * The pointing model's terms: six angles in radians, which are applied as rotations, and small
 * corrections for the size of each axis's steps and for flexure. The two directions of conversion
 * undo each other exactly.
 */
final class PointingTerms {
  static final int COUNT = 10;

  /** The first so many terms describe a rigid mount with true steps. */
  static final int RIGID = 6;

  static final int PRIMARY_INDEX = 0;
  static final int SECONDARY_INDEX = 1;
  static final int CONE = 2;
  static final int SKEW = 3;
  static final int TILT_X = 4;
  static final int TILT_Y = 5;
  static final int PRIMARY_SCALE = 6;
  static final int SECONDARY_SCALE = 7;

  /** The optical tube droops by this times the sine of its zenith distance. */
  static final int TUBE_FLEXURE = 8;

  /** A fork bends in declination by this times the cosine of the hour angle. */
  static final int FORK_FLEXURE = 9;

  // The corrections are under a hundredth, so each pass gains two digits.
  private static final int PASSES = 5;

  private final double[] angles;
  private final double[] sin;
  private final double[] cos;

  private final UnitVector zenith;

  /** Terms that are left out are zero. */
  PointingTerms(double[] given, UnitVector zenith) {
    this.zenith = zenith;
    angles = Arrays.copyOf(given, COUNT);
    sin = Arrays.stream(angles).map(Math::sin).toArray();
    cos = Arrays.stream(angles).map(Math::cos).toArray();
  }

  double get(int term) {
    return angles[term];
  }

  UnitVector zenith() {
    return zenith;
  }

  PointingTerms with(double[] others) {
    return new PointingTerms(others, zenith);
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
    return with(changed);
  }

  /** Points exactly at the star by changing the cone and the secondary index, not the primary. */
  PointingTerms conedTo(AlignmentStar star) {
    Axes turned = turned(star.counted().plus(index()));
    double primary = turned.primary();
    UnitVector tube =
        undrooped(star.direction())
            .aboutY(-sin[TILT_Y], cos[TILT_Y])
            .aboutX(-sin[TILT_X], cos[TILT_X])
            .aboutZ(-Math.sin(primary), Math.cos(primary))
            .aboutX(-sin[SKEW], cos[SKEW]);
    double secondary = turned.secondary();
    double[] changed = toArray();
    changed[CONE] = Math.asin(tube.y());
    changed[SECONDARY_INDEX] +=
        Math.IEEEremainder(Math.atan2(tube.z(), tube.x()) - secondary, 2 * Math.PI);
    return with(changed);
  }

  /** Where the telescope points when the counts and the index give these angles. */
  UnitVector direction(Axes axes) {
    return drooped(rigidDirection(turned(axes)));
  }

  /** How far the axes have really turned. */
  Axes turned(Axes axes) {
    return new Axes(
        axes.primary() * (1 + angles[PRIMARY_SCALE]),
        axes.secondary() * (1 + angles[SECONDARY_SCALE])
            - angles[FORK_FLEXURE] * Math.cos(axes.primary()));
  }

  /**
   * Turns a direction away from the zenith by the flexure times the sine of its distance from
   * there.
   */
  private UnitVector drooped(UnitVector direction) {
    double flexure = angles[TUBE_FLEXURE];
    if (flexure == 0) {
      return direction;
    }
    double own = 1 + flexure * (direction.x() * zenith.x() + direction.z() * zenith.z());
    return UnitVector.along(
        own * direction.x() - flexure * zenith.x(),
        own * direction.y(),
        own * direction.z() - flexure * zenith.z());
  }

  private UnitVector undrooped(UnitVector direction) {
    UnitVector guess = direction;
    for (int pass = 0; pass < PASSES && angles[TUBE_FLEXURE] != 0; pass++) {
      UnitVector gives = drooped(guess);
      guess =
          UnitVector.along(
              guess.x() + direction.x() - gives.x(),
              guess.y() + direction.y() - gives.y(),
              guess.z() + direction.z() - gives.z());
    }
    return guess;
  }

  private UnitVector rigidDirection(Axes axes) {
    return new UnitVector(
            cos[CONE] * Math.cos(axes.secondary()),
            sin[CONE],
            cos[CONE] * Math.sin(axes.secondary()))
        .aboutX(sin[SKEW], cos[SKEW])
        .aboutZ(Math.sin(axes.primary()), Math.cos(axes.primary()))
        .aboutX(sin[TILT_X], cos[TILT_X])
        .aboutY(sin[TILT_Y], cos[TILT_Y]);
  }

  /**
   * The inverse, within half a turn of the given angles. Cone error leaves a spot at the pole out
   * of reach: there it gives the nearest.
   */
  Axes axes(UnitVector direction, boolean throughPole, Axes near) {
    Axes turned = rigidAxes(undrooped(direction), throughPole).nearest(near);
    double primary = turned.primary() / (1 + angles[PRIMARY_SCALE]);
    return new Axes(
        primary,
        (turned.secondary() + angles[FORK_FLEXURE] * Math.cos(primary))
            / (1 + angles[SECONDARY_SCALE]));
  }

  private Axes rigidAxes(UnitVector direction, boolean throughPole) {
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
