package org.aptscope.reduction.counts;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.TextFile;

/** Any file of counts, told apart by what it holds and never by its name. */
public final class CountsFile {
  private enum Kind {
    MEASUREMENTS("(?i)\\bvar(iable)?[\\W_]*counts"),
    RAW("(?i)\\bstart[\\W_]*utc|^\\W*\\d.*\\d\\W+(variable|comparison)\\b"),
    OPTEC("(?i)RAW OUTPUT DATA|MO-DY-YEAR|^\\W*\\d\\d?-\\d\\d?-\\d{4}\\s+\\d\\d?:\\d\\d:"),
    NOTEBOOK("(?i)\\bstar[ _]?1\\b.*\\bsky[ _]?1\\b|\\bsky[ _]?1\\b.*\\bstar[ _]?1\\b"),
    LIGHT_CURVE("(?i)(\\b|_)(d?mag|magnitude|flux)(\\b|_)"),
    EIGHT_COLUMNS("^\\W*(24\\d{5}[.,]\\d+[^\\d]+\\d[\\d.,]*[^\\d]+){2}.*24\\d{5}[.,]\\d"),
    UNKNOWN("^");

    private final Pattern sign;

    Kind(String sign) {
      this.sign = Pattern.compile(sign);
    }
  }

  private CountsFile() {}

  /** A continuation has a whole header, which the file before it may lack. */
  private static Kind kind(Path file) {
    List<Path> parts = ContinuedTable.parts(file);
    for (int i = parts.size() - 1; i >= 0 && !parts.get(i).equals(file); i--) {
      try {
        Kind kind = kindOfPart(parts.get(i));
        if (kind == Kind.MEASUREMENTS || kind == Kind.RAW) {
          return kind;
        }
      } catch (BadInput damaged) {
        // Its reader will warn of it.
      }
    }
    return kindOfPart(file);
  }

  private static Kind kindOfPart(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw new BadInput(file + " can be read only once; save it to a file first");
    }
    List<String> head =
        TextFile.head(file, 40).stream()
            .map(line -> line.substring(0, Math.min(1000, line.length())))
            .toList();
    for (Kind kind : Kind.values()) {
      if (head.stream().anyMatch(line -> kind.sign.matcher(line).find())) {
        return kind;
      }
    }
    return Kind.UNKNOWN;
  }

  /** False for a light curve, or anything else that is not counts. */
  public static boolean recognises(Path file) {
    Kind kind = kind(file);
    return kind != Kind.LIGHT_CURVE && kind != Kind.UNKNOWN;
  }

  /**
   * Gives the readings of the file and its continuations in their own order, in constant memory.
   */
  public static void read(
      Path file, Assumptions assumed, Consumer<CountSample> samples, Consumer<String> warnings) {
    switch (kind(file)) {
      case RAW -> new RawReader().samples(file, samples, warnings);
      case OPTEC -> new OptecReader(file, samples).read(warnings);
      case NOTEBOOK -> NotebookReader.read(file, assumed, samples);
      default -> new MeasurementReader(file, assumed, samples, warnings).read();
    }
  }

  /** Gives the lines of the measurement file that raw files make, rounds cut short included. */
  public static void rebuild(List<Path> files, Consumer<String> lines, Consumer<String> warnings) {
    lines.accept(Csv.line(MeasurementFile.COLUMNS.names()));
    // A wildcard may name a continuation as well as the file that it is read with.
    Set<Path> continuations =
        files.stream()
            .flatMap(file -> ContinuedTable.parts(file).stream().filter(part -> !part.equals(file)))
            .collect(Collectors.toSet());
    for (Path file : files.stream().filter(named -> !continuations.contains(named)).toList()) {
      rounds(
          file,
          round -> MeasurementFile.rows(round).forEach(row -> lines.accept(Csv.line(row))),
          warnings);
    }
  }

  /** Gives the rounds of a raw file and its continuations. */
  static void rounds(Path file, Consumer<Round> rounds, Consumer<String> warnings) {
    if (kind(file) != Kind.RAW) {
      throw new BadInput(file + " is not a raw file; name one from the home's raw folder");
    }
    new RawReader().rounds(file, rounds, warnings);
  }

  /**
   * Gives the lines of one measurement file with the rows of all its parts, and any warnings as
   * comments.
   */
  public static void join(Path file, Consumer<String> lines) {
    List<String> names = MeasurementFile.COLUMNS.names();
    lines.accept(Csv.line(names));
    Consumer<String> warnings = warning -> lines.accept("# " + Csv.safe(warning.replace(',', ' ')));
    ContinuedTable whole = new ContinuedTable(file, MeasurementFile.COLUMNS);
    for (Path part : whole.readableParts(warnings)) {
      whole
          .open(part, warnings)
          .forEach(
              row ->
                  lines.accept(
                      Csv.line(names.stream().map(name -> withPoint(row, name)).toList())));
    }
  }

  /** One part may have been saved with decimal commas, and another not. */
  private static String withPoint(Row row, String column) {
    String cell = row.text(column, "");
    return !column.endsWith("_name") && cell.matches("-?[\\d.]*\\d,\\d[\\d.,]*")
        ? BigDecimal.valueOf(row.number(column)).toPlainString()
        : cell;
  }

  /** "RZ Cas" for RZ_Cas.csv. */
  public static String starOf(Path file) {
    String name = String.valueOf(ContinuedTable.first(file).getFileName());
    int dot = name.lastIndexOf('.');
    return (dot > 0 ? name.substring(0, dot) : name).replace('_', ' ');
  }
}
