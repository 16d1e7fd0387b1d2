package org.aptscope.reduction.counts;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Words that mark data as doubtful. Any word will do; flagged data is kept but not used. */
public final class Flags {
  public static final String CLOUD = "cloud";
  public static final String SPIKE = "spike";
  public static final String BLEND = "blend";
  public static final String OVERFLOW = "overflow";
  public static final String DOUBTFUL_TIME = "doubtful-time";

  /** A reading that the observer threw out. It stays in the raw file, and goes no further. */
  public static final String REJECTED = "rejected";

  private Flags() {}

  /** Sorted, in lower case, and with a hyphen for whatever would split a word. */
  public static Set<String> of(Collection<String> words) {
    if (words.isEmpty()) {
      return Set.of();
    }
    Set<String> flags = new TreeSet<>();
    for (String word : words) {
      if (!word.isBlank()) {
        flags.add(word.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s,;|]+", "-"));
      }
    }
    return Collections.unmodifiableSet(flags);
  }

  static Set<String> parse(String cell) {
    return cell.isEmpty() ? Set.of() : of(Arrays.asList(cell.split("[\\s,;|]+")));
  }
}
