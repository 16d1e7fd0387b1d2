package org.aptscope.app.sky;

import static org.aptscope.app.sky.LabelledResult.fixed;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Body;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.LightTime;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.Target;
import org.aptscope.astro.TimeScales;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Dates;
import org.aptscope.astro.text.Durations;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show a date in every form and time scale, with sidereal time and twilights.",
    sortOptions = false)
final class TimeSubcommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DATE",
      arity = "0..*",
      description =
          "now (the default), 2026-02-28T21:30:00, 2026 2 28 21 30, 20260228213000, 2461100.4, MJD 61099.9, J2000 or B1950; or "
              + TimeReader.FORMS)
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--plus",
      paramLabel = "DURATION",
      description = "Add this, such as 2d7h23m12.5s or -90m.")
  private String plus = "0s";

  @Option(
      names = "--since",
      paramLabel = "DATE",
      description = "Also show the time since this date.")
  private @Nullable String since;

  @Option(
      names = "--star",
      paramLabel = "TARGET",
      description = "Also show the HJD and BJD for this star.")
  private @Nullable String star;

  @Option(
      names = "--from-hjd",
      description = "DATE is heliocentric for --star: find when it is seen here.")
  private boolean heliocentric;

  @Mixin private SiteOptions site = new SiteOptions();
  @Mixin private NameOptions names = new NameOptions();
  @Mixin private Output output = new Output();

  private final LabelledResult result = new LabelledResult();

  @Override
  public Integer call() throws IOException {
    Sky sky = site.sky();
    TimeReader times = site.times(sky);
    Instant time =
        (words.isEmpty() ? times.now() : times.at(String.join(" ", words)))
            .plus(Durations.parse(plus));
    LightTime light = star == null ? null : lightTime(star, sky.at(time));
    if (heliocentric) {
      if (light == null) {
        throw new BadInput(
            "--from-hjd needs --star, as a heliocentric date depends on the star's direction");
      }
      time = light.timeOfHjd(JulianDate.of(time).days());
    }
    result.localTime(times.siteTime(), time);
    scales(time);
    if (light != null) {
      julian("hjd_utc", "HJD (UTC)", light.hjd(time));
      julian("bjd_tdb", "BJD (TDB)", light.bjdTdb(time));
    }
    if (since != null) {
      Instant earlier = times.at(since, time.minus(Duration.ofDays(1)));
      Duration length = Duration.between(earlier, time);
      double days = length.toMillis() / 86400e3;
      result.number("since_d", days, 8);
      result.line(
          "Since",
          (times.siteTime().isLocal()
                  ? times.siteTime().dateAndSecond(earlier)
                  : LabelledResult.iso(earlier))
              + ": "
              + Durations.format(length, "0.3")
              + ", "
              + fixed(days, 6)
              + " days");
    }
    local(sky, sky.at(time), times.siteTime());
    result.print(output);
    return 0;
  }

  private LightTime lightTime(String name, SkyView view) {
    Target target = names.resolve(name, site);
    if (target.moves()) {
      throw new BadInput(
          "--star takes a star or a place among the stars, and " + target.name() + " moves");
    }
    return new LightTime(view.site(), target.place(view));
  }

  private void scales(Instant time) {
    result.time("utc", time);
    result.line("UTC", LabelledResult.iso(time));
    result.put("digits", Dates.digits(time, 3));
    result.line("Digits", Dates.digits(time, 3));
    julian("jd_utc", "JD (UTC)", JulianDate.of(time).days());
    julian("mjd_utc", "MJD (UTC)", JulianDate.of(time).modified());
    julian("jd_tt", "JD (TT)", TimeScales.tt(time));
    julian("jd_tdb", "JD (TDB)", TimeScales.tdb(time));
    result.number("tai_minus_utc_s", TimeScales.taiMinusUtcSeconds(time), 3);
    result.number("julian_epoch", Equinox.julian(time).year(), 7);
    result.number("besselian_epoch", Equinox.besselian(time).year(), 7);
    result.line("Epoch", Equinox.julian(time).format(4) + ", " + Equinox.besselian(time).format(4));
  }

  private void julian(String key, String label, double days) {
    result.number(key, days, 9);
    result.line(label, fixed(days, 8));
  }

  private void local(Sky sky, SkyView view, SiteTime clock) {
    Angle greenwich = view.siderealTime().minus(sky.site().longitude()).positive();
    double sun = view.airless().horizon(Body.SUN).altitude().degrees();
    double moon = view.airless().horizon(Body.MOON).altitude().degrees();
    double lit = Body.MOON.illuminatedFraction(view);
    Astrometry.addSite(result, sky.site());
    result.number("last_hours", view.siderealTime().hours(), 9);
    result.number("gast_hours", greenwich.hours(), 9);
    result.number("sun_alt_deg", sun, 3);
    result.number("moon_alt_deg", moon, 3);
    result.number("moon_illuminated_fraction", lit, 4);
    result.line("Site", site.describe(sky));
    result.line(
        "Sidereal time",
        Angles.formatRa(view.siderealTime()) + ", at Greenwich " + Angles.formatRa(greenwich));
    result.line("Sun", "altitude " + fixed(sun, 1));
    result.line("Moon", "altitude " + fixed(moon, 1) + ", " + fixed(100 * lit, 0) + " % lit");
    TwilightTimes.addTo(result, new Almanac(sky), view.time(), clock);
  }
}
