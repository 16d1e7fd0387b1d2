package org.aptscope.core.settings;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.aptscope.astro.BadInput;
import org.aptscope.files.TextFile;

/** The folder that holds an observatory's settings and data. */
public record Home(Path folder) {
  private static final String SIMULATED = "simulated-";

  /** Opens the folder, creating it if need be. */
  public static Home open(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInput(folder + " is a file; --home takes a folder");
    }
    return new Home(Files.createDirectories(folder).toAbsolutePath().normalize());
  }

  /** The name of a state file, which a simulation must never share with the real telescope. */
  public static String stateName(String name, boolean simulated) {
    return simulated ? SIMULATED + name : name;
  }

  /** The real telescope's name for a state file of either kind. */
  public static String realName(String name) {
    return name.startsWith(SIMULATED) ? name.substring(SIMULATED.length()) : name;
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** The named file, first written with the given text if it is missing. */
  public Path file(String name, Supplier<String> defaultText) throws IOException {
    Path file = resolve(name);
    if (!Files.exists(file)) {
      replace(name, defaultText.get());
    }
    return file;
  }

  /** Writes a file so that a crash leaves either the old text or the new. */
  public void replace(String name, String text) throws IOException {
    try {
      TextFile.replace(resolve(name), text);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * Locks the home until closed. The operating system releases the lock of a process that has died.
   */
  public Closeable lock() throws IOException {
    FileChannel channel =
        FileChannel.open(
            resolve("aptscope.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean claimed = false;
    try {
      claimed = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      // This process holds it already, which is refused below like any other holder.
    } finally {
      if (!claimed) {
        channel.close();
      }
    }
    if (!claimed) {
      throw new IOException(
          "another aptscope is already running on "
              + folder
              + "; end it with 'aptscope shutdown', or give this one another --home");
    }
    return channel;
  }
}
