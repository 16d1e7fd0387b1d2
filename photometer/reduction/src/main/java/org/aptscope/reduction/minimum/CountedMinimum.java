package org.aptscope.reduction.minimum;

/**
 * A time of minimum with its place in an ephemeris.
 *
 * @param cycle a half at a secondary minimum
 * @param oMinusC in days, against the ephemeris that was counted from
 * @param linked whether the number of cycles is sure between it and the minimum or epoch that it
 *     was counted from
 */
public record CountedMinimum(
    Minima.Entry entry, double cycle, double oMinusC, Basis basis, boolean linked) {
  /** What shows whether it is a primary or a secondary. */
  public enum Basis {
    TIME,
    /** The list says so. */
    STATED,
    DEPTH,
    /** It is taken for the nearer kind, but may be the other. */
    DOUBTFUL
  }

  public boolean isPrimary() {
    return cycle % 1 == 0;
  }

  public Minima.Kind kind() {
    return isPrimary() ? Minima.Kind.PRIMARY : Minima.Kind.SECONDARY;
  }
}
