package org.aptscope.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Settings;
import org.aptscope.testbed.ScratchFolder;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * {@code aptscope benchmark sites}: the real {@code setup}, then the real {@code plan} for each
 * night.
 */
@CommandLine.Command(
    name = "sites",
    description =
        "After 'setup' at each latitude, the share of a year's dark nights whose schedule has an eclipse.")
final class SitesBenchmark implements Callable<Integer> {
  private static final LocalDate FIRST_NIGHT = LocalDate.of(2027, 1, 1);
  private static final int YEAR = 365;
  private static final double LEAST_PERCENT = 90;

  @Mixin private BenchmarkOptions options = new BenchmarkOptions();

  @Option(
      names = "--latitudes",
      split = ",",
      paramLabel = "DEG",
      description = "North positive (default: every tenth from -45 to 55).")
  private List<Integer> latitudes =
      IntStream.rangeClosed(0, 10).mapToObj(i -> 10 * i - 45).toList();

  @Option(names = "--every", paramLabel = "N", description = "Plan every Nth night (default: 1).")
  private int every = 1;

  @Option(
      names = "--photometer",
      paramLabel = "KIND",
      description = "apt (the default), ssp3 or ssp5.")
  private String photometer = "apt";

  private final Application application;

  SitesBenchmark(Application application) {
    this.application = application;
  }

  @Override
  public Integer call() throws IOException {
    if (every < 1 || every > YEAR) {
      throw new BadInput("--every runs from 1 to " + YEAR);
    }
    Figures figures = new Figures();
    for (int latitude : latitudes) {
      try (ScratchFolder home = options.scratchFolder()) {
        // The longitude decides which eclipses fall at night, so each site has another.
        measure(figures, home.folder(), Site.ofDegrees(latitude, 3.0 * latitude, 100));
      }
    }
    return figures.print(options);
  }

  private void measure(Figures figures, Path home, Site site) throws IOException {
    JsonNode setup =
        run(home, "setup", "--site=" + Sites.format(site), "--photometer=" + photometer, "--yes");
    Almanac almanac = new Almanac(new Sky(site, Atmosphere.STANDARD));
    int dark = 0;
    int withEclipse = 0;
    int eclipses = 0;
    for (int day = 0; day < YEAR; day += every) {
      LocalDate evening = FIRST_NIGHT.plusDays(day);
      Instant noon = NightPlan.noon(evening, site);
      if (!almanac
          .when(
              view -> view.sunAltitude().degrees() < RunSettings.highestSun(Settings.DEFAULTS),
              new Span(noon, noon.plus(Duration.ofDays(1))))
          .isEmpty()) {
        long scheduled =
            run(home, "plan", evening.toString())
                .path("schedule")
                .valueStream()
                .filter(slot -> slot.path("for_eclipse").asBoolean())
                .count();
        dark++;
        withEclipse += scheduled > 0 ? 1 : 0;
        eclipses += (int) scheduled;
      }
    }
    long latitude = Math.round(site.latitude().degrees());
    String name = (latitude < 0 ? "south_" : "north_") + Math.abs(latitude);
    figures.add(name + "_programmes", setup.at("/programmes/suitable").asInt());
    figures.add(name + "_dark_nights", dark);
    figures.add(name + "_eclipses_a_night", (double) eclipses / dark);
    figures.atLeast(
        name + "_nights_with_eclipse_percent", 100.0 * withEclipse / dark, LEAST_PERCENT);
  }

  private JsonNode run(Path home, String... words) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] line =
        Stream.concat(Stream.of(words), Stream.of("--json", "--home=" + home))
            .toArray(String[]::new);
    if (application.run(new PrintWriter(out), new PrintWriter(err), line) != 0) {
      throw new IOException(String.join(" ", words) + " failed: " + err.toString().strip());
    }
    return new ObjectMapper().readTree(out.toString());
  }
}
