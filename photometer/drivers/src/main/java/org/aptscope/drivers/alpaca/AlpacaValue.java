package org.aptscope.drivers.alpaca;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.aptscope.drivers.remote.MountLinkException;

/** What a member gave. Asking for it as something that it is not is an {@link IOException}. */
record AlpacaValue(String member, JsonNode json) {
  boolean bool() throws IOException {
    require(json.isBoolean(), "true or false");
    return json.booleanValue();
  }

  double number(int min, int max) throws IOException {
    require(
        json.isNumber() && json.doubleValue() >= min && json.doubleValue() <= max,
        "a number from " + min + " to " + max);
    return json.doubleValue();
  }

  int integer() throws IOException {
    require(json.canConvertToExactIntegral() && json.canConvertToInt(), "a whole number");
    return json.intValue();
  }

  String text() {
    return brief(json.asText());
  }

  List<AlpacaValue> list() throws IOException {
    require(json.isArray(), "a list");
    return json.valueStream().map(item -> new AlpacaValue(member, item)).toList();
  }

  /** Servers differ in the case of their keys. */
  AlpacaValue field(String name) {
    return new AlpacaValue(
        member,
        json.propertyStream()
            .filter(field -> field.getKey().equalsIgnoreCase(name))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(MissingNode.getInstance()));
  }

  boolean isAbsent() {
    return json.isMissingNode() || json.isNull();
  }

  private void require(boolean fits, String expected) throws IOException {
    if (!fits) {
      throw new MountLinkException(
          MountLinkException.Kind.BAD_REPLY,
          member + " gave " + brief(json.toString()) + ", not " + expected + "; check the driver");
    }
  }

  /** A server's message, cut to fit in one line of the log. */
  static String brief(String text) {
    String line = text.replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ").strip();
    return line.length() > 200 ? line.substring(0, 200) + "..." : line;
  }
}
