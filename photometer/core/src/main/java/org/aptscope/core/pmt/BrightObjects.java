package org.aptscope.core.pmt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Body;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.control.Sweep;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.ClockWatch;
import org.jspecify.annotations.Nullable;

/** The stars, planets and Moon whose light would harm the PMT. For the owner thread. */
public final class BrightObjects {
  // Wide enough for a first pointing error and the search that follows it.
  private static final double CLEARANCE_DEGREES = 0.1;
  private static final double MOON_CLEARANCE_DEGREES = 1;
  private static final double FINEST_STEP_DEGREES = 0.02;
  private static final List<Body> BODIES =
      List.of(Body.MOON, Body.MERCURY, Body.VENUS, Body.MARS, Body.JUPITER, Body.SATURN);

  /** A direction as a unit vector, which makes the test on every turn cheap. */
  private record Source(String name, double x, double y, double z, double clearance) {
    static Source at(String name, IcrsPosition place, double clearance) {
      return new Source(
          name,
          place.dec().cos() * place.ra().cos(),
          place.dec().cos() * place.ra().sin(),
          place.dec().sin(),
          clearance);
    }

    double cosineTo(Source other) {
      return x * other.x + y * other.y + z * other.z;
    }
  }

  /** {@code room} is in degrees, and negative inside the source's clearance. */
  private record Nearest(String name, double room) {}

  private final Context context;
  private final Map<Long, List<Source>> bodiesByMinute = new HashMap<>();
  private @Nullable List<Source> stars;

  public BrightObjects(Context context) {
    this.context = context;
  }

  /** Refuses an object whose magnitude is known to be too bright. Any thread may ask. */
  public static void checkMagnitude(Settings settings, String name, double magnitude) {
    if (magnitude < settings.get(PmtSettings.BRIGHTEST)) {
      throw new Refused(
          Refusal.TOO_BRIGHT,
          String.format(
              Locale.ROOT,
              "%s, at magnitude %.1f, is too bright for the PMT (%s is %.1f)",
              name,
              magnitude,
              PmtSettings.BRIGHTEST.key(),
              settings.get(PmtSettings.BRIGHTEST)));
    }
  }

  /** The bright object at a place or within some reach of it, if there is one. */
  public Optional<String> near(SkyView sky, ObservedPosition place, Angle reach) {
    Nearest nearest = nearest(sky, place);
    return nearest.room < reach.degrees() ? Optional.of(nearest.name) : Optional.empty();
  }

  /** Whether the Moon is up, and at a place or within some reach of it. */
  public boolean isMoonNear(SkyView sky, ObservedPosition place, Angle reach) {
    return sky.horizon(Body.MOON).altitude().degrees() > -MOON_CLEARANCE_DEGREES
        && sky.observed(Body.MOON.place(sky)).separation(place).degrees()
            < reach.degrees() + MOON_CLEARANCE_DEGREES;
  }

  /** The first bright object on a route. It is walked in steps too short to pass over one. */
  public Optional<String> along(SkyView sky, Sweep.Route route) {
    MountPath path = route.path();
    double elapsed = (context.clock().nanos() - route.startNanos()) / 1e9;
    double rate =
        (path.topRate().degrees() + Sky.SIDEREAL_RATE.degrees()) * (1 + route.uncertainty());
    ObservedPosition start = path.at(0).place();
    ObservedPosition end = path.end().place();
    double seconds = 0;
    while (true) {
      ObservedPosition place = path.at(seconds).place();
      double margin =
          route.uncertainty()
              * Math.min(place.separation(start).degrees(), place.separation(end).degrees());
      // What will be at that place by then is further east in the present sky.
      Nearest nearest =
          nearest(
              sky,
              new ObservedPosition(
                  place.hourAngle().minus(Sky.SIDEREAL_RATE.times(seconds - elapsed)),
                  place.dec()));
      if (nearest.room < margin) {
        return Optional.of(nearest.name);
      }
      if (seconds >= path.seconds()) {
        return Optional.empty();
      }
      seconds =
          Math.min(
              path.seconds(),
              seconds + Math.max(nearest.room - margin, FINEST_STEP_DEGREES) / rate);
    }
  }

  private Nearest nearest(SkyView sky, ObservedPosition place) {
    Source aim = Source.at("", sky.icrs(place), 0);
    List<Source> candidates = new ArrayList<>(bodies(sky));
    stars(sky).stream().max(Comparator.comparingDouble(aim::cosineTo)).ifPresent(candidates::add);
    return candidates.stream()
        .map(
            source ->
                new Nearest(
                    source.name,
                    Math.toDegrees(Math.acos(Math.min(1, aim.cosineTo(source))))
                        - source.clearance))
        .min(Comparator.comparingDouble(Nearest::room))
        .orElseThrow();
  }

  private List<Source> stars(SkyView sky) {
    if (stars == null) {
      double brightest = context.settings().get(PmtSettings.BRIGHTEST);
      stars =
          new StarCatalogue()
              .brightestFirst(brightest)
              .filter(star -> star.magnitude() < brightest)
              .map(star -> Source.at(star.name(), star.place(sky), CLEARANCE_DEGREES))
              .toList();
    }
    return stars;
  }

  /** The Moon moves half an arcminute in a minute. A doubtful clock asks about several dates. */
  private List<Source> bodies(SkyView sky) {
    if (bodiesByMinute.size() > ClockWatch.MOST_DATES * 2) {
      bodiesByMinute.clear();
    }
    return bodiesByMinute.computeIfAbsent(
        sky.time().getEpochSecond() / 60,
        minute ->
            BODIES.stream()
                .map(
                    body ->
                        Source.at(
                            body.name(),
                            body.place(sky),
                            body.equals(Body.MOON) ? MOON_CLEARANCE_DEGREES : CLEARANCE_DEGREES))
                .toList());
  }
}
