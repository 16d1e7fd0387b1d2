package org.aptscope.core.programme;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable, the objects measured with it, and how. It goes by the variable's name.
 *
 * @param filters by name; none means the default filter of {@code scope.csv}
 * @param seconds of one integration, or null for that of {@code scope.csv}
 * @param precision in magnitudes, to which each reading is counted; null for a fixed exposure
 */
public record Programme(
    FieldObject variable,
    FieldObject comparison,
    FieldObject check,
    FieldObject sky,
    @Nullable Eclipses eclipses,
    List<String> filters,
    Sequence sequence,
    @Nullable Double seconds,
    @Nullable Double precision) {
  /** The order of readings in a round. */
  public enum Sequence {
    /** Variable, comparison, check, sky. */
    CLASSIC,
    /** C V C V C V C K C, with sky. */
    AAVSO
  }

  public Programme {
    filters = List.copyOf(filters);
  }

  public String name() {
    return variable.name();
  }

  /** Variable, comparison, check and sky. */
  public List<FieldObject> objects() {
    return List.of(variable, comparison, check, sky);
  }

  /** The same with other objects, given in the order of {@link #objects}. */
  public Programme withObjects(List<FieldObject> four) {
    return new Programme(
        four.get(0),
        four.get(1),
        four.get(2),
        four.get(3),
        eclipses,
        filters,
        sequence,
        seconds,
        precision);
  }
}
