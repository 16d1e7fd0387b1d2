package org.aptscope.wire.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the other process that holds a port, without opening the port. Many programs take no lock,
 * and opening theirs would change its speed and steal its bytes.
 *
 * @param processes where Linux lists each process's open files
 * @param locks where programs leave their lock files
 */
record PortHolders(Path processes, Path locks) {
  static final PortHolders SYSTEM = new PortHolders(Path.of("/proc"), Path.of("/var/lock"));

  private static final String PID = "\\d{1,10}";

  /** The holder's name and number, for a port's real path. */
  Optional<String> of(Path port) {
    String self = Long.toString(ProcessHandle.current().pid());
    // Another user's open files are hidden, but its locks are not.
    Set<String> lockers = new HashSet<>(kernelLockers(port));
    firstLine(locks.resolve("LCK.." + port.getFileName())).ifPresent(lockers::add);
    return list(processes).stream()
        .filter(process -> number(process).matches(PID) && !number(process).equals(self))
        .filter(process -> lockers.contains(number(process)) || hasOpen(process, port))
        .findFirst()
        .map(
            process ->
                firstLine(process.resolve("comm")).orElse("a program")
                    + " (process "
                    + number(process)
                    + ")");
  }

  /** A lock's line has its process, then the file's device (major:minor) and inode. */
  private List<String> kernelLockers(Path port) {
    try {
      String list = Files.readString(processes.resolve("locks"), ISO_8859_1);
      long device = (Long) Files.getAttribute(port, "unix:dev");
      String file =
          String.format(
              Locale.ROOT,
              "%02x:%02x:%d",
              (device >> 8) & 0xFFF,
              (device & 0xFF) | ((device >> 12) & 0xFFF00),
              (Long) Files.getAttribute(port, "unix:ino"));
      return Pattern.compile(" (\\d+) " + file + " ")
          .matcher(list)
          .results()
          .map(match -> match.group(1))
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  private static String number(Path process) {
    return String.valueOf(process.getFileName());
  }

  private static boolean hasOpen(Path process, Path port) {
    return list(process.resolve("fd")).stream().anyMatch(link -> leadsTo(link, port));
  }

  private static boolean leadsTo(Path link, Path port) {
    try {
      return Files.readSymbolicLink(link).equals(port);
    } catch (IOException e) {
      return false;
    }
  }

  /** Empty for a process that has ended, or that belongs to another user. */
  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private static Optional<String> firstLine(Path file) {
    try {
      return Files.readString(file, ISO_8859_1).lines().findFirst().map(String::strip);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
