package org.aptscope.app.docs;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The little of GitHub's Markdown that the generated pages and the test of links need. */
final class Markdown {
  private Markdown() {}

  /** Plain text on one line, in which nothing is taken for markup. */
  static String text(String plain) {
    return plain.strip().replaceAll("\\s+", " ").replaceAll("[\\\\*<\\[`]|(?<!\\w)_", "\\\\$0");
  }

  static String code(String plain) {
    return "`" + plain + "`";
  }

  /** A table's first two lines. */
  static String header(String... titles) {
    return row(titles) + "|---".repeat(titles.length) + "|\n";
  }

  static String row(String... cells) {
    return Stream.of(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
  }

  /** A link to a heading of the same page. */
  static String linkTo(String heading) {
    return "[" + heading + "](#" + anchor(heading) + ")";
  }
}
