package org.aptscope.app.demo;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.HomeFiles;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.app.cli.SimulationHome;
import org.aptscope.app.log.Log;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.plan.Opportunity;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.PhotometerUrl;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.night.EclipseNight;
import org.aptscope.testbed.night.SimulatedRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code aptscope demo}: a simulated night, and its reduction. */
@CommandLine.Command(
    description = "Observe a whole simulated night as fast as it can go, then reduce it.")
public final class Demo implements Callable<Integer> {
  private record Subject(Programme programme, Instant from) {}

  private static final String USUAL_STAR = "RZ Cas";
  private static final Duration USUAL_LENGTH = Duration.ofHours(6);
  private static final double MOST_HOURS = 24;
  private static final double MOST_MINUTES_LATE = 1440;

  @Mixin private HomeOption homeOption = new HomeOption();
  @Mixin private Output output = new Output();

  @Parameters(
      arity = "0..*",
      paramLabel = "PROGRAMME",
      description =
          "A variable of objectlist.csv (default: RZ Cas, or where that is too low, one that suits the site).")
  private List<String> words = List.of();

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description =
          "Start at this time (default: so that an eclipse falls in the middle): "
              + TimeReader.FORMS)
  private @Nullable String start;

  @Option(
      names = "--hours",
      paramLabel = "N",
      description = "End so long after the start (default: 6, or with --start at dawn).")
  private @Nullable Double hours;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of everything random (default: 1).")
  private long seed = 1;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "clear (the default), ideal, cloudy, slow-drive, rough or a TOML file.")
  private String scenario = "clear";

  @Option(
      names = "--strategy",
      paramLabel = "classic|adaptive",
      description = "How stars are found (default: the setting run.strategy).")
  private @Nullable Strategy strategy;

  @Option(
      names = "--late",
      paramLabel = "MINUTES",
      description = "The simulated eclipse comes this much after its ephemeris.")
  private double late;

  @Option(
      names = "--site",
      paramLabel = "LAT,LON,HEIGHT",
      description = "The site, east positive, in place of location.csv.")
  private @Nullable String place;

  @Option(
      names = "--photometer",
      paramLabel = "KIND",
      description = "The simulated photometer, in place of photometer.url: apt, ssp3 or ssp5.")
  private @Nullable String photometer;

  @Option(
      names = "--commission",
      description = "First measure the telescope, and use the results for this night.")
  private boolean commission;

  @Override
  @SuppressWarnings("try") // The lock and the log are only held open.
  public Integer call() throws IOException {
    if (hours != null && !(hours > 0 && hours <= MOST_HOURS)) {
      throw new BadInput("--hours must be above 0 and at most " + (int) MOST_HOURS);
    }
    if (!(Math.abs(late) <= MOST_MINUTES_LATE)) {
      throw new BadInput(
          "--late is in minutes, at most " + (int) MOST_MINUTES_LATE + " either way");
    }
    Duration length = hours == null ? null : Duration.ofSeconds(Math.round(hours * 3600));
    Home home = Home.open(homeOption.path(true));
    HomeFiles.complete(home);
    try (Closeable lock = home.lock()) {
      SimulationHome.follow(homeOption, home, output.err());
      Site site = place == null ? Location.read(home).site() : Sites.parse(place);
      Settings settings = AllSettings.in(home).read().with(RunSettings.RESUME, false);
      if (photometer != null) {
        settings = settings.with(PhotometerKind.URL, photometer);
        if (PhotometerUrl.chosen(settings).hasAddress()) {
          throw new BadInput(
              "a demonstration simulates its photometer; give ssp3 or ssp5 without an address");
        }
      }
      if (PhotometerKind.chosen(settings) == PhotometerKind.NONE) {
        throw new BadInput("a demonstration needs a photometer; give --photometer apt");
      }
      if (start == null) {
        length = Objects.requireNonNullElse(length, USUAL_LENGTH);
      }
      Subject subject =
          subject(home, settings, site, Objects.requireNonNullElse(length, USUAL_LENGTH));
      Programme programme = subject.programme;
      try (Rig rig = open(home, settings, site, subject.from);
          Log log = new Log(rig.context(), false)) {
        rig.context().events().subscribe(new DemoProgress(output.err(), rig.context().siteTime()));
        // Earlier data is removed only when counting begins. Until then the night's date is not
        // certain, and the run may still be refused.
        rig.when(
            () -> rig.snapshot().run().phase() == RunState.Phase.COUNTING,
            () -> EarlierDemo.remove(rig.context(), programme.name()));
        SimulatedRun run = SimulatedRun.observe(rig, programme, length, strategy);
        new DemoSummary(run, programme, rig.context()).print(output);
      }
    }
    return 0;
  }

  private Subject subject(Home home, Settings settings, Site site, Duration length) {
    Programmes programmes = new Programmes(home);
    Instant given =
        start == null
            ? null
            : new TimeReader(SiteSettings.siteTime(settings), site, new SystemClock().now())
                .start(start);
    Optional<Programme> named =
        words.isEmpty()
            ? programmes.find(USUAL_STAR).filter(usual -> EclipseNight.canBeSeen(usual, site))
            : Optional.of(programmes.get(String.join(" ", words)));
    if (named.isPresent()) {
      return new Subject(
          named.get(), given == null ? EclipseNight.start(named.get(), site, length) : given);
    }
    DemoEclipse search = new DemoEclipse(home, settings, site);
    if (given != null) {
      String first =
          search
              .firstOfNight(given)
              .orElseThrow(
                  () ->
                      new CommandException(
                          "no programme is in reach on that night; leave out --start, or run 'aptscope setup'"));
      return new Subject(programmes.get(first), given);
    }
    Opportunity eclipse = search.after(EclipseNight.SEASON, output.err()::println);
    return new Subject(
        programmes.get(eclipse.programme()),
        eclipse.minimum().truncatedTo(ChronoUnit.MINUTES).minus(length.dividedBy(2)));
  }

  private Rig open(Home home, Settings settings, Site site, Instant from) throws IOException {
    RigBuilder night = rig(home.folder(), settings, site).start(from);
    return commission
        ? new DemoCommissioning(folder -> rig(folder, settings, site), output.err())
            .perform(home, site, from, seed)
            .open(night, settings)
        : night.open();
  }

  private RigBuilder rig(Path folder, Settings settings, Site site) {
    return Rig.in(folder)
        .settings(settings)
        .site(site)
        .scenario(scenario)
        .seed(seed)
        .late(Duration.ofMillis(Math.round(late * 60e3)));
  }
}
