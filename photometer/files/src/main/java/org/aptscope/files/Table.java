package org.aptscope.files;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Lines.Line;
import org.jspecify.annotations.Nullable;

/**
 * A table being read, a row at a time. Blank rows, lines that start with #, a title above the
 * header and repeats of the header are passed over. A file that cannot be opened is an {@code
 * UncheckedIOException}; one that cannot be understood is a {@link BadInput}.
 */
public final class Table implements AutoCloseable {
  /**
   * Marks the end of an incomplete line when more rows are appended, so that nothing has to be
   * erased.
   */
  static final String TORN = "[cut short]";

  private static final int SAMPLE_LINES = 40;
  private static final int SAMPLE_CHARACTERS = 256 * 1024;
  private static final int LINES_IN_A_CELL = 20;

  private final Lines lines;
  private final Columns columns;
  private final Layout layout;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final List<String> preamble = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final int firstWidth;
  private List<String> previous;
  private Consumer<String> comments = comment -> {};
  private boolean torn;
  private int lastLine;

  private Table(Lines lines, Columns columns) {
    this.lines = lines;
    this.columns = columns;
    try {
      int wanted = SAMPLE_LINES;
      int room = SAMPLE_CHARACTERS;
      for (Line line;
          wanted > 0 && room > 0 && ahead.size() < 2000 && (line = lines.next()) != null; ) {
        ahead.add(line);
        room -= line.text().length();
        wanted -= line.text().isBlank() || Layout.isComment(line.text()) ? 0 : 1;
      }
      layout = Layout.of(lines.name, List.copyOf(ahead), columns);
    } catch (RuntimeException e) {
      lines.close();
      throw e;
    }
    while (!ahead.isEmpty() && ahead.getFirst().number() <= layout.skipped()) {
      preamble.add(ahead.removeFirst().text());
    }
    previous = layout.header();
    List<String> first =
        ahead.isEmpty() ? null : Cells.split(ahead.getFirst().text(), layout.delimiter());
    firstWidth = first == null ? 0 : Layout.filled(first);
  }

  public static Table open(Path file, Columns columns) {
    return new Table(Lines.open(file), columns);
  }

  /** Reads a resource or standard input; the name is for messages. */
  public static Table open(String name, InputStream bytes, Columns columns) {
    return new Table(new Lines(name, bytes), columns);
  }

  /** All the rows of a small file. */
  public static List<Row> read(Path file, Columns columns) {
    return open(file, columns).rows();
  }

  /** The remaining rows, unless they would fill a quarter of the heap; closes the table. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    long room = Runtime.getRuntime().maxMemory() / 4;
    try (lines) {
      for (Row row = next(); row != null; row = next()) {
        rows.add(row);
        room -= bytesInMemory(row);
        if (room < 0) {
          throw row.error("the table is too long to hold; is this the right file?");
        }
      }
    }
    return rows;
  }

  private static long bytesInMemory(Row row) {
    return 100
        + row.cells().stream().mapToLong(cell -> cell.isEmpty() ? 6 : 50 + cell.length()).sum();
  }

  /** Gives the remaining rows in turn, in constant memory; closes the table. */
  public void forEach(Consumer<Row> action) {
    try (lines) {
      for (Row row = next(); row != null; row = next()) {
        action.accept(row);
      }
    }
  }

  /** The header's cells as the file spells them; empty if it has none. */
  public List<String> header() {
    return List.copyOf(layout.header());
  }

  public boolean has(String column) {
    return layout.places().containsKey(column);
  }

  /** For each column that the file has, its title there, or "column 2" if there is no header. */
  public Map<String, String> titles() {
    List<String> header = layout.header();
    Map<String, String> titles = new LinkedHashMap<>();
    for (String column : columns.names) {
      Integer place = layout.places().get(column);
      if (place != null && place < (header.isEmpty() ? firstWidth : header.size())) {
        titles.put(column, header.isEmpty() ? "column " + (place + 1) : header.get(place));
      }
    }
    return titles;
  }

  /** The lines above the first row: comments, title and header. */
  public List<String> preamble() {
    return List.copyOf(preamble);
  }

  /** What has been left out so far, for the user to see. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Has the comments below the preamble passed to a listener as they are met. */
  public void onComment(Consumer<String> listener) {
    comments = listener;
  }

  /** A space stands for any gap. */
  public char delimiter() {
    return layout.delimiter();
  }

  /** Splits any text as the rows are split; empty if it has an unclosed quotation. */
  public List<String> cells(String text) {
    return Objects.requireNonNullElse(Cells.split(text, delimiter()), List.of());
  }

  /** Null at the end. */
  public @Nullable Row next() {
    for (Line line = line(); line != null; line = line()) {
      if (line.text().isBlank()) {
        continue;
      }
      if (Layout.isComment(line.text())) {
        comments.accept(line.text());
        continue;
      }
      List<String> cells = line.text().contains(TORN) ? null : split(line);
      if (cells == null || (columns.appended && !line.ended() && isShort(cells))) {
        torn = !line.ended();
        warnings.add(lines.name + " line " + line.number() + " was cut short and is left out");
      } else if (Layout.filled(cells) > 0 && !isHeader(cells)) {
        previous = cells;
        return checked(new Row(layout, line.number(), cells));
      }
    }
    return null;
  }

  /** Null for a line that was cut short inside quotes. A quoted cell may run over several lines. */
  private @Nullable List<String> split(Line first) {
    String text = first.text();
    List<String> cells = Cells.split(text, layout.delimiter());
    for (int i = 0; cells == null; i++) {
      Line more = i < LINES_IN_A_CELL ? line() : null;
      if (more == null && columns.appended && !first.ended()) {
        return null;
      }
      if (more == null) {
        throw new BadInput(
            lines.name + " line " + first.number() + ": a quotation mark is not closed; close it");
      }
      text += " " + more.text();
      cells = Cells.split(text, layout.delimiter());
    }
    return cells;
  }

  private boolean isShort(List<String> cells) {
    int width = previous.size();
    return cells.size() < Layout.filled(previous)
        || (Layout.filled(previous) == width && Layout.filled(cells) < width && !isFirst());
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isFirst() {
    return previous == layout.header();
  }

  private boolean isHeader(List<String> cells) {
    List<String> header = layout.header();
    if (header.isEmpty() || cells.size() != header.size()) {
      return false;
    }
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).equalsIgnoreCase(header.get(i))) {
        return false;
      }
    }
    return true;
  }

  private Row checked(Row row) {
    int width = layout.header().isEmpty() ? columns.names.size() : layout.header().size();
    int found = Layout.filled(row.cells());
    if (found > width && !columns.further) {
      throw row.error(
          found
              + " cells where there are "
              + width
              + " columns; write decimals with a point, and put quotes round text that holds a"
              + " delimiter");
    }
    return row;
  }

  private @Nullable Line line() {
    Line line = ahead.isEmpty() ? lines.next() : ahead.removeFirst();
    lastLine = line == null ? lastLine : line.number();
    return line;
  }

  /** Where the latest row ended; a quoted cell may run over several lines. */
  int lastLine() {
    return lastLine;
  }

  Layout layout() {
    return layout;
  }

  Lines lines() {
    return lines;
  }

  boolean endsTorn() {
    return torn;
  }

  @Override
  public void close() {
    lines.close();
  }
}
