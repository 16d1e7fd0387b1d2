package org.aptscope.core.programme;

import org.aptscope.astro.BadInput;
import org.aptscope.reduction.minimum.Ephemeris;
import org.jspecify.annotations.Nullable;

/**
 * The catalogue's elements of an eclipsing binary.
 *
 * @param primaryMagnitude at the deeper minimum
 * @param secondaryMagnitude at the other, or null
 * @param fraction of the period that an eclipse lasts, or null for a contact binary, which always
 *     varies
 */
public record Eclipses(
    double epochHjd,
    double periodDays,
    double primaryMagnitude,
    @Nullable Double secondaryMagnitude,
    @Nullable Double fraction) {
  public Eclipses {
    Programme.within("the HJD of a minimum", epochHjd, 2_300_000, 2_600_000);
    Programme.within("the period in days", periodDays, 0.01, 100_000);
    Programme.within("the magnitude at primary minimum", primaryMagnitude, -2, 25);
    Programme.within("the magnitude at secondary minimum", secondaryMagnitude, -2, 25);
    Programme.within("the eclipse's fraction of the period", fraction, 0.0001, 0.5);
  }

  public Ephemeris ephemeris() {
    return Ephemeris.catalogued(epochHjd, periodDays);
  }

  /** Null if none of the first three is given, and {@link BadInput} if only some are. */
  public static @Nullable Eclipses ifGiven(
      @Nullable Double epochHjd,
      @Nullable Double periodDays,
      @Nullable Double primary,
      @Nullable Double secondary,
      @Nullable Double fraction) {
    if (epochHjd == null && periodDays == null && primary == null) {
      return null;
    }
    if (epochHjd == null || periodDays == null || primary == null) {
      throw new BadInput(
          "an eclipsing binary needs all of the HJD of a minimum, the period and the magnitude at primary minimum");
    }
    return new Eclipses(epochHjd, periodDays, primary, secondary, fraction);
  }
}
