package org.aptscope.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.aptscope.astro.BadInput;
import org.aptscope.disk.Disk;

/**
 * A table that grows row by row while nobody is there to mend it. If {@code NAME.csv} cannot take a
 * row, it goes to {@code NAME.continued.csv}, and so on. Those files are its parts, and are read
 * together.
 */
public final class ContinuedTable {
  private static final String CSV = ".csv";
  private static final String CONTINUED = ".continued";
  private static final int MOST_PARTS = 10;

  private final Path file;
  private final Columns columns;

  public ContinuedTable(Path file, Columns columns) {
    this.file = file;
    this.columns = columns;
  }

  /** The parts that exist, the named file first. Any of them may have been removed. */
  public static List<Path> parts(Path file) {
    return places(file).stream().filter(Files::exists).toList();
  }

  public static boolean exists(Path file) {
    return !parts(file).isEmpty();
  }

  /** {@code NAME.csv}, given any of its parts. */
  public static Path first(Path part) {
    String name = name(part);
    while (name.endsWith(CONTINUED + CSV)) {
      name = name.substring(0, name.length() - (CONTINUED + CSV).length()) + CSV;
    }
    return name.equals(name(part)) ? part : part.resolveSibling(name);
  }

  private static List<Path> places(Path file) {
    String name = name(file);
    if (!name.endsWith(CSV)) {
      return List.of(file);
    }
    String stem = name.substring(0, name.length() - CSV.length());
    return IntStream.range(0, MOST_PARTS)
        .mapToObj(i -> file.resolveSibling(stem + CONTINUED.repeat(i) + CSV))
        .toList();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /**
   * Gives a table another name, a part at a time, so that a second call finishes what a crash cut
   * short. Nothing is overwritten: a part whose place is taken becomes a further continuation.
   */
  public static void move(Path from, Path to) throws IOException {
    List<Path> sources = places(from);
    List<Path> targets = places(to);
    for (int i = sources.size() - 1; i >= 0 && !from.equals(to); i--) {
      if (Files.exists(sources.get(i))) {
        Disk.move(
            sources.get(i),
            targets.stream()
                .skip(i)
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow(() -> new FileAlreadyExistsException(to.toString())));
      }
    }
  }

  /** As {@link Csv#append}, to the first part that can take the rows. It says which that was. */
  public Path append(List<List<String>> rows, Consumer<String> warnings) {
    BadInput refusal = null;
    for (Path part : places(file)) {
      try {
        Csv.append(part, columns, rows);
      } catch (BadInput damaged) {
        refusal = refusal == null ? damaged : refusal;
        continue;
      }
      if (refusal != null) {
        warnings.accept(
            "new rows go to "
                + part
                + ", as "
                + name(file)
                + " cannot take them: "
                + refusal.getMessage());
      }
      return part;
    }
    throw Objects.requireNonNull(refusal);
  }

  /**
   * The parts to read, with a warning for each that is damaged. A file that has no continuation is
   * given whatever its state, for its reader to report. The part that was written last comes last,
   * so that the rows which a run adds never come before others.
   */
  public List<Path> readableParts(Consumer<String> warnings) {
    List<Path> parts = parts(file);
    if (parts.size() < 2) {
      return parts.isEmpty() ? List.of(file) : parts;
    }
    List<Path> readable = new ArrayList<>();
    for (Path part : parts) {
      fault(part)
          .ifPresentOrElse(
              why -> warnings.accept(name(part) + " is left out: " + why),
              () -> readable.add(part));
    }
    readable.sort(Comparator.comparing(ContinuedTable::changed));
    return readable.isEmpty() ? parts : readable;
  }

  private Optional<String> fault(Path part) {
    try {
      open(part, warning -> {}).forEach(row -> {});
      return Optional.empty();
    } catch (BadInput damaged) {
      return Optional.of(String.valueOf(damaged.getMessage()));
    }
  }

  /** When a part was last written. */
  public static Instant changed(Path part) {
    try {
      return Files.getLastModifiedTime(part).toInstant();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Opens one part. A damaged header earns only a warning if the order of its columns is beyond
   * doubt.
   */
  public Table open(Path part, Consumer<String> warnings) {
    try {
      return Table.open(part, columns);
    } catch (BadInput damaged) {
      Table table = Table.open(part, columns.forgiving());
      warnings.accept(
          damaged.getMessage() + "; until then its columns are taken to be in their usual order");
      return table;
    }
  }

  /** As {@link Csv#amend}, in every part that can be read. */
  public void amend(String column, Function<Row, String> cell) {
    for (Path part : parts(file)) {
      if (fault(part).isEmpty()) {
        Csv.amend(part, columns.forgiving(), column, cell);
      }
    }
  }
}
