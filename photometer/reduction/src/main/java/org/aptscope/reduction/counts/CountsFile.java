package org.aptscope.reduction.counts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Csv;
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

  private static Kind kind(Path file) {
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

  /** Gives the file's readings in its own order, in constant memory. */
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
    for (Path file : files) {
      if (kind(file) != Kind.RAW) {
        throw new BadInput(file + " is not a raw file; name one from the home's raw folder");
      }
      new RawReader()
          .rounds(
              file,
              round -> MeasurementFile.rows(round).forEach(row -> lines.accept(Csv.line(row))),
              warnings);
    }
  }

  /** "RZ Cas" for RZ_Cas.csv. */
  public static String starOf(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return (dot > 0 ? name.substring(0, dot) : name).replace('_', ' ');
  }
}
