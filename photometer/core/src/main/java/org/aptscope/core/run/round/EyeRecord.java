package org.aptscope.core.run.round;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.acquisition.FieldBrightness;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.counts.ReadingPlace;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/** Takes and stores the readings of rounds by eye, and marks those that are rejected. */
final class EyeRecord {
  private static final double RECENT_SECONDS = 15 * 60;

  private final BlockingTelescope telescope;
  private final PendingWrites pendingWrites;
  private final Recorder recorder;
  private final Programme programme;
  private final CloudFilter cloudFilter;
  private final ReadingTaker taker;
  private final LiveCurve curve;
  private List<EyeReading> lastRound = List.of();
  private @Nullable Instant clockOrigin;
  private double readAt = Double.NaN;

  EyeRecord(
      BlockingTelescope telescope,
      PendingWrites pendingWrites,
      Recorder recorder,
      Programme programme) {
    this.telescope = telescope;
    this.pendingWrites = pendingWrites;
    this.recorder = recorder;
    this.programme = programme;
    cloudFilter = new CloudFilter(telescope.setting(RunSettings.CLOUD_FILTER));
    taker = new ReadingTaker(telescope, pendingWrites, recorder, programme, cloudFilter);
    curve = new LiveCurve(telescope, programme.name());
  }

  double usualSeconds() {
    return taker.usualSeconds();
  }

  boolean hasReadAnything() {
    return !Double.isNaN(readAt);
  }

  double secondsSinceReading() {
    return telescope.seconds() - readAt;
  }

  /** These readings, after those of the last round that are still worth comparing with. */
  List<EyeReading> recentAnd(List<EyeReading> kept) {
    return Stream.concat(
            lastRound.stream().filter(old -> telescope.seconds() - old.seconds() < RECENT_SECONDS),
            kept.stream())
        .toList();
  }

  /** {@code before} has the readings that stand. One that is cut short is stored, but rejected. */
  EyeReading take(EyeRound.Step step, List<EyeReading> before) {
    // Nothing is waiting for the disk once this has passed, so the recorder's indices are final.
    telescope.check();
    clockOrigin = Objects.requireNonNullElse(clockOrigin, telescope.clock.origin());
    int from = recorder.readingsInRound();
    FieldBrightness brightness =
        new FieldBrightness(programme, step.filter(), telescope.setting(RunSettings.ZERO_POINT));
    before.stream()
        .filter(old -> old.filter().equals(step.filter()))
        .forEach(old -> brightness.learn(old.role(), old.rate()));
    List<EyeReading> taken = new ArrayList<>();
    boolean whole = false;
    try {
      taker.read(
          new ReadingTaker.Subject(
              step.role(),
              step.filter(),
              programme.object(step.role()).position(),
              ReadingPlace.UNKNOWN,
              brightness,
              Set.of()),
          (exposure, flags) -> {
            readAt = telescope.seconds();
            taken.add(
                new EyeReading(
                    step,
                    exposure.rate(),
                    exposure.noise(),
                    readAt,
                    Set.copyOf(flags),
                    from,
                    recorder.readingsInRound()));
          });
      whole = true;
    } finally {
      if (!whole) {
        pendingWrites.write(() -> mark(from, recorder.readingsInRound(), true));
      }
    }
    return taken.get(taken.size() - 1);
  }

  /** Its stars had no other sky, so the whole round goes. */
  void rejectLastRound() {
    lastRound = List.of();
    pendingWrites.flag(() -> recorder.flagLastRound(Flags.REJECTED), telescope.context.events());
    telescope.context.events().info("rejected: the round before, whose sky that was");
  }

  void setRejected(EyeReading reading, boolean rejected) {
    pendingWrites.write(() -> mark(reading.from(), reading.to(), rejected));
  }

  private void mark(int from, int to, boolean rejected) {
    try {
      recorder.setRejected(from, to, rejected);
    } catch (BadInput spoilt) {
      telescope
          .context
          .events()
          .error(
              (rejected ? "flag the reading as rejected" : "take the reading's rejected flag off")
                  + " by hand: "
                  + spoilt.getMessage());
    }
  }

  void endRound(List<EyeReading> kept) {
    // Its verdict would take in the rejected readings. The reduction judges those that stand.
    cloudFilter.endRound();
    Set<String> flags = new TreeSet<>();
    if (!kept.stream()
        .map(EyeReading::role)
        .toList()
        .containsAll(Set.of(Role.VARIABLE, Role.COMPARISON, Role.SKY))) {
      flags.add(Observation.INCOMPLETE);
    }
    if ((clockOrigin != null && telescope.clock.hasJumpedSince(clockOrigin))
        || kept.stream().anyMatch(reading -> reading.flags().contains(Flags.DOUBTFUL_TIME))) {
      flags.add(Flags.DOUBTFUL_TIME);
    }
    pendingWrites.write(() -> recorder.endRound(flags).ifPresent(curve::add));
    lastRound = kept;
    clockOrigin = null;
  }
}
