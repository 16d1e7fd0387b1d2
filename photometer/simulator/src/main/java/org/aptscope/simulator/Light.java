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
import org.aptscope.astro.TangentOffset;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What comes through the pinhole, in counts a second from a PMT on its plateau. */
final class Light {
  // Young's formula grows without bound as the exposure shrinks, but the air changes no faster than
  // this.
  private static final double SHORTEST_TWINKLE_SECONDS = 1e-4;

  private static final double VIBRATION_SAMPLE_SECONDS = 0.04;
  private static final double MOON_DISC_RATE = 1e9;
  private static final double MOON_RADIUS_DEGREES = 0.27;

  private record Moon(long minute, IcrsPosition position, double glow) {}

  private volatile Sky sky;
  private final Instant start;
  private final StarField field;
  private final Clouds clouds;
  private final RandomGenerator random;
  private final double countsAtV7;
  private final double background;
  private final double extinction;
  private final Aperture aperture;
  private final double imageMotion;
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
    aperture = new Aperture(scenario);
    imageMotion = scenario.get("sky.image_motion") * aperture.sigma();
    scintillationScale =
        0.09
            * scenario.get("sky.scintillation_factor")
            * Math.pow(scenario.get("sky.aperture_cm"), -2.0 / 3);
  }

  Sky sky() {
    return sky;
  }

  void moveTo(Sky other) {
    sky = other;
    moon = null;
  }

  /**
   * The mean over a short time, with scintillation and the image's wandering drawn afresh.
   *
   * @param pointing where the optical tube would rest
   * @param time the middle of that time
   */
  double through(
      ObservedPosition pointing, Vibration vibration, Band band, Instant time, double seconds) {
    SkyView view = sky.at(time);
    HorizonPosition horizon = sky.site().horizon(pointing);
    IcrsPosition place = view.icrs(pointing);
    double airmass = horizon.airmass();
    double rate = background(place, airmass, band, view);
    if (horizon.altitude().radians() <= 0) {
      return rate;
    }
    double reach = aperture.reach();
    double middle = elapsed(time);
    for (PlacedStar star : field.around(place, time)) {
      if (Math.abs(star.position().dec().arcseconds() - place.dec().arcseconds()) < reach
          && star.position().separation(place).arcseconds() < reach) {
        double passed =
            passed(place.offsetTo(star.position()).orElseThrow(), vibration, middle, seconds);
        double twinkle = Math.max(0, 1 + scintillation(airmass, seconds) * random.nextGaussian());
        rate +=
            passed
                * twinkle
                * star(star, airmass, band, time)
                * Math.pow(10, -0.4 * (clouds.magnitudes(middle) + clouds.hazeAndDew(middle)));
      }
    }
    return rate;
  }

  private double passed(TangentOffset star, Vibration vibration, double middle, double seconds) {
    double wander = imageMotion * random.nextGaussian();
    double start = middle - seconds / 2;
    int samples =
        vibration.isStill(start) ? 1 : (int) Math.ceil(seconds / VIBRATION_SAMPLE_SECONDS);
    double sum = 0;
    for (int i = 0; i < samples; i++) {
      double when = start + (i + 0.5) * seconds / samples;
      // The first axis turns westward.
      sum +=
          aperture.passed(
              star.east().arcseconds() + vibration.arcseconds(0, when),
              star.north().arcseconds() - vibration.arcseconds(1, when),
              wander);
    }
    return sum / samples;
  }

  /** The share of a centred star's light that reaches the PMT. */
  double passedWhenCentred() {
    return aperture.passed(0, 0, 0);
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
    return scintillationScale
        * Math.exp(-sky.site().heightMetres() / 8000)
        * Math.pow(Math.min(airmass, 10), 1.75)
        / Math.sqrt(2 * Math.max(seconds, SHORTEST_TWINKLE_SECONDS));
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
