package org.aptscope.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes tables. Text that a spreadsheet would run as a formula gets an apostrophe in front, which
 * {@link Table} takes off again; signed numbers and angles such as -05:23:10 are left as they are.
 */
public final class Csv {
  private Csv() {}

  /** One comma-separated line, without its end. */
  public static String line(List<String> cells) {
    return Cells.join(cells, ',');
  }

  /** A cell on one line and safe from formulas, for formats that have no quoting. */
  public static String safe(String text) {
    return Cells.safe(text);
  }

  /** A number with fixed decimals and never an exponent; "" for NaN. */
  public static String number(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : "";
  }

  /** A number with all its digits and never an exponent; "" for null. */
  public static String exact(@Nullable Double number) {
    return number == null ? "" : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** Replaces the whole file atomically. Each line of the comment, if any, is put behind a #. */
  public static void replace(
      Path file, String comment, List<String> header, List<List<String>> rows) {
    StringBuilder text = new StringBuilder();
    comment.lines().forEach(line -> text.append(("# " + line).strip()).append('\n'));
    text.append(line(header)).append('\n');
    rows.forEach(row -> text.append(line(row)).append('\n'));
    // Without a byte-order mark, Excel reads UTF-8 as a Windows code page.
    boolean ascii = text.toString().getBytes(UTF_8).length == text.length();
    TextFile.replace(file, (ascii ? "" : "\uFEFF") + text);
  }

  /**
   * Adds rows, whose cells are in the order of the columns, and returns once they are on the disk.
   * A new file gets a header; an old one is continued in its own column order, delimiter, decimal
   * mark and encoding. After an {@code UncheckedIOException} the file is as it was, so the call can
   * be repeated.
   */
  public static synchronized void append(Path file, Columns columns, List<List<String>> rows) {
    try {
      if (Files.exists(file) && Files.size(file) > 0) {
        Continuation.append(file, columns.appended().further(), rows);
      } else {
        replace(file, "", columns.names, rows);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Changes one column of an appended table atomically; the function gives each row's new cell.
   * Lines that need no change are copied as they stand.
   */
  public static synchronized void amend(
      Path file, Columns columns, String column, Function<Row, String> cell) {
    try {
      new Amendment(file, columns.appended().further(), column, cell).apply();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
