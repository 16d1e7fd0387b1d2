package org.aptscope.core.device;

import java.util.Locale;

/**
 * The photometer at one moment. {@code countRate} is of the latest count, or zero while it is off.
 */
public record PhotometerState(double countRate) {
  /** What a refusal calls it. */
  public static final String DEVICE = "photometer";

  /** A rate for a screen. An SSP gives only a few counts a second, so those have decimals. */
  public static String format(double rate) {
    return String.format(Locale.ROOT, rate > 0 && rate < 100 ? "%.2f" : "%.0f", rate);
  }
}
