package org.aptscope.reduction.curvefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.jspecify.annotations.Nullable;

/** Which of a file's columns hold what. Places count from 0, and are -1 where there is none. */
public final class CurveColumns {
  private static final Pattern UNIT = Pattern.compile("(?i)flux|(?<![a-z])d?mag");
  private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?Z?");

  /** Where a file has several columns of one light curve, these are the finished ones. */
  private static final List<String> BEST_VALUES =
      List.of("deltamag", "varabsmag", "pdcsapflux", "relfluxt1");

  private final String file;
  private final List<String> header;
  private final List<Row> sample;
  final int time;

  /** The time of day, if it stands apart from the date. */
  final int clock;

  final int value;
  final int error;
  final int band;
  final Optional<String> valueBand;
  final int star;
  final int observer;
  final int simulated;
  final List<Integer> flags;

  /**
   * @param names empty if the file has no header
   * @param sample its first rows of points
   */
  CurveColumns(String file, List<String> names, List<Row> sample, CurveFile.Selection wanted) {
    this.file = file;
    this.sample = sample;
    Row first = sample.get(0);
    int split = clock(first);
    header = new ArrayList<>(names);
    if (split > 0 && split <= header.size() && header.size() == first.cells().size() - 1) {
      header.add(split, "");
    }
    boolean byPosition = wanted.timeColumn() == null || wanted.valueColumn() == null;
    if (byPosition && header.size() > first.cells().size() && mayHoldSpaces()) {
      throw doubt("the header has more names than the rows have cells");
    }
    int named = wanted.timeColumn() == null ? time() : chosen(wanted.timeColumn(), "--time-column");
    time = named == split ? named - 1 : named;
    clock = split == time + 1 ? split : -1;
    value =
        wanted.valueColumn() == null
            ? value(wanted.filter())
            : chosen(wanted.valueColumn(), "--value-column");
    if (value == time) {
      throw doubt("the times and the values cannot be the same column");
    }
    error = error();
    valueBand = ColumnNames.band(name(value));
    band = first(ColumnNames.BAND::matches);
    star = first(ColumnNames.STAR::matches);
    observer = first(ColumnNames.OBSERVER::matches);
    simulated = first(ColumnNames.SIMULATED::matches);
    flags = places(ColumnNames.FLAGS::matches);
  }

  /** Where a row has a time of day that follows a date, or -1. */
  static int clock(Row row) {
    return IntStream.range(1, row.cells().size())
        .filter(i -> CLOCK.matcher(row.cell(i)).matches() && CurveFile.isDate(row.cell(i - 1)))
        .findFirst()
        .orElse(-1);
  }

  /** Rows may leave off empty cells at their ends, but "HJD V mag" over two columns is in doubt. */
  private boolean mayHoldSpaces() {
    return header.stream().filter(ColumnNames::isValue).count() > 1
        || first(ColumnNames::isValue) >= sample.get(0).cells().size();
  }

  private List<Integer> places(Predicate<String> test) {
    return IntStream.range(0, header.size()).filter(i -> test.test(header.get(i))).boxed().toList();
  }

  private int first(Predicate<String> test) {
    return places(test).stream().findFirst().orElse(-1);
  }

  /** A column that the program left empty is no candidate. */
  private List<Integer> filled(Predicate<String> test) {
    return places(test).stream()
        .filter(place -> sample.stream().anyMatch(row -> row.cell(place).matches(".*\\d.*")))
        .toList();
  }

  private int chosen(String wanted, String option) {
    int width = Math.max(header.size(), sample.get(0).cells().size());
    List<Integer> exact = places(wanted::equals);
    List<Integer> named =
        exact.isEmpty()
            ? places(name -> ColumnNames.key(name).equals(ColumnNames.key(wanted)))
            : exact;
    if (named.size() == 1) {
      return named.get(0);
    }
    if (wanted.matches("[1-9]\\d{0,3}") && Integer.parseInt(wanted) <= width) {
      return Integer.parseInt(wanted) - 1;
    }
    throw new BadInput(
        "%s has %s column \"%s\"; give %s a number from 1 to %d%s"
            .formatted(
                file,
                named.isEmpty() ? "no" : "more than one",
                Csv.safe(wanted),
                option,
                width,
                header.isEmpty() ? "" : ", or one of " + listed()));
  }

  private int time() {
    if (header.isEmpty()) {
      return 0;
    }
    List<Integer> scaled = filled(name -> ColumnNames.scale(name).isPresent());
    if (first(name -> ColumnNames.key(name).startsWith("relfluxt1")) >= 0) {
      // AstroImageJ lists its times from the camera's own to the fully corrected.
      for (String best : List.of("bjdtdb", "hjdutc", "jdutc")) {
        List<Integer> found = filled(name -> ColumnNames.key(name).equals(best));
        if (!found.isEmpty()) {
          return found.get(0);
        }
      }
    }
    List<Integer> any = scaled.isEmpty() ? filled(ColumnNames.TIME::matches) : scaled;
    if (any.isEmpty()) {
      throw doubt("no column is plainly the time");
    }
    return once(any.get(0));
  }

  private int value(@Nullable String filter) {
    if (header.isEmpty()) {
      return Math.max(time, clock) + 1;
    }
    for (String best : BEST_VALUES) {
      List<Integer> found = filled(name -> ColumnNames.key(name).equals(best));
      if (!found.isEmpty()) {
        return once(found.get(0));
      }
    }
    List<Integer> magnitudes = filled(ColumnNames.MAGNITUDE::matches);
    List<Integer> fluxes = filled(ColumnNames.FLUX::matches);
    List<Integer> bands =
        filled(
            name ->
                ColumnNames.band(name)
                    .filter(b -> filter == null || b.equalsIgnoreCase(filter))
                    .isPresent());
    List<Integer> found = !magnitudes.isEmpty() ? magnitudes : !bands.isEmpty() ? bands : fluxes;
    if (found.size() != 1) {
      throw doubt(
          (found.isEmpty() ? "no column is plainly" : "more than one column could be")
              + " the magnitude or flux");
    }
    return found.get(0);
  }

  private int once(int place) {
    if (places(header.get(place)::equalsIgnoreCase).size() > 1) {
      throw doubt("two columns are called " + Csv.safe(header.get(place)));
    }
    return place;
  }

  /** An unnamed column could be anything, and a plain "error" belongs to the value before it. */
  private int error() {
    String own = ColumnNames.key(name(value));
    int named =
        first(
            name ->
                !own.isEmpty()
                    && ColumnNames.key(name).matches("(e|err)" + own + "|" + own + "(err|error)"));
    if (named >= 0 || own.equals("deltamag") || own.equals("relfluxt1")) {
      return named >= 0 ? named : first(ColumnNames.ERROR::matches);
    }
    List<Integer> errors = places(ColumnNames.ERROR::matches);
    boolean alone = places(ColumnNames::isValue).equals(List.of(value));
    return errors.contains(value + 1) ? value + 1 : alone && !errors.isEmpty() ? errors.get(0) : -1;
  }

  private BadInput doubt(String cause) {
    return new BadInput(
        "%s: %s; choose with --time-column and --value-column%s"
            .formatted(
                file, cause, header.isEmpty() ? "" : " from " + listed() + ", or by number"));
  }

  private String listed() {
    return header.stream()
        .filter(name -> !name.isEmpty())
        .limit(30)
        .map(name -> '"' + Csv.safe(name.substring(0, Math.min(30, name.length()))) + '"')
        .collect(Collectors.joining(", "));
  }

  String name(int place) {
    return place >= 0 && place < header.size() ? header.get(place) : "";
  }

  boolean hasOneTime() {
    return places(name -> ColumnNames.scale(name).isPresent()).size() == 1;
  }

  boolean hasHeader() {
    return !header.isEmpty();
  }

  Optional<CurveUnit> unit() {
    String name = name(value);
    return ColumnNames.FLUX.matches(name)
        ? Optional.of(CurveUnit.FLUX)
        : ColumnNames.isValue(name) ? Optional.of(CurveUnit.MAGNITUDES) : unitIn(name);
  }

  static Optional<CurveUnit> unitIn(String text) {
    return UNIT.matcher(text)
        .results()
        .findFirst()
        .map(word -> word.group().equalsIgnoreCase("flux") ? CurveUnit.FLUX : CurveUnit.MAGNITUDES);
  }

  /** The column's name, or "column 1" if it has none. */
  public String timeName() {
    return shown(time);
  }

  public String valueName() {
    return shown(value);
  }

  public Optional<String> errorName() {
    return error < 0 ? Optional.empty() : Optional.of(shown(error));
  }

  private String shown(int place) {
    return name(place).isEmpty() ? "column " + (place + 1) : name(place);
  }
}
