package org.aptscope.core.setup;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.aptscope.astro.Site;
import org.aptscope.files.Columns;
import org.aptscope.files.Table;

/** Where the cities are that time zones are named after. */
public final class ZoneCities {
  private static final double EARTH_RADIUS_KM = 6371;
  private static final int NEAREST = 4;
  private static final Map<String, Site> CITIES = read();

  private ZoneCities() {}

  private static Map<String, Site> read() {
    String name = "zone-cities.csv";
    Map<String, Site> cities = new TreeMap<>();
    Table.open(
            name,
            Objects.requireNonNull(ZoneCities.class.getResourceAsStream(name)),
            Columns.of("zone", "latitude", "longitude"))
        .forEach(
            row ->
                cities.put(
                    row.text("zone"),
                    Site.ofDegrees(row.number("latitude"), row.number("longitude"), 0)));
    // An older Java does not know the newest zones.
    cities.keySet().retainAll(ZoneId.getAvailableZoneIds());
    return cities;
  }

  /** The zones whose cities are closest. The site's own is usually among them, but need not be. */
  public static List<String> nearest(Site site) {
    return CITIES.entrySet().stream()
        .sorted(Comparator.comparingDouble(city -> kilometres(site, city.getValue())))
        .limit(NEAREST)
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * For an older name, such as Asia/Calcutta, the cities with the same rules; none for an offset.
   */
  static List<Site> of(ZoneId zone) {
    Site own = CITIES.get(zone.getId());
    if (own != null) {
      return List.of(own);
    }
    return zone.getRules().isFixedOffset()
        ? List.of()
        : CITIES.entrySet().stream()
            .filter(city -> ZoneId.of(city.getKey()).getRules().equals(zone.getRules()))
            .map(Map.Entry::getValue)
            .toList();
  }

  static double kilometres(Site one, Site other) {
    double cosine =
        one.latitude().sin() * other.latitude().sin()
            + one.latitude().cos()
                * other.latitude().cos()
                * one.longitude().minus(other.longitude()).cos();
    return EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine)));
  }
}
