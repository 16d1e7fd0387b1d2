package org.aptscope.drivers.indi;

import org.aptscope.wire.indi.IndiNumbers;

/** The kinds of device that aptscope uses, by their bits in {@code DRIVER_INTERFACE}. */
enum IndiInterface {
  TELESCOPE(1),
  DOME(32),
  WEATHER(128);

  private final int bit;

  IndiInterface(int bit) {
    this.bit = bit;
  }

  /** A driver that declares nothing gets the benefit of the doubt. */
  boolean fits(IndiVector driverInfo) {
    long bits = (long) IndiNumbers.parse(driverInfo.text("DRIVER_INTERFACE")).orElse(0);
    return bits == 0 || (bits & bit) != 0;
  }

  String label() {
    return switch (this) {
      case TELESCOPE -> "telescope";
      case DOME -> "roof or dome";
      case WEATHER -> "weather station";
    };
  }
}
