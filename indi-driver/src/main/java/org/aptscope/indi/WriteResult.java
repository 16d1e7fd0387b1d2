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
record WriteResult(@Nullable PropertyState state, Event.Level level, String text) {
  static final WriteResult PLAIN = new WriteResult(null, Event.Level.INFO, "");

  static CompletableFuture<WriteResult> plain() {
    return CompletableFuture.completedFuture(PLAIN);
  }

  static WriteResult alert(String why) {
    return new WriteResult(PropertyState.ALERT, Event.Level.ERROR, why);
  }

  /** {@code accepted} is the state to show if the command was not refused. */
  static WriteResult of(Outcome outcome, @Nullable PropertyState accepted) {
    return outcome instanceof Outcome.Denied
        ? alert(outcome.message())
        : new WriteResult(accepted, Event.Level.INFO, outcome.message());
  }
}
