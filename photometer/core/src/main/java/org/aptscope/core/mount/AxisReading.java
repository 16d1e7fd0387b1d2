package org.aptscope.core.mount;

import org.aptscope.astro.Angle;

/**
 * How one motor's count becomes its axis's angle.
 *
 * @param steps counted in the direction that raises the angle, with the fraction of the next one
 * @param correction for backlash and periodic error
 * @param index the axis's angle at a count of zero, which syncs and centrings set
 */
public record AxisReading(double steps, Angle step, Angle correction, Angle index) {
  public Angle turned() {
    return step.times(steps);
  }

  /** The hour angle, declination, azimuth or altitude, as the axis has it. */
  public Angle angle() {
    return turned().plus(correction).plus(index);
  }
}
