package org.aptscope.core;

import java.time.Duration;

/** Something that the owner thread keeps going. No method may wait long. */
public interface Polled {
  /** The interval for one that has nothing under way. */
  Duration IDLE_INTERVAL = Duration.ofMinutes(1);

  /** Called on every turn of the owner thread. */
  void poll();

  /** The longest that the owner thread may wait before the next turn. */
  default Duration maxPollInterval() {
    return IDLE_INTERVAL;
  }

  /** Called on the way out. It makes its hardware safe and stores what it must. */
  default void close() {}
}
