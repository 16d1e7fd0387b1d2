package org.aptscope.core.programme;

import org.aptscope.astro.BadInput;
import org.aptscope.reduction.counts.ObservedStar;

/** Names as people type them. */
public final class Names {
  private static final int LONGEST = 80;

  private Names() {}

  /** Tells names apart as measurement files do, so that a programme always finds its data. */
  public static String key(String name) {
    return ObservedStar.key(name);
  }

  public static boolean same(String one, String other) {
    return key(one).equals(key(other));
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
