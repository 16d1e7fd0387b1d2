package org.aptscope.core.device;

/**
 * The photometer at one moment. {@code countRate} is of the latest count, or zero while it is off.
 */
public record PhotometerState(double countRate) {
  /** What a refusal calls it. */
  public static final String DEVICE = "photometer";
}
