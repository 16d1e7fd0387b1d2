package org.aptscope.core.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and changes a setting's line in {@code aptscope.toml}, however its key is spelt. */
final class SettingLines {
  private static final Pattern HEADER = Pattern.compile("\\s*\\[([^\\]]*)].*");
  private static final String ENTRY = "([\\w\"'-]++(?:\\s*+\\.\\s*+[\\w\"'-]++){0,8})\\s*+=.*";
  private static final Pattern SET = Pattern.compile("\\s*" + ENTRY);
  private static final Pattern COMMENTED = Pattern.compile("\\s*#\\s*" + ENTRY);

  /** A line, counted from 0, with its key as it is written there. */
  private record Found(int index, String written) {}

  private SettingLines() {}

  /**
   * The same for every spelling of a key: in any case, with its unit short or long, and American.
   */
  static String spelling(String key) {
    return key.toLowerCase(Locale.ROOT)
        .replaceAll("[\\s\"']", "")
        .replaceAll("_degrees(?![a-z])", "_deg")
        .replaceAll("_seconds(?![a-z])", "_s")
        .replace("centering", "centring")
        .replace("centered", "centred")
        .replace("center", "centre")
        .replace("programme", "program");
  }

  /** The numbers of the lines that set it, counted from 1. */
  static List<Integer> numbers(List<String> lines, String key) {
    return find(lines, key, SET).stream().map(found -> found.index + 1).toList();
  }

  /** Changes the line that sets it, or else its commented default, or else adds one. */
  static void place(List<String> lines, String key, String literal) {
    Found found =
        Stream.of(SET, COMMENTED)
            .flatMap(form -> find(lines, key, form).stream())
            .findFirst()
            .orElse(null);
    if (found != null) {
      lines.set(found.index, found.written + " = " + literal);
      return;
    }
    String header = "[" + section(key) + "]";
    if (!lines.contains(header)) {
      lines.addAll(List.of("", header));
    }
    lines.add(lines.indexOf(header) + 1, name(key) + " = " + literal);
  }

  private static List<Found> find(List<String> lines, String key, Pattern form) {
    String wanted = spelling(key);
    List<Found> found = new ArrayList<>();
    String section = "";
    for (int i = 0; i < lines.size(); i++) {
      Matcher header = HEADER.matcher(lines.get(i));
      Matcher entry = form.matcher(lines.get(i));
      if (header.matches()) {
        section = header.group(1) + ".";
      } else if (entry.matches() && spelling(section + entry.group(1)).equals(wanted)) {
        found.add(new Found(i, entry.group(1)));
      }
    }
    return found;
  }

  static String section(String key) {
    return key.substring(0, Math.max(0, key.lastIndexOf('.')));
  }

  static String name(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }
}
