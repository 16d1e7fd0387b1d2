package org.aptscope.core.handbox;

import java.util.List;

/** A handbox's keys and display. For the owner thread. */
public interface HandboxDriver {
  /** For a handbox that is only on a screen. */
  HandboxDriver NONE = new HandboxDriver() {};

  /** A key went down or up. */
  record KeyEvent(Key key, boolean down) {}

  default boolean isConnected() {
    return false;
  }

  /** Whether the latest exchange went unanswered, so that the keys should be read again at once. */
  default boolean isRetrying() {
    return false;
  }

  /** The keys' events since the last call, in order. */
  default List<KeyEvent> readKeys() {
    return List.of();
  }

  default void show(Display display, int backlight) {}

  default void close() {}
}
