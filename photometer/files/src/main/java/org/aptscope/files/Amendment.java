package org.aptscope.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.aptscope.disk.Disk;

/** Changes one column of a table, in constant memory. */
record Amendment(Path file, Columns columns, String column, Function<Row, String> cell) {
  void apply() throws IOException {
    // Only the whole file shows its encoding, and whether anything is to change.
    try (Table whole = Table.open(file, columns)) {
      boolean changes = false;
      for (Row row = whole.next(); row != null; row = whole.next()) {
        changes |= changed(row, whole.layout()).isPresent();
      }
      if (changes) {
        Disk.replace(file, out -> copy(whole.lines(), out));
      }
    }
  }

  private Optional<String> changed(Row row, Layout layout) {
    Integer place = layout.places().get(column);
    String wanted = cell.apply(row);
    if (place == null || place >= row.cells().size() || wanted.equals(row.cell(place))) {
      return Optional.empty();
    }
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(place, wanted);
    return Optional.of(Cells.join(cells, layout.delimiter()));
  }

  private void copy(Lines read, OutputStream out) throws IOException {
    if (read.knowsCharset()) {
      out.write("\uFEFF".getBytes(UTF_8));
    }
    try (Lines old = Lines.open(file);
        Table table = Table.open(file, columns)) {
      Row row = table.next();
      for (Lines.Line line = old.next(); line != null; line = old.next()) {
        Optional<String> changed =
            row == null || line.number() < row.line()
                ? Optional.empty()
                : changed(row, table.layout());
        if (row != null && line.number() == table.lastLine()) {
          row = table.next();
        } else if (changed.isPresent()) {
          // The changed row is written as one line, in place of the last that it ran over.
          continue;
        }
        String text = changed.orElse(line.text());
        out.write((line.ended() ? text + read.lineEnd() : text).getBytes(UTF_8));
      }
    }
  }
}
