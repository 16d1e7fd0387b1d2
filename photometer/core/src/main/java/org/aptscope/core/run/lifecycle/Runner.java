package org.aptscope.core.run.lifecycle;

import java.util.List;
import java.util.function.Consumer;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Waiter;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.procedure.AbortableWaiter;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.procedure.PauseException;
import org.aptscope.core.run.procedure.RunProgress;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.run.task.TaskProcedures;
import org.aptscope.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/** Carries out runs and tasks, one at a time. For the owner thread. */
public final class Runner {
  public static final List<Setting<?>> SETTINGS = RunSettings.ALL;

  private record Job(Task task, Consumer<Outcome> done, BlockingTelescope telescope) {}

  private final Instruments instruments;
  private final AbortableWaiter abortable;
  private final RunSupervisor runs;
  private @Nullable Job job;

  public Runner(Instruments instruments) {
    this.instruments = instruments;
    abortable = new AbortableWaiter(instruments.waiter());
    runs = new RunSupervisor(instruments, abortable);
  }

  public RunState state() {
    return job == null ? runs.state() : job.telescope.progress.state();
  }

  /** Accepts a command without waiting, or throws {@link Refused}. */
  public Outcome execute(RunCommand command) {
    if (command instanceof RunCommand.Pause || command instanceof RunCommand.End) {
      if (abandonTask("stopped on request") && runs.state().phase() == Phase.IDLE) {
        return Outcome.done("the procedure was stopped");
      }
      return command instanceof RunCommand.Pause ? runs.pause() : runs.end();
    }
    if (job != null) {
      throw busy();
    }
    if (command instanceof RunCommand.Start start) {
      return runs.start(start, null);
    }
    if (command instanceof RunCommand.Resume) {
      return runs.resume();
    }
    return observePlan(((RunCommand.Auto) command).observer());
  }

  private Outcome observePlan(@Nullable String observer) {
    Context context = instruments.context();
    if (instruments.clockWatch().isDoubtful()) {
      throw new Refused(
          Refusal.WRONG_STATE,
          "a plan needs the right time, but " + instruments.clockWatch().doubt());
    }
    NightPlan plan = NightPlanner.of(context).night(context.clock().now());
    ObservingWindow window = new ObservingWindow(instruments);
    // The run's own limits of darkness and altitude may be narrower than the plan's.
    List<RunCommand.Entry> queue =
        plan.schedule().stream()
            .map(
                slot ->
                    new RunCommand.Entry(
                        slot.programme(), slot.span().start(), slot.span().end(), null))
            .filter(
                entry ->
                    RunRequest.of(
                            new RunCommand.Start(List.of(entry), observer, null, null), instruments)
                        .unobservable(window)
                        .isEmpty())
            .toList();
    if (queue.isEmpty()) {
      throw new Refused(
          Refusal.BELOW_HORIZON,
          "no programme can be observed in what is left of the night; see 'aptscope plan'");
    }
    Outcome begun = runs.start(new RunCommand.Start(queue, observer, null, null), plan);
    return Outcome.done(
        begun.message()
            + "; the plan has "
            + queue.size()
            + " spells, until "
            + NightPlan.clockTime(plan.dark().end())
            + " UTC");
  }

  /** Accepts a task without waiting, or throws {@link Refused}; {@code done} gets its outcome. */
  public void begin(Task task, Consumer<Outcome> done) {
    if (state().isActive()) {
      throw busy();
    }
    BlockingTelescope telescope = new BlockingTelescope(instruments, abortable, new RunProgress());
    new TaskProcedures(instruments, telescope).admit(task);
    telescope.progress.enter(Phase.WAITING, task.describe());
    job = new Job(task, done, telescope);
  }

  private Refused busy() {
    return new Refused(
        Refusal.RUN_ACTIVE, "the telescope is busy (" + state().detail() + "); stop that first");
  }

  /** Someone stopped the mount or cut the voltage: a run pauses and a task fails, at once. */
  public void interrupt(String why) {
    abandonTask(why);
    runs.interrupt(why);
  }

  private boolean abandonTask(String why) {
    Job abandoned = job;
    if (abandoned != null) {
      abortable.halt();
      finish(abandoned, failure(abandoned, why));
    }
    return abandoned != null;
  }

  /** Makes a last try at writing what the disk has refused. */
  public void close() {
    runs.close();
  }

  /** Whether {@link #work} has something to do. */
  public boolean hasWork() {
    return job != null || runs.hasWork();
  }

  /** Runs the accepted run or task as straight-line code, passing time only through the waiter. */
  public void work() {
    Job current = job;
    try {
      if (current == null) {
        runs.work();
      } else {
        carryOut(current);
      }
    } catch (AbortableWaiter.Halted e) {
      // The command that halted it has done all that is needed.
    }
  }

  private void carryOut(Job current) {
    abortable.begin(current.telescope::checkVoltage);
    try {
      finish(current, new TaskProcedures(instruments, current.telescope).carryOut(current.task));
    } catch (Refused e) {
      finish(current, Outcome.of(e));
    } catch (PauseException e) {
      finish(current, failure(current, e.getMessage()));
    } catch (Waiter.Closing e) {
      finish(current, failure(current, "aptscope is shutting down"));
      throw e;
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
    finished.done.accept(outcome);
  }
}
