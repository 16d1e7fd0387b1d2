package org.aptscope.indi;

import java.util.concurrent.CompletableFuture;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What a write leads to.
 *
 * @param state to show in the reply, or null for the property's own
 * @param text for the client's log, or empty
 */
record Answer(@Nullable State state, Event.Level level, String text) {
  static final Answer PLAIN = new Answer(null, Event.Level.INFO, "");

  static CompletableFuture<Answer> plain() {
    return CompletableFuture.completedFuture(PLAIN);
  }

  static Answer alert(String why) {
    return new Answer(State.ALERT, Event.Level.ERROR, why);
  }

  /** {@code accepted} is the state to show if the command was not refused. */
  static Answer of(Outcome outcome, @Nullable State accepted) {
    return outcome instanceof Outcome.Denied
        ? alert(outcome.message())
        : new Answer(accepted, Event.Level.INFO, outcome.message());
  }
}
