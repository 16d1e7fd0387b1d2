package org.aptscope.core.device;

import java.time.Duration;
import java.util.Optional;
import org.aptscope.core.Waiter;

/** Measures the light that comes through the pinhole. Rates are counts a second at gain 1. */
public interface Photometer extends Device {
  Duration shortestCount();

  Duration longestCount();

  /**
   * Counts for a time between those two, which it lets pass only through the waiter. One with an
   * amplifier chooses the gain.
   */
  Count count(Duration time, Waiter waiter);

  /** Counts a second in the latest count, for the screens; zero while it is not counting. */
  double countRate();

  /**
   * The variance of a rate that was measured for so many seconds. One with an amplifier goes by the
   * scatter that it has seen, scintillation and all; for one that counts photons it is theirs
   * alone.
   */
  double variance(double rate, double seconds);

  /** Empty for one that counts photons. */
  default Optional<Amplifier> amplifier() {
    return Optional.empty();
  }

  /**
   * Whether it has a slider of filters, which is moved by hand unless there is a {@link
   * FilterWheel}.
   */
  default boolean hasFilterSlider() {
    return false;
  }

  /** How the mirror that sends the light to an eyepiece, in place of the detector, is moved. */
  enum FlipMirror {
    NONE,
    BY_HAND,
    MOTOR
  }

  default FlipMirror flipMirror() {
    return FlipMirror.NONE;
  }

  /** Moves a mirror that has a motor, and waits for it. A count turns it to the detector again. */
  default void viewThroughEyepiece(Waiter waiter) {}
}
