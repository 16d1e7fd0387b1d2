package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.aptscope.core.Event;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.plan.NightSchedule;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.SequenceReport;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.PauseException;
import org.aptscope.core.run.procedure.RunProgress;
import org.aptscope.core.run.round.EyeObservation;
import org.aptscope.core.run.round.Observation;
import org.aptscope.core.run.round.ObservingMethod;
import org.aptscope.core.run.round.PendingWrites;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.reduction.counts.Recorder;
import org.jspecify.annotations.Nullable;

/** A queue of programmes, from the wait for dusk to the last round. */
final class Run {
  private static final Set<Refusal> LIMITS =
      Set.of(Refusal.BELOW_HORIZON, Refusal.BEYOND_LIMIT, Refusal.NEAR_SUN, Refusal.TOO_BRIGHT);

  /** Thrown out of a wait when the programme's set time has come. */
  private static final class TimeUp extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** A programme of the queue, and how far it has got. */
  private static final class Stage {
    final RunRequest.Item item;
    @Nullable ObservingMethod observation;
    @Nullable Instant began;
    int rounds;
    Duration quickestRound = Duration.ZERO;

    Stage(RunRequest.Item item) {
      this.item = item;
    }
  }

  private final BlockingTelescope telescope;
  private final ObservingWindow window;
  private final RunRecords records;
  private final Deque<Stage> stages = new ArrayDeque<>();
  private final List<String> observed = new ArrayList<>();
  private final List<Supplier<SequenceReport>> reports = new ArrayList<>();
  private final Set<PauseReason> pauses = EnumSet.noneOf(PauseReason.class);
  private RunRequest request;
  // A new plan that does not begin with the programme in hand, until that has been left.
  private @Nullable RunRequest newPlan;
  // Whether a new plan has left it nothing to observe.
  private boolean emptied;
  private RunSchedule queue = RunSchedule.NONE;
  private boolean announced;
  private boolean briefed;
  private final FieldWait wait;

  Run(RunRequest request, BlockingTelescope telescope, ObservingWindow window, RunRecords records) {
    this.request = request;
    this.telescope = telescope;
    this.window = window;
    wait = new FieldWait(telescope, window, request.items().get(0).entry().from());
    this.records = records;
    // After a restart in the night, the owner has been told already.
    announced = request.resumed() && window.isDark();
    enqueue(request.items());
    telescope.progress.observe(queue);
  }

  private void enqueue(List<RunRequest.Item> items) {
    items.forEach(item -> stages.add(new Stage(item)));
    telescope.progress.setAttended(request.attendance() != Attendance.NONE);
    NightSchedule night = request.schedule();
    queue =
        RunSchedule.of(
                night == null ? List.of() : night.slots(),
                request.items().stream().map(RunRequest.Item::entry).toList())
            .endingBy(request.forecast().end());
    save();
    if (night != null) {
      records.files().saveSchedule(night);
    }
  }

  RunRequest request() {
    return request;
  }

  /** Takes a new plan for the rest of its night. It may be called in the middle of a count. */
  void follow(RunRequest plan) {
    telescope.context.events().info(plan.revision(telescope.context.siteTime()));
    emptied = false;
    Stage current = stages.element();
    boolean goesOn = plan.items().get(0).entry().equals(current.item.entry());
    newPlan = goesOn ? null : plan;
    if (goesOn) {
      request = plan;
      stages.retainAll(List.of(current));
      enqueue(plan.items().subList(1, plan.items().size()));
      telescope.progress.reschedule(queue);
    }
  }

  /** Takes a plan with nothing in it. The run ends when it next goes on, so a paused one stays. */
  void followEmptyPlan() {
    telescope.context.events().info(RunEnd.NOTHING_LEFT.why());
    newPlan = null;
    emptied = true;
  }

  /** What whoever resumes it is told of its end. */
  String outlook() {
    return emptied
        ? "it will end at once, as " + RunEnd.NOTHING_LEFT.why()
        : Objects.requireNonNullElse(newPlan, request).outlook(telescope.context.siteTime());
  }

  /**
   * Leaves the programme in hand for a new plan; false if there is none. Not during a procedure.
   */
  boolean adoptNewPlan() {
    RunRequest plan = newPlan;
    if (plan == null) {
      return false;
    }
    newPlan = null;
    close(stages.element(), RunEnd.REPLANNED.why());
    request = plan;
    stages.clear();
    wait.notAfter(plan.items().get(0).entry().from());
    enqueue(plan.items());
    telescope.progress.observe(queue);
    return true;
  }

  /** The work of making the reports of the sequences that it has observed, for another thread. */
  List<Supplier<SequenceReport>> reports() {
    return List.copyOf(reports);
  }

  /** Writes up the round and the journal's row that were left open, as aptscope is about to end. */
  void cutShort() {
    Stage stage = stages.element();
    if (stage.observation != null && stage.began != null) {
      stage.observation.closeRound();
      records
          .journal()
          .add(request, stage.item.name(), stage.began, stage.rounds, "aptscope was shut down");
    }
  }

  /** Each thing that it has been paused for, which the morning's summary names. */
  Set<PauseReason> pauses() {
    return Collections.unmodifiableSet(pauses);
  }

  void pausedFor(PauseReason reason) {
    pauses.add(reason);
  }

  RunProgress progress() {
    return telescope.progress;
  }

  /** The planned night that it follows, or null. */
  @Nullable NightSchedule schedule() {
    return request.schedule();
  }

  /** Observes until there is nothing left to do, and says why that is. */
  RunEnd proceed() {
    telescope.supply.forgetVoltage();
    while (true) {
      RunEnd end = newPlan == null && !emptied ? observe(stages.element()) : RunEnd.REPLANNED;
      if (end.reason() != RunEnd.Reason.DAWN && emptied) {
        return RunEnd.NOTHING_LEFT;
      }
      if (end.reason() != RunEnd.Reason.DAWN && adoptNewPlan()) {
        continue;
      }
      if (stages.size() == 1 || end.reason() == RunEnd.Reason.DAWN) {
        return end;
      }
      telescope.context.events().info(stages.element().item.name() + " is done: " + end.why());
      close(stages.remove(), end.why());
      queue = queue.advanced();
      telescope.progress.observe(queue);
      save();
    }
  }

  /** Throws if the procedure under way must not go on. */
  void check() {
    telescope.supply.checkVoltage();
    // A round under way is finished at dawn, but one that waits for the observer might never be.
    if (newPlan != null
        || emptied
        || window.hasPassed(stages.element().item.entry().until())
        || (telescope.progress.isAsking() && wait.isDawn())) {
      throw new TimeUp();
    }
    ObservingMethod observation = stages.element().observation;
    if (observation != null) {
      observation.check();
    }
  }

  /** Why there would be no point in going on, if there would be none. */
  Optional<RunEnd> over() {
    if (wait.isDawn()) {
      return Optional.of(RunEnd.DAWN);
    }
    return stages.stream().allMatch(stage -> window.hasPassed(stage.item.entry().until()))
        ? Optional.of(RunEnd.TIME_UP)
        : Optional.empty();
  }

  RunEvent.Ended end(String why) {
    close(stages.element(), why);
    records.files().forget();
    return new RunEvent.Ended(telescope.now(), why, request.observer(), List.copyOf(observed));
  }

  private void close(Stage stage, String why) {
    if (stage.observation != null && stage.began != null) {
      stage.observation.closeRound();
      if (!telescope.hasMount()) {
        // The observer will take the telescope to the next field.
        telescope.supply.powerDown();
      }
      if (stage.observation.hasReadAnything() && request.reports(stage.item)) {
        Instant began = stage.began;
        Instant ended = telescope.now();
        reports.add(() -> reporter(stage.item).write(began, ended));
      }
      records.journal().add(request, stage.item.name(), stage.began, stage.rounds, why);
      if (stage.observation.hasReadAnything() && !observed.contains(stage.item.name())) {
        observed.add(stage.item.name());
      }
    }
  }

  private RunEnd observe(Stage stage) {
    try {
      brief();
      wait.awaitChance(stage.item, stage.observation != null);
      Optional<RunEnd> why = reasonToStop(stage);
      if (why.isPresent()) {
        return why.get();
      }
      telescope.openRoof();
      ObservingMethod observation = begin(stage);
      observation.disturbed();
      for (why = reasonToStop(stage); why.isEmpty(); why = reasonToStop(stage)) {
        if (observation.getReady(ahead -> endsWithin(stage, ahead))) {
          round(stage, observation);
        }
      }
      return why.get();
    } catch (TimeUp e) {
      return wait.isDawn() ? RunEnd.DAWN : RunEnd.TIME_UP;
    } catch (Refused e) {
      if (!LIMITS.contains(e.reason()) && e.reason() != Refusal.DAYLIGHT) {
        throw e;
      }
      if (telescope.clockIsDoubtful()) {
        throw new PauseException(
            PauseReason.CLOCK_DOUBTFUL,
            "the clock is in doubt, and by its time "
                + e.getMessage()
                + "; set it, or 'aptscope clock confirm'");
      }
      return RunEnd.outOfReach(e.getMessage());
    }
  }

  /** Asks what can be asked at once, while whoever started the run is still there. */
  private void brief() {
    if (briefed) {
      return;
    }
    List<String> lacking =
        request.items().stream()
            .filter(request::reports)
            .flatMap(item -> reporter(item).foresee().stream())
            .map(SequenceReport.Problem::text)
            .distinct()
            .toList();
    if (request.attendance() != Attendance.CENTRING) {
      lacking.forEach(telescope.context.events()::warn);
    } else if (!lacking.isEmpty()) {
      telescope.ask(
          Prompt.plain(
              Prompt.Kind.BEGIN, "read why the report will not be ready to submit", lacking, null),
          () -> false);
    }
    if (request.attendance() == Attendance.FILTERS) {
      List<String> filters = request.items().get(0).filters();
      if (telescope.photometer().hasFilterSlider()) {
        telescope.execute(new WheelCommand.Doubt());
      }
      telescope.wheel.select(
          filters.contains(telescope.wheel.filter()) ? telescope.wheel.filter() : filters.get(0));
    }
    briefed = true;
  }

  private SequenceReporter reporter(RunRequest.Item item) {
    return new SequenceReporter(
        telescope.context, item.programme(), item.filters(), request.observer());
  }

  private ObservingMethod begin(Stage stage) {
    wait.telescopeMoved();
    if (stage.observation == null) {
      stage.began = telescope.now();
      stage.observation = method(stage.item);
      noteInJournal(stage);
      String observing =
          "observing "
              + stage.item.name()
              + (request.observer().isEmpty() ? "" : " for " + request.observer());
      telescope.context.events().info(observing);
      if (!announced) {
        announced = true;
        List<String> toCome = telescope.progress.state().queue();
        telescope
            .context
            .events()
            .alert(
                Event.Alert.Kind.STARTED,
                observing + (toCome.isEmpty() ? "" : "; then " + String.join(", ", toCome)));
      }
    }
    return stage.observation;
  }

  private void noteInJournal(Stage stage) {
    records
        .journal()
        .note(request, stage.item.name(), Objects.requireNonNull(stage.began), stage.rounds);
  }

  private ObservingMethod method(RunRequest.Item item) {
    PendingWrites pendingWrites = records.pendingWrites();
    Recorder recorder = records.recorders().open(item.name());
    return request.attendance() == Attendance.CENTRING
        ? new EyeObservation(
            telescope, pendingWrites, recorder, item.programme(), item.ephemeris(), item.filters())
        : new Observation(
            telescope,
            pendingWrites,
            recorder,
            item.programme(),
            item.ephemeris(),
            item.filters(),
            request.strategy());
  }

  private void round(Stage stage, ObservingMethod observation) {
    double began = telescope.seconds();
    if (!observation.round()) {
      return;
    }
    Duration took = Duration.ofMillis(Math.round((telescope.seconds() - began) * 1e3));
    if (stage.rounds == 0 || took.compareTo(stage.quickestRound) < 0) {
      stage.quickestRound = took;
    }
    telescope.progress.completed(++stage.rounds);
    noteInJournal(stage);
    if (stage.item.entry().rounds() != null) {
      save();
    }
  }

  private Optional<RunEnd> reasonToStop(Stage stage) {
    RunCommand.Entry entry = stage.item.entry();
    if (wait.isDawn()) {
      return Optional.of(RunEnd.DAWN);
    }
    if (entry.rounds() != null && stage.rounds >= entry.rounds()) {
      return Optional.of(RunEnd.ROUNDS_MADE);
    }
    if (window.isWithin(entry.until(), stage.quickestRound)) {
      return Optional.of(RunEnd.TIME_UP);
    }
    return window.outOfReach(stage.item.programme()).map(RunEnd::outOfReach);
  }

  private boolean endsWithin(Stage stage, Duration ahead) {
    RunCommand.Entry entry = stage.item.entry();
    Integer rounds = entry.rounds();
    // Until a round has been timed, nothing says how long the rest will take.
    boolean roundsMade =
        rounds != null
            && !stage.quickestRound.isZero()
            && stage.quickestRound.multipliedBy(rounds - stage.rounds - 1L).compareTo(ahead) < 0;
    return roundsMade
        || window.isWithin(entry.until(), ahead)
        || window.closesWithin(stage.item.programme(), ahead);
  }

  private void save() {
    records.files().save(left(), request.schedule());
  }

  private RunCommand.Start left() {
    List<RunCommand.Entry> entries = new ArrayList<>();
    for (Stage stage : stages) {
      RunCommand.Entry entry = stage.item.entry();
      Integer rounds =
          entry.rounds() == null ? null : Integer.valueOf(entry.rounds() - stage.rounds);
      if (rounds == null || rounds > 0) {
        entries.add(new RunCommand.Entry(stage.item.name(), entry.from(), entry.until(), rounds));
      }
    }
    return new RunCommand.Start(
        entries,
        request.observer(),
        request.strategy(),
        request.filter(),
        request.attendance() == Attendance.CENTRING);
  }
}
