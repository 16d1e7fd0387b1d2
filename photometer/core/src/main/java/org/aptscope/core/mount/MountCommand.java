package org.aptscope.core.mount;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Command;
import org.jspecify.annotations.Nullable;

/** What may be asked of the mount. */
public sealed interface MountCommand extends Command {
  /**
   * Slews to a target, in place of any slew under way.
   *
   * @param side on which a German mount is to end, or null for the one that suits the target
   */
  record Goto(MountTarget target, @Nullable PierSide side) implements MountCommand {
    public Goto(MountTarget target) {
      this(target, null);
    }

    @Override
    public String describe() {
      return "goto " + target.describe() + (side == null ? "" : " on pier side " + word(side));
    }
  }

  /** The telescope points at the target now. Only aptscope's own clients may force a large one. */
  record Sync(MountTarget target, boolean force) implements MountCommand {
    @Override
    public String describe() {
      return "sync on " + target.describe();
    }
  }

  /**
   * Ends slews, jogs and guide pulses and pauses a run; leaves tracking as it was. Never refused.
   */
  record Stop() implements MountCommand {
    @Override
    public String describe() {
      return "stop";
    }

    @Override
    public Effect effect() {
      return Effect.STOP;
    }
  }

  /** Slews to the park position and stops tracking. Succeeds if parked already. */
  record Park() implements MountCommand {
    @Override
    public String describe() {
      return "park";
    }

    @Override
    public Effect effect() {
      return Effect.SECURE;
    }
  }

  /**
   * Retraces a slew that was stopped past a limit, and ends at rest where that began. Only aptscope
   * itself sends it.
   */
  record GoBack() implements MountCommand {
    @Override
    public String describe() {
      return "go back from a limit";
    }

    @Override
    public Effect effect() {
      return Effect.SECURE;
    }
  }

  /** Allows motion again, at once; tracking stays off. */
  record Unpark() implements MountCommand {
    @Override
    public String describe() {
      return "unpark";
    }
  }

  /** Makes the present position the park position. */
  record SetPark() implements MountCommand {
    @Override
    public String describe() {
      return "set the park position";
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** See {@code PositionRecovery.suppose}. Only a run sends it. */
  record Suppose(Angle primaryError, Angle secondaryError) implements MountCommand {
    @Override
    public String describe() {
      return "try another position";
    }
  }

  /** A run has found its field with an uncertain mount, and this star is in the pinhole. */
  record FoundAt(IcrsPosition star) implements MountCommand {
    @Override
    public String describe() {
      return "take the position from a star";
    }
  }

  /** Takes each axis to its home sensor and stops there. Only a run sends it. */
  record FindSensors() implements MountCommand {
    @Override
    public String describe() {
      return "find the home sensors";
    }
  }

  /**
   * Slews to the home position and stops tracking, without parking. A mount with home sensors finds
   * them first, which gives a lost position back.
   */
  record GoHome() implements MountCommand {
    @Override
    public String describe() {
      return "go home";
    }
  }

  /** Makes the present position the home position. */
  record SetHome() implements MountCommand {
    @Override
    public String describe() {
      return "set the home position";
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** Switches tracking. */
  record Track(boolean on) implements MountCommand {
    @Override
    public String describe() {
      return on ? "tracking on" : "tracking off";
    }

    @Override
    public Effect effect() {
      return on ? Effect.OPERATE : Effect.SECURE;
    }
  }

  /** Chooses the tracking rate, and clears the rate offsets. */
  record SetTrackingMode(TrackingMode mode) implements MountCommand {
    @Override
    public String describe() {
      return "track at the " + mode.name().toLowerCase(Locale.ROOT) + " rate";
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** Sets what is added to tracking each second; positive raises right ascension or declination. */
  record SetRateOffset(Axis axis, Angle perSecond) implements MountCommand {
    @Override
    public String describe() {
      return String.format(
          Locale.ROOT, "rate offset %.4f\"/s on the %s axis", perSecond.arcseconds(), word(axis));
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** Moves one axis at a rate each second, on top of tracking, until the lease runs out. */
  record Jog(Direction direction, Angle rate, Duration lease) implements MountCommand {
    @Override
    public String describe() {
      return String.format(Locale.ROOT, "jog %s at %.1f\"/s", word(direction), rate.arcseconds());
    }
  }

  /** Renews the lease of this caller's jogs that are still running; it never starts one. */
  record KeepJogging(Duration lease) implements MountCommand {
    @Override
    public String describe() {
      return "keep jogging";
    }

    @Override
    public Effect effect() {
      return Effect.ADMINISTER;
    }
  }

  /** Ends a jog on one axis, if there is one; a slew goes on. */
  record EndJog(Axis axis) implements MountCommand {
    @Override
    public String describe() {
      return "end the jog of the " + word(axis) + " axis";
    }

    @Override
    public Effect effect() {
      return Effect.STOP;
    }
  }

  /** A guide pulse, at a fraction of the sidereal rate or, if that is null, at the guide rate. */
  record Guide(Direction direction, Duration time, @Nullable Double rate) implements MountCommand {
    @Override
    public String describe() {
      return "guide " + word(direction) + " for " + time.toMillis() + " ms";
    }
  }

  /** Sets a guide rate, as a fraction of the sidereal rate. */
  record SetGuideRate(Axis axis, double rate) implements MountCommand {
    @Override
    public String describe() {
      return "guide rate " + rate + " on the " + word(axis) + " axis";
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** Sets the steps taken up on turning to a direction. */
  record SetBacklash(Direction direction, int steps) implements MountCommand {
    @Override
    public String describe() {
      return "backlash " + steps + " going " + word(direction);
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** Flips a German mount to the given side, keeping its place on the sky. */
  record Flip(PierSide side) implements MountCommand {
    @Override
    public String describe() {
      return "flip to pier side " + word(side);
    }
  }

  /** Records, plays or stops the periodic-error correction. */
  record SetPeriodicErrorMode(PeriodicError.Mode mode) implements MountCommand {
    @Override
    public String describe() {
      return "periodic-error correction " + word(mode);
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /** Writes bins of the periodic-error table, from the given one on. */
  record LoadPeriodicError(int firstBin, List<Double> arcseconds) implements MountCommand {
    public LoadPeriodicError {
      arcseconds = List.copyOf(arcseconds);
    }

    @Override
    public String describe() {
      return "load " + arcseconds.size() + " periodic-error bins from bin " + firstBin;
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  /**
   * A small move on top of tracking, whatever the geometry. The state is {@code SLEWING} until it
   * ends.
   */
  record MoveBy(Steps steps, double mostStepsPerSecond) implements MountCommand {
    /** As fast as the mount goes. */
    public MoveBy(Steps steps) {
      this(steps, Double.POSITIVE_INFINITY);
    }

    @Override
    public String describe() {
      return "move " + steps.west() + " steps west and " + steps.north() + " north";
    }
  }

  /** The pinhole is centred on this star now, which teaches the pointing model. */
  record Centred(IcrsPosition star) implements MountCommand {
    @Override
    public String describe() {
      return "note a centred star";
    }
  }

  /** Adds to the tracking rates, in steps a second, to cancel a drift that was measured. */
  record TrimTracking(double west, double north) implements MountCommand {
    @Override
    public String describe() {
      return "trim the tracking";
    }
  }

  /** Makes every move end with so many steps forwards, until aptscope is started again. */
  record SetApproach(int steps) implements MountCommand {
    @Override
    public String describe() {
      return "end each move with " + steps + " steps forwards";
    }
  }

  /** Tries another top speed, in motor steps a second, until {@link EndTrial}. */
  record TryTopSpeed(double stepsPerSecond) implements MountCommand {
    @Override
    public String describe() {
      return "try a top speed of " + Math.round(stepsPerSecond) + " steps a second";
    }
  }

  /**
   * Puts back the settings' approach and top speed, and ends a trim. Never refused, so that a
   * procedure which has been stopped can still undo what it tried.
   *
   * @param doubt why the position is no longer to be trusted, or null if it is
   * @param reversed whether an axis has proved to turn the wrong way, which no sync can put right
   */
  record EndTrial(@Nullable String doubt, boolean reversed) implements MountCommand {
    @Override
    public String describe() {
      return "go back to the drives' settings";
    }

    @Override
    public Effect effect() {
      return Effect.FINISH;
    }
  }

  /** Forgets the pointing model's stars, as after the polar axis was adjusted. */
  record ClearModel() implements MountCommand {
    @Override
    public String describe() {
      return "clear the pointing model";
    }

    @Override
    public Effect effect() {
      return Effect.CONFIGURE;
    }
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
