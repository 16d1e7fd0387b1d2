package org.aptscope.files;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import org.aptscope.astro.BadInput;

/**
 * How one file writes numbers: whether it shows decimal points, decimal commas, both or neither.
 */
record Decimals(char delimiter, boolean points, boolean commas) {
  static final Pattern NUMBER =
      Pattern.compile("[+\\-\u2212]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d+)?");
  private static final Pattern EITHER = Pattern.compile("[+\\-\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([.,' \u2019])\\d{3}(?:\\1\\d{3}){0,9}(?:(?!\\1)[.,]\\d+)?");

  static Decimals of(List<List<String>> rows, char delimiter) {
    boolean points = false;
    boolean commas = false;
    for (List<String> row : rows) {
      for (String cell : row) {
        int point = cell.lastIndexOf('.');
        int comma = cell.lastIndexOf(',');
        boolean isNew = point > comma ? !points : comma > point && !commas;
        if (isNew
            && (NUMBER.matcher(cell).matches()
                ? !EITHER.matcher(cell).matches()
                : point >= 0 && comma >= 0 && GROUPED.matcher(cell).matches())) {
          points |= point > comma;
          commas |= comma > point;
        }
      }
    }
    return new Decimals(delimiter, points, commas);
  }

  boolean writesCommas() {
    return commas && !points;
  }

  double parse(String cell) {
    if (!writesCommas() && isPlain(cell)) {
      return Double.parseDouble(cell);
    }
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKC)
            .replace('\u2212', '-')
            .replace('\u2013', '-');
    if (EITHER.matcher(text).matches()) {
      boolean comma = text.contains(",");
      if (comma && points && !commas && delimiter == ',') {
        return Double.parseDouble(text.replace(",", ""));
      }
      if (comma ? !commas && (points || delimiter != ';') : writesCommas()) {
        String bare = text.replaceAll("[.,]", "");
        String decimal = text.replace(comma ? ',' : '.', commas ? ',' : '.');
        throw new BadInput(
            "\"" + cell + "\" may mean " + bare + " or " + decimal + "; write one of those");
      }
    }
    if (!NUMBER.matcher(text).matches()) {
      var grouped = GROUPED.matcher(text);
      if (!grouped.matches()) {
        throw new BadInput("\"" + cell + "\" is not a number");
      }
      text = text.replace(grouped.group(1), "");
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    if (Double.isInfinite(value)) {
      throw new BadInput("\"" + cell + "\" is too large");
    }
    return value;
  }

  private static boolean isPlain(String cell) {
    int digits = 0;
    int dots = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c == '.') {
        dots++;
      } else if (c != '-' || i > 0) {
        return false;
      }
    }
    return digits > 0 && digits < 300 && dots < 2;
  }
}
