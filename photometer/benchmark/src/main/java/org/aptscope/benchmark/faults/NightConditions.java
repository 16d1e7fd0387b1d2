package org.aptscope.benchmark.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.random.RandomGenerator;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Settings;

/**
 * The circumstances of a night.
 *
 * @param darkFrom when in the night a run can first observe
 * @param runSun the Sun's altitude at which a run begins and ends, in degrees
 * @param byHand whether the observer drives the mount, rather than leaving it to a run
 * @param awake whether the observer looks in again after setting things going
 */
record NightConditions(
    Site site,
    Instant start,
    Instant darkFrom,
    String scenario,
    NightLimits limits,
    double runSun,
    boolean byHand,
    boolean awake,
    boolean handbox) {
  static final Duration LENGTH = Duration.ofHours(2);

  private static final Instant FIRST_NOON = Instant.parse("2027-01-01T12:00:00Z");
  private static final double SUN_UP_DEGREES = 2;

  /** A third begin before sunset, a third end after sunrise, and the rest are about midnight. */
  static NightConditions draw(RandomGenerator random) {
    Site site = Site.ofDegrees(random.nextDouble(32, 52), 0.17, 50);
    Almanac almanac = new Almanac(new Sky(site, new Atmosphere(1010, 10, 0.5)));
    Instant noon = FIRST_NOON.plus(Duration.ofDays(random.nextInt(365)));
    Span day = new Span(noon, noon.plus(Duration.ofDays(1)));
    // A run comes no nearer than -7 degrees to the high voltage's daylight limit.
    double runSun = random.nextBoolean() ? -7 : -12;
    Span dim = almanac.when(view -> view.sunAltitude().degrees() < SUN_UP_DEGREES, day).get(0);
    Span dark = almanac.when(view -> view.sunAltitude().degrees() < runSun, day).get(0);
    Instant start =
        switch (random.nextInt(3)) {
          case 0 -> dim.start();
          case 1 -> dim.end().minus(LENGTH);
          default -> noon.plus(Duration.ofHours(11));
        };
    String scenario =
        switch (random.nextInt(8)) {
          case 0 -> "cloudy";
          case 1 -> "slow-drive";
          default -> "clear";
        };
    boolean byHand = random.nextInt(3) == 0;
    return new NightConditions(
        site,
        start,
        dark.start(),
        scenario,
        NightLimits.draw(random),
        runSun,
        byHand,
        byHand || random.nextBoolean(),
        // Few nights have a handbox, because polling its keys makes a night several times slower to
        // play.
        random.nextInt(20) == 0);
  }

  Settings settings() {
    return limits
        .settings()
        .with(PmtSettings.SUN, SafetyChecker.DAYLIGHT_DEGREES)
        .with(RunSettings.SUN, runSun)
        .with(RunSettings.LOWEST, 0.0);
  }
}
