package org.aptscope.wire.serial;

import java.io.IOException;

/** A way to reach one device or client. */
public interface Connector {
  /**
   * An open line. It is called on the owner thread about once a second until it succeeds, so it
   * must not wait: opening ports and sitting out a reset happen elsewhere.
   *
   * @throws IOException with a message for the observer, if there is no line yet
   */
  ByteLink connect() throws IOException;
}
