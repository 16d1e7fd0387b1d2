package org.aptscope.core.programme;

import java.util.Objects;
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
 * @param secondaryPhase null if it is not known, when 0.5 is tried
 * @param epochError in days; null for that of a catalogue
 * @param periodError likewise
 */
public record Eclipses(
    double epochHjd,
    double periodDays,
    double primaryMagnitude,
    @Nullable Double secondaryMagnitude,
    @Nullable Double fraction,
    @Nullable Double secondaryPhase,
    @Nullable Double epochError,
    @Nullable Double periodError) {
  public Eclipses {
    Programme.within("the HJD of a minimum", epochHjd, 2_300_000, 2_600_000);
    Programme.within("the period in days", periodDays, 0.01, 100_000);
    Programme.within("the magnitude at primary minimum", primaryMagnitude, -2, 25);
    Programme.within("the magnitude at secondary minimum", secondaryMagnitude, -2, 25);
    Programme.within("the eclipse's fraction of the period", fraction, 0.0001, 0.5);
    Programme.within("the phase of the secondary minimum", secondaryPhase, 0.01, 0.99);
    Programme.within("the error of the minimum in days", epochError, 0, 1000);
    Programme.within("the error of the period in days", periodError, 0, periodDays);
  }

  public Eclipses(
      double epochHjd,
      double periodDays,
      double primaryMagnitude,
      @Nullable Double secondaryMagnitude,
      @Nullable Double fraction) {
    this(epochHjd, periodDays, primaryMagnitude, secondaryMagnitude, fraction, null, null, null);
  }

  /** With the depths that follow from the star's V at its brightest, if that is known. */
  public Ephemeris ephemeris(@Nullable Double brightest) {
    Ephemeris plain =
        new Ephemeris(
            epochHjd,
            periodDays,
            Objects.requireNonNullElse(epochError, Ephemeris.USUAL_EPOCH_ERROR),
            Objects.requireNonNullElse(periodError, Ephemeris.USUAL_PERIOD_ERROR * periodDays));
    double top = Objects.requireNonNullElse(brightest, Double.NaN);
    return (secondaryPhase == null ? plain : plain.withSecondaryAt(secondaryPhase))
        .withDepths(
            new Ephemeris.Depths(
                primaryMagnitude - top,
                Objects.requireNonNullElse(secondaryMagnitude, Double.NaN) - top));
  }

  /** The same light curve, with the figures that only some sources give. */
  public Eclipses with(
      @Nullable Double phase, @Nullable Double ofEpoch, @Nullable Double ofPeriod) {
    return new Eclipses(
        epochHjd,
        periodDays,
        primaryMagnitude,
        secondaryMagnitude,
        fraction,
        phase,
        ofEpoch,
        ofPeriod);
  }

  /**
   * The same light curve at the times of other elements. A known phase of the secondary is not
   * lost.
   */
  public Eclipses timedAs(Eclipses other) {
    return new Eclipses(
        other.epochHjd,
        other.periodDays,
        primaryMagnitude,
        secondaryMagnitude,
        fraction,
        other.secondaryPhase == null ? secondaryPhase : other.secondaryPhase,
        other.epochError,
        other.periodError);
  }

  public boolean hasTimesOf(Eclipses other) {
    return epochHjd == other.epochHjd && periodDays == other.periodDays;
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
