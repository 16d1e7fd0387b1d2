package org.aptscope.core.mount;

import org.aptscope.astro.Angle;
import org.jspecify.annotations.Nullable;

/**
 * How well aptscope's own pointing model fits its stars, and what it shows of how the mount stands.
 *
 * @param stars those in the fit
 * @param rejected those left out, as they disagree with the rest
 * @param scatter the root mean square of the misses
 * @param axis null until the stars are far enough apart to measure it
 */
public record ModelFit(
    int stars, int rejected, Angle scatter, Quality quality, @Nullable AxisError axis) {
  public static final ModelFit EMPTY = new ModelFit(0, 0, Angle.ZERO, Quality.UNCHECKED, null);

  /** How far the fit can be relied on. */
  public enum Quality {
    /** Any three stars can be fitted, so a wrong one would not show. */
    UNCHECKED,
    /** The stars agree to within the radius of a usual pinhole. */
    GOOD,
    ROUGH
  }

  /**
   * How far the polar axis is from the pole, or an azimuth axis from the vertical.
   *
   * @param uncertainty one standard deviation
   * @param advice what to do about it, as a sentence
   */
  public record AxisError(Angle offset, Angle uncertainty, String advice) {}
}
