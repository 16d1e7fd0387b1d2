package org.aptscope.core.settings;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;

/** TOML text to values and back. */
final class Toml {
  // The parser is recursive, and its own depth limit would overflow the stack that the launcher
  // allows.
  private static final int DEEPEST = 8;

  private Toml() {}

  /** Every value, under its dotted key in lower case. */
  static Map<String, JsonNode> parse(String text, String source) {
    Map<String, JsonNode> values = new LinkedHashMap<>();
    try {
      StreamReadConstraints shallow =
          StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build();
      TomlFactory reader = TomlFactory.builder().streamReadConstraints(shallow).build();
      flatten("", new TomlMapper(reader).readTree(text), values);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr();
      throw new BadInput(
          source
              + line
              + ": "
              + e.getOriginalMessage()
              + "; a setting is written as, for example, port = 7624 or epoch = \"j2000\"",
          e);
    }
    return values;
  }

  private static void flatten(String prefix, JsonNode table, Map<String, JsonNode> values) {
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      String key = prefix + entry.getKey().toLowerCase(Locale.ROOT);
      if (entry.getValue().isObject()) {
        flatten(key + ".", entry.getValue(), values);
      } else {
        values.put(key, entry.getValue());
      }
    }
  }

  static String literal(Object value) {
    if (value instanceof Enum<?> choice) {
      return literal(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    if (value instanceof String text) {
      return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Toml::literal).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value.toString();
  }
}
