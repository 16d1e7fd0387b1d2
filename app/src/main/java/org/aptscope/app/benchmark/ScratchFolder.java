package org.aptscope.app.benchmark;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.core.settings.Home;

/** A folder for a benchmark's files, which is deleted afterwards. */
public record ScratchFolder(Path folder) implements Closeable {
  /** Inside the home if one was given, so that its disk is the one measured. */
  public static ScratchFolder in(HomeOption home) throws IOException {
    return new ScratchFolder(
        home.isGiven()
            ? Files.createTempDirectory(Home.open(home.path()).folder(), "benchmark")
            : Files.createTempDirectory("aptscope-benchmark"));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
