package org.aptscope.reduction.curvefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.text.Dates;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.jspecify.annotations.Nullable;

/** Anybody's light curve: times with magnitudes or fluxes, of any number of stars and bands. */
public final class CurveFile {
  /**
   * The part of a file that is wanted.
   *
   * @param timeColumn a name in the header, or a number counted from 1
   */
  public record Selection(
      @Nullable String timeColumn,
      @Nullable String valueColumn,
      @Nullable String filter,
      double from,
      double to) {
    public static final Selection ALL =
        new Selection(null, null, null, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private static final Pattern NUMBER =
      Pattern.compile("[<>+\\-\u2212]?[.,]?\\d[\\d.,eE+\\-' ]*(?<![, ])");
  private static final Pattern DATE =
      Pattern.compile("\\d{1,4}([-/.])(\\d\\d?|\\p{L}{3})\\1\\d{1,4}\\b.*|\\d{4}-\\d\\d-\\d\\dT.*");

  /** A limit, a word for nothing, or a row of nines. */
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)[<>(].*|[+-]?inf(inity)?|indef|[-.*?]+|[+-]?99+([.,]9*0*)?");

  private static final Set<String> UNFLAGGED = Set.of("", "0", "false", "no");
  private static final int SAMPLE_ROWS = 100;
  private static final int MOST_HEAD_LINES = 2000;

  /** More would not fit in the launcher's heap. */
  private static final int MOST_POINTS = 400_000;

  private static final int MOST_SERIES = 5000;

  /** A comment has no row. */
  private record Line(String text, @Nullable Row row) {}

  private final String name;
  private final Selection wanted;
  private final CurveHeading heading = new CurveHeading();
  private final CurveColumns columns;
  private final Map<List<String>, CurveSeries> series = new LinkedHashMap<>();
  private final Set<List<String>> titles = new HashSet<>();
  private final Set<String> otherBands = new TreeSet<>();
  private final @Nullable TimeScale scale;
  private @Nullable BadInput unread;
  private int unreadLine;
  private int points;
  private int withoutValue;
  private boolean simulated;
  private final boolean dated;

  /** Reads the whole file, and tells of what it leaves out. */
  public CurveFile(Path file, Selection wanted, Consumer<String> warnings) {
    this.wanted = wanted;
    name = String.valueOf(file.getFileName());
    try (Table table = Table.open(file, Columns.ANY.appended())) {
      List<Line> head = head(table);
      List<Row> sample = sample(head);
      int start = sample.get(0).line();
      List<Line> rest =
          head.stream().dropWhile(line -> line.row == null || line.row.line() < start).toList();
      head.subList(0, head.size() - rest.size()).forEach(line -> note(table, line));
      int filled =
          sample.stream()
              .filter(row -> numbers(row).count() > 1)
              .mapToInt(row -> CurveHeading.filled(row.cells()))
              .min()
              .orElse(0);
      int width = sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
      boolean clock = CurveColumns.clock(sample.get(0)) > 0;
      List<String> header = heading.header(width, clock ? filled - 1 : filled);
      columns = new CurveColumns(name, header, sample, wanted);
      dated = isDate(sample.get(0).cell(columns.time));
      scale = scale();
      simulated = heading.saysSimulated();
      rest.forEach(line -> read(table, line));
      table.onComment(comment -> read(table, new Line(comment, null)));
      table.forEach(this::read);
      table.warnings().forEach(warnings);
    }
    withoutValue += series.values().stream().mapToInt(CurveSeries::dropZeros).sum();
    if (series.isEmpty()) {
      throw unread != null ? unread : empty();
    }
    if (unread != null) {
      warnings.accept(
          name + " holds no points from line " + unreadLine + " on; the rest is left out");
    }
    if (withoutValue > 0) {
      warnings.accept(
          "%s: %d %s left out for a flag, a limit or no value"
              .formatted(name, withoutValue, withoutValue == 1 ? "point is" : "points are"));
    }
  }

  private static List<Line> head(Table table) {
    List<Line> head = new ArrayList<>();
    Consumer<String> comments =
        comment -> {
          if (head.size() < MOST_HEAD_LINES) {
            head.add(new Line(comment, null));
          }
        };
    table.preamble().stream().filter(line -> !line.isBlank()).forEach(comments);
    table.onComment(comments);
    String delimiter = String.valueOf(table.delimiter());
    Row row;
    for (int i = 0; i < SAMPLE_ROWS && (row = table.next()) != null; i++) {
      head.add(new Line(String.join(delimiter, row.cells()), row));
    }
    return head;
  }

  /** The rows that look like most rows of numbers, and so are points and not titles. */
  private List<Row> sample(List<Line> head) {
    List<Row> rows = head.stream().flatMap(line -> Stream.ofNullable(line.row)).toList();
    List<Row> numeric = rows.stream().filter(row -> numbers(row).count() >= 2).toList();
    if (numeric.isEmpty()) {
      throw empty();
    }
    Row usual = numeric.get(numeric.size() / 2);
    return rows.stream().filter(row -> isLike(row, usual)).toList();
  }

  private static boolean isLike(Row row, Row usual) {
    int[] numbers = numbers(row).toArray();
    int first = numbers(usual).findFirst().orElseThrow();
    boolean sameWidth = row.cells().size() == usual.cells().size();
    if (numbers.length == 0 || numbers[0] != first) {
      // A point whose time is spoilt must be reported, and not taken for the header.
      return sameWidth && numbers.length >= Math.max(2, numbers(usual).count() - 1);
    }
    return numbers.length == 1
        ? sameWidth && row.cell(first).length() == usual.cell(first).length()
        : sameWidth
            || numbers.length == CurveHeading.filled(row.cells())
            || row.cell(first).length() == usual.cell(first).length();
  }

  private static IntStream numbers(Row row) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> NUMBER.matcher(row.cell(i)).matches() || isDate(row.cell(i)));
  }

  static boolean isDate(String cell) {
    return DATE.matcher(cell).matches();
  }

  private void note(Table table, Line line) {
    if (line.row == null) {
      heading.add(line.text, table.cells(line.text.replaceFirst("#+", "")), true);
    } else {
      heading.add(line.text, line.row.cells(), false);
      titles.add(line.row.cells());
    }
  }

  /** A column called plain JD may be declared heliocentric, as C-Munipack's is. */
  private @Nullable TimeScale scale() {
    Optional<TimeScale> named = ColumnNames.scale(columns.name(columns.time));
    if (named.isPresent() && !(named.get().name().equals("JD") && columns.hasOneTime())) {
      return named.get();
    }

    return heading.scale().or(() -> named).orElse(dated ? TimeScale.UTC : null);
  }

  /** A comment among the points may name another star, band or observer. */
  private void read(Table table, Line line) {
    if (line.row != null) {
      read(line.row);
      return;
    }
    Optional<TimeScale> before = heading.scale();
    note(table, line);
    if (before.isPresent() && !before.equals(heading.scale())) {
      throw new BadInput(
          name + " changes its time scale at \"" + Csv.safe(line.text) + "\"; split it there");
    }
  }

  /** A line that cannot be read is a footer if no point follows it, and otherwise a mistake. */
  private void read(Row row) {
    if (titles.contains(row.cells())) {
      return;
    }
    double time;
    OptionalDouble value;
    double error;
    try {
      value = isFlagged(row) ? OptionalDouble.empty() : measured(row, columns.value);
      time = value.isPresent() ? time(row) : Double.NaN;
      error = value.isPresent() ? measured(row, columns.error).orElse(0) : 0;
    } catch (BadInput fault) {
      if (unread == null) {
        unread = fault;
        unreadLine = row.line();
      }
      return;
    }
    if (value.isEmpty()) {
      withoutValue += numbers(row).findAny().isPresent() && unread == null ? 1 : 0;
    } else if (unread != null) {
      throw unread;
    } else if (time >= wanted.from && time <= wanted.to) {
      add(row, time, value.getAsDouble(), error);
    }
  }

  private boolean isFlagged(Row row) {
    return columns.flags.stream()
        .anyMatch(place -> !UNFLAGGED.contains(row.cell(place).toLowerCase(Locale.ROOT)));
  }

  private static OptionalDouble measured(Row row, int place) {
    return NO_VALUE.matcher(row.cell(place)).matches()
        ? OptionalDouble.empty()
        : row.optionalNumber(place);
  }

  private double time(Row row) {
    if (!dated) {
      return row.number(columns.time);
    }
    try {
      String text = (row.cell(columns.time) + " " + row.cell(columns.clock)).strip();
      return JulianDate.of(Dates.parse(text)).days();
    } catch (BadInput fault) {
      throw row.error(String.valueOf(fault.getMessage()));
    }
  }

  private void add(Row row, double time, double value, double error) {
    String band = cell(row, columns.band, columns.valueBand.orElse(heading.band()));
    String letter = band.replaceFirst("(?i)^(Johnson|Cousins) ", "");
    String filter = wanted.filter;
    if (filter != null
        && !band.isEmpty()
        && !filter.equalsIgnoreCase(band)
        && !filter.equalsIgnoreCase(letter)) {
      otherBands.add(otherBands.size() < 20 ? Csv.safe(letter) : "...");
      return;
    }
    CurveSeries.Label label =
        new CurveSeries.Label(
            cell(row, columns.star, heading.star()),
            band.isEmpty() && filter != null ? filter : letter,
            cell(row, columns.observer, heading.observer()));
    List<String> key =
        Stream.of(label.star(), label.band(), label.observer())
            .map(part -> part.toUpperCase(Locale.ROOT))
            .toList();
    series.computeIfAbsent(key, any -> new CurveSeries(label)).add(time, value, error);
    simulated |= !cell(row, columns.simulated, "no").equalsIgnoreCase("no");
    if (++points > MOST_POINTS || series.size() > MOST_SERIES) {
      throw row.error("the curve is too long; choose a part with --from and --to");
    }
  }

  private static String cell(Row row, int place, String otherwise) {
    return row.cell(place).isEmpty() ? otherwise : row.cell(place);
  }

  private BadInput empty() {
    return new BadInput(
        otherBands.isEmpty()
            ? name
                + " holds no light curve; it needs a time and a value on each line, within any"
                + " --from and --to"
            : name + " has no points in that filter; it has " + String.join(", ", otherBands));
  }

  /** One for each star, band and observer; never empty. */
  public List<CurveSeries> series() {
    return List.copyOf(series.values());
  }

  public CurveColumns columns() {
    return columns;
  }

  public boolean simulated() {
    return simulated;
  }

  /** Calendar dates are read as JD (UTC). */
  public Optional<TimeScale> timeScale() {
    return Optional.ofNullable(scale);
  }

  /** As far as the file says. */
  public Optional<CurveUnit> unit() {
    return columns.hasHeader() ? columns.unit() : heading.unit();
  }
}
