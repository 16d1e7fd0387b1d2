package org.aptscope.core.handbox;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.aptscope.core.Context;
import org.aptscope.core.Events;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.link.BoardFrame;
import org.aptscope.core.link.BoardLink;
import org.aptscope.core.link.Connector;
import org.jspecify.annotations.Nullable;

/** The handbox's board: which keys are down, and keeping its display as it should be. */
final class HbBoard {
  private static final int SESSION = 1;

  private final BoardLink link;
  private final Events events;
  private final BiConsumer<Key, Boolean> keys;
  private final Set<Key> held = EnumSet.noneOf(Key.class);
  private boolean connected;
  private @Nullable Display shown;
  private int light = -1;

  HbBoard(Connector connector, Context context, BiConsumer<Key, Boolean> keys) {
    link = new BoardLink("HB", connector, context.clock(), this::keyEvent).spreadingAttempts();
    events = context.events();
    this.keys = keys;
  }

  boolean isConnected() {
    return connected;
  }

  boolean isRetrying() {
    return link.isRetrying();
  }

  private void keyEvent(BoardFrame frame) {
    frame
        .numbers()
        .filter(
            n ->
                frame.head().equals("KEYEV")
                    && n.length == 2
                    && n[0] >= 0
                    && n[0] < Key.values().length)
        .ifPresent(n -> set(Key.values()[n[0]], n[1] != 0));
  }

  private void set(Key key, boolean down) {
    if (down ? held.add(key) : held.remove(key)) {
      keys.accept(key, down);
    }
  }

  /** Reads the keys. Events give their order; the board's own list mends any that were lost. */
  void readKeys() {
    try {
      int[] state =
          link.ask("KEYST")
              .numbers()
              .filter(n -> n.length >= 2)
              .orElseThrow(
                  () -> new Refused(Refusal.NOT_CONNECTED, "the HB board's reply makes no sense"));
      if (state[0] != SESSION || !connected) {
        begin();
      }
      for (Key key : Key.values()) {
        set(key, (state[1] >> key.ordinal() & 1) != 0);
      }
    } catch (Refused e) {
      lose(e);
    }
  }

  private void begin() {
    link.askPublished("TRANS" + Display.STAND_INS);
    link.ask("BEGIN", SESSION);
    shown = null;
    light = -1;
    if (!connected) {
      events.info("the handbox is connected");
    }
    connected = true;
  }

  void show(Display display, int backlight) {
    if (link.isRetrying()) {
      return;
    }
    try {
      if (connected && (shown == null || !shown.top().equals(display.top()))) {
        link.askPublished("LCDWT" + Display.onTheWire(display.top()));
      }
      if (connected && (shown == null || !shown.bottom().equals(display.bottom()))) {
        link.askPublished("LCDWB" + Display.onTheWire(display.bottom()));
      }
      if (connected && light != backlight) {
        link.ask("LIGHT", backlight);
      }
      shown = display;
      light = backlight;
    } catch (Refused e) {
      lose(e);
    }
  }

  private void lose(Refused why) {
    if (link.isRetrying()) {
      // A write whose answer was lost may or may not be on the display.
      shown = null;
      return;
    }
    if (connected) {
      events.warn(why.getMessage());
    }
    connected = false;
    for (Key key : Key.values()) {
      set(key, false);
    }
  }

  void close() {
    link.close();
  }
}
