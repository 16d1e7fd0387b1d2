package org.aptscope.wire.serial;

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
}
