package org.aptscope.drivers.apt.stepper;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.aptscope.core.Context;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.jspecify.annotations.Nullable;

/** The position after a crash or a reset, from the last checkpoint until it is found or lost. */
final class RoughPosition {
  // Beyond this the limits would leave the mount no room to move in.
  private static final int WIDEST_DEGREES = 25;

  private final Context context;
  private final StepperMotors motors;
  private final CheckpointStore checkpoints;
  private @Nullable PositionUncertainty uncertainty;
  // The checkpoint of an earlier session, until it is known how long the board was left alone.
  private @Nullable Checkpoint undated;
  private @Nullable Long reachedNanos;
  private Axes shifted = Axes.ZERO;

  RoughPosition(Context context, StepperMotors motors, CheckpointStore checkpoints) {
    this.context = context;
    this.motors = motors;
    this.checkpoints = checkpoints;
  }

  Optional<PositionUncertainty> uncertainty() {
    return Optional.ofNullable(uncertainty);
  }

  /** The counts are the checkpoint's. */
  void afterRestart(Checkpoint checkpoint) {
    undated = checkpoint;
    uncertainty = checkpoint.after(Double.POSITIVE_INFINITY);
  }

  boolean afterReset() {
    CheckpointStore.Taken taken = checkpoints.latest().orElse(null);
    undated = null;
    if (taken == null) {
      return false;
    }
    Checkpoint checkpoint = taken.checkpoint();
    double elapsed = (context.clock().nanos() - taken.nanos()) / 1e9;
    uncertainty = checkpoint.after(elapsed).minus(motors.counts().minus(checkpoint.counts()));
    goByLikeliest();
    return uncertainty != null;
  }

  /** Narrows the uncertainty once the board has been stopped and the host's clock has been set. */
  void follow() {
    Checkpoint checkpoint = undated;
    if (checkpoint == null || !motors.connected()) {
      return;
    }
    reachedNanos = reachedNanos == null ? Long.valueOf(motors.nanos()) : reachedNanos;
    Instant reached = checkpoints.date(reachedNanos);
    if (reached == null || motors.moving()) {
      return;
    }
    undated = null;
    Instant then = checkpoint.time();
    if (then != null && !reached.isBefore(then)) {
      uncertainty =
          checkpoint.after(Duration.between(then, reached).toMillis() / 1e3).minus(shifted);
    }
    goByLikeliest();
  }

  private void goByLikeliest() {
    if (uncertainty().orElseThrow().width().degrees() > WIDEST_DEGREES) {
      end();
      context
          .events()
          .warn(
              "the mount may be anywhere in over "
                  + WIDEST_DEGREES
                  + " degrees, so its position is lost and no limit guards it");
      return;
    }
    shift(uncertainty().orElseThrow().likeliest());
    context
        .events()
        .warn(
            String.format(
                Locale.ROOT,
                "the mount's position is known only to %.2f degrees; it can park, and a run will look for its field",
                uncertainty().orElseThrow().radius().degrees()));
  }

  /** Adds to the counts, to the nearest step. The places where the axes may be stay the same. */
  void shift(Axes by) {
    Axes whole = motors.wholeSteps(by);
    for (int axis = 0; axis < 2; axis++) {
      motors.get(axis).shift(Math.round(whole.get(axis) / motors.get(axis).step()));
    }
    shifted = shifted.plus(whole);
    uncertainty = uncertainty == null ? null : uncertainty.minus(whole);
  }

  void end() {
    uncertainty = null;
    undated = null;
  }
}
