package org.aptscope.core.run.commission;

import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.jspecify.annotations.Nullable;

/**
 * Finds how fast the motors can turn. Each axis in turn runs out at a trial speed and comes back at
 * one already proved; if the star is then not where it was, steps were lost.
 */
final class TopSpeedTrial {
  /** Why no higher speed was tried. */
  enum End {
    STEPS_LOST,
    BOARD_LIMIT,
    /** A limit or a bright object leaves no room for a longer run. */
    NO_ROOM
  }

  /** Speeds are motor steps a second. */
  record Result(double fastest, double next, End end) {}

  private static final double FIRST_SPEED = 100;
  private static final double FACTOR = 1.3;
  private static final double CRUISE_SECONDS = 1;
  private static final double HIGHEST_SPEED = 7500;
  private static final double SLIP_ARCSECONDS = 10;
  // What periodic error and polar misalignment may add while the star is away.
  private static final double DRIFT_ARCSECONDS_A_SECOND = 0.3;

  private final BlockingTelescope telescope;
  private final ReferenceStars stars;
  private final PinholeScanner scanner;
  private final ChordCentring centring;
  private final HomeStar home;
  private boolean positionInDoubt;

  TopSpeedTrial(
      BlockingTelescope telescope,
      ReferenceStars stars,
      PinholeScanner scanner,
      ChordCentring centring,
      HomeStar home) {
    this.telescope = telescope;
    this.stars = stars;
    this.scanner = scanner;
    this.centring = centring;
    this.home = home;
  }

  /** Whether steps may have been lost that the mount has not been told of. */
  boolean isPositionInDoubt() {
    return positionInDoubt;
  }

  /** Ends with the star centred, at a speed that is safe. */
  Result run() {
    double proved = Math.min(FIRST_SPEED, telescope.context.scope().fastStepsPerSecond());
    double speed = proved;
    End end = null;
    while (end == null) {
      speed = Math.min(HIGHEST_SPEED, Math.rint(proved * FACTOR));
      telescope.progress.enter(
          RunState.Phase.SLEWING, "commissioning: trying " + Math.round(speed) + " steps a second");
      end = attempt(Axis.PRIMARY, speed, proved);
      end = end == null ? attempt(Axis.SECONDARY, speed, proved) : end;
      proved = end == null ? speed : proved;
    }
    setSpeed(proved);
    return new Result(proved, speed, end);
  }

  private @Nullable End attempt(Axis axis, double speed, double proved) {
    setSpeed(proved);
    double slower = secondsFor(axis, HIGHEST_SPEED * 10);
    setSpeed(speed);
    if (secondsFor(axis, HIGHEST_SPEED * 10) > 0.98 * slower) {
      return End.BOARD_LIMIT;
    }
    // A long move takes its cruising time, plus the time of one ramp.
    double ramp = 2 * secondsFor(axis, 2 * speed) - secondsFor(axis, 4 * speed);
    double length = Math.rint(speed * (CRUISE_SECONDS + ramp) / scanner.motorSteps(axis));
    Angle reach = scanner.listedStep(axis).times(length);
    if (stars.brightObjectNear(stars.place(stars.home()), reach).isPresent()) {
      return End.NO_ROOM;
    }
    CentredStar before = home.latest();
    try {
      positionInDoubt = true;
      scanner.step(axis, length);
    } catch (Refused e) {
      positionInDoubt = false;
      if (!CommissionFailure.isLimit(e)) {
        throw e;
      }
      return End.NO_ROOM;
    }
    setSpeed(proved);
    boolean lost = hasSlipped(axis, before, length);
    if (lost) {
      tellMount();
    }
    positionInDoubt = false;
    return lost ? End.STEPS_LOST : null;
  }

  private double secondsFor(Axis axis, double motorSteps) {
    int steps = (int) (motorSteps / scanner.motorSteps(axis));
    Steps move = axis == Axis.PRIMARY ? new Steps(steps, 0) : new Steps(0, steps);
    return telescope.timeToMove(move).toNanos() / 1e9;
  }

  private void setSpeed(double speed) {
    telescope.execute(new MountCommand.TryTopSpeed(speed));
  }

  /** Steps lost on the way out leave the telescope short, so the star lies somewhere forwards. */
  private boolean hasSlipped(Axis axis, CentredStar before, double length) {
    CentredStar after =
        home.accept(
            centring
                .refine(before.place(), before.rate())
                .or(() -> centring.searchLine(before.place(), axis, length, before.rate())));
    double slip =
        Math.abs(after.place().on(axis) - before.place().on(axis))
            * scanner.arcsecondsPerStep(axis);
    return slip
        > SLIP_ARCSECONDS + DRIFT_ARCSECONDS_A_SECOND * (after.seconds() - before.seconds());
  }

  private void tellMount() {
    if (telescope.mount().periodicError().mode() != PeriodicError.Mode.OFF) {
      telescope.execute(new MountCommand.SetPeriodicErrorMode(PeriodicError.Mode.OFF));
      telescope.context.events().warn("periodic-error correction is off, as steps were lost");
    }
    if (scanner.raSign() > 0) {
      IcrsPosition star = telescope.clock.toMount(stars.place(stars.home()));
      telescope.execute(new MountCommand.Sync(new MountTarget.Catalogue(star), true));
    }
  }
}
