package org.aptscope.app.observatory;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.aptscope.app.demo.EclipseShow;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.astro.almanac.Twilight;
import org.aptscope.core.Observatory;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.PhotometerUrl;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code serve} that only a simulation has. */
final class SimulationOptions {
  private static final double TOP_SPEED = 1000;
  private static final double ECLIPSE_SPEED = 60;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description =
          "With --simulate: clear (the default), ideal, cloudy, slow-drive, rough or a TOML file.")
  private @Nullable String scenario;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "With --simulate: the seed of everything random (default: 1).")
  private @Nullable Long seed;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "With --simulate: start at this time rather than now: " + TimeReader.FORMS)
  private @Nullable String start;

  @Option(
      names = "--tonight",
      description = "With --simulate: start once it is dark; after midnight, at the next dusk.")
  private boolean tonight;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "With --simulate: run N times faster than real time.")
  private @Nullable Double speed;

  @Option(
      names = "--unaligned",
      description = "With --simulate: forget the position and the model, as on a first night.")
  private boolean unaligned;

  @Option(
      names = "--eclipse",
      description =
          "With --simulate: go to the next good eclipse and observe it, at 60 times real speed unless --speed says otherwise. Every device is simulated.")
  private boolean eclipse;

  private @Nullable EclipseShow show;

  boolean showsEclipse() {
    return eclipse;
  }

  /** With {@code --eclipse}, no real device is left in them. */
  Settings applyTo(Settings settings) {
    return eclipse ? EclipseShow.wholeSimulation(settings) : settings;
  }

  /** With {@code --eclipse}, starts its run and says so. */
  Optional<String> begin(Observatory observatory) {
    return Optional.ofNullable(show).map(planned -> planned.begin(observatory));
  }

  boolean anyGiven() {
    return unaligned
        || eclipse
        || tonight
        || scenario != null
        || seed != null
        || start != null
        || speed != null;
  }

  RigBuilder rig(Home home, Site site, Settings settings, PrintWriter err) {
    if (eclipse && (tonight || unaligned)) {
      throw new BadInput(
          "--eclipse chooses its own time, with the mount aligned; leave out --tonight and --unaligned");
    }
    double pace = Objects.requireNonNullElse(speed, eclipse ? ECLIPSE_SPEED : 1.0);
    if (!(pace > 0 && pace <= TOP_SPEED)) {
      throw new BadInput("--speed must be above 0 and at most " + (int) TOP_SPEED);
    }
    PhotometerUrl photometer = PhotometerUrl.chosen(settings);
    if (photometer.hasAddress() && pace != 1) {
      throw new BadInput(
          photometer
              + " is a real photometer, which cannot keep up with --speed; leave out its address to simulate it");
    }
    Instant now = new SystemClock().now();
    Instant from =
        start == null
            ? now
            : new TimeReader(SiteSettings.siteTime(settings), site, now).start(start);

    RigBuilder.Beginning beginning =
        unaligned ? RigBuilder.Beginning.UNALIGNED : RigBuilder.Beginning.CONTINUED;
    if (eclipse) {
      show = new EclipseShow(home, settings, site, from, err);
      from = show.start();
      beginning = RigBuilder.Beginning.ALIGNED;
    }
    return Rig.in(home.folder())
        .settings(settings)
        .sspLine(simulated -> photometer.hasAddress() ? photometer.line() : simulated)
        .site(site)
        .scenario(Objects.requireNonNullElse(scenario, "clear"))
        .seed(Objects.requireNonNullElse(seed, 1L))
        .start(tonight ? dusk(site, start == null ? pastShortNight(site, from) : from) : from)
        .beginning(beginning)
        .speed(pace);
  }

  /** In the small hours the night in progress has too little left to show anything. */
  private static Instant pastShortNight(Site site, Instant now) {
    Sky sky = new Sky(site, Atmosphere.STANDARD);
    return new Almanac(sky)
        .night(Twilight.NAUTICAL, now)
        .filter(
            night ->
                night.contains(now)
                    && sky.at(now.plusSeconds(60))
                            .sunAltitude()
                            .compareTo(sky.at(now).sunAltitude())
                        > 0)
        .map(night -> night.end().plusSeconds(60))
        .orElse(now);
  }

  private static Instant dusk(Site site, Instant from) {
    Span night =
        new Almanac(new Sky(site, Atmosphere.STANDARD))
            .night(Twilight.NAUTICAL, from)
            .orElseThrow(
                () ->
                    new BadInput(
                        "it does not get dark at that site tonight; give another --site or --start"));
    return night.contains(from) ? from : night.start();
  }
}
