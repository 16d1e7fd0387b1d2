package org.aptscope.api.json;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a JSON object. One call gives a key's name, type, value and meaning, for both the
 * reply and the OpenAPI file.
 *
 * @param <T> what the object shows
 */
public final class JsonKeys<T> {
  /** Gets a value that is never null. */
  public interface Getter<T, V> {
    V get(T owner);
  }

  /** Gets a value that may be null. */
  public interface NullableGetter<T, V> {
    @Nullable V get(T owner);
  }

  private final List<JsonKey> keys = new ArrayList<>();
  private final List<BiConsumer<T, ObjectNode>> writers = new ArrayList<>();

  JsonKeys() {}

  public <V> void add(String name, JsonType<V> type, Getter<T, V> value) {
    add(name, type, value, "");
  }

  public <V> void add(String name, JsonType<V> type, Getter<T, V> value, String description) {
    keys.add(new JsonKey(name, type, false, false, description));
    writers.add((owner, json) -> json.set(name, type.write(value.get(owner))));
  }

  /** For a value that may be null, or a number that may not be finite. */
  public <V> void nullable(String name, JsonType<V> type, NullableGetter<T, V> value) {
    nullable(name, type, value, "");
  }

  public <V> void nullable(
      String name, JsonType<V> type, NullableGetter<T, V> value, String description) {
    keys.add(new JsonKey(name, type, true, false, description));
    writers.add((owner, json) -> json.set(name, type.write(value.get(owner))));
  }

  /** Adds all the keys of another object to this one. */
  public <V> void include(JsonType<V> type, Getter<T, V> value) {
    keys.addAll(type.keys());
    writers.add((owner, json) -> json.setAll((ObjectNode) type.write(value.get(owner))));
  }

  /** A key that is only described: a request's field, or a key of a map that is made elsewhere. */
  public void describe(String name, JsonType<?> type) {
    describe(name, type, "");
  }

  public void describe(String name, JsonType<?> type, String description) {
    keys.add(new JsonKey(name, type, false, false, description));
  }

  public void describeNullable(String name, JsonType<?> type, String description) {
    keys.add(new JsonKey(name, type, true, false, description));
  }

  List<JsonKey> list() {
    return Collections.unmodifiableList(keys);
  }

  ObjectNode write(T owner) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    writers.forEach(writer -> writer.accept(owner, json));
    return json;
  }
}
