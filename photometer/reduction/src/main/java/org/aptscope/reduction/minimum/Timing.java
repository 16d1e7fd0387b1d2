package org.aptscope.reduction.minimum;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The middle of an eclipse, in the unit and scale of the times that it came from.
 *
 * @param error holds the truth two times in three, with correlated noise and drift allowed for
 * @param formalError what independent noise alone would give; Deeg's, if the curve was folded
 * @param from the first time used
 * @param to the last time used
 * @param noise the error of one point that the formal error assumes
 * @param depth in magnitudes below the brighter shoulder, and so too little if neither end of the
 *     eclipse was seen; NaN for a flux that reaches zero
 * @param kind as the curve itself shows it; no ephemeris is consulted
 */
public record Timing(
    double time,
    double error,
    double formalError,
    int points,
    double from,
    double to,
    double noise,
    double depth,
    Kind kind,
    Method method,
    Set<Caveat> caveats) {
  /** Which of the two stars is hidden. The primary eclipse is the deeper. */
  public enum Kind {
    PRIMARY,
    SECONDARY,
    UNKNOWN;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How the time was found. */
  public enum Method {
    /** Kwee and van Woerden's. */
    FOLDING,
    /** The shape of another of the star's eclipses was fitted. */
    SHAPE;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What an observer should know before publishing the time. */
  public enum Caveat {
    SLOPE("the curve slopes, as from extinction or a starspot; the error allows for it"),
    ASYMMETRY("the branches differ by more than their noise; the error allows for it"),
    GAP("the minimum itself falls in a gap between the branches");

    private final String sentence;

    Caveat(String sentence) {
      this.sentence = sentence;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    public String sentence() {
      return sentence;
    }
  }

  public Timing {
    caveats = Set.copyOf(caveats);
  }

  Timing as(Kind other) {
    return new Timing(
        time, error, formalError, points, from, to, noise, depth, other, method, caveats);
  }

  /** The caveats as sentences, after one on the method if it is not the usual one. */
  public List<String> warnings() {
    return Stream.concat(
            method == Method.SHAPE
                ? Stream.of(
                    "a gap or a short branch hinders folding, so the shape of another of the star's"
                        + " eclipses was fitted")
                : Stream.empty(),
            caveats.stream().sorted().map(Caveat::sentence))
        .toList();
  }
}
