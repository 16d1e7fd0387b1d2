package org.aptscope.core.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Names;
import org.jspecify.annotations.Nullable;

/**
 * An observer's wish for one night: to pin part of a programme into the schedule, or to skip it.
 *
 * @param minimum about when the eclipse is expected; null unless the part is an eclipse
 */
public record PlanChoice(String programme, Kind kind, Part part, @Nullable Instant minimum) {
  /** Less than half the time between the minima of any binary, and more than a refit moves one. */
  private static final Duration SAME_ECLIPSE = Duration.ofHours(1);

  /** What is wished. */
  public enum Kind {
    PIN,
    SKIP,
    /** Takes an earlier wish back, and is never stored. */
    NONE
  }

  /** What it is wished for. A choice of one part overrules that of the whole star. */
  public enum Part {
    /** Pinned, its best eclipse, or failing that the time between eclipses. */
    STAR,
    ECLIPSE,
    /** The time that the night's eclipses leave free. */
    BETWEEN
  }

  public PlanChoice {
    if ((part == Part.ECLIPSE) != (minimum != null)) {
      throw new BadInput("the choice of an eclipse, and no other, needs the time of its minimum");
    }
  }

  boolean isOf(String star, Part wanted) {
    return part == wanted && Names.same(programme, star);
  }

  boolean isOfEclipse(String star, Instant time) {
    return minimum != null
        && Names.same(programme, star)
        && Duration.between(minimum, time).abs().compareTo(SAME_ECLIPSE) < 0;
  }

  /** Whether an earlier choice is forgotten when this one is made. */
  boolean replaces(PlanChoice earlier) {
    return switch (part) {
      case STAR -> Names.same(programme, earlier.programme);
      case BETWEEN -> earlier.isOf(programme, part);
      case ECLIPSE -> earlier.isOfEclipse(programme, Objects.requireNonNull(minimum));
    };
  }

  /** As the subject of a sentence. */
  String subject() {
    return switch (part) {
      case STAR -> programme;
      case ECLIPSE -> "an eclipse of " + programme;
      case BETWEEN -> programme + " between eclipses";
    };
  }
}
