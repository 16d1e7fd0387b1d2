package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import java.util.EnumSet;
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
import org.aptscope.core.plan.NightSchedule;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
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
import org.jspecify.annotations.Nullable;

/** Takes a run from state to state of its {@link RunLife}. For the owner thread. */
final class RunSupervisor {
  private static final long REVIEW_NANOS = Duration.ofSeconds(3).toNanos();

  private final Instruments instruments;
  private final Context context;
  private final AbortableWaiter waiter;
  private final Executor background;
  private final ObservingWindow window;
  private final RunRecords records;
  private final RunFinisher finisher;
  private final RunConditions conditions;
  private final PausePolicy pauses;
  private RunLife life;
  private long nextReview;

  RunSupervisor(
      Instruments instruments,
      AbortableWaiter waiter,
      Executor background,
      ObservingWindow window,
      RunRecords records) {
    this.instruments = instruments;
    this.waiter = waiter;
    this.background = background;
    this.window = window;
    this.records = records;
    context = instruments.context();
    conditions = new RunConditions(instruments, records.pendingWrites());
    finisher = new RunFinisher(instruments, records, background);
    pauses = new PausePolicy(context.clock());
    nextReview = context.clock().nanos();
    life =
        records
            .files()
            .load()
            .<RunLife>map(
                left -> CutShort.of(left, records.files().loadSchedule(left).orElse(null)))
            .orElse(new Idle(RunState.IDLE, false));
    if (isCutShort()) {
      context.events().warn(life.state().detail());
    }
  }

  RunState state() {
    return life.state();
  }

  /** The run, unless there is none or it is ending. */
  Optional<Run> underWay() {
    return life instanceof WithRun current && !(life instanceof Ending)
        ? Optional.of(current.run())
        : Optional.empty();
  }

  boolean isIdle() {
    return life instanceof Idle;
  }

  /** Whether the last run left the mount alone, as someone had stopped it. */
  boolean endedStopped() {
    return life instanceof Idle idle && idle.stopped();
  }

  boolean isCutShort() {
    return life instanceof CutShort;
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
    return prepare(caller, true, preparer -> preparer.start(start));
  }

  /** Unless it is {@code checked}, the run begins whatever is wrong, and pauses for that. */
  CompletableFuture<Outcome> observePlan(@Nullable String observer, boolean checked) {
    if (instruments.clockWatch().isDoubtful()) {
      throw new Refused(
          Refusal.WRONG_STATE,
          "a plan needs the right time, but " + instruments.clockWatch().doubt());
    }
    return prepare(Caller.RUN, checked, preparer -> preparer.tonight(observer));
  }

  CompletableFuture<Outcome> resume(Caller caller, boolean checked) {
    if (life instanceof Paused paused) {
      conditions.checkBeforeStarting();
      pauses.forgetFailures();
      return CompletableFuture.completedFuture(
          observe(paused.run(), "the run goes on; " + paused.run().outlook()));
    }
    if (life instanceof WithRun) {
      throw new Refused(Refusal.WRONG_STATE, "the run is not paused");
    }
    RunCommand.Start left = records.files().load().orElseThrow(RunSupervisor::noRun);
    NightSchedule schedule = records.files().loadSchedule(left).orElse(null);
    return prepare(caller, checked, preparer -> preparer.resume(left, schedule));
  }

  /** {@code attendant} is who would be shown its prompts. */
  private CompletableFuture<Outcome> prepare(
      Caller attendant, boolean checked, Function<RunPreparer, RunRequest> work) {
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
            checked,
            CompletableFuture.supplyAsync(
                () -> {
                  RunRequest request = preparer.withForecast(work.apply(preparer));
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
      if (preparing.checked()) {
        conditions.checkBeforeStarting();
      }
      if (preparing.before() instanceof CutShort replaced
          && !isSameNight(replaced.schedule(), request.schedule())) {
        report(replaced);
      }
      pauses.forgetFailures();
      Run run = new Run(request, new BlockingTelescope(instruments, waiter), window, records);
      preparing
          .answer()
          .complete(
              observe(
                  run,
                  request.announcement(
                      window.isDark(),
                      instruments.equipment().wheelState().orElse(null),
                      context.siteTime())));
    } catch (RuntimeException e) {
      giveUp(preparing, e);
    }
  }

  private boolean isSameNight(@Nullable NightSchedule one, @Nullable NightSchedule other) {
    return one != null
        && other != null
        && one.night(context.sky().site()).equals(other.night(context.sky().site()));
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
    if (life instanceof Ending ending) {
      enter(
          new Ending(
              ending.run(), ending.end(), ending.stopped() || reason == PauseReason.STOPPED));
    } else if (life instanceof WithRun current && state().pauseReason() != PauseReason.STOPPED) {
      waiter.halt();
      enterPause(new Paused(current.run(), reason, why + "; " + RunLife.RESUME));
    }
  }

  Outcome end(RunEnd end) {
    if (life instanceof Observing || life instanceof Paused) {
      waiter.halt();
      beginEnding(((WithRun) life).run(), end, false);
    } else if (life instanceof CutShort cutShort) {
      report(cutShort);
      records.files().forget();
      enter(new Idle(RunState.idle("the run that was cut short is given up"), false));
    } else if (!(life instanceof Ending)) {
      throw noRun();
    }
    return Outcome.done(state().detail());
  }

  private void report(CutShort givenUp) {
    Optional.ofNullable(givenUp.schedule()).ifPresent(this::reportCutShort);
  }

  void reportCutShort(NightSchedule schedule) {
    finisher.beginReport(schedule, "the run was cut short by a crash or a shutdown");
  }

  private static Refused noRun() {
    return new Refused(Refusal.WRONG_STATE, "there is no run");
  }

  boolean hasWork() {
    boolean waits = life instanceof Paused || records.pendingWrites().problem().isPresent();
    return state().isActive() || (waits && context.clock().nanos() - nextReview >= 0);
  }

  /** Does what the state calls for, which may take hours; time passes only through the waiter. */
  void work() {
    nextReview = context.clock().nanos() + REVIEW_NANOS;
    records.pendingWrites().catchUp();
    if (life instanceof Observing observing) {
      proceed(observing.run());
    } else if (life instanceof Paused paused) {
      review(paused);
    } else if (life instanceof Ending ending) {
      finish(ending);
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
    enterPause(pauses.pause(run, cause));
  }

  private void enterPause(Paused paused) {
    PauseReason reason = paused.reason();
    boolean endsItsMove =
        life instanceof Observing
            && EnumSet.of(PauseReason.REQUESTED, PauseReason.TRACKING_OFF, PauseReason.LOCKED)
                .contains(reason)
            && !instruments.isGoingBack();
    if (reason != state().pauseReason()) {
      context.events().warn("the run is paused: " + paused.why());
    }
    enter(paused);
    paused.run().pausedFor(reason);
    if (!instruments.equipment().hasMount()) {
      // Nothing would notice the telescope being turned to the Moon or a lamp.
      instruments.switchVoltageOff();
    }
    if (endsItsMove && instruments.mount().isMoving() && !instruments.mount().isParkedOrParking()) {
      instruments.controls().execute(new MountCommand.Stop());
    }
  }

  private void review(Paused paused) {
    paused.run().adoptNewPlan();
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
      // A Stop may have come while it parked.
      boolean stopped = life instanceof Ending latest && latest.stopped();
      enter(new Idle(ending.run().progress().state(Phase.IDLE, summary, null), stopped));
    }
  }

  void finishWriting() {
    if (life instanceof WithRun current) {
      current.run().cutShort();
    }
    finisher.finishWriting();
  }
}
