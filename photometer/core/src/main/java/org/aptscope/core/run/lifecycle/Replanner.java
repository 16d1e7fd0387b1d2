package org.aptscope.core.run.lifecycle;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.aptscope.core.Events;
import org.aptscope.core.Refused;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.procedure.Instruments;
import org.jspecify.annotations.Nullable;

/** Has a planned run follow pins and skips that are made after it began. For the owner thread. */
final class Replanner {
  private final Instruments instruments;
  private final RunSupervisor runs;
  private final NightStarter nights;
  private final ObservingWindow window;
  private final Executor background;

  private @Nullable Run followed;
  private boolean wanted;
  private @Nullable CompletableFuture<Optional<RunRequest>> planning;

  Replanner(
      Instruments instruments,
      RunSupervisor runs,
      NightStarter nights,
      ObservingWindow window,
      Executor background) {
    this.instruments = instruments;
    this.runs = runs;
    this.nights = nights;
    this.window = window;
    this.background = background;
  }

  void request() {
    wanted = true;
  }

  void poll() {
    Run run = runs.underWay().orElse(null);
    if (!Objects.equals(run, followed)) {
      followed = run;
      wanted |= planning != null;
      planning = null;
      // They may have been made while aptscope was not running.
      wanted |= run != null && run.request().resumed();
    }
    if (run == null || run.schedule() == null) {
      if (wanted && run == null && !runs.isPreparing()) {
        nights.planChanged();
      }
      wanted &= runs.isPreparing();
    } else if (wanted && !instruments.clockWatch().isDoubtful()) {
      wanted = false;
      RunPreparer preparer = new RunPreparer(instruments, window);
      RunRequest request = run.request();
      RunSchedule queue = runs.state().schedule();
      planning = CompletableFuture.supplyAsync(() -> preparer.again(request, queue), background);
    }
    if (run != null && planning != null && planning.isDone()) {
      CompletableFuture<Optional<RunRequest>> done = planning;
      planning = null;
      adopt(run, done);
    }
  }

  private void adopt(Run run, CompletableFuture<Optional<RunRequest>> planned) {
    Events events = instruments.context().events();
    try {
      planned.join().ifPresent(run::follow);
    } catch (CompletionException e) {
      Throwable cause = Refused.unwrap(e);
      if (RunPreparer.isEmptyNight(cause)) {
        run.followEmptyPlan();
      } else {
        events.error(
            "the run keeps its old schedule, whatever is pinned or skipped: " + cause.getMessage());
      }
    }
  }
}
