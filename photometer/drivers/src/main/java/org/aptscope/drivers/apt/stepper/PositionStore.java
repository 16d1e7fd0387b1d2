package org.aptscope.drivers.apt.stepper;

import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.aptscope.core.Context;
import org.aptscope.core.mount.store.StateFile;
import org.aptscope.core.time.Clock;

/**
 * Keeps the mount's position and its pointing model on disk.
 *
 * <p>The position is saved when the mount is at rest, and deleted before the next step. So neither
 * a crash nor a full disk can leave an outdated position for the next start to believe.
 */
final class PositionStore {
  private static final long SETTLE_NANOS = Duration.ofSeconds(2).toNanos();
  private static final long RETRY_NANOS = Duration.ofMinutes(1).toNanos();
  // Centrings come every few seconds, and an SD card should not be written as often.
  private static final long LAZY_NANOS = Duration.ofMinutes(20).toNanos();

  /** What is stored. */
  interface Contents {
    Map<String, double[]> modelValues();

    Map<String, double[]> positionValues();

    /** Whether the position is trusted and both motors are at rest. */
    boolean isPositionSettled();

    void restoreModel(StateFile.Values values);

    void restorePosition(StateFile.Values values);
  }

  private final Clock clock;
  private final Contents contents;
  private final StateFile positionFile;
  private final StateFile modelFile;
  private final boolean enabled;
  private boolean positionOnDisk;
  private boolean stalePositionOnDisk;
  private boolean modelOnDisk;
  private long positionDue;
  private long modelDue;

  /** A store that is not {@code enabled} writes and deletes nothing. */
  PositionStore(Context context, Contents contents, boolean enabled) {
    clock = context.clock();
    this.contents = contents;
    this.enabled = enabled;
    positionFile = new StateFile(context, "position.state", "the mount's position");
    modelFile =
        new StateFile(context, "pointing.state", "the pointing model, backlash and periodic error");
    positionOnDisk = enabled;
    modelDue = clock.nanos() + LAZY_NANOS;
  }

  /** Restores the model and then the position; false unless both were there. */
  boolean restore() {
    modelOnDisk = read(modelFile, contents::restoreModel);
    return modelOnDisk && read(positionFile, contents::restorePosition);
  }

  private static boolean read(StateFile file, Consumer<StateFile.Values> reader) {
    return file.read(
            values -> {
              reader.accept(values);
              return true;
            })
        .orElse(false);
  }

  /** The model has changed a little, and is saved at its next regular time. */
  void modelRefined() {
    withdrawPosition();
    modelOnDisk = false;
  }

  /** The model has changed, and is saved at the next poll. */
  void modelChanged() {
    modelRefined();
    modelDue = clock.nanos();
  }

  /** Deletes the saved position, which is about to become wrong. */
  void withdrawPosition() {
    positionDue = clock.nanos() + SETTLE_NANOS;
    if (positionOnDisk) {
      stalePositionOnDisk = !positionFile.delete();
      positionOnDisk = false;
    }
  }

  void saveWhatIsDue() {
    if (!enabled) {
      return;
    }
    long now = clock.nanos();
    removeStalePosition();
    if (!modelOnDisk && now - modelDue >= 0) {
      saveModel();
    }
    if (!positionOnDisk && now - positionDue >= 0 && contents.isPositionSettled()) {
      saveNow();
    }
  }

  /** Saves the model if it has changed, and the position if it is settled. */
  void saveNow() {
    if (!enabled) {
      return;
    }
    removeStalePosition();
    if (!modelOnDisk) {
      saveModel();
    }
    if (modelOnDisk && !positionOnDisk && contents.isPositionSettled()) {
      positionOnDisk = positionFile.write(contents.positionValues());
    }
    positionDue = clock.nanos() + RETRY_NANOS;
  }

  /** A read-only disk refuses the deletion, so it is tried again until it succeeds. */
  private void removeStalePosition() {
    stalePositionOnDisk = stalePositionOnDisk && !positionOnDisk && !positionFile.delete();
  }

  private void saveModel() {
    modelOnDisk = modelFile.write(contents.modelValues());
    modelDue = clock.nanos() + LAZY_NANOS;
  }
}
