package org.aptscope.core.setup;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Sites;
import org.jspecify.annotations.Nullable;

/**
 * A site that does not seem to lie in its time zone. Without the zones' borders this finds only
 * gross mistakes: a wrong sign within some 400 km of the equator, Greenwich or the date line
 * passes.
 *
 * @param meant the site with the mistake undone; null for {@link Mistake#UNKNOWN}
 */
public record ZoneConflict(Site site, ZoneId zone, Mistake mistake, @Nullable Site meant) {
  /** What would explain it. */
  public enum Mistake {
    EAST_WEST("east and west may be exchanged (west is negative)"),
    NORTH_SOUTH("north and south may be exchanged (south is negative)"),
    BOTH_SIGNS("both signs may be wrong (south and west are negative)"),
    SWAPPED("latitude and longitude may be swapped (the latitude comes first)"),
    UNKNOWN("check both, as one of them is probably wrong");

    private final String advice;

    Mistake(String advice) {
      this.advice = advice;
    }
  }

  private static final double WIDEST_KM = 3000;

  /** All China keeps the time of Shanghai, which is 4,400 km from its western border. */
  private static final double CHINA_KM = 4500;

  /** Menorca is nearly this far from Madrid, and its mirror image is next to Madrid. */
  private static final double NEAR_KM = 750;

  private static final double CLEARLY_NEARER = 4;

  /** Clocks are an hour behind the Sun in Assam, and three ahead of it in western China. */
  private static final double MOST_HOURS_BEHIND = 2;

  private static final double MOST_HOURS_AHEAD = 3.5;
  private static final Instant OFFSETS_AS_OF = Instant.parse("2026-07-01T00:00:00Z");

  /** An observatory anywhere may keep UTC, so that says nothing of its site. */
  public static boolean canCheck(ZoneId zone) {
    return !zone.normalized().equals(ZoneOffset.UTC);
  }

  public static Optional<ZoneConflict> find(Site site, ZoneId zone) {
    if (!canCheck(zone)) {
      return Optional.empty();
    }
    List<Site> cities = ZoneCities.of(zone);
    double away = kilometres(site, cities);
    boolean fits = fits(site, zone, cities);
    Optional<ZoneConflict> explained =
        corrections(site).entrySet().stream()
            .filter(other -> fits(other.getValue(), zone, cities))
            .filter(
                other ->
                    !fits
                        || (away > NEAR_KM
                            && CLEARLY_NEARER * kilometres(other.getValue(), cities) < away))
            .min(Comparator.comparingDouble(other -> kilometres(other.getValue(), cities)))
            .map(other -> new ZoneConflict(site, zone, other.getKey(), other.getValue()));
    return fits || explained.isPresent()
        ? explained
        : Optional.of(new ZoneConflict(site, zone, Mistake.UNKNOWN, null));
  }

  private static Map<Mistake, Site> corrections(Site site) {
    double latitude = site.latitude().degrees();
    double longitude = site.longitude().degrees();
    double height = site.heightMetres();
    Map<Mistake, Site> sites = new EnumMap<>(Mistake.class);
    sites.put(Mistake.EAST_WEST, Site.ofDegrees(latitude, -longitude, height));
    sites.put(Mistake.NORTH_SOUTH, Site.ofDegrees(-latitude, longitude, height));
    sites.put(Mistake.BOTH_SIGNS, Site.ofDegrees(-latitude, -longitude, height));
    if (Math.abs(longitude) <= 90) {
      sites.put(Mistake.SWAPPED, Site.ofDegrees(longitude, latitude, height));
    }
    return sites;
  }

  private static boolean fits(Site site, ZoneId zone, List<Site> cities) {
    ZoneRules rules = zone.getRules();
    // Kiribati's clocks are a whole day ahead of its Sun.
    double ahead =
        Math.IEEEremainder(
            rules.getStandardOffset(OFFSETS_AS_OF).getTotalSeconds() / 3600.0
                - site.longitude().hours(),
            24);
    boolean china = rules.equals(ZoneId.of("Asia/Shanghai").getRules());
    // Some islands and polar bases keep the time of a distant country.
    boolean atCity = !cities.isEmpty() && kilometres(site, cities) < NEAR_KM;
    return (atCity || (ahead >= -MOST_HOURS_BEHIND && ahead <= MOST_HOURS_AHEAD))
        && kilometres(site, cities) <= (china ? CHINA_KM : WIDEST_KM);
  }

  /** To the nearest of them, or 0 if there are none. */
  private static double kilometres(Site site, List<Site> cities) {
    return cities.stream().mapToDouble(city -> ZoneCities.kilometres(site, city)).min().orElse(0);
  }

  public String message() {
    return Sites.describe(site)
        + " does not seem to be in the time zone "
        + zone
        + "; "
        + mistake.advice
        + (meant == null ? "" : ", and " + Sites.describe(meant) + " would fit");
  }
}
