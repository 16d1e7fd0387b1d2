package org.aptscope.app.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.names.Resolver;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Dates;
import org.aptscope.astro.text.Durations;
import org.aptscope.astro.text.Positions;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;

/** What people type. */
final class TextTargets {
  static final Instant NOW = Instant.parse("2026-12-20T20:00:00Z");
  static final SkyView SKY = sky(Location.CRAYFORD);

  private static final List<Function<String, Angle>> ANGLES =
      List.of(
          Angles::parseRa,
          Angles::parseHourAngle,
          Angles::parseDec,
          Angles::parseLatitude,
          Angles::parseLongitude,
          Angles::parseAltitude,
          Angles::parseAzimuth);

  private TextTargets() {}

  static List<FuzzTarget> all() {
    return List.of(
        new FuzzTarget("angles", TextTargets::angles),
        typed("dates", TextTargets::date),
        typed("durations", text -> Durations.format(Durations.parse(text))),
        typed("sites", text -> site(Sites.parse(text))),
        typed("names", text -> onSky(new Resolver().resolve(text).place(SKY))),
        new FuzzTarget("patterns", TextTargets::patterns));
  }

  private static FuzzTarget typed(String name, Consumer<String> parser) {
    return new FuzzTarget(name, input -> parser.accept(new String(input, UTF_8)));
  }

  private static void angles(byte[] input) throws Exception {
    String text = new String(input, UTF_8);
    for (Function<String, Angle> parser : ANGLES) {
      FuzzTarget.passes(() -> Angles.formatRa(finite(parser.apply(text))));
    }
    FuzzTarget.passes(
        () -> onSky(Equinox.parse(text).toIcrs(Angle.ofDegrees(1), Angle.ofDegrees(2))));
    Angles.format(finite(Angles.parse(text)), "d:+0.1");
  }

  private static void date(String text) {
    Instant time = Dates.parse(text, NOW);
    Dates.iso(time, 3);
    JulianDate.of(time).toInstant();
  }

  private static void patterns(byte[] input) throws Exception {
    String pattern = new String(input, UTF_8);
    FuzzTarget.passes(() -> Durations.format(Duration.ofSeconds(100_000), pattern));
    Angles.format(Angle.ofDegrees(-59.99999), pattern);
  }

  static void site(Site site) {
    Sites.format(site);
    finite(sky(site).observed(IcrsPosition.ofDegrees(10, 20)).hourAngle());
  }

  private static SkyView sky(Site site) {
    Atmosphere air = SiteSettings.atmosphere(Settings.DEFAULTS, site);
    return new Sky(site, air).at(NOW);
  }

  static void onSky(IcrsPosition place) {
    finite(place.ra().degrees(), place.dec().degrees());
    Positions.format(place);
  }

  private static Angle finite(Angle angle) {
    finite(angle.degrees());
    return angle;
  }

  static void finite(double... values) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new AssertionError("accepted, but gives " + Arrays.toString(values));
    }
  }
}
