package org.aptscope.astro.almanac;

import java.time.Instant;
import java.util.Optional;

/** What a target does about the horizon in the coming day. */
public sealed interface Passage {
  /** It stays below. */
  record NeverRises() implements Passage {}

  /** It stays above. */
  record NeverSets() implements Passage {}

  /** Its next rising and setting. One is absent only on the eve of staying up, or down, all day. */
  record Crosses(Optional<Instant> rise, Optional<Instant> set) implements Passage {}
}
