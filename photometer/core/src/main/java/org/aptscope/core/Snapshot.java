package org.aptscope.core;

import java.time.Instant;
import org.aptscope.astro.Site;
import org.aptscope.core.device.PhotometerState;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.pmt.PmtState;
import org.aptscope.core.roof.RoofState;
import org.aptscope.core.run.RunState;
import org.aptscope.core.wheel.WheelState;
import org.jspecify.annotations.Nullable;

/**
 * The whole observatory at one moment. The state of a device that is absent is null.
 *
 * @param hasMount false for a manual mount, whose state means nothing and must not be shown
 * @param deviceProblem why the photometer or the devices' controller cannot be reached, or null
 * @param unsafeWeather why the weather input forbids observing, or null if it does not
 * @param alarm why the telescope is left unparked although it is unsafe, or the roof is not closed
 *     although it should be; or null
 * @param alarmAnswered whether a person has said that they know of this alarm
 * @param clockDoubtful whether the host's clock has jumped or was never set, so that times may be
 *     wrong
 */
public record Snapshot(
    Instant time,
    Site site,
    MountState mount,
    boolean hasMount,
    @Nullable PhotometerState photometer,
    @Nullable PmtState pmt,
    @Nullable WheelState wheel,
    @Nullable RoofState roof,
    RunState run,
    @Nullable String deviceProblem,
    @Nullable String unsafeWeather,
    @Nullable String alarm,
    boolean alarmAnswered,
    boolean clockDoubtful,
    @Nullable Caller lockHolder) {
  /** Throws {@link Refused} if the mount is manual. */
  public MountState requireMount() {
    if (!hasMount) {
      throw Refused.manualMount();
    }
    return mount;
  }

  /** Throws {@link Refused} if the device is absent, as the next two do. */
  public PhotometerState requirePhotometer() {
    return Refused.ifAbsent(photometer, PhotometerState.DEVICE);
  }

  public PmtState requirePmt() {
    return Refused.ifAbsent(pmt, PmtState.DEVICE);
  }

  public WheelState requireWheel() {
    return Refused.ifAbsent(wheel, WheelState.DEVICE);
  }

  public RoofState requireRoof() {
    if (roof == null) {
      throw Refused.noRoof();
    }
    return roof;
  }
}
