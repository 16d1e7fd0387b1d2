package org.aptscope.drivers.apt.ports;

import java.time.Duration;
import org.aptscope.wire.serial.LineSettings;
import org.aptscope.wire.serial.LineSettings.Parity;

/**
 * One row of {@code serial.csv}.
 *
 * @param board {@link #PD} or {@link #HB}
 * @param port the port's name, {@link #AUTO} or {@link #NONE}
 */
public record BoardPort(
    String board, int speed, int dataBits, Parity parity, int stopBits, String port) {
  public static final String PD = "PD";
  public static final String HB = "HB";
  public static final String AUTO = "auto";
  static final String NONE = "none";

  /** With the line settings that the firmware uses. */
  public static BoardPort standard(String board, String port) {
    return new BoardPort(board, 115200, 8, Parity.NONE, 1, port);
  }

  boolean isStandard() {
    return equals(standard(board, port));
  }

  boolean isNamed() {
    return !port.equals(AUTO) && !port.equals(NONE);
  }

  LineSettings line() {
    return new LineSettings(speed, dataBits, parity, stopBits, Duration.ZERO);
  }
}
