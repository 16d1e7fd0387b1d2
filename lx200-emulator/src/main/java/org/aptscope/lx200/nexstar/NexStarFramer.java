package org.aptscope.lx200.nexstar;

import java.util.Optional;
import java.util.function.Consumer;
import org.aptscope.lx200.port.CommandFramer;
import org.aptscope.wire.nexstar.NexStarCommand;

/** Cuts commands by the length that their first byte implies. */
final class NexStarFramer implements CommandFramer {
  /** Line ends from a terminal, and the probes of clients that try LX200 too. */
  private static final String HARMLESS = "\0\6\n\r#";

  private final StringBuilder command = new StringBuilder();
  private int length;

  @Override
  public boolean read(String bytes, Consumer<String> commands) {
    boolean clean = true;
    for (int i = 0; i < bytes.length(); i++) {
      char next = bytes.charAt(i);
      if (command.isEmpty()) {
        Optional<NexStarCommand> verb = NexStarCommand.of(next);
        if (verb.isEmpty()) {
          clean &= HARMLESS.indexOf(next) >= 0;
          continue;
        }
        length = 1 + verb.get().dataBytes();
      }
      if (command.append(next).length() == length) {
        commands.accept(command.toString());
        command.setLength(0);
      }
    }
    return clean;
  }
}
