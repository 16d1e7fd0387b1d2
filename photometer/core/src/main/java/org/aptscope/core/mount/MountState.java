package org.aptscope.core.mount;

import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.jspecify.annotations.Nullable;

/**
 * The mount at one moment.
 *
 * @param trusted false if steps may have been lost, when gotos are refused until a sync
 * @param alignedElsewhere the site has changed since the latest sync, so gotos are refused until
 *     the next
 * @param uncertainty how far out an untrusted position may be; null if it is trusted or wholly lost
 * @param knowsHomeSensors whether homing can give a lost position back
 * @param target of the latest goto
 * @param rateOffsets added to tracking each second; positive raises right ascension or declination
 * @param jogRates each second, east and north positive; zero if that axis is not jogging
 * @param guideRates as fractions of the sidereal rate
 * @param backlash steps taken up on turning to each direction
 * @param alignment what the pointing model knows, in a line or two with advice on the polar axis
 * @param modelFit null for a mount that keeps its own alignment
 * @param axes null for a mount that keeps its counts to itself
 * @param interrupted why the latest motion or tracking ended early (a stop, a limit, a lost link),
 *     or null; the next command that moves the mount clears it
 */
public record MountState(
    Capabilities capabilities,
    boolean connected,
    Motion motion,
    boolean tracking,
    boolean parked,
    boolean atHome,
    boolean trusted,
    boolean alignedElsewhere,
    @Nullable Angle uncertainty,
    boolean knowsHomeSensors,
    Pointing pointing,
    PierSide pierSide,
    @Nullable ApparentPosition target,
    TrackingMode trackingMode,
    PerAxis<Angle> rateOffsets,
    PerAxis<Angle> jogRates,
    PerAxis<Boolean> guiding,
    PerAxis<Double> guideRates,
    Map<Direction, Integer> backlash,
    PeriodicError periodicError,
    String alignment,
    @Nullable ModelFit modelFit,
    @Nullable PerAxis<AxisReading> axes,
    @Nullable String interrupted) {
  /**
   * What moves the mount, besides tracking and guiding. Braking counts as the motion that it ends.
   */
  public enum Motion {
    NONE,
    SLEWING,
    JOGGING,
    PARKING,
    HOMING
  }

  public boolean isParkedOrParking() {
    return parked || motion == Motion.PARKING;
  }

  public boolean isMoving() {
    return motion != Motion.NONE;
  }

  /** Whether the position is trusted, or can be found again without the observer. */
  public boolean isTrustedOrRecoverable() {
    return trusted || uncertainty != null || knowsHomeSensors;
  }
}
