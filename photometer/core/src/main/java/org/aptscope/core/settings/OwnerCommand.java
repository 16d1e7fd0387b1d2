package org.aptscope.core.settings;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A command line that the owner wrote in {@code aptscope.toml}, run by the shell in the home. Data
 * reaches it only through its environment and its input, so none is ever read as shell text. Its
 * setting must be {@link Setting#namingProgram}.
 */
public final class OwnerCommand {
  /** How it ended, and the beginning of what it printed on each stream. */
  public record Result(int status, String output, String errors) {}

  private static final int MOST_OUTPUT_BYTES = 8192;
  // A program that it left running may hold the streams open for ever.
  private static final long LAST_OUTPUT_MILLIS = 2000;

  private final Home home;
  private final String line;

  public OwnerCommand(Home home, String line) {
    this.home = home;
    this.line = line;
  }

  /**
   * Runs it and waits, so this is not for the owner thread. At the time limit, or on an interrupt,
   * it is killed with the programs that it has started. No exception quotes the command line.
   */
  public Result run(Map<String, String> environment, String input, Duration limit)
      throws IOException, TimeoutException, InterruptedException {
    // Windows' own cmd.exe would read a variable's value as more of the command.
    ProcessBuilder builder =
        File.separatorChar == '/'
            ? new ProcessBuilder("/bin/sh", "-c", line)
            : new ProcessBuilder(
                "powershell.exe", "-NoProfile", "-NonInteractive", "-Command", line);
    builder.directory(home.folder().toFile());
    environment.forEach((name, value) -> builder.environment().put(name, value.replace('\0', ' ')));
    Process process = builder.start();
    try {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      ByteArrayOutputStream errors = new ByteArrayOutputStream();
      Thread outputReader = started(() -> keepBeginning(process.getInputStream(), output));
      Thread errorReader = started(() -> keepBeginning(process.getErrorStream(), errors));
      started(() -> feed(process.getOutputStream(), input));
      if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new TimeoutException("it had not ended after " + limit.toSeconds() + " s");
      }
      outputReader.join(LAST_OUTPUT_MILLIS);
      errorReader.join(LAST_OUTPUT_MILLIS);
      return new Result(
          process.exitValue(),
          output.toString(StandardCharsets.UTF_8).strip(),
          errors.toString(StandardCharsets.UTF_8).strip());
    } finally {
      if (process.isAlive()) {
        List<ProcessHandle> children = process.descendants().toList();
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private static Thread started(Runnable work) {
    Thread thread = new Thread(work, "owner's command");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void keepBeginning(InputStream stream, ByteArrayOutputStream kept) {
    try (stream) {
      byte[] piece = new byte[1024];
      for (int n = stream.read(piece); n >= 0; n = stream.read(piece)) {
        kept.write(piece, 0, Math.min(n, MOST_OUTPUT_BYTES - kept.size()));
      }
    } catch (IOException e) {
      // It was killed, and what it printed until then is kept.
    }
  }

  private static void feed(OutputStream stream, String input) {
    try (stream) {
      stream.write(input.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      // A command need not read its input.
    }
  }
}
