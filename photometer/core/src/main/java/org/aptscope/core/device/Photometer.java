package org.aptscope.core.device;

import java.time.Duration;
import org.aptscope.core.Waiter;

/** Measures the light that comes through the pinhole. */
public interface Photometer extends Device {
  Duration shortestCount();

  Duration longestCount();

  /** Counts for a time between those two, which it lets pass only through the waiter. */
  Count count(Duration time, Waiter waiter);

  /** Counts a second in the latest count, for the screens; zero while it is not counting. */
  double countRate();

  /** The variance of a rate that was measured for so many seconds, without scintillation. */
  double variance(double rate, double seconds);
}
