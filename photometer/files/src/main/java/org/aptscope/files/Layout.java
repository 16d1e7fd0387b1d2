package org.aptscope.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Lines.Line;

/**
 * How one file is laid out, as its first lines show.
 *
 * @param header empty if there is none
 * @param skipped how many lines come before the rows, the header included
 */
record Layout(
    String name, List<String> header, Map<String, Integer> places, int skipped, Decimals decimals) {
  private static final String DELIMITERS = "\t;|, ";

  /** What a spreadsheet puts in place of a value: a fault to report, not a comment to pass over. */
  private static final Pattern SHEET_ERROR = Pattern.compile("\"?#(N/A|[A-Z/0]{3,7}[!?])\"?[,;\t]");

  char delimiter() {
    return decimals.delimiter();
  }

  static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("```")
        || ((text.startsWith("#") || text.startsWith("\"#"))
            && !SHEET_ERROR.matcher(text).lookingAt());
  }

  static Layout of(String name, List<Line> head, Columns columns) {
    boolean declared = !head.isEmpty() && head.get(0).text().matches("(?i)\"?sep=.\"?[,;\t]*");
    String delimiters =
        declared ? head.get(0).text().replace("\"", "").substring(4, 5) : DELIMITERS;
    List<Line> lines = head.subList(declared ? 1 : 0, head.size());
    char usual = declared ? delimiters.charAt(0) : commonest(lines, columns);
    Layout layout = headed(name, lines, columns, delimiters, usual);
    if (layout.header.isEmpty()) {
      return headless(name, lines, columns, usual, declared ? 1 : 0);
    }
    if (columns.forgiving
        && layout.fault(columns).isPresent()
        && columns.isDamagedCopy(layout.header)) {
      return new Layout(name, layout.header, inOrder(columns), layout.skipped, layout.decimals)
          .withDecimals(lines);
    }
    layout
        .fault(columns)
        .ifPresent(
            fault -> {
              throw new BadInput(fault);
            });
    return layout.withDecimals(lines);
  }

  private static Map<String, Integer> inOrder(Columns columns) {
    Map<String, Integer> places = new HashMap<>();
    columns.names.forEach(column -> places.put(column, places.size()));
    return places;
  }

  /** Takes as the header the line, and the delimiter, that name the most columns. */
  private static Layout headed(
      String name, List<Line> lines, Columns columns, String delimiters, char usual) {
    Layout best = new Layout(name, List.of(), Map.of(), 0, new Decimals(usual, false, false));
    int enough = Math.max(1, Math.min(2, columns.required));
    for (Line line : lines) {
      boolean comment = isComment(line.text());
      String text = comment ? line.text().replaceFirst("#+", "") : line.text();
      for (char delimiter : (usual + delimiters.replace(String.valueOf(usual), "")).toCharArray()) {
        if (delimiter != usual && (delimiter == ' ' || comment || text.indexOf(delimiter) < 0)) {
          continue;
        }
        List<String> cells = cells(text, delimiter);
        Map<String, Integer> places = hasNumber(cells) ? Map.of() : columns.locate(cells);
        // A comment counts as the header only if it holds nothing but column names.
        boolean fits = !comment || (places.size() == filled(cells) && places.size() > 1);
        if (fits && places.size() >= enough && places.size() > best.places.size()) {
          best =
              new Layout(name, cells, places, line.number(), new Decimals(delimiter, false, false));
        }
      }
      if (!best.header.isEmpty() && !comment && best.missing(columns).isEmpty()) {
        break;
      }
    }
    return best;
  }

  private static Layout headless(
      String name, List<Line> lines, Columns columns, char delimiter, int declared) {
    int skipped = declared;
    for (Line line : lines) {
      List<String> cells = cells(line.text(), delimiter);
      if (!isComment(line.text()) && filled(cells) > 0) {
        boolean title = columns.required > 1 && filled(cells) == 1 && !hasNumber(cells);
        if (!title) {
          skipped = line.number() - 1;
          break;
        }
      }
    }
    return new Layout(
            name, List.of(), inOrder(columns), skipped, new Decimals(delimiter, false, false))
        .withDecimals(lines);
  }

  /** The first delimiter that at least half of the rows hold. */
  private static char commonest(List<Line> lines, Columns columns) {
    List<String> rows =
        lines.stream().map(Line::text).filter(text -> !text.isBlank() && !isComment(text)).toList();
    boolean numbersBetweenCommas =
        columns.names.isEmpty() && most(rows, row -> hasNumber(cells(row, ',')));
    for (int i = 0; i < DELIMITERS.length(); i++) {
      char delimiter = DELIMITERS.charAt(i);
      // The notes of an AAVSO report hold bars, and often semicolons, which part no numbers.
      if (numbersBetweenCommas && !most(rows, row -> hasNumber(cells(row, delimiter)))) {
        continue;
      }
      if (delimiter == ',' && most(rows, row -> isSpacedNumbers(cells(row, ' ')))) {
        return ' ';
      }
      if (delimiter == ' ' && columns.required == 1) {
        break;
      }
      if (most(rows, row -> row.indexOf(delimiter) >= 0 && cells(row, delimiter).size() > 1)) {
        return delimiter;
      }
    }
    return ',';
  }

  private static boolean most(List<String> rows, Predicate<String> test) {
    return !rows.isEmpty() && 2 * rows.stream().filter(test).count() >= rows.size();
  }

  private static boolean isSpacedNumbers(List<String> cells) {
    return cells.size() > 1
        && cells.stream()
            .allMatch(
                cell ->
                    Decimals.NUMBER.matcher(cell).matches()
                        && !cell.endsWith(",")
                        && !cell.startsWith(","));
  }

  private Layout withDecimals(List<Line> lines) {
    List<List<String>> rows = new ArrayList<>();
    for (Line line : lines) {
      if (line.number() > skipped && !isComment(line.text())) {
        rows.add(cells(line.text(), delimiter()));
      }
    }
    return new Layout(name, header, places, skipped, Decimals.of(rows, delimiter()));
  }

  private List<String> missing(Columns columns) {
    return columns.names.subList(0, columns.required).stream()
        .filter(column -> !places.containsKey(column))
        .toList();
  }

  /** What is wrong with the header, and the cure. */
  private Optional<String> fault(Columns columns) {
    String where = name + " line " + skipped + ": the header ";
    List<String> missing = missing(columns);
    if (!missing.isEmpty()) {
      return Optional.of(where + "has no column " + String.join(", ", missing) + "; add it");
    }
    List<String> keys = header.stream().map(Columns::key).toList();
    for (int place : places.values()) {
      if (keys.indexOf(keys.get(place)) != keys.lastIndexOf(keys.get(place))) {
        return Optional.of(where + "has \"" + header.get(place) + "\" twice; remove one");
      }
    }
    return Optional.empty();
  }

  private static List<String> cells(String line, char delimiter) {
    return Objects.requireNonNullElse(Cells.split(line, delimiter), List.of());
  }

  private static boolean hasNumber(List<String> cells) {
    return cells.stream().anyMatch(cell -> Decimals.NUMBER.matcher(cell).matches());
  }

  /** The number of cells up to the last one that holds anything. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }
}
