package org.aptscope.benchmark.faults;

import java.util.List;
import java.util.random.RandomGenerator;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.settings.Settings;
import org.jspecify.annotations.Nullable;

/** A night's limits, in degrees. */
record NightLimits(
    double lowest, double highest, double east, double west, double south, double north) {
  static final double SUN_DISTANCE = 20;
  static final List<String> NAMES =
      List.of("horizon", "highest altitude", "eastern", "western", "southern", "northern", "Sun");

  /** Tight enough to be met in a few hours, and clear of where the simulator starts. */
  static NightLimits draw(RandomGenerator random) {
    return new NightLimits(
        random.nextDouble(10, 30),
        random.nextInt(4) == 0 ? 85 : 90,
        random.nextDouble(30, 110),
        random.nextDouble(30, 110),
        random.nextDouble(-15, 5),
        random.nextDouble(72, 88));
  }

  Settings settings() {
    return Settings.DEFAULTS
        .with(LimitSettings.LOWEST, lowest)
        .with(LimitSettings.HIGHEST, highest)
        .with(LimitSettings.EAST, east)
        .with(LimitSettings.WEST, west)
        .with(LimitSettings.SOUTH, south)
        .with(LimitSettings.NORTH, north)
        .with(LimitSettings.SUN, SUN_DISTANCE);
  }

  /**
   * How far on the sky a place is beyond each limit, in the order of the names.
   *
   * @param sun where it is, or null if it is down
   */
  double[] excesses(Site site, ObservedPosition place, @Nullable ObservedPosition sun) {
    double altitude = site.horizon(place).altitude().degrees();
    double hourAngle = place.hourAngle().signed().degrees();
    double dec = place.dec().degrees();
    return new double[] {
      lowest - altitude,
      highest < 90 ? altitude - highest : -90,
      (-hourAngle - east) * place.dec().cos(),
      (hourAngle - west) * place.dec().cos(),
      south - dec,
      dec - north,
      sun == null ? -90 : SUN_DISTANCE - place.separation(sun).degrees()
    };
  }
}
