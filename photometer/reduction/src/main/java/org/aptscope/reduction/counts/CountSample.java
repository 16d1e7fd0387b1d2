package org.aptscope.reduction.counts;

import java.util.Set;
import org.aptscope.astro.Site;
import org.jspecify.annotations.Nullable;

/**
 * A reading as the reduction sees it, whichever file it came from.
 *
 * @param round the same for the readings of one round, and for no others that night
 * @param skyRatio the sky beside this object over the sky that was counted
 */
public record CountSample(
    Role role,
    ObservedStar object,
    Setup setup,
    long round,
    IntegrationSum tally,
    Set<String> flags,
    double skyRatio) {
  /** One under an even sky. */
  public CountSample(
      Role role,
      ObservedStar object,
      Setup setup,
      long round,
      IntegrationSum tally,
      Set<String> flags) {
    this(role, object, setup, round, tally, flags, 1);
  }

  /**
   * The instrument's state.
   *
   * @param volts NaN if unknown
   * @param gain an analogue photometer's amplifier setting; 0 for a pulse counter
   */
  public record Setup(
      @Nullable Site site, String filter, double volts, double gain, boolean simulated) {
    public boolean countsPulses() {
      return gain == 0;
    }
  }

  /** The Julian date (UTC) of the middle of the counting. */
  public double jd() {
    return tally.middle().days();
  }

  public String filter() {
    return setup.filter();
  }

  /** False for SSPDataq's SKYLAST, which is the sky only of the stars before it. */
  public boolean servesLater() {
    return !object.name().equalsIgnoreCase("SKYLAST");
  }

  /** False for SSPDataq's SKYNEXT, which is the sky only of the stars after it. */
  public boolean servesEarlier() {
    return !object.name().equalsIgnoreCase("SKYNEXT");
  }
}
