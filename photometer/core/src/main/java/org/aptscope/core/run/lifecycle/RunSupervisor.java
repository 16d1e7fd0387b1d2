package org.aptscope.core.run.lifecycle;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Events;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.plan.MorningReport;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.procedure.AbortableWaiter;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.procedure.PauseException;
import org.aptscope.core.run.procedure.RunProgress;
import org.aptscope.core.run.round.PendingWrites;
import org.aptscope.core.run.round.Recorders;
import org.jspecify.annotations.Nullable;

/** A run's life: its start, its pauses and what ends each, and its end. */
final class RunSupervisor {
  private static final double REVIEW_SECONDS = 3;
  private static final double FAILURE_MEMORY_SECONDS = 600;
  private static final int MOST_FAILURES = 3;
  private static final String RESUME = "'aptscope run resume' goes on";

  /** What has to happen before a paused run goes on. */
  private enum Hold {
    NOTHING_IN_THE_WAY,
    CLOCK_SETTLED,
    RESUME,
    /** As for a resume; and since something may be caught in the mount, it must not park. */
    RESUME_AFTER_STOP
  }

  private final Instruments instruments;
  private final Events events;
  private final AbortableWaiter abortable;
  private final RunProgress progress = new RunProgress();
  private final PendingWrites pendingWrites = new PendingWrites();
  private BlockingTelescope telescope;
  private final ObservingWindow window;
  private final RunConditions conditions;
  private final RunFiles files;
  private final Recorders recorders;
  private @Nullable Run run;
  private @Nullable NightPlan plan;
  private boolean resumeUnasked;
  private Hold hold = Hold.RESUME;
  private boolean parkedInThePause;
  private String endedBecause = "";
  private double nextReview = Double.NEGATIVE_INFINITY;
  private double lastFailure = Double.NEGATIVE_INFINITY;
  private int failures;
  private int roundsAtFailure;

  RunSupervisor(Instruments instruments, AbortableWaiter abortable) {
    this.instruments = instruments;
    this.abortable = abortable;
    events = instruments.context().events();
    telescope = new BlockingTelescope(instruments, abortable, progress);
    window = new ObservingWindow(instruments);
    conditions = new RunConditions(instruments, pendingWrites);
    files = new RunFiles(instruments.context(), pendingWrites);
    recorders = new Recorders(instruments, pendingWrites);
    files.load().ifPresent(this::offer);
  }

  private void offer(RunCommand.Start cutShort) {
    String offer = "a run of " + cutShort.queue().get(0).programme() + " was cut short; " + RESUME;
    progress.enter(Phase.IDLE, offer);
    events.warn(offer);
    resumeUnasked = telescope.setting(RunSettings.RESUME) && !window.isLight();
  }

  RunState state() {
    return progress.state();
  }

  /** A run that follows a plan leaves a report, once the tube is off and the mount parked. */
  Outcome start(RunCommand.Start start, @Nullable NightPlan followed) {
    if (run != null) {
      throw new Refused(
          Refusal.RUN_ACTIVE,
          "there is a run of " + state().programme() + " already; 'aptscope run stop' ends it");
    }
    RunRequest request = RunRequest.of(start, instruments);
    List<Refused> unobservable = request.unobservable(window);
    if (!unobservable.isEmpty()) {
      throw unobservable.get(0);
    }
    return begin(request, followed);
  }

  private Outcome begin(RunRequest request, @Nullable NightPlan followed) {
    checkFit();
    plan = followed;
    files.followsPlan(followed == null ? null : followed.dark().start());
    resumeUnasked = false;
    telescope = new BlockingTelescope(instruments, abortable, progress);
    run = new Run(request, telescope, window, pendingWrites, files, recorders);

    RunRequest.Item first = request.items().get(0);
    return goOn(
        "a run of "
            + first.name()
            + (window.isDark() ? " has begun" : " will begin when it is dark"));
  }

  private void checkFit() {
    MountState mount = instruments.mount().state();
    if (mount.connected() && !mount.trusted()) {
      throw new Refused(Refusal.POSITION_UNTRUSTED, RunConditions.UNTRUSTED);
    }
    if (instruments.pmt().state().tripped()) {
      throw new Refused(Refusal.TRIPPED, RunConditions.TRIPPED);
    }
  }

  private Outcome goOn(String message) {
    failures = 0;
    hold = Hold.RESUME;
    progress.enter(Phase.WAITING, message);
    return Outcome.done(message);
  }

  Outcome resume() {
    if (run == null) {
      RunRequest request =
          RunRequest.of(files.load().orElseThrow(RunSupervisor::noRun), instruments);
      List<Refused> unobservable = request.unobservable(window);
      if (unobservable.size() == request.items().size()) {
        throw unobservable.get(0);
      }
      return begin(request, planCutShort().orElse(null));
    }
    if (progress.phase() != Phase.PAUSED) {
      throw new Refused(Refusal.WRONG_STATE, "the run is not paused");
    }
    checkFit();
    return goOn("the run goes on");
  }

  Outcome pause() {
    if (run == null || progress.phase() == Phase.ENDING) {
      throw noRun();
    }
    if (state().isActive() && instruments.mount().state().isMoving()) {
      instruments.mount().execute(BlockingTelescope.RUN, new MountCommand.Stop());
    }
    abortable.halt();
    pause(hold == Hold.RESUME_AFTER_STOP ? hold : Hold.RESUME, "paused on request; " + RESUME);
    return Outcome.done(state().detail());
  }

  void interrupt(String why) {
    resumeUnasked = false;
    boolean stopped = hold == Hold.RESUME_AFTER_STOP && progress.phase() == Phase.PAUSED;
    if (run != null && !stopped) {
      abortable.halt();
      hold = Hold.RESUME_AFTER_STOP;
      if (progress.phase() != Phase.ENDING) {
        pause(hold, why + "; " + RESUME);
      }
    }
  }

  Outcome end() {
    if (run == null) {
      if (files.load().isEmpty()) {
        throw noRun();
      }
      planCutShort().ifPresent(cutShort -> MorningReport.leave(instruments.context(), cutShort));
      files.forget();
      resumeUnasked = false;
      progress.enter(Phase.IDLE, "the run that was cut short is given up");
    } else if (progress.phase() != Phase.ENDING) {
      abortable.halt();
      hold = Hold.RESUME;
      ending("it was ended on request");
    }
    return Outcome.done(state().detail());
  }

  private Optional<NightPlan> planCutShort() {
    try {
      return files.loadPlanned().map(NightPlanner.of(instruments.context())::night);
    } catch (BadInput | UncheckedIOException e) {
      events.warn("there will be no report of the night: " + e.getMessage());
      return Optional.empty();
    }
  }

  private static Refused noRun() {
    return new Refused(Refusal.WRONG_STATE, "there is no run");
  }

  boolean hasWork() {
    return state().isActive()
        || ((run != null || resumeUnasked || pendingWrites.problem().isPresent())
            && telescope.seconds() >= nextReview);
  }

  void work() {
    nextReview = telescope.seconds() + REVIEW_SECONDS;
    pendingWrites.catchUp();
    Run current = run;
    if (current == null) {
      resumeIfSet();
    } else if (progress.phase() == Phase.ENDING) {
      finish(current);
    } else if (progress.phase() == Phase.PAUSED) {
      current.over().ifPresentOrElse(this::ending, this::review);
    } else {
      observe(current);
    }
  }

  void close() {
    pendingWrites.catchUp();
    if (pendingWrites.problem().isPresent()) {
      events.error(
          "the disk is still full or read-only, so the latest readings and flags are not on it");
    }
  }

  private void resumeIfSet() {
    // After a power cut, the time server is found a little after the start.
    resumeUnasked &= !window.isLight();
    if (resumeUnasked && window.isDark()) {
      resumeUnasked = false;
      try {
        events.info(resume().message());
      } catch (Refused | BadInput e) {
        events.warn("the run that was cut short cannot go on: " + e.getMessage());
      }
    }
  }

  private void observe(Run current) {
    abortable.begin(
        () -> {
          conditions.check();
          current.check();
        });
    try {
      conditions.check();
      ending(current.proceed());
    } catch (PauseException e) {
      pause(e);
    } catch (Refused e) {
      pause(new PauseException(PauseException.ResumePolicy.TRY_AGAIN, e.getMessage()));
    }
  }

  private void pause(PauseException pause) {
    if (state().isActive()) {
      parkedInThePause = instruments.mount().state().parked();
    }
    nextReview = telescope.seconds() + REVIEW_SECONDS;
    String why = pause.getMessage();
    switch (pause.cure()) {
      case WAIT -> {
        // Whatever failed just before, this was the cause.
        failures = 0;
        pause(Hold.NOTHING_IN_THE_WAY, why + "; the run will go on by itself");
      }
      case CLOCK -> pause(Hold.CLOCK_SETTLED, why);
      case OBSERVER -> pause(Hold.RESUME, why + "; then " + RESUME);
      case TRY_AGAIN -> {
        boolean gotOn =
            state().rounds() != roundsAtFailure
                || telescope.seconds() - lastFailure > FAILURE_MEMORY_SECONDS;
        failures = gotOn ? 1 : failures + 1;
        roundsAtFailure = state().rounds();
        lastFailure = telescope.seconds();
        if (failures < MOST_FAILURES) {
          pause(Hold.NOTHING_IN_THE_WAY, why + "; trying again");
        } else {
          pause(
              Hold.RESUME,
              why + ", " + MOST_FAILURES + " times running; put that right, then " + RESUME);
        }
      }
    }
  }

  private void pause(Hold until, String why) {
    if (!why.equals(state().detail())) {
      events.warn("the run is paused: " + why);
    }
    hold = until;
    progress.enter(Phase.PAUSED, why);
  }

  private void review() {
    if (hold == Hold.RESUME || hold == Hold.RESUME_AFTER_STOP) {
      return;
    }
    MountState mount = instruments.mount().state();
    parkedInThePause |= instruments.unsafeWeather().get().isPresent();
    if (mount.parked() && !parkedInThePause) {
      // Whoever parked it may have closed the shed over it too.
      pause(Hold.RESUME, "the mount was parked during the pause; " + RESUME);
      return;
    }
    try {
      conditions.check();
      if (!mount.isMoving() && !(hold == Hold.CLOCK_SETTLED && telescope.clockIsDoubtful())) {
        events.info("the run goes on");
        progress.enter(Phase.WAITING, "the run goes on");
      }
    } catch (PauseException e) {
      pause(e);
    }
  }

  private void ending(String why) {
    endedBecause = why;
    telescope.powerDown();
    progress.enter(Phase.ENDING, "the run is ending: " + why);
  }

  private void finish(Run current) {
    RunEvent.Ended ended;
    String mount;
    try {
      mount = park();
    } finally {
      run = null;
      ended = current.end(endedBecause);
      progress.enter(Phase.IDLE, "the run has ended: " + endedBecause);
    }
    progress.enter(
        Phase.IDLE,
        state().detail()
            + "; the voltage is off and the mount "
            + mount
            + pendingWrites.problem().map(why -> "; but " + why).orElse(""));
    events.info(state().detail());
    events.publish(ended);
    if (plan != null) {
      MorningReport.leave(instruments.context(), plan);
    }
  }

  private String park() {
    if (hold == Hold.RESUME_AFTER_STOP) {
      return "was left alone, since it had been stopped";
    }
    Optional<String> refusal = telescope.parkOrStop();
    instruments
        .waiter()
        .until(() -> !instruments.mount().state().isMoving(), BlockingTelescope.LONGEST_SLEW);
    MountState mount = instruments.mount().state();
    if (mount.parked()) {
      return "parked";
    }
    String why =
        refusal.orElse(Objects.requireNonNullElse(mount.interrupted(), "it did not get there"));
    events.error("the mount is not parked: " + why);
    return "is not parked: " + why;
  }
}
