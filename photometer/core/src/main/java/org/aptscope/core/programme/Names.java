package org.aptscope.core.programme;

import java.util.Locale;
import org.aptscope.astro.BadInput;

/** Names as people type them. */
final class Names {
  private static final int LONGEST = 80;

  private Names() {}

  /** The same for "RZ Cas", "rz_cas" and "RZCAS". */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", "");
  }

  static String checked(String name) {
    String clean = name.strip();
    if (clean.isEmpty()
        || clean.length() > LONGEST
        || clean.chars().anyMatch(Character::isISOControl)) {
      throw new BadInput("a name is one line of 1 to " + LONGEST + " characters");
    }
    return clean;
  }
}
