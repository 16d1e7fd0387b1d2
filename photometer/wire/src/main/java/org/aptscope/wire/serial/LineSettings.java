package org.aptscope.wire.serial;

import java.time.Duration;

/**
 * How a serial port is set up.
 *
 * @param writeTimeout how long a write may wait for earlier ones to go out before the line counts
 *     as lost; zero for a line that the owner thread writes to
 */
public record LineSettings(
    int baud, int dataBits, Parity parity, int stopBits, Duration writeTimeout) {
  /** The parity bit. */
  public enum Parity {
    NONE,
    ODD,
    EVEN
  }

  /** Eight data bits, no parity and one stop bit. */
  public static LineSettings of(int baud, Duration writeTimeout) {
    return new LineSettings(baud, 8, Parity.NONE, 1, writeTimeout);
  }
}
