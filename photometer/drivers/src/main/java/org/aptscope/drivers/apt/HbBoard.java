package org.aptscope.drivers.apt;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.aptscope.core.Context;
import org.aptscope.core.Events;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.handbox.Display;
import org.aptscope.core.handbox.HandboxDriver;
import org.aptscope.core.handbox.Key;
import org.aptscope.wire.board.BoardFrame;
import org.aptscope.wire.board.BoardFramer;
import org.aptscope.wire.serial.Connector;
import org.jspecify.annotations.Nullable;

/** The handbox's board: which keys are down, and keeping its display as it should be. */
public final class HbBoard implements HandboxDriver {
  /**
   * The characters that stand for the display's symbols on the wire, as {@code TRANS} sets them.
   */
  private static final String STAND_INS = "`}|{~\\";

  private static final int SESSION = 1;

  private final BoardLink link;
  private final Events events;
  private final List<KeyEvent> unread = new ArrayList<>();
  private final Set<Key> held = EnumSet.noneOf(Key.class);
  private boolean connected;
  private @Nullable Display shown;
  private int light = -1;

  public HbBoard(Connector connector, Context context) {
    link = new BoardLink("HB", connector, context.clock(), this::keyEvent).spreadingAttempts();
    events = context.events();
  }

  @Override
  public boolean isConnected() {
    return connected;
  }

  @Override
  public boolean isRetrying() {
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
      unread.add(new KeyEvent(key, down));
    }
  }

  /**
   * Reads the keys. The events give their order, and the board's list of held keys corrects for
   * lost events.
   */
  @Override
  public List<KeyEvent> readKeys() {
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
    List<KeyEvent> taken = List.copyOf(unread);
    unread.clear();
    return taken;
  }

  private void begin() {
    link.askPublished("TRANS" + STAND_INS);
    link.ask("BEGIN", SESSION);
    shown = null;
    light = -1;
    if (!connected) {
      events.info("the handbox is connected");
    }
    connected = true;
  }

  @Override
  public void show(Display display, int backlight) {
    if (link.isRetrying()) {
      return;
    }
    try {
      if (connected && (shown == null || !shown.top().equals(display.top()))) {
        link.askPublished("LCDWT" + onTheWire(display.top()));
      }
      if (connected && (shown == null || !shown.bottom().equals(display.bottom()))) {
        link.askPublished("LCDWB" + onTheWire(display.bottom()));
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

  @Override
  public void close() {
    link.close();
  }

  /** A line as the board takes it, which is never empty. */
  private static String onTheWire(String line) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      int symbol = Display.SYMBOLS.indexOf(c);
      if (symbol >= 0) {
        text.append(STAND_INS.charAt(symbol));
      } else {
        text.append(BoardFramer.fits(c) && STAND_INS.indexOf(c) < 0 ? c : '?');
      }
    }
    return line.isEmpty() ? " " : text.toString();
  }
}
