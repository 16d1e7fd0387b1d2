package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.lifecycle.RunLife.CutShort;
import org.aptscope.core.run.lifecycle.RunLife.Ending;
import org.aptscope.core.run.lifecycle.RunLife.Idle;
import org.aptscope.core.run.lifecycle.RunLife.Observing;
import org.aptscope.core.run.lifecycle.RunLife.Paused;
import org.aptscope.core.run.lifecycle.RunLife.Preparing;
import org.aptscope.core.run.lifecycle.RunLife.WithRun;
import org.aptscope.core.run.procedure.AbortableWaiter;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.procedure.PauseException;
import org.aptscope.core.run.procedure.RunProgress;
import org.aptscope.core.run.round.PendingWrites;
import org.aptscope.core.run.round.Recorders;
import org.aptscope.core.wheel.WheelState;
import org.jspecify.annotations.Nullable;

/** Takes a run from state to state of its {@link RunLife}. For the owner thread. */
final class RunSupervisor {
  private static final long REVIEW_NANOS = Duration.ofSeconds(3).toNanos();

  private final Instruments instruments;
  private final Context context;
  private final AbortableWaiter waiter;
  private final Executor background;
  private final PendingWrites pendingWrites = new PendingWrites();
  private final RetryLimit retries = new RetryLimit();
  private final ObservingWindow window;
  private final RunConditions conditions;
  private final RunFiles files;
  private final Recorders recorders;
  private final RunFinisher finisher;
  private RunLife life;
  private long nextReview;

  RunSupervisor(Instruments instruments, AbortableWaiter waiter, Executor background) {
    this.instruments = instruments;
    this.waiter = waiter;
    this.background = background;
    context = instruments.context();
    window = new ObservingWindow(instruments);
    conditions = new RunConditions(instruments, pendingWrites);
    files = new RunFiles(instruments, pendingWrites);
    recorders =
        new Recorders(instruments, pendingWrites, files.loadSavedByUnconfirmedClock().orElse(null));
    finisher = new RunFinisher(instruments, pendingWrites, background);
    nextReview = context.clock().nanos();
    life =
        files
            .load()
            .<RunLife>map(
                left ->
                    new CutShort(
                        left.queue().get(0).programme(),
                        context.settings().get(RunSettings.RESUME)))
            .orElse(new Idle(RunState.IDLE));
    if (life instanceof CutShort) {
      context.events().warn(life.state().detail());
    }
  }

  RunState state() {
    return life.state();
  }

  boolean isPreparing() {
    return life instanceof Preparing;
  }

  private void enter(RunLife next) {
    if (!RunLife.NEXT.getOrDefault(life.getClass(), Set.of()).contains(next.getClass())) {
      throw new IllegalStateException("a run cannot go from " + life + " to " + next);
    }
    life = next;
  }

  CompletableFuture<Outcome> start(Caller caller, RunCommand.Start start) {
    return prepare(caller, preparer -> preparer.start(start));
  }

  CompletableFuture<Outcome> observePlan(@Nullable String observer) {
    if (instruments.clockWatch().isDoubtful()) {
      throw new Refused(
          Refusal.WRONG_STATE,
          "a plan needs the right time, but " + instruments.clockWatch().doubt());
    }
    return prepare(Caller.RUN, preparer -> preparer.tonight(observer));
  }

  CompletableFuture<Outcome> resume(Caller caller) {
    if (life instanceof Paused paused) {
      conditions.checkBeforeStarting();
      retries.reset();
      return CompletableFuture.completedFuture(observe(paused.run(), "the run goes on"));
    }
    if (life instanceof WithRun) {
      throw new Refused(Refusal.WRONG_STATE, "the run is not paused");
    }
    RunCommand.Start left = files.load().orElseThrow(RunSupervisor::noRun);
    Optional<Instant> planned = files.loadPlanned();
    return prepare(caller, preparer -> preparer.resume(left, planned));
  }

  /** {@code attendant} is who would be shown its prompts. */
  private CompletableFuture<Outcome> prepare(
      Caller attendant, Function<RunPreparer, RunRequest> work) {
    if (life instanceof WithRun || life instanceof Preparing) {
      throw new Refused(
          Refusal.RUN_ACTIVE,
          "there is a run"
              + (life instanceof WithRun ? " of " + state().programme() : "")
              + " already; 'aptscope run stop' ends it");
    }
    instruments.equipment().photometer();
    RunPreparer preparer = new RunPreparer(instruments, window);
    Preparing preparing =
        new Preparing(
            life,
            CompletableFuture.supplyAsync(
                () -> {
                  RunRequest request = work.apply(preparer);
                  request.attendance().requireShownBy(attendant, context.settings());
                  return request;
                },
                background),
            new CompletableFuture<>());
    enter(preparing);
    return preparing.answer();
  }

  /** Begins the run whose request has been prepared, if there is one. */
  void poll() {
    if (!(life instanceof Preparing preparing) || !preparing.request().isDone()) {
      return;
    }
    try {
      RunRequest request = preparing.request().join();
      conditions.checkBeforeStarting();
      retries.reset();
      Run run =
          new Run(
              request,
              new BlockingTelescope(instruments, waiter),
              window,
              pendingWrites,
              files,
              recorders);
      preparing.answer().complete(observe(run, announcement(request)));
    } catch (RuntimeException e) {
      giveUp(preparing, e);
    }
  }

  private String announcement(RunRequest request) {
    NightPlan plan = request.plan();
    return "a run of "
        + request.items().get(0).name()
        + (window.isDark() ? " has begun" : " will begin when it is dark")
        + (plan == null
            ? ""
            : "; the plan has "
                + request.items().size()
                + " time slots, until "
                + NightPlan.clockTime(plan.dark().end())
                + " UTC")
        + switch (request.attendance()) {
          case NONE ->
              instruments
                  .equipment()
                  .wheelState()
                  .filter(WheelState::byHand)
                  .flatMap(WheelState::filter)
                  .map(filter -> "; see that the " + filter + " filter is in")
                  .orElse("");
          case FILTERS -> "; it will ask you to put in its filters, and wait until you have";
          case CENTRING -> "; it will ask you to centre each star, and wait until you have";
        };
  }

  private void giveUp(Preparing preparing, RuntimeException why) {
    enter(preparing.before());
    preparing.request().cancel(false);
    preparing.answer().completeExceptionally(why);
  }

  /** Gives up a run that has yet to begin; true if there was one. */
  boolean cancel(String why) {
    if (life instanceof Preparing preparing) {
      giveUp(preparing, new Refused(Refusal.FAILED, "the run did not begin: " + why));
      return true;
    }
    return false;
  }

  private Outcome observe(Run run, String message) {
    enter(new Observing(run));
    run.progress().enter(Phase.WAITING, message);
    return Outcome.done(message);
  }

  Outcome pause() {
    if (!(life instanceof Observing || life instanceof Paused)) {
      throw noRun();
    }
    interrupt(PauseReason.REQUESTED, "paused on request");
    return Outcome.done(state().detail());
  }

  /** Someone has taken the telescope, so nothing goes on until the observer says so. */
  void interrupt(PauseReason reason, String why) {
    cancel(why);
    if (reason == PauseReason.PARKED && life instanceof WithRun) {
      instruments.switchVoltageOff();
    }
    if (life instanceof CutShort cutShort) {
      enter(new CutShort(cutShort.programme(), false));
    } else if (life instanceof Ending ending) {
      enter(
          new Ending(
              ending.run(), ending.end(), ending.stopped() || reason == PauseReason.STOPPED));
    } else if (life instanceof WithRun current && state().pauseReason() != PauseReason.STOPPED) {
      waiter.halt();
      enterPause(current.run(), reason, why + "; " + RunLife.RESUME);
    }
  }

  Outcome end() {
    if (life instanceof Observing || life instanceof Paused) {
      waiter.halt();
      beginEnding(((WithRun) life).run(), RunEnd.REQUESTED, false);
    } else if (life instanceof CutShort) {
      RunPreparer preparer = new RunPreparer(instruments, window);
      files
          .loadPlanned()
          .ifPresent(planned -> finisher.beginReport(() -> preparer.planAgain(planned)));
      files.forget();
      enter(
          new Idle(
              new RunProgress().state(Phase.IDLE, "the run that was cut short is given up", null)));
    } else if (!(life instanceof Ending)) {
      throw noRun();
    }
    return Outcome.done(state().detail());
  }

  private static Refused noRun() {
    return new Refused(Refusal.WRONG_STATE, "there is no run");
  }

  boolean hasWork() {
    boolean waits =
        life instanceof Paused
            || (life instanceof CutShort cutShort && cutShort.resumesUnasked())
            || pendingWrites.problem().isPresent();
    return state().isActive() || (waits && context.clock().nanos() - nextReview >= 0);
  }

  /** Does what the state calls for, which may take hours; time passes only through the waiter. */
  void work() {
    nextReview = context.clock().nanos() + REVIEW_NANOS;
    pendingWrites.catchUp();
    if (life instanceof Observing observing) {
      proceed(observing.run());
    } else if (life instanceof Paused paused) {
      review(paused);
    } else if (life instanceof Ending ending) {
      finish(ending);
    } else if (life instanceof CutShort cutShort && cutShort.resumesUnasked()) {
      resumeUnasked(cutShort);
    }
  }

  private void resumeUnasked(CutShort cutShort) {
    if (!instruments.mount().connected()) {
      return;
    }
    // After a power cut the time server is found a little after the start, and until then it is
    // neither.
    if (window.isLight() || window.isDark()) {
      enter(new CutShort(cutShort.programme(), false));
    }
    boolean awaitedDusk =
        window.isLight() && files.loadSaved().filter(window::isSameDay).isPresent();
    if (window.isLight() && !awaitedDusk) {
      parkAfterACrash();
    } else if (window.isDark() || awaitedDusk) {
      CompletableFuture.completedFuture(true)
          .thenCompose(now -> resume(Caller.RUN))
          .whenComplete(
              (begun, thrown) -> {
                if (thrown == null) {
                  context.events().info(begun.message());
                } else {
                  context
                      .events()
                      .warn(
                          "the run that was cut short cannot go on: "
                              + Objects.requireNonNullElse(thrown.getCause(), thrown).getMessage());
                  parkAfterACrash();
                }
              });
    }
  }

  /**
   * The run would have parked at its end. A trusted mount, as after an orderly exit, is at rest and
   * is left as it is.
   */
  private void parkAfterACrash() {
    MountState mount = instruments.mount();
    if (life instanceof CutShort && !mount.trusted() && mount.isTrustedOrRecoverable()) {
      instruments
          .parkOrStop(/* forSafety= */ false)
          .ifPresent(why -> context.events().error("the mount is not parked: " + why.getMessage()));
    }
  }

  private void proceed(Run run) {
    waiter.begin(
        () -> {
          conditions.check();
          run.check();
        });
    try {
      conditions.check();
      beginEnding(run, run.proceed(), false);
    } catch (PauseException e) {
      pause(run, e);
    } catch (Refused e) {
      pause(run, PauseException.of(e));
    }
  }

  private void pause(Run run, PauseException cause) {
    nextReview = context.clock().nanos() + REVIEW_NANOS;
    String why = cause.getMessage();
    switch (cause.reason().policy()) {
      case OBSERVER -> enterPause(run, cause.reason(), why + "; then " + RunLife.RESUME);
      case WHEN_CLEAR -> {
        // Whatever failed just before, this was the cause.
        retries.reset();
        enterPause(
            run,
            cause.reason(),
            why + (cause.reason() == PauseReason.LOCKED ? "" : "; the run will go on by itself"));
      }
      case RETRY -> {
        if (retries.allowsAnother(state().rounds(), context.clock().nanos())) {
          enterPause(run, cause.reason(), why + "; trying again");
        } else {
          enterPause(
              run,
              PauseReason.REPEATED_FAILURE,
              why
                  + ", "
                  + RetryLimit.MOST_FAILURES
                  + " times running; put that right, then "
                  + RunLife.RESUME);
        }
      }
    }
  }

  private void enterPause(Run run, PauseReason reason, String why) {
    boolean endsItsMove =
        life instanceof Observing
            && EnumSet.of(PauseReason.REQUESTED, PauseReason.TRACKING_OFF, PauseReason.LOCKED)
                .contains(reason)
            && !instruments.isGoingBack();
    if (reason != state().pauseReason()) {
      context.events().warn("the run is paused: " + why);
    }
    enter(new Paused(run, reason, why));
    if (!instruments.equipment().hasMount()) {
      // Nothing would notice the telescope being turned to the Moon or a lamp.
      instruments.switchVoltageOff();
    }
    if (endsItsMove && instruments.mount().isMoving() && !instruments.mount().isParkedOrParking()) {
      instruments.controls().execute(new MountCommand.Stop());
    }
  }

  private void review(Paused paused) {
    Optional<RunEnd> over = paused.run().over();
    if (over.isPresent()) {
      beginEnding(paused.run(), over.get(), paused.reason() == PauseReason.STOPPED);
    } else if (paused.reason().policy() != PauseReason.ResumePolicy.OBSERVER) {
      try {
        conditions.check();
        boolean clockWaits =
            paused.reason() == PauseReason.CLOCK_DOUBTFUL && instruments.clockWatch().isDoubtful();
        if (!instruments.mount().isMoving() && !clockWaits) {
          context.events().info(observe(paused.run(), "the run goes on").message());
        }
      } catch (PauseException e) {
        pause(paused.run(), e);
      }
    }
  }

  private void beginEnding(Run run, RunEnd end, boolean stopped) {
    enter(new Ending(run, end, stopped));
    instruments.switchVoltageOff();
  }

  private void finish(Ending ending) {
    String summary = "the run has ended: " + ending.end().why();
    try {
      summary = finisher.finish(ending);
    } finally {
      enter(new Idle(ending.run().progress().state(Phase.IDLE, summary, null)));
    }
  }

  void finishWriting() {
    if (life instanceof WithRun current) {
      current.run().closeRound();
    }
    finisher.finishWriting();
  }
}
