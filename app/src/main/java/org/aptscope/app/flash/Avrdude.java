package org.aptscope.app.flash;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.aptscope.app.cli.CommandException;

/** Runs avrdude, which writes an image through a board's bootloader and reads it back. */
final class Avrdude {
  /** How one run ended, and all that it printed. */
  record Attempt(boolean verified, String output) {}

  private Avrdude() {}

  /** The port must be a device's own path, as avrdude gives other names meanings of their own. */
  static Attempt write(Path image, String port, Bootloader bootloader)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
                "avrdude",
                "-q",
                "-patmega328p",
                "-carduino",
                // Its usual ten would spend most of a minute on the wrong bootloader.
                "-xattempts=3",
                "-P" + port,
                "-b" + bootloader.baud(),
                "-D",
                "-Uflash:w:" + image.toAbsolutePath() + ":i")
            .redirectErrorStream(true);
    Process process;
    try {
      process = command.start();
    } catch (IOException e) {
      throw new CommandException(
          "flashing needs avrdude on the PATH (Debian: sudo apt install avrdude)", e);
    }
    try {
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Attempt(process.waitFor() == 0, output.strip());
    } finally {
      process.destroy();
    }
  }
}
