package org.aptscope.core.settings;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.reduction.time.SiteTime;

/** The air and the time zone at the site, and who may change where the site is. */
public final class SiteSettings {
  static final Setting<Double> PRESSURE =
      Setting.number(
              "site.sea_level_pressure_hpa",
              1010,
              0,
              1200,
              "Air pressure, for refraction; it is scaled to the site's height. 0 turns refraction off.")
          .liveBetweenRuns();
  static final Setting<Double> TEMPERATURE =
      Setting.number("site.temperature_c", 10, -60, 60, "Air temperature at night, for refraction.")
          .liveBetweenRuns();
  public static final Setting<Boolean> CLIENTS_MAY_SET =
      Setting.flag(
              "site.clients_may_set",
              false,
              "Whether a planetarium may change the site until the next restart.")
          .live();
  public static final Setting<String> TIME_ZONE =
      Setting.text(
              "site.time_zone",
              "",
              "The site's time zone, such as America/Denver. Times are then shown and read as local; with none they are UTC.")
          .parsedBy(SiteSettings::timeZone)
          .live();
  public static final Setting<Boolean> CONFIRMED =
      Setting.flag(
              "site.confirmed",
              false,
              "Whether someone has checked the site; 'aptscope setup' sets it. Until then, a site in Crayford is taken to be the untouched default.")
          .live();
  public static final List<Setting<?>> ALL =
      List.of(PRESSURE, TEMPERATURE, CLIENTS_MAY_SET, TIME_ZONE, CONFIRMED);

  private static final double SCALE_HEIGHT_METRES = 8300;

  private SiteSettings() {}

  public static Atmosphere atmosphere(Settings settings, Site site) {
    return new Atmosphere(
        settings.get(PRESSURE) * Math.exp(-site.heightMetres() / SCALE_HEIGHT_METRES),
        settings.get(TEMPERATURE),
        Atmosphere.STANDARD.humidity());
  }

  public static Optional<ZoneId> timeZone(Settings settings) {
    String name = settings.get(TIME_ZONE).strip();
    try {
      return name.isEmpty() ? Optional.empty() : Optional.of(ZoneId.of(name));
    } catch (DateTimeException e) {
      throw new BadInput(TIME_ZONE.key() + " takes a zone such as America/Denver, not " + name);
    }
  }

  public static SiteTime siteTime(Settings settings) {
    return timeZone(settings).map(SiteTime::new).orElse(SiteTime.UTC);
  }
}
