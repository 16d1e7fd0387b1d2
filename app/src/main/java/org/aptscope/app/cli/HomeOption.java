package org.aptscope.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --home} option. */
public final class HomeOption {
  /** Where the Debian package's service keeps its home. */
  private static final Path SERVICE = Path.of("/var/lib/aptscope");

  @Option(
      names = "--home",
      paramLabel = "DIR",
      description =
          "Folder of settings and data (default: $APTSCOPE_HOME, or ~/.aptscope; a simulation uses ~/.aptscope-simulated).")
  private @Nullable Path given;

  /** The home of the real telescope. */
  public Path path() {
    return path(false);
  }

  public Path path(boolean simulated) {
    if (given != null) {
      return given;
    }
    String user =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path real = inEnvironment().orElse(Path.of(user, ".aptscope"));
    return simulated ? Path.of(real + "-simulated") : real;
  }

  /** The homes in which to look for a running server, in order. */
  public List<Path> searched() {
    return Stream.concat(
            Stream.of(path(false), path(true)), isNamed() ? Stream.empty() : Stream.of(SERVICE))
        .distinct()
        .toList();
  }

  /** The homes whose servers may be using this computer's boards. */
  public List<Path> realHomes() throws IOException {
    return given == null
            && Files.exists(SERVICE)
            && !(Files.exists(path()) && Files.isSameFile(path(), SERVICE))
        ? List.of(path(), SERVICE)
        : List.of(path());
  }

  /** Whether the option or the environment names a home. */
  public boolean isNamed() {
    return given != null || inEnvironment().isPresent();
  }

  private static Optional<Path> inEnvironment() {
    return Optional.ofNullable(System.getenv("APTSCOPE_HOME"))
        .filter(name -> !name.isBlank())
        .map(Path::of);
  }

  @Nullable Path given() {
    return given;
  }

  public boolean isGiven() {
    return given != null;
  }
}
