package org.aptscope.astro.names;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.Orbit;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Dates;

/** Orbital elements as a name and then {@code key=value} pairs, in any order. */
final class Elements {
  private static final Pattern KEY = Pattern.compile("(\\w+)\\h*=");
  private static final List<String> KEYS =
      List.of("e", "i", "node", "peri", "longperi", "q", "t", "a", "m", "l", "epoch");
  private static final String FORMS =
      "give e, i, node and peri, with q and T for a comet or a, M and epoch for a minor planet";

  private final String name;
  private final Map<String, String> values = new HashMap<>();

  private Elements(String text) {
    Matcher key = KEY.matcher(text);
    boolean more = key.find();
    String title = more ? text.substring(0, key.start()).strip() : "";
    name = title.isEmpty() ? "Orbit" : title;
    while (more) {
      String word = key.group(1).toLowerCase(Locale.ROOT);
      int from = key.end();
      more = key.find();
      String value = text.substring(from, more ? key.start() : text.length()).strip();
      if (!KEYS.contains(word)) {
        throw refused("there is no element \"" + word + "\"; " + FORMS);
      }
      if (values.put(word, value.replaceFirst("[,;]$", "")) != null) {
        throw refused("the element " + word + " is given twice");
      }
    }
  }

  static Orbit parse(String text) {
    return new Elements(text).orbit();
  }

  private Orbit orbit() {
    double eccentricity = number("e");
    Angle node = angle("node");
    Angle perihelion = either("peri", "longperi") ? angle("peri") : angle("longperi").minus(node);
    boolean byDistance = either("q", "a");
    double distance = byDistance ? number("q") : number("a") * (1 - eccentricity);
    double time;
    if (values.containsKey("t")) {
      time = date("t");
    } else if (eccentricity < 1) {
      Angle anomaly = either("m", "l") ? angle("m") : angle("l").minus(node).minus(perihelion);
      time = Orbit.perihelionJd(date("epoch"), distance / (1 - eccentricity), anomaly);
    } else {
      throw refused("an orbit with e of 1 or more needs q and T, the time of perihelion");
    }
    return new Orbit(name, time, distance, eccentricity, angle("i"), node, perihelion);
  }

  /** Whether the usual element is the one to read, rather than its alternative. */
  private boolean either(String usual, String other) {
    return values.containsKey(usual) || !values.containsKey(other);
  }

  private String value(String key) {
    String value = values.get(key);
    if (value == null) {
      throw refused("the element " + key + " is missing; " + FORMS);
    }
    return value;
  }

  private double number(String key) {
    String value = value(key).replace(',', '.');
    if (!value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?")) {
      throw refused(key + "=" + value(key) + " is not a number");
    }
    return Double.parseDouble(value);
  }

  private Angle angle(String key) {
    return Angles.parse(value(key));
  }

  /** Elements are published on TT, so the date's digits are kept as they are. */
  private double date(String key) {
    return JulianDate.of(Dates.parse(value(key))).days();
  }

  private BadInput refused(String cause) {
    return new BadInput(name + ": " + cause);
  }
}
