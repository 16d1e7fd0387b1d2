package org.aptscope.core.run.round;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * Opens recorders, and keeps the recent ones so as to flag their readings if the clock proves
 * wrong.
 */
public final class Recorders {
  private static final Duration REMEMBERED = Duration.ofDays(2);

  private record Opened(long nanos, Recorder recorder) {}

  private final Context context;
  private final PendingWrites pendingWrites;
  private final List<Opened> recent = new ArrayList<>();
  private final long startNanos;
  private @Nullable Instant cutShortAt;

  /**
   * @param cutShortAt the time of a run that was cut short before this start, if its clock may have
   *     been as wrong as this one
   */
  public Recorders(
      Instruments instruments, PendingWrites pendingWrites, @Nullable Instant cutShortAt) {
    this.cutShortAt = cutShortAt;
    context = instruments.context();
    this.pendingWrites = pendingWrites;
    startNanos = context.clock().nanos();

    instruments.clockWatch().whenEarlierTimeIsDoubted(error -> doubtTimes());
  }

  public Recorder open(String variable) {
    long now = context.clock().nanos();
    recent.removeIf(opened -> now - opened.nanos > REMEMBERED.toNanos());
    Recorder recorder =
        new Recorder(
                new DataFolder(context.home().folder()),
                variable,
                context.sky().site(),
                context.simulated())
            .warnings(context.events()::warn);
    recent.add(new Opened(now, recorder));
    return recorder;
  }

  private void doubtTimes() {
    if (cutShortAt != null && context.clock().nanos() - startNanos <= REMEMBERED.toNanos()) {
      adoptNightsFrom(DataFolder.night(cutShortAt, context.sky().site()));
      cutShortAt = null;
    }
    if (!recent.isEmpty()) {
      context
          .events()
          .warn(
              "the readings made before the clock jumped are being flagged, as their times may be wrong");
    }
    recent.forEach(
        opened ->
            pendingWrites.flag(
                () -> opened.recorder.flagAll(Flags.DOUBTFUL_TIME), context.events()));
  }

  private void adoptNightsFrom(LocalDate first) {
    try {
      DataFolder data = new DataFolder(context.home().folder());
      for (Programme programme : new Programmes(context.home()).all()) {
        data.nights(programme.name()).stream()
            .filter(night -> !night.isBefore(first))
            .forEach(night -> open(programme.name()).adopt(night));
      }
    } catch (BadInput | UncheckedIOException e) {
      context
          .events()
          .error("flag the readings from before the restart by hand: " + e.getMessage());
    }
  }
}
