package org.aptscope.app.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** One board's compiled firmware under simavr, behind a pseudo-terminal. */
public final class Emulator implements AutoCloseable {
  private static final Path FIRMWARE = Path.of(System.getProperty("aptscope.root"), "firmware");
  private static boolean built;

  private final Path port;
  private final Process process;
  private final BufferedReader replies;
  private final Writer orders;

  /** The board is "pd" or "hb"; its port appears at the given path. */
  public Emulator(String board, Path port) throws IOException {
    build();
    this.port = port;
    process =
        new ProcessBuilder(
                FIRMWARE.resolve("build/emulate").toString(),
                board,
                FIRMWARE.resolve("build/" + board + ".hex").toString(),
                port.toString())
            .redirectErrorStream(true)
            .start();
    replies = process.inputReader(UTF_8);
    orders = process.outputWriter(UTF_8);
    assertThat(replies.readLine()).isEqualTo("ready");
  }

  private static synchronized void build() throws IOException {
    if (!built) {
      Process make =
          new ProcessBuilder("make", "-C", FIRMWARE.toString(), "emulator")
              .redirectErrorStream(true)
              .start();
      String output = new String(make.getInputStream().readAllBytes(), UTF_8);
      assertThat(make.onExit().join().exitValue()).as(output).isZero();
      built = true;
    }
  }

  /** Names both ports in the home's serial.csv, so that no real port of this computer is asked. */
  public static void connect(Path home, Object pdPort, Object handboxPort) throws IOException {
    Files.writeString(
        Files.createDirectories(home).resolve("serial.csv"),
        "PD,115200,8,none,1," + pdPort + "\nHB,115200,8,none,1," + handboxPort + "\n");
  }

  public String port() {
    return port.toString();
  }

  /** See {@code emulate --help}. */
  public String ask(String line) {
    try {
      orders.write(line + "\n");
      orders.flush();
      return replies.readLine();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void order(String line) {
    assertThat(ask(line)).as(line).isEqualTo("ok");
  }

  public long[] numbers(String line) {
    return Arrays.stream(ask(line).split(" ")).mapToLong(Long::parseLong).toArray();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
