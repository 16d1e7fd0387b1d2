package org.aptscope.drivers.apt.ports;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.wire.serial.LineSettings.Parity;

/** Reads {@code serial.csv}: the original's five columns, then the port. */
public final class SerialTable {
  public static final String FILE = "serial.csv";

  private static final Columns COLUMNS =
      Columns.of("device", "speed", "data_bits", "parity", "stop_bits")
          .optional("port")
          .alias("device", "name", "name of device", "device name", "board")
          .alias("speed", "baud", "baud rate");
  private static final String DEFAULTS =
      """
      # The serial ports of the PD board (photomultiplier and drives) and the HB board (handbox).
      # The firmware talks at 115200, 8, none, 1. The port is one of:
      #   auto    ask each free USB port that may be an Arduino which board it is, once
      #   a name  such as COM3, or one from /dev/serial/by-path; use names if other devices are plugged in
      #   none    there is no handbox
      device,speed,data_bits,parity,stop_bits,port
      PD,115200,8,none,1,auto
      HB,115200,8,none,1,auto
      """;

  private SerialTable() {}

  /** The PD board's row, then the handbox's if there is a handbox. */
  public static List<BoardPort> read(Home home) throws IOException {
    Map<String, BoardPort> boards = new LinkedHashMap<>();
    for (Row row : Table.read(home.file(FILE, () -> DEFAULTS), COLUMNS)) {
      BoardPort entry = entry(row);
      for (BoardPort earlier : boards.values()) {
        if (earlier.board().equals(entry.board())) {
          throw row.error("a second row for " + entry.board() + "; keep one");
        }
        if (entry.isNamed() && earlier.port().equals(entry.port())) {
          throw row.error(entry.port() + " is named for both boards; each has a port of its own");
        }
      }
      boards.put(entry.board(), entry);
    }
    BoardPort pd = boards.get(BoardPort.PD);
    BoardPort handbox = boards.get(BoardPort.HB);
    if (pd == null || pd.port().equals(BoardPort.NONE)) {
      throw new BadInput(
          FILE + " gives the PD board no port; it needs a row such as PD,115200,8,none,1,auto");
    }
    return handbox == null || handbox.port().equals(BoardPort.NONE)
        ? List.of(pd)
        : List.of(pd, handbox);
  }

  private static BoardPort entry(Row row) {
    String port = row.text("port", BoardPort.AUTO);
    String word = port.toLowerCase(Locale.ROOT);
    if (port.chars().anyMatch(Character::isISOControl)) {
      throw row.error("the port's name has a control character in it; type it again");
    }
    return new BoardPort(
        board(row),
        within(row, "speed", 300, 2_000_000),
        within(row, "data_bits", 7, 8),
        parity(row),
        within(row, "stop_bits", 1, 2),
        word.equals(BoardPort.AUTO) || word.equals(BoardPort.NONE) ? word : port);
  }

  private static String board(Row row) {
    String name = row.text("device");
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "PD", "PMT/DRIVE" -> BoardPort.PD;
      case "HB", "HANDBOX" -> BoardPort.HB;
      default -> throw row.error("\"" + name + "\" is not a board; the device is PD or HB");
    };
  }

  private static Parity parity(Row row) {
    String name = row.text("parity", "none");
    // The original program was in Python, whose serial library calls these PARITY_NONE and so on.
    return switch (name.toUpperCase(Locale.ROOT).replaceFirst("^(SERIAL\\.)?PARITY_", "")) {
      case "N", "NO", "NONE", "0" -> Parity.NONE;
      case "O", "ODD" -> Parity.ODD;
      case "E", "EVEN" -> Parity.EVEN;
      default -> throw row.error("\"" + name + "\" is not a parity; it is none, odd or even");
    };
  }

  private static int within(Row row, String column, int least, int most) {
    int value = row.integer(column);
    if (value < least || value > most) {
      throw row.error(column + " is " + value + "; it must be from " + least + " to " + most);
    }
    return value;
  }
}
