package org.aptscope.core.control;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.core.time.ClockWatch;

/**
 * Keeps a wrong date from turning the mount to the Sun, or from putting its limits out of place.
 */
final class ClockGuard {
  private static final double SUNRISE_DEGREES = -1;
  // In this time the sky turns about as far as a search for a star reaches.
  private static final Duration HARMLESS = Duration.ofSeconds(30);

  private static final String JUMP = "jump_seconds";
  private static final double LONGEST_JUMP_SECONDS = 1e10;

  private final Context context;
  private final Equipment equipment;
  private boolean syncedByTheClock;

  ClockGuard(Context context, Equipment equipment) {
    this.context = context;
    this.equipment = equipment;
    equipment.clockWatch().whenEarlierTimeIsDoubted(this::undoSync);
    // A restart does not put the clock right.
    StateFile file =
        new StateFile(context, "clock.state", "a jump of the clock that nobody has confirmed");
    file.read(
            values ->
                Duration.ofMillis(
                    Math.round(values.within(JUMP, 1, LONGEST_JUMP_SECONDS)[0] * 1e3)))
        .ifPresent(equipment.clockWatch()::restoreJump);
    equipment
        .clockWatch()
        .whenJumpChanges(
            jump -> {
              if (jump.isZero()) {
                file.delete();
              } else {
                file.write(Map.of(JUMP, new double[] {(double) jump.toMillis() / 1e3}));
              }
            });
  }

  void admit(Command command) {
    ClockWatch watch = equipment.clockWatch();
    if (!watch.isDoubtful()) {
      return;
    }
    if (command instanceof MountCommand.Sync sync && needsTheTime(sync.target())) {
      throw new Refused(Refusal.WRONG_STATE, "a sync needs the right time, but " + watch.doubt());
    }
    boolean slews =
        command instanceof MountCommand.Goto
            || command instanceof MountCommand.GoHome
            || command instanceof MountCommand.FindSensors
            || command instanceof MountCommand.Flip
            || (command instanceof MountCommand.Park && parksByWayOfHome());
    if (slews && context.settings().get(LimitSettings.SUN) > 0 && watch.mayBe(this::isSunUp)) {
      throw new Refused(Refusal.NEAR_SUN, "the Sun may be in the way, since " + watch.doubt());
    }
  }

  /** The way of a lost mount to its home sensors may lead anywhere. */
  private boolean parksByWayOfHome() {
    MountState mount = equipment.mount().state();
    return !mount.trusted()
        && mount.uncertainty() == null
        && mount.knowsHomeSensors()
        && !mount.isParkedOrParking();
  }

  void carriedOut(Command command) {
    if (command instanceof MountCommand.Sync sync) {
      syncedByTheClock = needsTheTime(sync.target());
    }
  }

  private boolean isSunUp(Instant time) {
    return context.sky().at(time).sunAltitude().degrees() > SUNRISE_DEGREES;
  }

  private static boolean needsTheTime(MountTarget target) {
    return !(target instanceof MountTarget.HourAngle || target instanceof MountTarget.Horizon);
  }

  private void undoSync(Duration error) {
    if (syncedByTheClock && error.compareTo(HARMLESS) > 0) {
      syncedByTheClock = false;
      equipment.mount().forgetHomeSensors();
      equipment
          .mount()
          .distrust("the latest sync went by a clock that may have been wrong; sync again");
    }
  }
}
