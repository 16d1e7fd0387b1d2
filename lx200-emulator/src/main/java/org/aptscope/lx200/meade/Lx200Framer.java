package org.aptscope.lx200.meade;

import java.util.function.Consumer;
import org.aptscope.lx200.port.CommandFramer;

/** Finds the acknowledge byte, and what stands between ':' and '#'. */
final class Lx200Framer implements CommandFramer {
  static final String ACKNOWLEDGE = "\6";
  private static final int LONGEST_COMMAND = 64;

  /** Clients probe with a few bytes of other protocols, which is not yet noise. */
  private static final int MOST_STRAY_BYTES = 16;

  private final StringBuilder command = new StringBuilder();
  private boolean inside;
  private int stray;

  @Override
  public boolean read(String bytes, Consumer<String> commands) {
    boolean clean = true;
    for (int i = 0; i < bytes.length(); i++) {
      char next = bytes.charAt(i);
      if (next == ACKNOWLEDGE.charAt(0)) {
        inside = false;
        commands.accept(ACKNOWLEDGE);
      } else {
        clean &= inside ? readInside(next, commands) : readOutside(next);
      }
    }
    return clean;
  }

  private boolean readOutside(char next) {
    if (next == ':') {
      inside = true;
      command.setLength(0);
    } else if (next != '#' && next > ' ') {
      stray = Math.min(stray + 1, MOST_STRAY_BYTES + 1);
      return stray <= MOST_STRAY_BYTES;
    }
    return true;
  }

  private boolean readInside(char next, Consumer<String> commands) {
    if (next == '#') {
      inside = false;
      stray = 0;
      commands.accept(command.toString());
    } else if (next < ' ' || command.length() == LONGEST_COMMAND) {
      inside = false;
      return false;
    } else if (next != ':' || !command.isEmpty()) {
      command.append(next);
    }
    return true;
  }
}
