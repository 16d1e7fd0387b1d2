package org.aptscope.core.pmt;

import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Body;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;

/** Looks for things in the sky that would harm the tube. */
public final class BrightObjects {
  // Wide enough for a first pointing error and the search that follows it.
  private static final Angle CLEARANCE = Angle.ofDegrees(0.1);
  private static final Angle MOON_CLEARANCE = Angle.ofDegrees(1);

  private BrightObjects() {}

  /** Why the tube may not look at this place, if it may not. */
  public static Optional<Refused> hazard(Context context, ObservedPosition place) {
    SkyView sky = context.skyNow();
    IcrsPosition aim = sky.icrs(place);
    double brightest = context.settings().get(PmtSettings.BRIGHTEST);
    Stream<String> bodies =
        Stream.of(Body.MOON, Body.MERCURY, Body.VENUS, Body.MARS, Body.JUPITER, Body.SATURN)
            .filter(
                body ->
                    body.place(sky)
                            .separation(aim)
                            .compareTo(body.equals(Body.MOON) ? MOON_CLEARANCE : CLEARANCE)
                        < 0)
            .map(Body::name);
    Stream<String> stars =
        new StarCatalogue()
            .near(aim, CLEARANCE).stream()
                .filter(star -> star.magnitude() < brightest)
                .map(Star::name);
    return Stream.concat(bodies, stars)
        .findFirst()
        .map(
            name ->
                new Refused(
                    Refusal.TOO_BRIGHT,
                    name
                        + " is too bright for the tube; the voltage must be off while the telescope points at it"));
  }
}
