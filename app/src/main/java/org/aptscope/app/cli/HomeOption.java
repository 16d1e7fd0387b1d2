package org.aptscope.app.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --home} option. */
public final class HomeOption {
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
    String named = System.getenv("APTSCOPE_HOME");
    String user =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path real = named == null || named.isBlank() ? Path.of(user, ".aptscope") : Path.of(named);
    return simulated ? Path.of(real + "-simulated") : real;
  }

  public boolean isGiven() {
    return given != null;
  }
}
