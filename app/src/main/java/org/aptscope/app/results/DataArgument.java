package org.aptscope.app.results;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Names;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Csv;
import org.aptscope.reduction.counts.CountsFile;
import picocli.CommandLine.Parameters;

/** The file that a command reads, given by its path or by the name of a star in the home. */
final class DataArgument {
  @Parameters(
      paramLabel = "FILE|STAR",
      arity = "1..*",
      description =
          "A file, here or in the home (such as measurements/RZ_Cas.csv), or the name of a star that has measurements there.")
  private List<String> words = new ArrayList<>();

  String text() {
    return String.join(" ", words);
  }

  Path file(HomeOption home) {
    return file(home, home::path, note -> {});
  }

  /** The running server's home is looked in first, but real data come before a simulation's. */
  Path file(ServerOption source, Consumer<String> notes) {
    return file(
        source.homeOption(),
        () -> {
          source.preferRealData(real -> in(real).isPresent());
          return source.home();
        },
        note -> source.server().ifPresent(followed -> notes.accept(note)));
  }

  private Path file(HomeOption home, Supplier<Path> first, Consumer<String> notes) {
    String text = text();
    Optional<Path> path = path(text);
    if (path.isPresent() && ContinuedTable.exists(path.get()) && !Files.isDirectory(path.get())) {
      return path.get();
    }
    if (words.size() > 1
        && words.stream().allMatch(w -> path(w).filter(Files::exists).isPresent())) {
      throw new BadInput("give one file at a time");
    }
    Path usual = first.get();
    // As with a server, a simulation's home is looked in when the real one has nothing.
    for (Path folder : Stream.of(usual, home.path(), home.path(true)).distinct().toList()) {
      Optional<Path> found = in(folder);
      if (found.isPresent()) {
        if (!folder.equals(usual)) {
          notes.accept("the server's home has no such data, so that of " + folder + " is used");
        }
        return found.get();
      }
    }
    return path.filter(named -> Files.exists(named) || text.matches(".*[./\\\\].*"))
        .orElseThrow(
            () ->
                new BadInput(
                    "\"%s\" is neither a file nor a star with measurements in %s"
                        .formatted(Csv.safe(text), usual)));
  }

  private Optional<Path> in(Path home) {
    return path(text())
        .filter(named -> named.getNameCount() > 1)
        .map(home::resolve)
        .filter(file -> ContinuedTable.exists(file) && !Files.isDirectory(file))
        .or(() -> measurements(new HomeResults(home), text()));
  }

  private static Optional<Path> path(String text) {
    try {
      return Optional.of(Path.of(text));
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  private static Optional<Path> measurements(HomeResults results, String star) {
    List<Path> files = results.folder().measurementFiles();
    if (files.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(results.folder().measurements(results.spelling(star)))
        .filter(ContinuedTable::exists)
        .or(() -> Names.matching(files, CountsFile::starOf, star).stream().findFirst())
        .or(
            () ->
                files.stream()
                    .filter(file -> String.valueOf(file.getFileName()).equals(star))
                    .findFirst());
  }
}
