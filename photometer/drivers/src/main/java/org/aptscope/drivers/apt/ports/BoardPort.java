package org.aptscope.drivers.apt.ports;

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

  /** In the order of jSerialComm's constants. */
  public enum Parity {
    NONE,
    ODD,
    EVEN
  }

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
}
