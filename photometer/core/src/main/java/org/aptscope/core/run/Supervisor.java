package org.aptscope.core.run;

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
import org.aptscope.core.plan.Planner;
import org.aptscope.core.run.RunState.Phase;
import org.jspecify.annotations.Nullable;

/** A run's life: its start, its pauses and what ends each, and its end. */
final class Supervisor {
  private static final double REVIEW_SECONDS = 3;
  private static final double STRIKE_MEMORY_SECONDS = 600;
  private static final int STRIKES = 3;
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
  private final Guard guard;
  private final Status status = new Status();
  private final Logbook logbook = new Logbook();
  private Telescope telescope;
  private final Schedule schedule;
  private final Obstacles obstacles;
  private final RunFiles files;
  private final Recorders recorders;
  private @Nullable Run run;
  private @Nullable NightPlan plan;
  private boolean resumeUnasked;
  private Hold hold = Hold.RESUME;
  private boolean parkedInThePause;
  private String endedBecause = "";
  private double nextReview = Double.NEGATIVE_INFINITY;
  private double lastStrike = Double.NEGATIVE_INFINITY;
  private int strikes;
  private int roundsAtStrike;

  Supervisor(Instruments instruments, Guard guard) {
    this.instruments = instruments;
    this.guard = guard;
    events = instruments.context().events();
    telescope = new Telescope(instruments, guard, status);
    schedule = new Schedule(instruments);
    obstacles = new Obstacles(instruments, logbook);
    files = new RunFiles(instruments.context(), logbook);
    recorders = new Recorders(instruments, logbook);
    files.load().ifPresent(this::offer);
  }

  private void offer(RunCommand.Start cutShort) {
    String offer = "a run of " + cutShort.queue().get(0).programme() + " was cut short; " + RESUME;
    status.enter(Phase.IDLE, offer);
    events.warn(offer);
    resumeUnasked = telescope.setting(RunSettings.RESUME) && !schedule.isLight();
  }

  RunState state() {
    return status.state();
  }

  /** A run that follows a plan leaves a report, once the tube is off and the mount parked. */
  Outcome start(RunCommand.Start start, @Nullable NightPlan followed) {
    if (run != null) {
      throw new Refused(
          Refusal.RUN_ACTIVE,
          "there is a run of " + state().programme() + " already; 'aptscope run stop' ends it");
    }
    Orders orders = Orders.of(start, instruments);
    List<Refused> hopeless = orders.hopeless(schedule);
    if (!hopeless.isEmpty()) {
      throw hopeless.get(0);
    }
    return begin(orders, followed);
  }

  private Outcome begin(Orders orders, @Nullable NightPlan followed) {
    checkFit();
    plan = followed;
    files.followsPlan(followed == null ? null : followed.dark().start());
    resumeUnasked = false;
    telescope = new Telescope(instruments, guard, status);
    run = new Run(orders, telescope, schedule, logbook, files, recorders);

    Orders.Item first = orders.items().get(0);
    return goOn(
        "a run of "
            + first.name()
            + (schedule.isDark() ? " has begun" : " will begin when it is dark"));
  }

  private void checkFit() {
    MountState mount = instruments.mount().state();
    if (mount.connected() && !mount.trusted()) {
      throw new Refused(Refusal.POSITION_UNTRUSTED, Obstacles.UNTRUSTED);
    }
    if (instruments.tube().state().tripped()) {
      throw new Refused(Refusal.TRIPPED, Obstacles.TRIPPED);
    }
  }

  private Outcome goOn(String message) {
    strikes = 0;
    hold = Hold.RESUME;
    status.enter(Phase.WAITING, message);
    return Outcome.done(message);
  }

  Outcome resume() {
    if (run == null) {
      Orders orders = Orders.of(files.load().orElseThrow(Supervisor::noRun), instruments);
      List<Refused> hopeless = orders.hopeless(schedule);
      if (hopeless.size() == orders.items().size()) {
        throw hopeless.get(0);
      }
      return begin(orders, planCutShort().orElse(null));
    }
    if (status.phase() != Phase.PAUSED) {
      throw new Refused(Refusal.WRONG_STATE, "the run is not paused");
    }
    checkFit();
    return goOn("the run goes on");
  }

  Outcome pause() {
    if (run == null || status.phase() == Phase.ENDING) {
      throw noRun();
    }
    if (state().isActive() && instruments.mount().state().isMoving()) {
      instruments.mount().execute(Telescope.RUN, new MountCommand.Stop());
    }
    guard.halt();
    pause(hold == Hold.RESUME_AFTER_STOP ? hold : Hold.RESUME, "paused on request; " + RESUME);
    return Outcome.done(state().detail());
  }

  void interrupt(String why) {
    resumeUnasked = false;
    boolean stopped = hold == Hold.RESUME_AFTER_STOP && status.phase() == Phase.PAUSED;
    if (run != null && !stopped) {
      guard.halt();
      hold = Hold.RESUME_AFTER_STOP;
      if (status.phase() != Phase.ENDING) {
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
      status.enter(Phase.IDLE, "the run that was cut short is given up");
    } else if (status.phase() != Phase.ENDING) {
      guard.halt();
      hold = Hold.RESUME;
      ending("it was ended on request");
    }
    return Outcome.done(state().detail());
  }

  private Optional<NightPlan> planCutShort() {
    try {
      return files.loadPlanned().map(Planner.of(instruments.context())::night);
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
        || ((run != null || resumeUnasked || logbook.problem().isPresent())
            && telescope.seconds() >= nextReview);
  }

  void work() {
    nextReview = telescope.seconds() + REVIEW_SECONDS;
    logbook.catchUp();
    Run current = run;
    if (current == null) {
      resumeIfSet();
    } else if (status.phase() == Phase.ENDING) {
      finish(current);
    } else if (status.phase() == Phase.PAUSED) {
      current.over().ifPresentOrElse(this::ending, this::review);
    } else {
      observe(current);
    }
  }

  void close() {
    logbook.catchUp();
    if (logbook.problem().isPresent()) {
      events.error(
          "the disk is still full or read-only, so the latest readings and flags are not on it");
    }
  }

  private void resumeIfSet() {
    // After a power cut, the time server is found a little after the start.
    resumeUnasked &= !schedule.isLight();
    if (resumeUnasked && schedule.isDark()) {
      resumeUnasked = false;
      try {
        events.info(resume().message());
      } catch (Refused | BadInput e) {
        events.warn("the run that was cut short cannot go on: " + e.getMessage());
      }
    }
  }

  private void observe(Run current) {
    guard.begin(
        () -> {
          obstacles.check();
          current.check();
        });
    try {
      obstacles.check();
      ending(current.proceed());
    } catch (Setback e) {
      pause(e);
    } catch (Refused e) {
      pause(new Setback(Setback.Cure.TRY_AGAIN, e.getMessage()));
    }
  }

  private void pause(Setback setback) {
    if (state().isActive()) {
      parkedInThePause = instruments.mount().state().parked();
    }
    nextReview = telescope.seconds() + REVIEW_SECONDS;
    String why = setback.getMessage();
    switch (setback.cure()) {
      case WAIT -> {
        // Whatever failed just before, this was the cause.
        strikes = 0;
        pause(Hold.NOTHING_IN_THE_WAY, why + "; the run will go on by itself");
      }
      case CLOCK -> pause(Hold.CLOCK_SETTLED, why);
      case OBSERVER -> pause(Hold.RESUME, why + "; then " + RESUME);
      case TRY_AGAIN -> {
        boolean gotOn =
            state().rounds() != roundsAtStrike
                || telescope.seconds() - lastStrike > STRIKE_MEMORY_SECONDS;
        strikes = gotOn ? 1 : strikes + 1;
        roundsAtStrike = state().rounds();
        lastStrike = telescope.seconds();
        if (strikes < STRIKES) {
          pause(Hold.NOTHING_IN_THE_WAY, why + "; trying again");
        } else {
          pause(
              Hold.RESUME, why + ", " + STRIKES + " times running; put that right, then " + RESUME);
        }
      }
    }
  }

  private void pause(Hold until, String why) {
    if (!why.equals(state().detail())) {
      events.warn("the run is paused: " + why);
    }
    hold = until;
    status.enter(Phase.PAUSED, why);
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
      obstacles.check();
      if (!mount.isMoving() && !(hold == Hold.CLOCK_SETTLED && telescope.clockIsDoubtful())) {
        events.info("the run goes on");
        status.enter(Phase.WAITING, "the run goes on");
      }
    } catch (Setback e) {
      pause(e);
    }
  }

  private void ending(String why) {
    endedBecause = why;
    telescope.powerDown();
    status.enter(Phase.ENDING, "the run is ending: " + why);
  }

  private void finish(Run current) {
    RunEvent.Ended ended;
    String mount;
    try {
      mount = park();
    } finally {
      run = null;
      ended = current.end(endedBecause);
      status.enter(Phase.IDLE, "the run has ended: " + endedBecause);
    }
    status.enter(
        Phase.IDLE,
        state().detail()
            + "; the voltage is off and the mount "
            + mount
            + logbook.problem().map(why -> "; but " + why).orElse(""));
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
    Optional<String> refusal = telescope.stow();
    instruments
        .waiter()
        .until(() -> !instruments.mount().state().isMoving(), Telescope.LONGEST_SLEW);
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
