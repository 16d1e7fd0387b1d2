package org.aptscope.testbed.night;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.LightTime;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.programme.Programme;
import org.aptscope.reduction.minimum.Ephemeris;

/** Chooses a night on which a programme's eclipse can be seen, the same one every time. */
public final class EclipseNight {
  /** The search begins here. */
  public static final Instant SEASON = Instant.parse("2026-10-01T00:00:00Z");

  private static final double DAYS_SEARCHED = 800;
  private static final double DARK_DEGREES = -14;
  private static final double HIGH_DEGREES = 25;
  private static final double MARGIN_DEGREES = 5;
  // A star with no eclipses may be observed at any time, so this ephemeris supplies times to try.
  private static final Ephemeris ANY_TIME = Ephemeris.catalogued(2461000, 0.23);

  private EclipseNight() {}

  /** Whether the star passes high enough over this site for hours on end. */
  public static boolean canBeSeen(Programme programme, Site site) {
    double fromZenith =
        Math.abs(programme.variable().position().dec().degrees() - site.latitude().degrees());
    return 90 - fromZenith > HIGH_DEGREES + MARGIN_DEGREES;
  }

  /** The start of a run of this length with the eclipse in its middle. */
  public static Instant start(Programme programme, Site site, Duration length) {
    Sky sky = new Sky(site, Atmosphere.STANDARD);
    IcrsPosition star = programme.variable().position();
    LightTime light = new LightTime(site, star);
    Ephemeris ephemeris = programme.ephemeris().orElse(ANY_TIME);
    double first = light.hjd(SEASON);
    for (long minutes = Math.min(180, length.toMinutes() / 2); minutes >= 0; minutes -= 45) {
      Duration half = Duration.ofMinutes(minutes);
      for (double hjd = ephemeris.next(first);
          hjd < first + DAYS_SEARCHED;
          hjd = ephemeris.next(hjd + 0.1)) {
        Instant middle = light.timeOfHjd(hjd).truncatedTo(ChronoUnit.MINUTES);
        if (Stream.of(middle, middle.minus(half), middle.plus(half))
            .map(sky::at)
            .allMatch(
                view ->
                    view.sunAltitude().degrees() < DARK_DEGREES
                        && view.horizon(star).altitude().degrees() > HIGH_DEGREES)) {
          return middle.minus(length.dividedBy(2));
        }
      }
    }
    throw new Refused(
        Refusal.BELOW_HORIZON,
        programme.name()
            + " is below the horizon or too low at each of its eclipses, from this site; choose"
            + " another programme, or give --start");
  }
}
