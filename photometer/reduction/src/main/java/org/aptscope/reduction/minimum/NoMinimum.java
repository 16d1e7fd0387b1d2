package org.aptscope.reduction.minimum;

import java.util.Locale;

/** A light curve is readable but holds no eclipse that can be timed. The message says why. */
public final class NoMinimum extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why not. */
  public enum Reason {
    TOO_FEW_POINTS("too few usable points to time a minimum; it takes 9 without a long gap"),
    NO_ECLIPSE("the light curve shows no eclipse above its noise"),
    ONE_BRANCH(
        "the light curve has only one branch of an eclipse; a time of minimum needs both the fall"
            + " and the rise"),
    SHORT_BRANCH(
        "one branch of the eclipse has too few points that the other mirrors; 3 are the least"),
    UNLIKE_BRANCHES("the two branches of the eclipse do not mirror each other"),
    GAP("there are no data round the minimum"),
    SHALLOW(
        "a dip so much shallower than the eclipses may be haze; --from and --to will have it timed");

    private final String sentence;

    Reason(String sentence) {
      this.sentence = sentence;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String sentence() {
      return sentence;
    }
  }

  private final Reason reason;

  NoMinimum(Reason reason) {
    super(reason.sentence);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
