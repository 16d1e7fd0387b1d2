package org.aptscope.drivers.remote;

import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.Pose;
import org.jspecify.annotations.Nullable;

/**
 * A mount's place and its side of the pier are asked for one after the other. If a flip passes the
 * pole between the two questions, the answers together put the counterweights in the air.
 */
final class PoleCrossing {
  private @Nullable Pose before;

  /**
   * Gives the other side for the one reading in which the polar axis seems to have leapt half a
   * turn.
   */
  Pose mended(Pose pose, boolean slewing) {
    Pose last = before;
    boolean torn =
        slewing
            && last != null
            && pose.side() != PierSide.UNKNOWN
            && last.side() != PierSide.UNKNOWN
            && Math.abs(polarDegrees(pose)) > 90
            && Math.abs(Math.IEEEremainder(polarDegrees(pose) - polarDegrees(last), 360)) > 90;
    // If the next reading says the same, it is believed.
    before = pose;
    return torn
        ? new Pose(pose.place(), pose.side() == PierSide.EAST ? PierSide.WEST : PierSide.EAST)
        : pose;
  }

  /** Zero with the counterweights down. */
  private static double polarDegrees(Pose pose) {
    return Math.IEEEremainder(
        pose.place().hourAngle().degrees() + (pose.side() == PierSide.WEST ? 90 : -90), 360);
  }
}
