package org.aptscope.api.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a Java value is written as JSON, together with the schema that describes it. No Java name
 * leaks into the API, except an enum's constants.
 *
 * @param <T> the Java type
 */
public final class JsonType<T> {
  public static final JsonType<String> TEXT = plain("string");
  public static final JsonType<Boolean> FLAG = plain("boolean");
  public static final JsonType<Number> INTEGER = plain("integer");
  public static final JsonType<Number> NUMBER = plain("number");
  public static final JsonType<Duration> SECONDS = plain("number");
  public static final JsonType<LocalDate> DATE =
      JsonType.<LocalDate>plain("string").with("format", "date");
  public static final JsonType<Instant> TIME =
      JsonType.<Instant>plain("string").with("format", "date-time").named("Time");
  public static final JsonType<Collection<? extends String>> TEXTS = TEXT.list().named("Texts");

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final String name;
  private final Map<String, Object> keywords;
  private final @Nullable Consumer<JsonKeys<T>> declaration;
  private @Nullable JsonKeys<T> keys;

  private JsonType(
      String name, Map<String, Object> keywords, @Nullable Consumer<JsonKeys<T>> declaration) {
    this.name = name;
    this.keywords = keywords;
    this.declaration = declaration;
  }

  private static <T> JsonType<T> plain(String type) {
    return new JsonType<>("", Map.of("type", type), null);
  }

  /**
   * An object. Its keys are declared at first use, as linking all their lambdas would slow every
   * start.
   */
  public static <T> JsonType<T> object(Consumer<JsonKeys<T>> keys) {
    return object("", "", keys);
  }

  /** An object that the OpenAPI file lists by name. */
  public static <T> JsonType<T> object(String name, Consumer<JsonKeys<T>> keys) {
    return object(name, "", keys);
  }

  public static <T> JsonType<T> object(
      String name, String description, Consumer<JsonKeys<T>> keys) {
    return new JsonType<>(
        name,
        description.isEmpty()
            ? Map.of("type", "object")
            : Map.of("type", "object", "description", description),
        keys);
  }

  /** An object whose only key holds a list. */
  public static <T> JsonType<Collection<? extends T>> listIn(String key, JsonType<T> item) {
    return object(keys -> keys.add(key, item.list(), items -> items));
  }

  /** One of these constants, in lower case. */
  public static <E extends Enum<E>> JsonType<E> choice(E[] constants) {
    return new JsonType<>("", Map.of("enum", List.of(constants)), null);
  }

  /** A constant of any of several enums. */
  public static JsonType<Enum<?>> anyOf(List<JsonType<?>> choices) {
    return new JsonType<>("", Map.of("anyOf", choices), null);
  }

  /** An object with any keys, whose values are numbers or null. */
  public static JsonType<Map<String, Double>> numbersByName() {
    return JsonType.<Map<String, Double>>plain("object")
        .with("additionalProperties", Map.of("type", List.of("number", "null")));
  }

  /** An enum's constant as the API spells it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public JsonType<Collection<? extends T>> list() {
    return JsonType.<Collection<? extends T>>plain("array").with("items", this);
  }

  /** Has the OpenAPI file list it once by this name, and refer to it. */
  public JsonType<T> named(String schemaName) {
    return new JsonType<>(schemaName, keywords, declaration);
  }

  /**
   * Adds a keyword of JSON Schema, such as default or maximum. It only describes: handlers check
   * their own ranges.
   */
  public JsonType<T> with(String keyword, Object value) {
    Map<String, Object> more = new HashMap<>(keywords);
    more.put(keyword, value);
    return new JsonType<>("", more, declaration);
  }

  public JsonType<T> described(String description) {
    return with("description", description);
  }

  public JsonType<T> byDefault(Object value) {
    return with("default", value);
  }

  public JsonType<T> examples(String... examples) {
    return with("examples", List.of(examples));
  }

  /** An object's keys; none for any other type. */
  public List<JsonKey> keys() {
    return declaration == null ? List.of() : declared(declaration).list();
  }

  public List<String> keyNames() {
    return keys().stream().map(JsonKey::name).toList();
  }

  /** A map is written as it is; a number that is not finite becomes null. */
  public JsonNode write(@Nullable T value) {
    if (value != null && declaration != null && !(value instanceof Map)) {
      return declared(declaration).write(value);
    }
    if (value instanceof Collection<?> items && keywords.get("items") instanceof JsonType<?> item) {
      return item.writeAll(items);
    }
    return plainValue(value);
  }

  String name() {
    return name;
  }

  Map<String, Object> keywords() {
    return keywords;
  }

  private synchronized JsonKeys<T> declared(Consumer<JsonKeys<T>> declare) {
    if (keys == null) {
      JsonKeys<T> all = new JsonKeys<>();
      declare.accept(all);
      keys = all;
    }
    return keys;
  }

  @SuppressWarnings("unchecked") // Only list() makes a type the items of another, with the same T.
  private JsonNode writeAll(Collection<?> items) {
    ArrayNode array = NODES.arrayNode();
    items.forEach(item -> array.add(write((T) item)));
    return array;
  }

  private static JsonNode plainValue(@Nullable Object value) {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      return NODES.nullNode();
    } else if (value instanceof Collection<?> items) {
      ArrayNode array = NODES.arrayNode();
      items.forEach(item -> array.add(plainValue(item)));
      return array;
    } else if (value instanceof Map<?, ?> fields) {
      ObjectNode object = NODES.objectNode();
      fields.forEach((key, field) -> object.set(key.toString(), plainValue(field)));
      return object;
    } else if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    } else if (value instanceof Double number) {
      return NODES.numberNode(number);
    } else if (value instanceof Integer || value instanceof Long) {
      return NODES.numberNode(((Number) value).longValue());
    } else if (value instanceof Duration time) {
      return NODES.numberNode(time.toMillis() / 1e3);
    } else if (value instanceof Instant time) {
      return NODES.textNode(time.truncatedTo(ChronoUnit.MILLIS).toString());
    } else if (value instanceof Enum<?> constant) {
      return NODES.textNode(word(constant));
    } else if (value instanceof String || value instanceof LocalDate) {
      return NODES.textNode(value.toString());
    }
    throw new IllegalStateException(value.getClass() + " has no form in the API");
  }
}
