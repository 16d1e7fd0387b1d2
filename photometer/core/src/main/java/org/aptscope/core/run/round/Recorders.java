package org.aptscope.core.run.round;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.Recorder;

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

  public Recorders(Instruments instruments, PendingWrites pendingWrites) {
    context = instruments.context();
    this.pendingWrites = pendingWrites;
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
    if (!recent.isEmpty()) {
      context
          .events()
          .warn(
              "the readings made before the clock jumped are being flagged, as their times may be wrong");
    }
    recent.forEach(opened -> pendingWrites.write(() -> doubtTimes(opened.recorder)));
  }

  private void doubtTimes(Recorder recorder) {
    try {
      recorder.flagAll(Flags.DOUBTFUL_TIME);
    } catch (BadInput spoilt) {
      context.events().error("flag the earlier readings by hand: " + spoilt.getMessage());
    }
  }
}
