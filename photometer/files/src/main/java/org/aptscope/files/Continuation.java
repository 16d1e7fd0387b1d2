package org.aptscope.files;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aptscope.disk.Disk;
import org.aptscope.files.Lines.Line;

/** Appends rows to a table, in the layout and encoding in which it was last saved. */
final class Continuation {
  private final Path file;
  private final Columns columns;
  private final Table table;
  private final Layout layout;
  private final List<String> header;
  private final Map<String, Integer> places;

  private Continuation(Path file, Columns columns, Table table) {
    this.file = file;
    this.columns = columns;
    this.table = table;
    layout = table.layout();
    header = new ArrayList<>(layout.header().isEmpty() ? columns.names : layout.header());
    places = new HashMap<>(layout.places());
    for (String name : columns.names) {
      if (places.putIfAbsent(name, header.size()) == null) {
        header.add(name);
      }
    }
  }

  static void append(Path file, Columns columns, List<List<String>> rows) throws IOException {
    try (Table table = Table.open(file, columns)) {
      new Continuation(file, columns, table).add(rows);
    }
  }

  private void add(List<List<String>> rows) throws IOException {
    String end = table.lines().lineEnd();
    StringBuilder text = new StringBuilder();
    rows.forEach(row -> text.append(arranged(row)).append(end));
    boolean ended = endsWith("\n") || endsWith("\r");
    if (!ended || !(table.lines().knowsCharset() || US_ASCII.newEncoder().canEncode(text))) {
      // Only the whole file shows its code page, and whether its last line is complete.
      table.forEach(row -> {});
    }
    Charset charset = table.lines().charset();
    String closing = ended ? "" : (table.endsTorn() ? " " + Table.TORN : "") + end;
    boolean endsInsideCharacter = Files.size(file) % "\n".getBytes(charset).length != 0;
    if (header.equals(layout.header())
        && charset.newEncoder().canEncode(text)
        && !endsInsideCharacter) {
      Disk.append(file, (closing + text).getBytes(charset));
    } else {
      Disk.replace(file, out -> rewrite(out, closing, text.toString()));
    }
  }

  private boolean endsWith(String text) throws IOException {
    byte[] bytes = text.getBytes(table.lines().charset());
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - bytes.length));
      return Arrays.equals(bytes, in.readNBytes(bytes.length));
    }
  }

  private String arranged(List<String> row) {
    List<String> cells = new ArrayList<>(Collections.nCopies(header.size(), ""));
    for (int i = 0; i < row.size(); i++) {
      String cell = row.get(i);
      boolean comma = layout.decimals().writesCommas() && Decimals.NUMBER.matcher(cell).matches();
      cells.set(
          places.getOrDefault(columns.names.get(i), i), comma ? cell.replace('.', ',') : cell);
    }
    return Cells.join(cells, layout.delimiter());
  }

  /** Copies the file as UTF-8 under a complete header, for rows that it cannot hold as it is. */
  private void rewrite(OutputStream out, String closing, String added) throws IOException {
    String end = table.lines().lineEnd();
    byte[] heading = (Cells.join(header, layout.delimiter()) + end).getBytes(UTF_8);
    out.write("\uFEFF".getBytes(UTF_8));
    if (layout.skipped() == 0) {
      out.write(heading);
    }
    try (Lines old = Lines.open(file)) {
      for (Line line = old.next(); line != null; line = old.next()) {
        boolean lastAbove = line.number() == layout.skipped();
        if (!lastAbove || layout.header().isEmpty()) {
          out.write((line.text() + (line.ended() ? end : closing)).getBytes(UTF_8));
        }
        if (lastAbove) {
          out.write(heading);
        }
      }
    }
    out.write(added.getBytes(UTF_8));
  }
}
