package org.aptscope.lx200.port;

import java.util.function.Consumer;

/** Cuts one connection's bytes into commands, in bounded memory. */
public interface CommandFramer {
  /** Passes on each command that these bytes complete; false if there was noise among them. */
  boolean read(String bytes, Consumer<String> commands);
}
