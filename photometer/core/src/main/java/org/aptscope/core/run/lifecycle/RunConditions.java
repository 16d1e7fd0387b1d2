package org.aptscope.core.run.lifecycle;

import java.util.Optional;
import org.aptscope.core.Event;
import org.aptscope.core.Snapshot;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.procedure.PauseException;
import org.aptscope.core.run.round.PendingWrites;
import org.jspecify.annotations.Nullable;

/** What stands in a run's way for as long as it lasts. */
final class RunConditions {
  static final String UNTRUSTED =
      "the mount's position is not trusted, as steps may have been lost; sync on a star first";
  static final String TRIPPED =
      "too much light cut the voltage; find out why, then 'aptscope hv reset'";

  private final Instruments instruments;
  private final PendingWrites pendingWrites;
  private @Nullable Snapshot latest;

  RunConditions(Instruments instruments, PendingWrites pendingWrites) {
    this.instruments = instruments;
    this.pendingWrites = pendingWrites;
    instruments.context().events().subscribe(this::follow);
  }

  private void follow(Event event) {
    if (event instanceof Event.Updated updated) {
      latest = updated.snapshot();
    }
  }

  /**
   * Throws a {@link PauseException} for the gravest, as things were at the end of the last turn.
   */
  void check() {
    Snapshot now = latest;
    if (now == null) {
      return;
    }
    instruments.unsafeWeather().get().ifPresent(RunConditions::waitFor);
    Optional.ofNullable(now.boardProblem()).ifPresent(RunConditions::waitFor);
    if (!now.mount().connected()) {
      waitFor("the mount does not answer; check its power and cable");
    }
    if (!now.mount().trusted()) {
      // Whoever syncs is at the eyepiece, and must not have the telescope move off unasked.
      throw new PauseException(PauseException.ResumePolicy.OBSERVER, UNTRUSTED);
    }
    if (now.pmt().tripped()) {
      waitFor(TRIPPED);
    }
    pendingWrites.problem().ifPresent(RunConditions::waitFor);
  }

  private static void waitFor(String why) {
    throw new PauseException(PauseException.ResumePolicy.WAIT, why);
  }
}
