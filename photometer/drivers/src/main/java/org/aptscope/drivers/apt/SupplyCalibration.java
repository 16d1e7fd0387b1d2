package org.aptscope.drivers.apt;

import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.settings.Settings;

/**
 * What {@code HVCAL} tells the PD board about its supply.
 *
 * @param watched whether the board may take its read-back as the truth, and latch off on it
 */
public record SupplyCalibration(int fullScale, int monitorFullScale, boolean watched) {
  /** What is lacking in firmware that does not know {@code HVCAL}, and the cure. */
  public static final String OLD_FIRMWARE =
      "the PD board's firmware can neither be calibrated nor latch off on a voltage that was not asked for; flash this version's (docs/hardware.md)";

  private static final int BUILT_IN_FULL_SCALE = 1250;

  public static SupplyCalibration of(Settings settings) {
    return new SupplyCalibration(
        settings.get(PmtSettings.FULL_SCALE),
        settings.get(PmtSettings.MONITOR_FULL_SCALE),
        !settings.get(PmtSettings.BY_HAND) || settings.get(PmtSettings.BY_HAND_HAS_MONITOR));
  }

  /** Switches the voltage off and calibrates the board. False if its firmware is too old. */
  public boolean sendTo(BoardLink link) {
    try {
      link.ask("HVCAL", fullScale, monitorFullScale, watched ? 1 : 0);
      return true;
    } catch (Refused e) {
      if (e.reason() != Refusal.UNSUPPORTED) {
        throw e;
      }
      return false;
    }
  }

  /** Whether a board that has not been told these scales would work to the wrong voltage. */
  public boolean changesScale() {
    return fullScale != BUILT_IN_FULL_SCALE || monitorFullScale != BUILT_IN_FULL_SCALE;
  }
}
