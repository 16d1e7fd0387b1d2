package org.aptscope.files;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a line into cells and joins cells into a line. A space as delimiter means any gap. */
final class Cells {
  // A spreadsheet set to semicolons starts a new cell after each one, even inside quotes.
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=['\" ]*[=+\\-@#])");
  private static final Pattern GUARD = Pattern.compile("(^|;)'(?=['\" ]*[=+\\-@#])");
  private static final Pattern NUMBER_OR_ANGLE =
      Pattern.compile("[+-]\\d[\\d.,: ]*([eE][+-]?\\d+)?");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]+");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"]");
  private static final Pattern GAP = Pattern.compile("\\s+");

  /** Loaded only when a line has quotes, which spares most commands Jackson's start-up. */
  private static final class Quoted {
    static final CsvFactory CSV = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);
  }

  private Cells() {}

  /** The trimmed cells, or null if a quotation is not closed where it should be. */
  static @Nullable List<String> split(String text, char delimiter) {
    String line = delimiter == ' ' ? GAP.matcher(text.strip()).replaceAll(" ") : text;
    List<String> cells = new ArrayList<>();
    if (line.indexOf('"') < 0) {
      int from = 0;
      for (int to; (to = line.indexOf(delimiter, from)) >= 0; from = to + 1) {
        cells.add(plain(line.substring(from, to)));
      }
      cells.add(plain(line.substring(from)));
      return cells;
    }
    try (CsvParser parser = Quoted.CSV.createParser(line)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token.isScalarValue()) {
          cells.add(plain(parser.getText()));
        }
      }
      return cells;
    } catch (IOException unclosed) {
      return null;
    }
  }

  private static String plain(String cell) {
    String text = cell.strip();
    return text.indexOf('\'') < 0 ? text : GUARD.matcher(text).replaceAll("$1");
  }

  static String join(List<String> cells, char delimiter) {
    StringJoiner line = new StringJoiner(String.valueOf(delimiter));
    for (String cell : cells) {
      String text = isBare(cell) ? cell : safe(cell);
      boolean quoted =
          (!isBare(text) && NEEDS_QUOTES.matcher(text).find())
              || (delimiter == ' ' && (text.isEmpty() || text.contains(" ")));
      line.add(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }
    return line.toString();
  }

  static String safe(String cell) {
    String text = CONTROL.matcher(cell).replaceAll(" ").strip();
    return NUMBER_OR_ANGLE.matcher(text).matches() ? text : FORMULA.matcher(text).replaceAll("$1'");
  }

  private static boolean isBare(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (!Character.isLetterOrDigit(c) && c != '.' && !(i > 0 && (c == '-' || c == ':'))) {
        return false;
      }
    }
    return true;
  }
}
