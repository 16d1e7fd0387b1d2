package org.aptscope.drivers;

import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;

/** Chooses the roof's driver. */
public final class RoofDrivers {
  /** The value of {@code roof.url} that only a simulation takes. */
  public static final String SIMULATED = "simulated";

  public static final Setting<String> URL =
      Setting.text("roof.url", "", "The roof or dome; empty for none.")
          .implying(url -> url.isBlank() ? Settings.DEFAULTS : RoofSettings.WITH_A_ROOF);

  private RoofDrivers() {}
}
