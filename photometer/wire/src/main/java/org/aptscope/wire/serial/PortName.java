package org.aptscope.wire.serial;

import java.util.Optional;

/**
 * A serial port as the user named it, with the words that an error needs to give the cure.
 *
 * @param cable what to plug in, such as "the board's USB cable"
 * @param source where the name was given, such as "serial.csv"
 */
public record PortName(String name, String cable, String source) {
  String gone() {
    return name + " has gone; check " + cable;
  }

  String orCorrectIt() {
    return ", or correct the port in " + source;
  }

  /**
   * What a setting claims by naming a serial port, of which ttyUSB0 and /dev/ttyUSB0 are one. Empty
   * for a blank.
   */
  public static Optional<String> claim(String name) {
    return Optional.of(name.strip().replaceFirst("^/dev/", ""))
        .filter(port -> !port.isEmpty())
        .map(port -> "the serial port " + port);
  }
}
