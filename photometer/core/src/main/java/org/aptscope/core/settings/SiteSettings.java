package org.aptscope.core.settings;

import java.util.List;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.Site;

/** The air at the site, and who may change where the site is. */
public final class SiteSettings {
  static final Setting<Double> PRESSURE =
      Setting.number(
          "site.sea_level_pressure_hpa",
          1010,
          0,
          1200,
          "Air pressure, for refraction; it is scaled to the site's height. 0 turns refraction off.");
  static final Setting<Double> TEMPERATURE =
      Setting.number(
          "site.temperature_c", 10, -60, 60, "Air temperature at night, for refraction.");
  public static final Setting<Boolean> CLIENTS_MAY_SET =
      Setting.flag(
          "site.clients_may_set",
          false,
          "Whether a planetarium may change the site until the next restart.");
  public static final List<Setting<?>> ALL = List.of(PRESSURE, TEMPERATURE, CLIENTS_MAY_SET);

  private static final double SCALE_HEIGHT_METRES = 8300;

  private SiteSettings() {}

  public static Atmosphere atmosphere(Settings settings, Site site) {
    return new Atmosphere(
        settings.get(PRESSURE) * Math.exp(-site.heightMetres() / SCALE_HEIGHT_METRES),
        settings.get(TEMPERATURE),
        Atmosphere.STANDARD.humidity());
  }
}
