package org.aptscope.api.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.jspecify.annotations.Nullable;

/** A JSON object being written, name by name, so that no Java name leaks into the API. */
public final class JsonObject {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(ApiLimits.NESTING)
                          .maxTokenCount(ApiLimits.TOKENS)
                          .build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  // Names come from clients, and must not pile up in a table.
                  .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final ObjectNode node = NODES.objectNode();

  public static JsonObject of(String name, @Nullable Object value) {
    return new JsonObject().put(name, value);
  }

  /** From plain values that have been given their names already. */
  public static JsonObject of(Map<?, ?> fields) {
    JsonObject json = new JsonObject();
    fields.forEach((name, value) -> json.put(name.toString(), value));
    return json;
  }

  public static JsonObject of(IcrsPosition place) {
    return of("ra_deg", place.ra().degrees()).put("dec_deg", place.dec().degrees());
  }

  /** A request's body; an empty one is an empty object. */
  public static ObjectNode parse(byte[] body) {
    JsonNode parsed;
    try {
      parsed = MAPPER.readTree(body);
    } catch (IOException e) {
      String cause = e instanceof JsonProcessingException bad ? bad.getOriginalMessage() : "" + e;
      throw new BadInput(
          "the body is not JSON of at most "
              + ApiLimits.NESTING
              + " levels and "
              + ApiLimits.TOKENS
              + " tokens: "
              + cause,
          e);
    }
    if (parsed instanceof ObjectNode object) {
      return object;
    }
    if (parsed.isMissingNode()) {
      return NODES.objectNode();
    }
    throw new BadInput("the body must be a JSON object, such as {\"target\": \"RZ Cas\"}");
  }

  /** An enum's constant as the API spells it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Takes a duration as seconds, a time as ISO 8601, and a number that is not finite as null. */
  public JsonObject put(String name, @Nullable Object value) {
    node.set(name, convert(value));
    return this;
  }

  public <T> JsonObject put(String name, @Nullable T value, Function<T, Object> view) {
    return put(name, value == null ? null : view.apply(value));
  }

  public <T> JsonObject list(String name, Collection<T> items, Function<T, Object> view) {
    return put(name, items.stream().map(view).toList());
  }

  public JsonObject with(JsonObject more) {
    node.setAll(more.node);
    return this;
  }

  public byte[] bytes() {
    try {
      return MAPPER.writeValueAsBytes(node);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode convert(@Nullable Object value) {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      return NODES.nullNode();
    } else if (value instanceof JsonObject object) {
      return object.node;
    } else if (value instanceof Collection<?> items) {
      ArrayNode array = NODES.arrayNode();
      items.forEach(item -> array.add(convert(item)));
      return array;
    } else if (value instanceof Map<?, ?> fields) {
      return of(fields).node;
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
