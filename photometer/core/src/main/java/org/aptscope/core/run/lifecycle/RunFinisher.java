package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.aptscope.core.Event;
import org.aptscope.core.Events;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.plan.MorningReport;
import org.aptscope.core.plan.NightSchedule;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.SequenceReport;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.round.PendingWrites;

/** The last steps of a run: parking, the journal and the morning's report. */
final class RunFinisher {
  private static final Duration LONGEST_REPORT = Duration.ofMinutes(10);
  // Within the time that the program is given to end after Ctrl-C.
  private static final int REPORT_AT_EXIT_SECONDS = 10;

  private final Instruments instruments;
  private final Events events;
  private final PendingWrites pendingWrites;
  private final RunFiles files;
  private final Executor background;
  private CompletableFuture<?> report = CompletableFuture.completedFuture(true);

  RunFinisher(Instruments instruments, RunRecords records, Executor background) {
    this.instruments = instruments;
    pendingWrites = records.pendingWrites();
    files = records.files();
    this.background = background;
    events = instruments.context().events();
  }

  /** Returns when all is done, with a line that says how it went. */
  String finish(RunLife.Ending ending) {
    RunEvent.Ended ended;
    String mount;
    try {
      shieldDetector();
      mount =
          !instruments.equipment().hasMount()
              ? "is yours to put away"
              : ending.stopped() ? "was left alone, since it had been stopped" : park(ending.end());
      instruments.closeRoof();
    } finally {
      ended = ending.run().end(ending.end().why());
    }
    String summary =
        "the run has ended: "
            + ended.why()
            + (instruments.equipment().pmt() == null ? "; " : "; the voltage is off and ")
            + "the mount "
            + mount
            + instruments
                .controls()
                .roof()
                .map(roof -> "; " + roof.position().describe())
                .orElse("")
            + pendingWrites.problem().map(why -> "; but " + why).orElse("");
    events.info(summary);
    events.publish(ended);
    reportSequences(ending.run());
    String lastLines = pauses(ending.run()) + summary;
    NightSchedule schedule = ending.run().schedule();
    if (schedule != null) {
      beginReport(schedule, lastLines);
      // Whoever waits for the run to end may go straight to its report.
      instruments.waiter().until(report::isDone, LONGEST_REPORT);
    } else if (ending.end().reason() != RunEnd.Reason.REQUESTED
        && !ending.run().progress().state().attended()) {
      events.alert(
          Event.Alert.Kind.SUMMARY,
          (ended.programmes().isEmpty()
                  ? "nothing was measured"
                  : "measured " + String.join(", ", ended.programmes()))
              + "\n"
              + lastLines);
    }
    return summary;
  }

  /** A photomultiplier that aptscope cannot switch off would otherwise see the dawn. */
  private void shieldDetector() {
    try {
      instruments.equipment().photometer().viewThroughEyepiece(instruments.waiter());
    } catch (Refused e) {
      events.warn("the flip mirror is left at the detector: " + e.getMessage());
    }
  }

  private static String pauses(Run run) {
    return run.pauses().isEmpty()
        ? ""
        : run.pauses().stream()
            .map(reason -> reason.name().toLowerCase(Locale.ROOT).replace('_', ' '))
            .collect(Collectors.joining(", ", "causes of pauses: ", "\n"));
  }

  private void reportSequences(Run run) {
    List<Supplier<SequenceReport>> work = run.reports();
    if (work.isEmpty()) {
      return;
    }
    CompletableFuture<List<SequenceReport>> made =
        CompletableFuture.supplyAsync(() -> work.stream().map(Supplier::get).toList(), background)
            .exceptionally(
                thrown -> {
                  events.internalFault("the AAVSO report", thrown);
                  return List.of();
                });
    report = made;
    instruments.waiter().until(made::isDone, LONGEST_REPORT);
    run.progress().reported(made.getNow(List.of()));
  }

  private String park(RunEnd end) {
    Optional<String> refusal =
        instruments.parkOrStop(end.reason() == RunEnd.Reason.DAWN).map(Refused::getMessage);
    if (refusal.isEmpty() || instruments.mount().isParkedOrParking()) {
      instruments
          .waiter()
          .until(() -> !instruments.mount().isMoving(), BlockingTelescope.LONGEST_SLEW);
    }
    MountState mount = instruments.mount();
    if (mount.parked()) {
      return "parked";
    }
    String why =
        refusal.orElse(Objects.requireNonNullElse(mount.interrupted(), "it did not get there"));
    events.error("the mount is not parked: " + why);
    return "is not parked: " + why;
  }

  /** A night that was given up before it began leaves nothing, not even its schedule. */
  void beginReport(NightSchedule schedule, String ending) {
    if (!instruments.clockWatch().mayBe(schedule.start()::isBefore)) {
      files.forgetSchedule(schedule);
      return;
    }
    report =
        CompletableFuture.runAsync(
                () -> MorningReport.leave(instruments.context(), schedule, ending), background)
            .exceptionally(
                thrown -> {
                  events.internalFault("the night's report", thrown);
                  return null;
                });
  }

  /** For the way out, once the hardware is safe. */
  void finishWriting() {
    pendingWrites.catchUp();
    if (pendingWrites.problem().isPresent()) {
      events.error(
          "the disk is still full or read-only, so the latest readings and flags are not on it");
    }
    if (!report
        .thenApply(done -> true)
        .completeOnTimeout(false, REPORT_AT_EXIT_SECONDS, TimeUnit.SECONDS)
        .join()) {
      events.warn("the night's report is not finished; 'aptscope report' makes one for each star");
    }
  }
}
