package org.aptscope.core.run.lifecycle;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.aptscope.core.Outcome;
import org.aptscope.core.plan.NightSchedule;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.RunState.Phase;
import org.jspecify.annotations.Nullable;

/** Where a run is in its life. {@link #NEXT} is the one table of what may follow what. */
sealed interface RunLife {
  String RESUME = "resume the run to go on";

  Map<Class<? extends RunLife>, Set<Class<? extends RunLife>>> NEXT =
      Map.of(
          Idle.class, Set.of(Preparing.class),
          CutShort.class, Set.of(Preparing.class, Idle.class),
          Preparing.class, Set.of(Observing.class, Idle.class, CutShort.class),
          Observing.class, Set.of(Paused.class, Ending.class),
          Paused.class, Set.of(Observing.class, Paused.class, Ending.class),
          Ending.class, Set.of(Ending.class, Idle.class));

  /** What clients are shown. */
  RunState state();

  /** A state in which there is a run. */
  sealed interface WithRun extends RunLife {
    Run run();
  }

  /**
   * There is no run; the state may tell how the last one ended, and whether it had been stopped.
   */
  record Idle(RunState state, boolean stopped) implements RunLife {}

  /** A crash or a shutdown has left a run on disk, with its schedule if it was a planned one. */
  record CutShort(RunState state, @Nullable NightSchedule schedule) implements RunLife {
    static CutShort of(RunCommand.Start left, @Nullable NightSchedule schedule) {
      return new CutShort(
          RunState.cutShort(
              "a run of " + left.queue().get(0).programme() + " was cut short; " + RESUME,
              RunSchedule.of(schedule == null ? List.of() : schedule.slots(), left.queue())),
          schedule);
    }
  }

  /**
   * The request is being read or planned in the background. If it is refused, all is as before. One
   * that is not {@code checked} begins whatever is wrong, and pauses for that.
   */
  record Preparing(
      RunLife before,
      boolean checked,
      CompletableFuture<RunRequest> request,
      CompletableFuture<Outcome> answer)
      implements RunLife {
    @Override
    public RunState state() {
      return before.state();
    }
  }

  /** The run has the telescope, even while it waits for dusk or for cloud to pass. */
  record Observing(Run run) implements WithRun {
    @Override
    public RunState state() {
      return run.progress().state();
    }
  }

  record Paused(Run run, PauseReason reason, String why) implements WithRun {
    @Override
    public RunState state() {
      return run.progress().state(Phase.PAUSED, why, reason);
    }
  }

  /** The voltage is off. The mount parks unless it was stopped, and then the report is made. */
  record Ending(Run run, RunEnd end, boolean stopped) implements WithRun {
    @Override
    public RunState state() {
      return run.progress().state(Phase.ENDING, "the run is ending: " + end.why(), null);
    }
  }
}
