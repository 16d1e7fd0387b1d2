package org.aptscope.drivers.ssp;

import java.util.List;
import org.aptscope.core.settings.Setting;

/** The {@code [ssp]} settings. No command tells what an instrument has been fitted with. */
public final class SspSettings {
  public static final Setting<Boolean> MOTOR_SLIDER =
      Setting.flag(
          "ssp.motor_slider",
          false,
          "True if the SSP has the six-place filter slider with a motor, as the SSP-3a and SSP-5a do."
              + " Name its filters, in order, in scope.csv.");
  public static final Setting<Boolean> MOTOR_MIRROR =
      Setting.flag(
          "ssp.motor_mirror",
          false,
          "True if the SSP's flip mirror has a motor."
              + " A run then ends with it at the eyepiece, which shields the detector.");

  public static final List<Setting<?>> ALL = List.of(MOTOR_SLIDER, MOTOR_MIRROR);

  private SspSettings() {}
}
