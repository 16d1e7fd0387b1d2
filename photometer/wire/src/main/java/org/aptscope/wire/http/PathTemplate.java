package org.aptscope.wire.http;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A route's path, in which a segment such as <code>{star}</code> stands for any that is not empty.
 */
public final class PathTemplate {
  private final String text;
  private final String[] segments;

  public PathTemplate(String text) {
    this.text = text;
    segments = text.split("/", -1);
  }

  public String text() {
    return text;
  }

  public List<String> variables() {
    return Arrays.stream(segments)
        .filter(PathTemplate::isVariable)
        .map(PathTemplate::nameOf)
        .toList();
  }

  /** The variables' values in a path that matches. */
  public Map<String, String> values(RequestUri uri) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < segments.length; i++) {
      if (isVariable(segments[i])) {
        values.put(nameOf(segments[i]), uri.segments().get(i));
      }
    }
    return values;
  }

  boolean isFixed() {
    return text.indexOf('{') < 0;
  }

  boolean matches(RequestUri uri) {
    List<String> given = uri.segments();
    if (given.size() != segments.length) {
      return false;
    }
    for (int i = 0; i < segments.length; i++) {
      if (isVariable(segments[i]) ? given.get(i).isEmpty() : !segments[i].equals(given.get(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isVariable(String segment) {
    return segment.startsWith("{");
  }

  private static String nameOf(String variable) {
    return variable.substring(1, variable.length() - 1);
  }
}
