package org.aptscope.app.sky;

import static org.aptscope.app.sky.LabelledResult.fixed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Body;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.MeanPosition;
import org.aptscope.astro.Orbit;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.SupergalacticPosition;
import org.aptscope.astro.TangentOffset;
import org.aptscope.astro.Target;
import org.aptscope.astro.names.Star;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.plan.TimeReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Show a target's place in every frame, or convert a file of places.",
    sortOptions = false)
final class Coords implements Callable<Integer> {
  @Mixin private TargetWords words = new TargetWords();

  @Option(
      names = "--time",
      paramLabel = "DATE",
      description = "When (default: now): " + TimeReader.FORMS)
  private @Nullable String time;

  @Option(
      names = "--equinox",
      paramLabel = "YEAR",
      description = "Also show the place on this equinox, such as J2026.5 or B1900.")
  private @Nullable String equinox;

  @Option(
      names = "--to",
      paramLabel = "TARGET",
      description = "Also show the separation from, and offset to, a second target.")
  private @Nullable String second;

  @Option(
      names = "--ra-format",
      paramLabel = "PATTERN",
      description =
          "How to write hours (default: ${DEFAULT-VALUE}). Each part of a pattern is optional: H or D for hours or degrees over a whole turn, or h or d for half a turn each way; a colon or space to separate the fields, or else letters do; + for a plus sign; 0 to pad with zeros; 90 for a declination; and .0 to .9 for the decimals of a second.")
  private String raPattern = "H:0.3";

  @Option(
      names = "--dec-format",
      paramLabel = "PATTERN",
      description = "How to write declinations (default: ${DEFAULT-VALUE}).")
  private String decPattern = "d:+090.2";

  @Option(
      names = "--batch",
      paramLabel = "FILE",
      description =
          "Convert a table (- for standard input) with the columns utc, lat_deg, lon_deg, height_m, ra_icrs_deg, dec_icrs_deg.")
  private @Nullable Path batch;

  @Mixin private SiteOptions site = new SiteOptions();
  @Mixin private NameOptions names = new NameOptions();
  @Mixin private Output output = new Output();

  private final LabelledResult result = new LabelledResult();

  @Override
  public Integer call() throws IOException {
    if (batch == null) {
      show(words.resolve(names, site));
    } else if (words.isGiven()
        || site.isGiven()
        || time != null
        || equinox != null
        || second != null) {
      throw new BadInput(
          "--batch takes each target, time and site from the file; leave them, --equinox and --to off the command line");
    } else {
      new CoordsBatch(site.air(), output).run(batch);
    }
    return 0;
  }

  private void show(Target target) throws IOException {
    Sky sky = site.sky();
    TimeReader times = site.times(sky);
    SkyView view = sky.at(time == null ? times.now() : times.at(time));
    Astrometry place = Astrometry.of(view, target.place(view), !target.moves());
    result.put("name", target.name());
    place.addTo(result);
    result.line("Target", target.name());
    describeTarget(target, view);
    result.line("Time", LabelledResult.iso(view.time()) + "  JD " + Dates.jd(view.time(), 6));
    result.localTime(times.siteTime(), view.time());
    result.line("Site", site.describe(sky));
    frames(place);
    local(place);
    limits(view, target);
    if (second != null) {
      Target other = names.resolve(second, site);
      separation(place.icrs(), other.name(), other.place(view));
    }
    result.print(output);
  }

  private void limits(SkyView view, Target target) {
    Optional<PointingLimits> limits = site.readableHome().map(PointingLimits::of);
    Optional<String> obstacle = limits.flatMap(known -> known.obstacle(view, target));
    result.put("within_limits", limits.isEmpty() ? null : obstacle.isEmpty());
    result.put("limit", obstacle.orElse(null));
    result.line(
        "Within limits",
        limits.isEmpty()
            ? PointingLimits.UNKNOWN
            : obstacle.map(reason -> "no: " + reason).orElse("yes"));
  }

  private void describeTarget(Target target, SkyView view) {
    if (target instanceof Star star) {
      result.put("hip", star.hip());
      result.number("v_mag", star.magnitude(), 2);
      result.number("b_v", star.colour().orElse(Double.NaN), 3);
      String colour =
          star.colour().isEmpty() ? "" : ", B-V " + fixed(star.colour().getAsDouble(), 2);
      result.line("Star", "HIP " + star.hip() + ", V " + fixed(star.magnitude(), 2) + colour);
    } else if (target instanceof Body body) {
      distance(body.distanceAu(view));
      double lit = body.illuminatedFraction(view);
      double across = 2 * body.radius(view).arcseconds();
      result.number("illuminated_fraction", lit, 4);
      result.number("diameter_arcsec", across, 2);
      result.line("Disc", fixed(across, 1) + "\" across, " + fixed(100 * lit, 0) + " % lit");
    } else if (target instanceof Orbit orbit) {
      distance(orbit.distanceAu(view));
    }
  }

  private void distance(double au) {
    result.number("distance_au", au, 7);
    result.line("Distance", fixed(au, 6) + " au");
  }

  private void frames(Astrometry place) {
    equatorial("ICRS (J2000)", place.icrs().ra(), place.icrs().dec());
    equatorial("Apparent", place.apparent().ra(), place.apparent().dec());
    equatorial("B1950", place.b1950().ra(), place.b1950().dec());
    if (equinox != null) {
      MeanPosition mean = MeanPosition.of(place.icrs(), Equinox.parse(equinox));
      result.put("equinox", mean.equinox().toString());
      result.degrees("ra_equinox_deg", mean.ra());
      result.degrees("dec_equinox_deg", mean.dec());
      equatorial(mean.equinox().toString(), mean.ra(), mean.dec());
    }
    SupergalacticPosition supergalactic = SupergalacticPosition.of(place.icrs());
    result.degrees("supergal_l_deg", supergalactic.longitude());
    result.degrees("supergal_b_deg", supergalactic.latitude());
    result.line("Galactic", degrees(place.galactic().longitude(), place.galactic().latitude()));
    result.line("Supergalactic", degrees(supergalactic.longitude(), supergalactic.latitude()));
  }

  private void local(Astrometry place) {
    SkyView view = place.view();
    Angle parallactic = view.site().parallacticAngle(view.observed(place.icrs()));
    result.degrees("parallactic_deg", parallactic);
    result.number("airmass", place.isUp() ? place.refracted().airmass() : Double.NaN, 4);
    result.line("Sidereal time", Angles.formatRa(view.siderealTime()));
    result.line("Hour angle", Angles.format(place.hourAngle(), "h:+0.2"));
    result.line("Azimuth", fixed(place.airless().azimuth().degrees(), 5));
    result.line(
        "Altitude",
        fixed(place.airless().altitude().degrees(), 5)
            + (place.isUp()
                ? ", refracted "
                    + fixed(place.refracted().altitude().degrees(), 5)
                    + ", airmass "
                    + fixed(place.refracted().airmass(), 3)
                : ", below the horizon"));
    result.line("Parallactic angle", fixed(parallactic.degrees(), 2));
    if (!Double.isNaN(place.hjd())) {
      result.line("HJD (UTC)", fixed(place.hjd(), 6));
      result.line("BJD (TDB)", fixed(place.bjd(), 6));
    }
  }

  private void separation(IcrsPosition from, String name, IcrsPosition to) {
    Optional<TangentOffset> offset = from.offsetTo(to);
    double east = offset.map(plane -> plane.east().arcseconds()).orElse(Double.NaN);
    double north = offset.map(plane -> plane.north().arcseconds()).orElse(Double.NaN);
    result.degrees("separation_deg", from.separation(to));
    result.degrees("position_angle_deg", from.positionAngle(to));
    result.number("offset_east_arcsec", east, 3);
    result.number("offset_north_arcsec", north, 3);
    result.line(
        "Separation",
        Angles.format(from.separation(to), "D.1")
            + " to "
            + name
            + ", at position angle "
            + fixed(from.positionAngle(to).degrees(), 2));
    if (offset.isPresent()) {
      result.line("Offset", fixed(east, 1) + "\" east, " + fixed(north, 1) + "\" north");
    }
  }

  private void equatorial(String label, Angle ra, Angle dec) {
    result.line(
        label,
        Angles.format(ra, raPattern)
            + " "
            + Angles.format(dec, decPattern)
            + "   "
            + degrees(ra, dec));
  }

  private static String degrees(Angle longitude, Angle latitude) {
    return String.format(Locale.ROOT, "%.6f %+.6f", longitude.degrees(), latitude.degrees());
  }
}
