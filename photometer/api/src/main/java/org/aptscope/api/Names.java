package org.aptscope.api;

import java.util.Locale;

/** Names as people type them, told apart as the home's tables do. */
final class Names {
  private Names() {}

  /** The same for "RZ Cas", "rz_cas" and "RZCAS". */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", "");
  }
}
