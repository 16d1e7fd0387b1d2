package org.aptscope.core.mount.driver;

import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.mount.PierSide;

/**
 * Where the telescope points, and how the mount stands to do it.
 *
 * @param turn the hour angle as the polar axis has it, which near the pole is not the sky's
 * @param travelLeft to the nearest end of an axis's own travel; negative beyond it
 */
public record Pose(ObservedPosition place, PierSide side, Angle turn, Angle travelLeft) {
  /** For a mount that tells nothing of its axes. */
  public Pose(ObservedPosition place, PierSide side) {
    this(place, side, place.hourAngle(), Angle.ofDegrees(180));
  }
}
