package org.aptscope.files;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.aptscope.astro.BadInput;
import org.jspecify.annotations.Nullable;

/** One row of a table. Whatever is wrong with it is a {@link BadInput} naming file and line. */
public final class Row {
  private static final Set<String> NO_NUMBER =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--");

  private final Layout layout;
  private final int line;
  private final List<String> cells;

  Row(Layout layout, int line, List<String> cells) {
    this.layout = layout;
    this.line = line;
    this.cells = cells;
  }

  public int line() {
    return line;
  }

  public List<String> cells() {
    return Collections.unmodifiableList(cells);
  }

  /** The cell at a position counted from 0, or "" beyond the row's end. */
  public String cell(int position) {
    return position >= 0 && position < cells.size() ? cells.get(position) : "";
  }

  /** Whether the column is there and this row has something in it. */
  public boolean has(String column) {
    return !text(column, "").isEmpty();
  }

  public String text(String column) {
    String text = text(column, "");
    if (text.isEmpty()) {
      boolean cut = layout.places().getOrDefault(column, -1) >= cells.size();
      throw error(column + (cut ? " is missing; the line is cut short" : " is empty; fill it in"));
    }
    return text;
  }

  public String text(String column, String otherwise) {
    String text = cell(layout.places().getOrDefault(column, -1));
    return text.isEmpty() ? otherwise : text;
  }

  public double number(String column) {
    return parse(column, layout.decimals()::parse);
  }

  public double number(int position) {
    return parsed("column " + (position + 1), cell(position), layout.decimals()::parse);
  }

  /** Empty for a blank cell and for the usual words for no value, such as NA. */
  public OptionalDouble optionalNumber(String column) {
    return isNoNumber(text(column, ""))
        ? OptionalDouble.empty()
        : OptionalDouble.of(number(column));
  }

  /** As {@link #optionalNumber}, for a figure that is kept as null when it is unknown. */
  public @Nullable Double numberOrNull(String column) {
    return isNoNumber(text(column, "")) ? null : Double.valueOf(number(column));
  }

  public OptionalDouble optionalNumber(int position) {
    return isNoNumber(cell(position))
        ? OptionalDouble.empty()
        : OptionalDouble.of(number(position));
  }

  private static boolean isNoNumber(String text) {
    return text.length() < 5 && NO_NUMBER.contains(text.toLowerCase(Locale.ROOT));
  }

  public int integer(String column) {
    double value = number(column);
    if (value != (int) value) {
      throw error(column + ": \"" + text(column) + "\" is not a whole number");
    }
    return (int) value;
  }

  /** Yes or no, as people and spreadsheets write them; a blank is no. */
  public boolean yes(String column) {
    return switch (text(column, "no").toLowerCase(Locale.ROOT)) {
      case "yes", "ye", "y", "true", "on", "1", "wahr", "vrai" -> true;
      case "no", "n", "false", "off", "0", "falsch", "faux" -> false;
      default -> throw error(column + ": \"" + text(column) + "\" is neither yes nor no");
    };
  }

  /** Reads a cell with a parser, adding the file, line and column to any error. */
  public <T> T parse(String column, Function<String, T> parser) {
    return parsed(column, text(column), parser);
  }

  public <T> Optional<T> optional(String column, Function<String, T> parser) {
    return has(column) ? Optional.of(parse(column, parser)) : Optional.empty();
  }

  private <T> T parsed(String column, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new BadInput(where() + ": " + column + ": " + e.getMessage(), e);
    }
  }

  /** For example "scope.csv line 4". */
  public String where() {
    return layout.name() + " line " + line;
  }

  public BadInput error(String causeAndCure) {
    return new BadInput(where() + ": " + causeAndCure);
  }
}
