package org.aptscope.alpaca;

import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A named value in a query or form.
 *
 * @param example of what it takes, for the complaint
 * @param parser gives nothing for text that is not of this type
 */
record Parameter<T>(String name, String example, Function<String, Optional<T>> parser) {
  // Java's own parser would also take NaN, Infinity, 5d and hexadecimal.
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,400}(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,18}");
  private static final long LARGEST_ID = 0xFFFF_FFFFL;

  static Parameter<Double> number(String name) {
    return new Parameter<>(
        name,
        "a number such as 1.5",
        text -> matching(DECIMAL, text).map(Double::valueOf).filter(Double::isFinite));
  }

  static Parameter<Integer> integer(String name) {
    return new Parameter<>(
        name,
        "a whole number",
        text -> whole(text).filter(n -> n == n.intValue()).map(Long::intValue));
  }

  static Parameter<Long> id(String name) {
    return new Parameter<>(
        name,
        "a whole number from 0 to " + LARGEST_ID,
        text -> whole(text).filter(n -> n >= 0 && n <= LARGEST_ID));
  }

  static Parameter<Boolean> bool(String name) {
    return new Parameter<>(
        name,
        "true or false",
        text ->
            text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
                ? Optional.of(Boolean.valueOf(text))
                : Optional.empty());
  }

  static Parameter<String> text(String name) {
    return new Parameter<>(name, "text", Optional::of);
  }

  static Parameter<String> date(String name) {
    return new Parameter<>(
        name,
        "a time such as 2026-01-31T20:15:07.123Z",
        text -> {
          try {
            DateTimeFormatter.ISO_DATE_TIME.parse(text);
            return Optional.of(text);
          } catch (DateTimeParseException e) {
            return Optional.empty();
          }
        });
  }

  private static Optional<Long> whole(String text) {
    return matching(WHOLE, text).map(Long::valueOf);
  }

  private static Optional<String> matching(Pattern pattern, String text) {
    return pattern.matcher(text).matches() ? Optional.of(text) : Optional.empty();
  }
}
