package org.aptscope.core.run.lifecycle;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Outcome;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Waiter;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.commission.CommissionApplier;
import org.aptscope.core.run.procedure.AbortableWaiter;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.procedure.PauseException;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.run.task.TaskProcedures;
import org.jspecify.annotations.Nullable;

/** Carries out runs and tasks, one at a time. For the owner thread. */
public final class Runner implements Polled {
  private record Job(
      Task task,
      BlockingTelescope telescope,
      Supplier<Outcome> procedure,
      CompletableFuture<Outcome> answer) {}

  private final Instruments instruments;
  private final AbortableWaiter waiter;
  private final RunSupervisor runs;
  private final EveryNightOrder everyNight;
  private final NightStarter nights;
  private final CrashResumer resumer;
  private final Replanner replanner;
  private final RunAlerts alerts;
  private @Nullable Job job;

  /** {@code background} reads programmes, plans and makes reports. */
  public Runner(Instruments instruments, Executor background) {
    this.instruments = instruments;
    waiter = new AbortableWaiter(instruments.waiter());
    ObservingWindow window = new ObservingWindow(instruments);
    RunRecords records = RunRecords.open(instruments);
    runs = new RunSupervisor(instruments, waiter, background, window, records);
    everyNight = new EveryNightOrder(instruments.context(), records.pendingWrites());
    nights =
        new NightStarter(
            instruments,
            runs,
            everyNight,
            window,
            new RunConditions(instruments, records.pendingWrites()));
    resumer = new CrashResumer(instruments, runs, everyNight, window, records.files());
    replanner = new Replanner(instruments, runs, nights, window, background);
    alerts = new RunAlerts(instruments);
  }

  public RunState state() {
    RunState state = job == null ? runs.state() : job.telescope.progress.state();
    return everyNight.stands() ? state.repeatedEveryNight() : state;
  }

  /** Whether a run or task is being prepared, is under way or is paused. */
  public boolean isEngaged() {
    return state().phase() != Phase.IDLE || runs.isPreparing();
  }

  public void addHandlers(CommandTable table) {
    table.answering(
        RunCommand.Start.class, (caller, start) -> unlessBusy(() -> runs.start(caller, start)));
    table.answering(
        RunCommand.Auto.class,
        (caller, auto) ->
            unlessBusy(
                () ->
                    auto.everyNight()
                        ? nights.begin(auto.observer())
                        : runs.observePlan(auto.observer(), true)));
    table.answering(
        RunCommand.Resume.class,
        (caller, resume) ->
            unlessBusy(
                () ->
                    everyNight.stands() && runs.isIdle()
                        ? CompletableFuture.completedFuture(nights.resumed())
                        : runs.resume(caller, true)));
    table.on(
        RunCommand.Reply.class,
        (caller, reply) -> instruments.prompter().reply(state().prompt(), reply));
    table.on(RunCommand.Replan.class, (caller, replan) -> replanner.request());
    table.answering(RunCommand.Pause.class, (caller, pause) -> stopping(runs::pause));
    table.answering(RunCommand.End.class, (caller, end) -> end());
    addTask(table, Task.Search.class, TaskProcedures::search);
    addTask(table, Task.Centre.class, TaskProcedures::centre);
    addTask(table, Task.Measure.class, TaskProcedures::count);
    addTask(table, Task.Dark.class, TaskProcedures::darkCount);
    addTask(table, Task.Plateau.class, TaskProcedures::plateauScan);
    addTask(table, Task.Commission.class, TaskProcedures::commission);
    new CommissionApplier(instruments.context(), instruments.equipment().mount())
        .addHandlers(table);
  }

  private CompletableFuture<Outcome> end() {
    if (!everyNight.withdraw()) {
      return stopping(() -> runs.end(RunEnd.REQUESTED));
    }
    String last = "no more nights will be observed";
    instruments.context().events().info(last);
    return stopping(() -> runs.isIdle() ? Outcome.done(last) : runs.end(RunEnd.LAST_NIGHT));
  }

  private CompletableFuture<Outcome> unlessBusy(Supplier<CompletableFuture<Outcome>> action) {
    if (job != null) {
      throw busy();
    }
    return action.get();
  }

  private CompletableFuture<Outcome> stopping(Supplier<Outcome> action) {
    String why = "stopped on request";
    resumer.withdraw();
    boolean stoppedSomething = abandonTask(why) || runs.cancel(why);
    return CompletableFuture.completedFuture(
        stoppedSomething && runs.state().phase() == Phase.IDLE
            ? Outcome.done("the procedure was stopped")
            : action.get());
  }

  /** A task is answered when it has ended. */
  private <T extends Task> void addTask(
      CommandTable table, Class<T> type, BiFunction<TaskProcedures, T, Supplier<Outcome>> admit) {
    table.answering(
        type,
        (caller, task) -> {
          if (state().isActive() || runs.isPreparing()) {
            throw busy();
          }
          BlockingTelescope telescope = new BlockingTelescope(instruments, waiter);
          Job accepted =
              new Job(
                  task,
                  telescope,
                  admit.apply(new TaskProcedures(telescope), task),
                  new CompletableFuture<>());
          telescope.progress.enter(Phase.WAITING, task.describe());
          job = accepted;
          return accepted.answer;
        });
  }

  private Refused busy() {
    return new Refused(
        Refusal.RUN_ACTIVE,
        "the telescope is busy ("
            + (runs.isPreparing() ? "a run is about to begin" : state().detail())
            + "); stop that first");
  }

  /** Someone has taken the telescope: a run pauses and a task fails, at once. */
  public void interrupt(PauseReason reason, String why) {
    abandonTask(why);
    resumer.withdraw();
    runs.interrupt(reason, why);
  }

  private boolean abandonTask(String why) {
    Job abandoned = job;
    if (abandoned != null) {
      waiter.halt();
      finish(abandoned, failure(abandoned, why));
    }
    return abandoned != null;
  }

  @Override
  public void poll() {
    runs.poll();
    replanner.poll();
    nights.poll();
    alerts.follow(state(), resumer.willResume());
  }

  @Override
  public void close() {
    abandonTask(Waiter.Closing.WHY);
    resumer.close();
    runs.cancel(Waiter.Closing.WHY);
  }

  /** Makes a last try at writing what the disk has refused, and lets a report be finished. */
  public void finishWriting(boolean inOrder) {
    if (inOrder) {
      alerts.exitedInOrder();
    }
    runs.finishWriting();
  }

  /** Whether {@link #work} has something to do. */
  public boolean hasWork() {
    return job != null
        || alerts.hasCrashToTell()
        || runs.hasWork()
        || resumer.hasWork()
        || nights.hasWork();
  }

  /** Runs the accepted run or task as straight-line code, passing time only through the waiter. */
  public void work() {
    Job current = job;
    try {
      if (alerts.hasCrashToTell()) {
        alerts.tellOfCrash(state(), resumer.willResume());
      } else if (current != null) {
        carryOut(current);
      } else if (resumer.hasWork()) {
        resumer.work();
      } else if (nights.hasWork()) {
        nights.work();
      } else {
        runs.work();
      }
    } catch (AbortableWaiter.Halted e) {
      // The command that halted it has done all that is needed.
    }
  }

  private void carryOut(Job current) {
    waiter.begin(current.telescope.supply::checkVoltage);
    try {
      current.telescope.supply.awaitVoltage();
      finish(current, current.procedure.get());
    } catch (Refused e) {
      finish(current, Outcome.of(e));
    } catch (PauseException e) {
      finish(current, failure(current, e.getMessage()));
    }
  }

  private static Outcome failure(Job failed, String why) {
    return new Outcome.Denied(Refusal.FAILED, failed.task.describe() + " did not finish: " + why);
  }

  private void finish(Job finished, Outcome outcome) {
    if (!finished.equals(job)) {
      return;
    }
    job = null;
    if (outcome instanceof Outcome.Done) {
      instruments.context().events().info(finished.task.describe() + ": " + outcome.message());
    } else {
      instruments.context().events().warn(outcome.message());
    }
    finished.answer.complete(outcome);
  }
}
