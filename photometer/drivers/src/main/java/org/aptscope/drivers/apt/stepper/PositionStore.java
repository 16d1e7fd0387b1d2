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

  private boolean positionOnDisk;
  private boolean stalePositionOnDisk;
  private boolean modelOnDisk;
  private boolean modelUsable;
  private long positionDue;
  private long modelDue;

  PositionStore(Context context, Contents contents) {
    clock = context.clock();
    this.contents = contents;

    positionFile = positionFile(context);
    modelFile = modelFile(context);
    positionOnDisk = true;
    modelDue = clock.nanos() + LAZY_NANOS;
  }

  private static StateFile positionFile(Context context) {
    return new StateFile(context, "position.state", "the mount's position");
  }

  private static StateFile modelFile(Context context) {
    return new StateFile(
        context, "pointing.state", "the pointing model, backlash and periodic error");
  }

  static void erase(Context context) {
    positionFile(context).delete();
    modelFile(context).delete();
  }

  /** Whether the model on disk gives the counts the meaning that they have now. */
  boolean hasUsableModel() {
    return modelUsable;
  }

  boolean hasPosition() {
    return positionOnDisk;
  }

  /** Restores the model and then the position; false unless both were there. */
  boolean restore() {
    modelOnDisk = read(modelFile, contents::restoreModel);
    modelUsable = modelOnDisk;
    boolean restored = modelOnDisk && read(positionFile, contents::restorePosition);
    if (!restored) {
      withdrawPosition();
    }
    return restored;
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
    modelUsable = false;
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
    modelUsable |= modelOnDisk;
    modelDue = clock.nanos() + (modelUsable ? LAZY_NANOS : RETRY_NANOS);
  }
}
