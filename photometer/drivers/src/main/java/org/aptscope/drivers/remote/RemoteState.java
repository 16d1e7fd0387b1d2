package org.aptscope.drivers.remote;

import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountDriver.Tuning;
import org.aptscope.core.mount.driver.Pose;

/**
 * The mount as the owner thread sees it. {@code place} is the status's position as right ascension
 * and declination; unless {@code located}, it is only the last that the mount gave.
 */
record RemoteState(
    Capabilities can,
    MountDriver.Status status,
    ApparentPosition place,
    boolean located,
    boolean parked,
    Tuning tuning) {
  static final PerAxis<Boolean> NOT_GUIDING = new PerAxis<>(false, false);

  /**
   * The state before the mount's first answer: no capabilities, and a position away from the Sun.
   */
  static RemoteState unknown(Context context) {
    SkyView sky = context.skyNow();
    ObservedPosition pole =
        ObservedPosition.ofDegrees(0, Math.copySign(89, sky.site().latitude().degrees()));
    return new RemoteState(
        new Capabilities(Geometry.FORK, Set.of(), Set.of(TrackingMode.SIDEREAL), Angle.ZERO),
        new MountDriver.Status(
            false,
            false,
            new Pose(pole, PierSide.UNKNOWN),
            context.clock().nanos(),
            false,
            false,
            NOT_GUIDING),
        sky.apparent(pole),
        true,
        false,
        Tuning.NONE);
  }

  RemoteState lost() {
    return with(
        new MountDriver.Status(
            false,
            status.trusted(),
            status.pose(),
            status.nanos(),
            false,
            status.tracking(),
            NOT_GUIDING));
  }

  RemoteState moving() {
    return with(true, status.tracking(), status.guiding());
  }

  RemoteState tracking(boolean on) {
    return with(status.moving(), on, status.guiding());
  }

  RemoteState guiding(Axis axis) {
    return with(status.moving(), status.tracking(), status.guiding().with(axis, true));
  }

  RemoteState at(ApparentPosition where, ObservedPosition observed, long nanos) {
    Pose pose = new Pose(observed, status.pose().side());
    return new RemoteState(
        can,
        new MountDriver.Status(
            status.connected(),
            status.trusted(),
            pose,
            nanos,
            status.moving(),
            status.tracking(),
            status.guiding()),
        where,
        located,
        parked,
        tuning);
  }

  /**
   * A mount that has withheld its position is busy until it gives one, as no slew can be planned.
   */
  RemoteState unparked() {
    RemoteState free = new RemoteState(can, status, place, located, false, tuning);
    return located ? free : free.moving();
  }

  RemoteState tuned(Tuning changed) {
    return new RemoteState(can, status, place, located, parked, changed);
  }

  private RemoteState with(boolean moving, boolean tracking, PerAxis<Boolean> guiding) {
    return with(
        new MountDriver.Status(
            status.connected(),
            status.trusted(),
            status.pose(),
            status.nanos(),
            moving,
            tracking,
            guiding));
  }

  private RemoteState with(MountDriver.Status changed) {
    return new RemoteState(can, changed, place, located, parked, tuning);
  }
}
