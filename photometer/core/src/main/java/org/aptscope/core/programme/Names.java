package org.aptscope.core.programme;

import java.util.List;
import java.util.function.Function;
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

  private static boolean alike(String one, String other) {
    return same(withoutCommas(one), withoutCommas(other));
  }

  /** "RZ, Cas" as "RZ Cas". One between digits is part of a number, and stays. */
  public static String withoutCommas(String name) {
    return name.replaceAll("\\s*((?<!\\d),|,(?!\\d))[\\s,]*", " ").strip();
  }

  /** Those of the same name, or if there are none those of a name that is alike. */
  public static <T> List<T> matching(List<T> all, Function<T, String> nameOf, String name) {
    List<T> same = all.stream().filter(one -> same(nameOf.apply(one), name)).toList();
    return same.isEmpty()
        ? all.stream().filter(one -> alike(nameOf.apply(one), name)).toList()
        : same;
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
