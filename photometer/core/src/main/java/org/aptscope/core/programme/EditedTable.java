package org.aptscope.core.programme;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;
import org.jspecify.annotations.Nullable;

/** A table that both the observer and aptscope edit. Their comments and own columns are kept. */
final class EditedTable {
  private final Path file;
  private final List<String> columns;
  private final int unnamedColumns;
  private final List<String> header;
  private final String comment;
  private final List<Row> rows;

  EditedTable(Path file, Columns layout) {
    this(file, layout, layout);
  }

  /**
   * A file with no header has only the columns {@code unnamed}, which are the first of the layout.
   */
  EditedTable(Path file, Columns layout, Columns unnamed) {
    this.file = file;
    columns = layout.names();
    unnamedColumns = unnamed.names().size();
    Table table = Table.open(file, layout);
    if (table.header().isEmpty()) {
      table.close();
      table = Table.open(file, unnamed);
    }
    rows = table.rows();
    header = table.header();
    StringJoiner comments = new StringJoiner("\n");
    TextFile.eachLine(
        file,
        (line, number) -> {
          if (line.startsWith("#")) {
            comments.add(line.substring(1).strip());
          }
        });
    comment = comments.toString();
  }

  List<Row> rows() {
    return rows;
  }

  /** Our cells for a row, followed by the observer's own columns from the row that it replaces. */
  List<String> withOwnCells(List<String> cells, @Nullable Row old) {
    return Stream.concat(
            cells.stream(),
            ownPositions().mapToObj(position -> old == null ? "" : old.cell(position)))
        .toList();
  }

  void replace(List<List<String>> newRows) {
    Stream<String> ownTitles =
        ownPositions()
            .mapToObj(
                position -> header.isEmpty() ? "column " + (position + 1) : header.get(position));
    Csv.replace(file, comment, Stream.concat(columns.stream(), ownTitles).toList(), newRows);
  }

  private IntStream ownPositions() {
    if (header.isEmpty()) {
      return IntStream.range(
          unnamedColumns, rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0));
    }
    Set<String> ours = columns.stream().map(Names::key).collect(Collectors.toSet());
    return IntStream.range(0, header.size())
        .filter(
            position ->
                !header.get(position).isBlank() && !ours.contains(Names.key(header.get(position))));
  }
}
