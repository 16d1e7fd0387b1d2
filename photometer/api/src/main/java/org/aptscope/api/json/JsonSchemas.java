package org.aptscope.api.json;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Turns types into JSON Schema, as plain maps and lists, and gathers the named ones that they refer
 * to.
 */
public final class JsonSchemas {
  private final Map<String, JsonType<?>> types = new HashMap<>();
  private final Map<String, Object> named = new TreeMap<>();

  /** A reference, if the type has a name. */
  public Map<String, Object> of(JsonType<?> type) {
    String name = type.name();
    if (name.isEmpty()) {
      return definition(type);
    }
    JsonType<?> earlier = types.putIfAbsent(name, type);
    if (earlier == null) {
      named.put(name, definition(type));
    } else if (earlier != type) {
      throw new IllegalStateException("two schemas are called " + name);
    }
    return new LinkedHashMap<>(Map.of("$ref", "#/components/schemas/" + name));
  }

  /** An object with these keys. */
  public Map<String, Object> object(List<JsonKey> keys) {
    Map<String, Object> schema = new LinkedHashMap<>(Map.of("type", "object"));
    addKeys(schema, keys);
    return schema;
  }

  /** Every named type that has been referred to so far. */
  public Map<String, Object> named() {
    return named;
  }

  private Map<String, Object> definition(JsonType<?> type) {
    Map<String, Object> schema = new LinkedHashMap<>();
    // The type first, and the rest in a fixed order.
    new TreeMap<>(type.keywords())
        .descendingMap()
        .forEach((keyword, value) -> schema.put(keyword, plain(value)));
    addKeys(schema, type.keys());
    return schema;
  }

  private void addKeys(Map<String, Object> schema, List<JsonKey> keys) {
    List<String> required = keys.stream().filter(JsonKey::required).map(JsonKey::name).toList();
    if (!required.isEmpty()) {
      schema.put("required", required);
    }
    Map<String, Object> properties = new LinkedHashMap<>();
    for (JsonKey key : keys) {
      Map<String, Object> property = key.nullable() ? orNull(of(key.type())) : of(key.type());
      if (!key.description().isEmpty()) {
        property.put("description", key.description());
      }
      properties.put(key.name(), property);
    }
    if (!properties.isEmpty()) {
      schema.put("properties", properties);
    }
  }

  private static Map<String, Object> orNull(Map<String, Object> schema) {
    Object type = schema.get("type");
    if (type == null) {
      return new LinkedHashMap<>(Map.of("oneOf", List.of(Map.of("type", "null"), schema)));
    }
    schema.put("type", List.of(type, "null"));
    return schema;
  }

  private Object plain(Object value) {
    if (value instanceof JsonType<?> type) {
      return of(type);
    }
    if (value instanceof List<?> items) {
      return items.stream().map(this::plain).toList();
    }
    return value instanceof Enum<?> constant ? JsonType.word(constant) : value;
  }
}
