package org.aptscope.api.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;

/** The named values of a request. What is missing, misspelt or out of range is a BadInput. */
public final class RequestFields {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final JsonNode object;

  /** The names of the objects that hold this one, outermost first. */
  private final List<String> parents;

  RequestFields(JsonNode object, List<String> allowed) {
    this(object, List.of(), allowed);
  }

  private RequestFields(JsonNode object, List<String> parents, List<String> allowed) {
    this.object = object;
    this.parents = parents;
    // A misspelt field would otherwise move the telescope by a default.
    object
        .fieldNames()
        .forEachRemaining(
            name -> {
              if (!allowed.contains(name)) {
                throw badField(
                    name,
                    quote(name)
                        + " is not a field here; "
                        + (allowed.isEmpty()
                            ? "there are none"
                            : "there are " + String.join(", ", allowed)));
              }
            });
  }

  /** Whether the field has a value; null counts as none. */
  public boolean has(String name) {
    return object.hasNonNull(name);
  }

  /** Whether the field is there at all, which for a change tells "clear it" from "leave it". */
  public boolean mentions(String name) {
    return object.has(name);
  }

  /** Whether the field has no value, or is empty text. */
  public boolean isBlank(String name) {
    return !has(name) || (object.get(name).isTextual() && object.get(name).asText().isBlank());
  }

  public <T> Optional<T> optional(String name, Function<String, T> reader) {
    return has(name) ? Optional.of(reader.apply(name)) : Optional.empty();
  }

  public String text(String name) {
    return text(name, required(name));
  }

  public Optional<String> optionalText(String name) {
    return optional(name, this::text).filter(text -> !text.isEmpty());
  }

  /** Text as people type it, read by one of the project's parsers. */
  public <T> T typed(String name, Function<String, T> parser) {
    String text = text(name);
    try {
      return parser.apply(text);
    } catch (BadInput e) {
      throw error(name, String.valueOf(e.getMessage()));
    }
  }

  public double number(String name, double min, double max) {
    return number(name, required(name), min, max);
  }

  public Optional<Double> optionalNumber(String name, double min, double max) {
    return optional(name, given -> number(given, min, max));
  }

  public int integer(String name, int min, int max) {
    double value = number(name, min, max);
    if (value != Math.rint(value)) {
      throw wrong(name, required(name), "a whole number");
    }
    return (int) value;
  }

  public Optional<Integer> optionalInteger(String name, int min, int max) {
    return optional(name, given -> integer(given, min, max));
  }

  public Optional<Duration> optionalSeconds(String name, double min, double max) {
    return optionalNumber(name, min, max)
        .map(seconds -> Duration.ofMillis(Math.round(seconds * 1e3)));
  }

  public LocalDate date(String name) {
    try {
      if (text(name).matches("[12]\\d{3}-\\d\\d-\\d\\d")) {
        return LocalDate.parse(text(name));
      }
    } catch (DateTimeParseException e) {
      // Refused below, with an example.
    }
    throw wrong(name, required(name), "a date such as 2026-12-20");
  }

  public boolean flag(String name) {
    JsonNode value = required(name);
    if (!List.of("true", "false").contains(value.asText())) {
      throw wrong(name, value, "true or false");
    }
    return value.asBoolean();
  }

  public boolean isSet(String name) {
    return has(name) && flag(name);
  }

  public <E extends Enum<E>> E choice(String name, Class<E> type) {
    String text = text(name);
    E[] choices = type.getEnumConstants();
    return Arrays.stream(choices)
        .filter(choice -> choice.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                wrong(
                    name,
                    required(name),
                    Arrays.stream(choices)
                        .map(JsonType::word)
                        .collect(Collectors.joining(" or "))));
  }

  public <E extends Enum<E>> Optional<E> optionalChoice(String name, Class<E> type) {
    return optional(name, given -> choice(given, type));
  }

  public List<String> texts(String name) {
    return items(name).stream().map(item -> text(name, item)).toList();
  }

  public List<Double> numbers(String name, double min, double max) {
    return items(name).stream().map(item -> number(name, item, min, max)).toList();
  }

  public RequestFields objectOrEmpty(String name, List<String> allowed) {
    return object(
        name, has(name) ? object.get(name) : JsonNodeFactory.instance.objectNode(), allowed);
  }

  public List<RequestFields> objects(String name, List<String> allowed) {
    return items(name).stream().map(item -> object(name, item, allowed)).toList();
  }

  public BadInput error(String cause) {
    return new BadInput(prefix() + cause);
  }

  /** An error in one field, which the reply names. */
  public BadInput error(String name, String cause) {
    return new BadField(path(name), cause, prefix() + name + ": " + cause);
  }

  /** For a sentence that has the field's name in it already. */
  private BadField badField(String name, String sentence) {
    return new BadField(path(name), sentence, prefix() + sentence);
  }

  private String prefix() {
    return parents.stream().map(parent -> parent + ": ").collect(Collectors.joining());
  }

  private String path(String name) {
    return String.join(".", below(name));
  }

  private List<String> below(String name) {
    return Stream.concat(parents.stream(), Stream.of(name)).toList();
  }

  public static String quote(String text) {
    return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
  }

  private RequestFields object(String name, JsonNode value, List<String> allowed) {
    if (!value.isObject()) {
      throw wrong(name, value, "an object");
    }
    return new RequestFields(value, below(name), allowed);
  }

  private List<JsonNode> items(String name) {
    JsonNode value = required(name);
    if (!value.isArray()) {
      throw wrong(name, value, "a list");
    }
    return value.valueStream().toList();
  }

  private String text(String name, JsonNode value) {
    if (!value.isTextual() || value.asText().length() > ApiLimits.TEXT_CHARACTERS) {
      throw wrong(name, value, "text of at most " + ApiLimits.TEXT_CHARACTERS + " characters");
    }
    return value.asText().strip();
  }

  private double number(String name, JsonNode value, double min, double max) {
    // In a query every value is text.
    boolean readable =
        value.isNumber()
            || (value.asText().length() < 40 && NUMBER.matcher(value.asText()).matches());
    double number = readable ? value.asDouble() : Double.NaN;
    if (!(number >= min && number <= max)) {
      throw wrong(name, value, "a number from " + plain(min) + " to " + plain(max));
    }
    return number;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private JsonNode required(String name) {
    if (!has(name)) {
      throw badField(name, name + " is missing");
    }
    return object.get(name);
  }

  private BadInput wrong(String name, JsonNode value, String wanted) {
    String shown = value.isTextual() ? value.asText() : value.toString();
    return badField(name, name + " must be " + wanted + ", not " + quote(shown));
  }
}
