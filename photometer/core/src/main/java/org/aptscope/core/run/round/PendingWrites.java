package org.aptscope.core.run.round;

import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Events;
import org.jspecify.annotations.Nullable;

/**
 * Writes in order, and keeps what the disk will not take until it does, so that a full disk loses
 * nothing. What is left is kept after the run has ended too.
 */
public final class PendingWrites {
  private final Deque<Runnable> unwritten = new ArrayDeque<>();
  private @Nullable String problem;

  /** The write must change nothing if it throws {@link UncheckedIOException}. */
  public void write(Runnable write) {
    unwritten.add(write);
    catchUp();
  }

  /** Flags stored readings, or asks the observer to if their files are spoilt. */
  void flag(Runnable flagging, Events events) {
    write(
        () -> {
          try {
            flagging.run();
          } catch (BadInput spoilt) {
            events.error("flag the earlier readings by hand: " + spoilt.getMessage());
          }
        });
  }

  public void catchUp() {
    problem = null;
    while (!unwritten.isEmpty()) {
      Runnable write = unwritten.remove();
      try {
        write.run();
      } catch (UncheckedIOException e) {
        unwritten.addFirst(write);
        problem =
            "the disk is full or read-only ("
                + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                + "); what is unwritten is kept in memory, so make room and leave aptscope running";
        return;
      }
    }
  }

  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }
}
