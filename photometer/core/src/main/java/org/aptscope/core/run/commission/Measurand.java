package org.aptscope.core.run.commission;

import java.util.Locale;

/** What commissioning measures, in the order in which it is shown. */
public enum Measurand {
  /** 1 if the axis turns as the settings say, and -1 if it turns the other way. */
  RA_DIRECTION("ra_direction", "RA direction", "", 0),
  DEC_DIRECTION("dec_direction", "Dec direction", "", 0),
  RA_STEP("ra_step_arcsec", "RA step", "\"", 4),
  DEC_STEP("dec_step_arcsec", "Dec step", "\"", 4),
  RA_BACKLASH("ra_backlash_steps", "RA backlash", " steps", 1),
  DEC_BACKLASH("dec_backlash_steps", "Dec backlash", " steps", 1),
  /** The diameter of the circle of equal area. */
  PINHOLE("pinhole_arcsec", "Pinhole diameter", "\"", 1),
  AXIS_RATIO("pinhole_axis_ratio", "Pinhole length over width", "", 3),
  /** How much brighter a star reads at the east edge than at the west. */
  GRADIENT_EAST("gradient_east_percent", "Response, east edge over west", " %", 1),
  GRADIENT_NORTH("gradient_north_percent", "Response, north edge over south", " %", 1),
  /** The FWHM of a long exposure, so with the image's motion and the wind's shaking. */
  SEEING("seeing_arcsec", "Seeing, with shaking", "\"", 1),
  /** From the end of a move of 20 steps or more until the swing is under 3". */
  SETTLING("settle_seconds", "Settling time", " s", 2),
  /** At the zenith, in the default filter. */
  SENSITIVITY("counts_at_magnitude_7", "A star of V = 7 gives", " counts/s", 0),
  /** Peak to peak, on the axis. */
  PERIODIC_ERROR("periodic_error_arcsec", "Periodic error", "\"", 1),
  /** The highest speed that lost no steps; the error reaches to the next that was tried. */
  TOP_SPEED("top_steps_per_second", "Fastest without lost steps", " steps/s", 0);

  private final String key;
  private final String label;
  private final String unit;
  private final int decimals;

  Measurand(String key, String label, String unit, int decimals) {
    this.key = key;
    this.label = label;
    this.unit = unit;
    this.decimals = decimals;
  }

  /** Its name in JSON, which includes its unit. */
  public String key() {
    return key;
  }

  public String label() {
    return label;
  }

  /** A result as the observer reads it. */
  public String format(Estimate result) {
    if (this == RA_DIRECTION || this == DEC_DIRECTION) {
      return result.value() > 0 ? "as set" : "reversed";
    }
    // An SSP gives only a few counts a second.
    String number = "%." + (this == SENSITIVITY && result.value() < 100 ? 2 : decimals) + "f";
    return String.format(Locale.ROOT, number + " +/- " + number, result.value(), result.error())
        + unit;
  }
}
