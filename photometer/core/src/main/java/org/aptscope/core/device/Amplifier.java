package org.aptscope.core.device;

import java.time.Duration;
import java.util.List;
import org.aptscope.core.Waiter;

/**
 * The gains of an analogue photometer, which turns a current into a frequency. Its counts are not
 * photons, and those of the sky are mostly an offset. That offset and the true ratios of the gains
 * are unknown, so only counts at one gain can be compared well.
 */
public interface Amplifier {
  /** From the lowest to the highest. */
  List<Integer> gains();

  /** The highest gain that leaves room to count this rate (at gain 1) for so long. */
  int gainFor(double rate, Duration time);

  /** As {@link Photometer#count}, at one of the gains. A count that overflows may end early. */
  Count count(Duration time, int gain, Waiter waiter);
}
