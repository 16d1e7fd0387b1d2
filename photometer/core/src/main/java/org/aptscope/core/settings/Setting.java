package org.aptscope.core.settings;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One entry of {@code aptscope.toml}: its key ({@code section.name}), default, range and meaning.
 */
public final class Setting<T> {
  private final String key;
  private final T fallback;
  private final String meaning;
  private final String allowed;
  private final Function<JsonNode, Optional<T>> reader;

  private Setting(
      String key,
      T fallback,
      String meaning,
      String allowed,
      Function<JsonNode, Optional<T>> reader) {
    this.key = key;
    this.fallback = fallback;
    this.meaning = meaning;
    this.allowed = allowed;
    this.reader = reader;
  }

  public static Setting<Double> number(
      String key, double fallback, double min, double max, String meaning) {
    return new Setting<>(
        key,
        fallback,
        meaning,
        "a number from " + Toml.literal(min) + " to " + Toml.literal(max),
        node ->
            node.isNumber() && node.doubleValue() >= min && node.doubleValue() <= max
                ? Optional.of(node.doubleValue())
                : Optional.empty());
  }

  public static Setting<Integer> integer(
      String key, int fallback, int min, int max, String meaning) {
    return new Setting<>(
        key,
        fallback,
        meaning,
        "a whole number from " + min + " to " + max,
        node ->
            node.canConvertToExactIntegral()
                    && node.doubleValue() >= min
                    && node.doubleValue() <= max
                ? Optional.of(node.intValue())
                : Optional.empty());
  }

  public static Setting<Boolean> flag(String key, boolean fallback, String meaning) {
    return new Setting<>(
        key,
        fallback,
        meaning,
        "true or false",
        node -> node.isBoolean() ? Optional.of(node.booleanValue()) : Optional.empty());
  }

  public static Setting<String> text(String key, String fallback, String meaning) {
    return new Setting<>(
        key, fallback, meaning, "text in quotes", node -> Optional.ofNullable(node.textValue()));
  }

  public static Setting<List<String>> texts(String key, List<String> fallback, String meaning) {
    return new Setting<>(
        key,
        fallback,
        meaning,
        "a list such as [\"a\", \"b\"]",
        node ->
            node.isArray() && node.valueStream().allMatch(JsonNode::isTextual)
                ? Optional.of(node.valueStream().map(JsonNode::asText).toList())
                : Optional.empty());
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(String key, E fallback, String meaning) {
    EnumSet<E> choices = EnumSet.allOf(fallback.getDeclaringClass());
    return new Setting<>(
        key,
        fallback,
        meaning,
        choices.stream().map(Toml::literal).collect(Collectors.joining(" or ")),
        node ->
            choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(node.asText().replace('-', '_')))
                .findFirst());
  }

  public String key() {
    return key;
  }

  public T fallback() {
    return fallback;
  }

  public String meaning() {
    return meaning;
  }

  /** The values that it takes, in words. */
  public String allowed() {
    return allowed;
  }

  Optional<T> read(JsonNode node) {
    return reader.apply(node);
  }
}
