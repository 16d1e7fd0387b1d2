package org.aptscope.core.run.lifecycle;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refused;
import org.aptscope.core.plan.MorningReport;
import org.aptscope.core.plan.ScheduleFiles;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.reduction.counts.DataFolder;
import org.jspecify.annotations.Nullable;

/**
 * Begins each night's planned run while the {@link EveryNightOrder} stands. For the owner thread.
 */
final class NightStarter {
  /** Late enough to see the day's edits, and early enough to call someone before dark. */
  private static final Duration BEFORE_DUSK = Duration.ofMinutes(30);

  private static final long REVIEW_NANOS = Duration.ofSeconds(30).toNanos();
  private static final long RETRY_NANOS = Duration.ofMinutes(15).toNanos();
  private static final String UNTIL_STOPPED = "every night is observed until 'aptscope run stop'";

  private final Instruments instruments;
  private final Context context;
  private final RunSupervisor runs;
  private final EveryNightOrder order;
  private final ObservingWindow window;
  private final RunConditions conditions;
  private final ScheduleFiles schedules;
  private long nextReview;
  private boolean lookedForAReport;
  private @Nullable Instant lastAttended;
  // A night whose pins or skips have changed since its run ended.
  private @Nullable LocalDate changed;
  private Event.Alert.@Nullable Kind told;

  NightStarter(
      Instruments instruments,
      RunSupervisor runs,
      EveryNightOrder order,
      ObservingWindow window,
      RunConditions conditions) {
    this.instruments = instruments;
    this.runs = runs;
    this.order = order;
    this.window = window;
    this.conditions = conditions;
    context = instruments.context();
    schedules = ScheduleFiles.of(context);
    nextReview = context.clock().nanos();
    // A run that was cut short reports for itself.
    lookedForAReport = runs.isCutShort();
  }

  /**
   * Takes a person's order and begins with tonight. A night with nothing to observe is no refusal.
   */
  CompletableFuture<Outcome> begin(@Nullable String observer) {
    conditions.checkBeforeStarting();
    return runs.observePlan(observer, true)
        .handle(
            (begun, thrown) -> {
              if (thrown != null && !RunPreparer.isEmptyNight(Refused.unwrap(thrown))) {
                throw new CompletionException(Refused.unwrap(thrown));
              }
              order.give(observer);
              told = thrown == null ? null : Event.Alert.Kind.SUMMARY;
              return Outcome.done(
                  (thrown == null ? begun.message() : Refused.unwrap(thrown).getMessage())
                      + "; "
                      + UNTIL_STOPPED);
            });
  }

  /** The answer to a resume between two nights, by which the arbiter lifts what a person held. */
  Outcome resumed() {
    nextReview = context.clock().nanos();
    return Outcome.done(UNTIL_STOPPED);
  }

  /** A pin or a skip has changed with no run to follow it, so the night may be worth another. */
  void planChanged() {
    if (order.stands()) {
      changed = night(context.clock().now());
      nextReview = context.clock().nanos();
    }
  }

  void poll() {
    if (order.stands() && runs.state().attended()) {
      lastAttended = context.clock().now();
    }
  }

  boolean hasWork() {
    return (order.stands() || !lookedForAReport)
        && runs.isIdle()
        && context.clock().nanos() - nextReview >= 0;
  }

  void work() {
    nextReview = context.clock().nanos() + REVIEW_NANOS;
    if (instruments.clockWatch().isDoubtful()) {
      return;
    }
    LocalDate tonight = night(context.clock().now());
    if (!lookedForAReport) {
      lookedForAReport = true;
      reportIfLacking(tonight.minusDays(1));
      reportIfLacking(tonight);
    }
    boolean again = tonight.equals(changed) && !runs.endedStopped();
    // Whoever was at the eyepiece tonight must not have the telescope move off unasked.
    boolean taken =
        (schedules.has(tonight) && !again)
            || (lastAttended != null && night(lastAttended).equals(tonight));
    if (order.stands()
        && !taken
        && window.isDarkWithin(BEFORE_DUSK)
        && !instruments.mount().isMoving()) {
      nextReview = context.clock().nanos() + RETRY_NANOS;
      runs.observePlan(order.observer(), false).whenComplete(this::tried);
    }
  }

  /** A crash may have come between the end of a run and its report. */
  private void reportIfLacking(LocalDate night) {
    if (!MorningReport.exists(context, night)) {
      schedules.read(night, context.events()::warn).ifPresent(runs::reportCutShort);
    }
  }

  private void tried(Outcome begun, @Nullable Throwable thrown) {
    if (thrown == null) {
      told = null;
      changed = null;
      context.events().info(begun.message());
      return;
    }
    Throwable cause = Refused.unwrap(thrown);
    Event.Alert.Kind kind =
        RunPreparer.isEmptyNight(cause) ? Event.Alert.Kind.SUMMARY : Event.Alert.Kind.NEEDS_PERSON;
    if (kind != told && order.stands()) {
      told = kind;
      boolean foreseen =
          cause instanceof Refused
              || cause instanceof BadInput
              || cause instanceof UncheckedIOException;
      String text =
          "tonight's run has not begun, and will be tried again: "
              + (foreseen ? cause.getMessage() : context.events().internalFault("the plan", cause));
      context.events().warn(text);
      context.events().alert(kind, text);
    }
  }

  private LocalDate night(Instant time) {
    return DataFolder.night(time, context.sky().site());
  }
}
