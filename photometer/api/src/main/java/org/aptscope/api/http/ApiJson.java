package org.aptscope.api.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;

/** Reads JSON within the limits, and writes it. */
public final class ApiJson {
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

  private ApiJson() {}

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

  public static <T> byte[] bytes(JsonType<T> type, T value) {
    try {
      return MAPPER.writeValueAsBytes(type.write(value));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
