package org.aptscope.app.flash;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.core.settings.Home;
import org.aptscope.wire.serial.LineSettings;
import org.aptscope.wire.serial.PortName;
import org.aptscope.wire.serial.SerialLine;
import org.aptscope.wire.serial.SerialPorts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code aptscope flash}. */
@Command(
    description = {
      "Write the firmware to an Arduino Uno or Nano with avrdude, and verify it.",
      "It refuses while aptscope is serving. Unplug the PD board from the drives and the supply first."
    })
public final class Flash implements Callable<Integer> {
  private enum Board {
    PD,
    HB
  }

  @Mixin private HomeOption homeOption = new HomeOption();
  @Mixin private Output output = new Output();

  @Parameters(
      index = "0",
      paramLabel = "BOARD",
      description = "pd for the photometer and drives, or hb for the handbox.")
  private Board board = Board.PD;

  @Parameters(index = "1", paramLabel = "PORT", description = "Such as /dev/ttyACM0 or COM3.")
  private String port = "";

  @Option(
      names = "--bootloader",
      paramLabel = "KIND",
      description = "optiboot (115200 baud) or old (57600 baud); both are tried without it.")
  private @Nullable Bootloader bootloader;

  @Option(
      names = "--image",
      paramLabel = "FILE",
      description = "A .hex file of your own, in place of the one that came with aptscope.")
  private @Nullable Path ownImage;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path image = ownImage == null ? FirmwareImages.shipped(word(board)) : ownImage;
    FirmwareImages.check(image);
    List<Closeable> locks = new ArrayList<>();
    try {
      lockHomes(locks);
      report(image, write(image, freePort()));
    } finally {
      for (Closeable lock : locks) {
        lock.close();
      }
    }
    return 0;
  }

  /** A server that does not hold the port yet may open it at any time, in search of a board. */
  private void lockHomes(List<Closeable> locks) throws IOException {
    for (Path folder : homeOption.realHomes()) {
      try {
        if (Files.isDirectory(folder)) {
          locks.add(new Home(folder).lock());
        }
      } catch (FileSystemException e) {
        // Another user's home. Its server is still noticed if it holds the port.
      } catch (IOException e) {
        throw new CommandException(
            "aptscope is running on "
                + folder
                + " and holds the ports; stop it first ('aptscope shutdown', or 'sudo systemctl stop aptscope')",
            e);
      }
    }
  }

  /** avrdude ignores other programs' locks, so the port is first opened as the server opens it. */
  private String freePort() throws IOException {
    PortName name = new PortName(port, "the board's USB cable", "the command");
    SerialLine line =
        SerialPorts.open(name, LineSettings.of(Bootloader.OPTIBOOT.baud(), Duration.ZERO));
    line.close();
    if (!line.awaitRelease()) {
      throw new IOException(port + " is stuck; reconnect " + name.cable());
    }
    return SerialPorts.locate(name);
  }

  private Bootloader write(Path image, String device) throws IOException, InterruptedException {
    List<String> failures = new ArrayList<>();
    for (Bootloader kind :
        bootloader == null ? List.of(Bootloader.values()) : List.of(bootloader)) {
      output.err().println("writing " + image + " to " + device + " at " + kind.baud() + " baud");
      Avrdude.Attempt attempt = Avrdude.write(image, device, kind);
      if (attempt.verified()) {
        return kind;
      }
      failures.add("At " + kind.baud() + " baud:\n" + attempt.output());
    }
    failures.forEach(output.err()::println);
    throw new CommandException(
        "the board on "
            + port
            + " was not flashed; check the port, the cable and that it is an ATmega328P board, and keep it from the drives and the supply until this succeeds");
  }

  private void report(Path image, Bootloader used) {
    if (used == Bootloader.OLD) {
      output
          .err()
          .println(
              "aptscope: after a watchdog reset, a board with the old bootloader is dead until its power is cycled; use Optiboot for unattended nights");
    }
    output.print(
        new TreeMap<>(
            Map.of(
                "board", word(board),
                "port", port,
                "image", image.toString(),
                "bootloader", word(used))),
        () -> "The " + board + " board on " + port + " is flashed and verified.");
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
