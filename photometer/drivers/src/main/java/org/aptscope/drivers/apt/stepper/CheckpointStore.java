package org.aptscope.drivers.apt.stepper;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.aptscope.core.Context;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Checkpoint} on disk that covers all that the board has been told. One that cannot
 * be replaced in time is deleted, so a full disk can lose the position but not leave a wrong one.
 */
final class CheckpointStore {

  // Centring a star then needs no new checkpoint.
  private static final double MARGIN = Math.toRadians(90.0 / 3600);
  private static final double POLL_SECONDS = 0.3;
  private static final long RETRY_NANOS = Duration.ofSeconds(10).toNanos();
  private static final Duration JUMP = Duration.ofSeconds(2);

  /** A checkpoint of this session, and the steady clock at that time. */
  record Taken(Checkpoint checkpoint, long nanos) {}

  private final Clock clock;
  private final StateFile file;
  private final boolean synced;
  private @Nullable Taken latest;
  private @Nullable Instant clockOrigin;
  private boolean written;
  private boolean mayBeOnDisk = true;
  private long retryAt;

  CheckpointStore(Context context, boolean synced) {
    clock = context.clock();
    this.synced = synced;
    file = file(context);
    retryAt = clock.nanos();
  }

  static StateFile file(Context context) {
    return new StateFile(context, "checkpoint.state", "where the mount may be after a crash");
  }

  Optional<Checkpoint> read() {
    return file.read(Checkpoint::read);
  }

  /** What a reset of the board leaves to go by. It is kept even if the disk takes nothing. */
  Optional<Taken> latest() {
    return Optional.ofNullable(latest);
  }

  /**
   * Takes a new checkpoint, unless the latest covers what the motors do and are about to be told.
   *
   * @param mayWrite false if the next start would need none, or could not make sense of it
   */
  void cover(StepperMotors motors, PositionUncertainty earlier, boolean mayWrite) {
    long nanos = motors.nanos();
    if (latest == null || isOutdated(latest, motors, earlier)) {
      latest =
          new Taken(
              new Checkpoint(
                  motors.motions(Checkpoint.LIFE_IN_A_SLEW_SECONDS - POLL_SECONDS),
                  motors.still() ? 0 : MARGIN,
                  earlier,
                  date(nanos)),
              nanos);
      written = false;
    }
    if (mayWrite && !written && clock.nanos() - retryAt >= 0) {
      mayBeOnDisk = true;
      written = file.write(latest.checkpoint().stored(), synced);
      retryAt = clock.nanos() + (written ? 0 : RETRY_NANOS);
    }
    if (!mayWrite || !written) {
      delete();
    }
  }

  private static boolean isOutdated(Taken old, StepperMotors motors, PositionUncertainty earlier) {
    double age = (motors.nanos() - old.nanos()) / 1e9;
    Checkpoint then = old.checkpoint();
    return (then.isTracking() && age > Checkpoint.LIFE_SECONDS - 1)
        || (!then.coversItsMoves() && age > Checkpoint.LIFE_IN_A_SLEW_SECONDS - POLL_SECONDS)
        || motors.still() != (then.margin() == 0)
        || then.earlier().width().minus(earlier.width()).arcseconds() > 1
        || !then.covers(new Checkpoint(motors.motions(0), 0, earlier, null), age);
  }

  /** The position is lost, or its counts have a new meaning. */
  void withdraw() {
    latest = null;
    delete();
  }

  private void delete() {
    written = false;
    mayBeOnDisk = mayBeOnDisk && !file.delete();
  }

  /** The date at a reading of the steady clock; null if it is unset, or has jumped since it was. */
  @Nullable Instant date(long nanos) {
    if (clock.timeSource() == Clock.TimeSource.UNSET) {
      clockOrigin = null;
      return null;
    }
    Instant origin = clock.now().minusNanos(clock.nanos());
    clockOrigin = clockOrigin == null ? origin : clockOrigin;
    return Duration.between(clockOrigin, origin).abs().compareTo(JUMP) > 0
        ? null
        : origin.plusNanos(nanos);
  }
}
