package org.aptscope.core.programme;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Csv;
import org.aptscope.reduction.counts.Role;
import org.aptscope.reduction.minimum.Ephemeris;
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
    AAVSO;

    public static Sequence parse(String name) {
      return Stream.of(values())
          .filter(sequence -> sequence.name().equalsIgnoreCase(name.strip()))
          .findFirst()
          .orElseThrow(
              () -> new BadInput("\"" + name + "\" is not a sequence; use classic or aavso"));
    }
  }

  public Programme {
    filters = List.copyOf(filters);
    within("the seconds of an integration", seconds, 0.01, 300);
    within("the precision in magnitudes", precision, 0.0005, 0.5);
  }

  static void within(String what, @Nullable Double value, double min, double max) {
    if (value != null && !(value >= min && value <= max)) {
      throw new BadInput(
          what
              + " must be from "
              + Csv.exact(min)
              + " to "
              + Csv.exact(max)
              + ", not "
              + (Double.isFinite(value) ? Csv.exact(value) : value));
    }
  }

  public String name() {
    return variable.name();
  }

  /** The catalogue's; empty for a star that has no eclipses. */
  public Optional<Ephemeris> ephemeris() {
    return Optional.ofNullable(eclipses).map(listed -> listed.ephemeris(variable.magnitude()));
  }

  public Programme withEclipses(@Nullable Eclipses other) {
    return new Programme(
        variable, comparison, check, sky, other, filters, sequence, seconds, precision);
  }

  /** Variable, comparison, check and sky. */
  public List<FieldObject> objects() {
    return List.of(variable, comparison, check, sky);
  }

  public FieldObject object(Role role) {
    return switch (role) {
      case VARIABLE -> variable;
      case COMPARISON -> comparison;
      case CHECK -> check;
      case SKY -> sky;
    };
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
