package org.aptscope.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.aptscope.astro.Body;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.LightTime;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/** What comes through the pinhole, in counts a second from a PMT on its plateau. */
final class Light {
  private static final double SIGMA_PER_FWHM = 0.4247;
  private static final double MOON_DISC_RATE = 1e9;
  private static final double MOON_RADIUS_DEGREES = 0.27;

  private record Moon(long minute, IcrsPosition position, double glow) {}

  private final Sky sky;
  private final Instant start;
  private final StarField field;
  private final Clouds clouds;
  private final RandomGenerator random;
  private final double countsAtV7;
  private final double background;
  private final double extinction;
  private final double seeing;
  private final double pinholeRadius;
  private final double scintillationScale;
  private final Map<IcrsPosition, LightTime> lightTimes = new HashMap<>();
  private @Nullable Moon moon;

  Light(
      Scenario scenario,
      Sky sky,
      Instant start,
      StarField field,
      Clouds clouds,
      RandomGenerator random) {
    this.sky = sky;
    this.start = start;
    this.field = field;
    this.clouds = clouds;
    this.random = random;
    countsAtV7 = scenario.get("sky.counts_at_v7");
    background = scenario.get("sky.background");
    extinction = scenario.get("sky.extinction");
    seeing = scenario.get("sky.seeing_arcsec") * SIGMA_PER_FWHM;
    pinholeRadius = scenario.get("sky.pinhole_arcsec") / 2;
    scintillationScale =
        0.09
            * Math.pow(scenario.get("sky.aperture_cm"), -2.0 / 3)
            * Math.exp(-sky.site().heightMetres() / 8000);
  }

  /** The mean over a short time, with scintillation and the image's wandering drawn afresh. */
  double through(ObservedPosition pointing, Band band, Instant time, double seconds) {
    SkyView view = sky.at(time);
    HorizonPosition horizon = sky.site().horizon(pointing);
    IcrsPosition place = view.icrs(pointing);
    double airmass = horizon.airmass();
    double rate = background(place, airmass, band, view);
    if (horizon.altitude().radians() <= 0) {
      return rate;
    }
    for (PlacedStar star : field.around(place, time)) {
      double inside = pinholeRadius - star.position().separation(place).arcseconds();
      if (inside > -8 * seeing) {
        double wander = 0.3 * seeing * random.nextGaussian();
        double admitted = 0.5 * Erf.erfc(-(inside + wander) / (seeing * Math.sqrt(2)));
        double twinkle = Math.max(0, 1 + scintillation(airmass, seconds) * random.nextGaussian());
        rate +=
            admitted
                * twinkle
                * star(star, airmass, band, time)
                * Math.pow(10, -0.4 * clouds.magnitudes(elapsed(time)));
      }
    }
    return rate;
  }

  /** A centred star under a clear sky. */
  double star(PlacedStar star, double airmass, Band band, Instant time) {
    double magnitude =
        magnitude(star, time)
            + band.colourSlope * star.colour()
            + (extinction * band.extinction + band.secondOrder * star.colour()) * airmass
            - extinction;
    return countsAtV7 * band.throughput * Math.pow(10, -0.4 * (magnitude - 7));
  }

  double magnitude(PlacedStar star, Instant time) {
    return star.binary() == null
        ? star.magnitude()
        : star.magnitudeAt(lightTimes.computeIfAbsent(star.position(), LightTime::new).hjd(time));
  }

  /** The relative scatter of a star's light over an exposure, by Young's formula. */
  double scintillation(double airmass, double seconds) {
    return scintillationScale * Math.pow(Math.min(airmass, 10), 1.75) / Math.sqrt(2 * seconds);
  }

  /** Airglow and town light, twilight and moonlight. */
  double background(IcrsPosition place, double airmass, Band band, SkyView view) {
    // Twilight equals the night sky with the Sun 12 degrees down, and gains a magnitude a degree.
    double twilight = Math.pow(10, 0.4 * (Math.min(view.sunAltitude().degrees(), 3) + 12));
    Moon now = moon(view);
    double fromMoon = now.position.separation(place).degrees();
    if (fromMoon < MOON_RADIUS_DEGREES && now.glow > 0) {
      return MOON_DISC_RATE;
    }
    double moonlight = now.glow * (1 + 400 / (fromMoon * fromMoon + 1));
    return background
        * band.background
        * (1 + twilight + moonlight)
        * (0.7 + 0.3 * Math.min(airmass, 5))
        * clouds.glow(elapsed(view.time()));
  }

  private Moon moon(SkyView view) {
    long minute = view.time().getEpochSecond() / 60;
    if (moon == null || moon.minute != minute) {
      IcrsPosition position = Body.MOON.place(view);
      double lit = (1 - position.separation(view.sun()).cos()) / 2;
      // A high full Moon adds about three times a suburban sky.
      moon =
          new Moon(
              minute,
              position,
              3.5
                  * Math.pow(lit, 3.5)
                  * Math.sqrt(Math.max(0, view.horizon(position).altitude().sin())));
    }
    return moon;
  }

  double elapsed(Instant time) {
    return Duration.between(start, time).toNanos() / 1e9;
  }
}
