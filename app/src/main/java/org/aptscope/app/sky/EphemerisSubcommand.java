package org.aptscope.app.sky;

import static org.aptscope.app.sky.LabelledResult.fixed;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Sky;
import org.aptscope.astro.Target;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Passage;
import org.aptscope.astro.almanac.Span;
import org.aptscope.astro.almanac.Twilight;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Durations;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Show when a target rises, sets and can be observed, and a table of its places. Times are UTC, with local time beside them if the site has a time zone.",
    sortOptions = false)
final class EphemerisSubcommand implements Callable<Integer> {
  private static final int MOST_ROWS = 10_000;

  @Mixin private TargetWords words = new TargetWords();

  @Option(
      names = {"--start", "--time"},
      paramLabel = "DATE",
      description = "The first row (default: now): " + TimeReader.FORMS)
  private String start = "now";

  @Option(
      names = "--span",
      paramLabel = "DURATION",
      description = "The table's length, such as 8h or 30d (default: 1d).")
  private @Nullable String span;

  @Option(
      names = "--end",
      paramLabel = "DATE",
      description = "The table's end, in place of --span.")
  private @Nullable String end;

  @Option(
      names = "--step",
      paramLabel = "DURATION",
      description = "The time between rows (default: ${DEFAULT-VALUE}).")
  private String step = "1h";

  @Option(
      names = "--horizon",
      paramLabel = "ALTITUDE",
      description = "Give rising and setting over this altitude.")
  private @Nullable String horizon;

  @Option(names = "--csv", description = "Print only the table, as CSV.")
  private boolean csv;

  @Mixin private SiteOptions site = new SiteOptions();
  @Mixin private NameOptions names = new NameOptions();
  @Mixin private Output output = new Output();

  private final LabelledResult result = new LabelledResult();
  private SiteTime clock = SiteTime.UTC;

  @Override
  public Integer call() throws IOException {
    if (csv && output.isJson()) {
      throw new BadInput("give --csv or --json, not both");
    }
    Target target = words.resolve(names, site);
    Sky sky = site.sky();
    clock = site.siteTime();
    List<Instant> times =
        times(new TimeReader(clock, sky.site(), site.now().truncatedTo(ChronoUnit.SECONDS)));
    PointingLimits reach = site.readableHome().map(PointingLimits::of).orElse(null);
    List<EphemerisRow> rows =
        times.stream().map(time -> EphemerisRow.of(sky.at(time), target, reach)).toList();
    if (csv) {
      output.out().println(rows.get(0).result().csvHeader());
      rows.forEach(row -> output.out().println(row.result().csvRow()));
      return 0;
    }
    result.put("name", target.name());
    Astrometry.addSite(result, sky.site());
    result.line("Target", target.name());
    result.line("Site", site.describe(sky));
    passage(sky, target, times.get(0));
    TwilightTimes.addTo(result, new Almanac(sky), times.get(0), clock);
    observable(new Almanac(sky), target, reach, times.get(0));
    if (output.isJson()) {
      result.put("rows", rows.stream().map(row -> row.result().fields()).toList());
    } else {
      result.plain("\n" + EphemerisRow.heading(clock));
      rows.forEach(row -> result.plain(row.text(clock)));
    }
    result.print(output);
    return 0;
  }

  private List<Instant> times(TimeReader reader) {
    if (span != null && end != null) {
      throw new BadInput("give --span or --end, not both");
    }
    Instant first = reader.start(start);
    Duration length =
        end != null
            ? Duration.between(first, reader.end(end, start))
            : withUnit("--span", span == null ? "1d" : span);
    Duration gap = withUnit("--step", step);
    if (length.isNegative()) {
      throw new BadInput("the table would end before it starts, at " + LabelledResult.iso(first));
    }
    if (gap.toMillis() <= 0) {
      throw new BadInput("--step must be a millisecond or more, such as 10m");
    }
    long count = length.dividedBy(gap) + 1;
    if (count > MOST_ROWS) {
      throw new BadInput(
          "that is " + count + " rows, and the most is " + MOST_ROWS + "; give a longer --step");
    }
    return LongStream.range(0, count).mapToObj(i -> first.plus(gap.multipliedBy(i))).toList();
  }

  /** Requires a unit. Elsewhere a plain number is days, which is seldom what "--step 10" means. */
  private static Duration withUnit(String option, String text) {
    Duration length = Durations.parse(text);
    if (text.matches("[\\d.,]+") && !length.isZero()) {
      throw new BadInput(
          option + " " + text + " needs a unit: " + text + "m, " + text + "h or " + text + "d");
    }
    return length;
  }

  private void passage(Sky sky, Target target, Instant from) {
    Almanac almanac = new Almanac(sky);
    Passage passage =
        horizon == null
            ? almanac.passage(target, from)
            : almanac.passage(target, from, Angles.parseAltitude(horizon));
    if (passage instanceof Passage.Crosses crosses) {
      result.put("horizon", "crosses");
      event("rise", "Next rises", crosses.rise());
      event("set", "Next sets", crosses.set());
    } else {
      boolean up = passage instanceof Passage.NeverSets;
      result.put("horizon", up ? "never_sets" : "never_rises");
      result.put("rise", null);
      result.put("set", null);
      result.line("Horizon", up ? "never sets" : "never rises");
    }
    Optional<Instant> transit = almanac.transit(target, from);
    double altitude =
        transit.map(time -> sky.at(time).horizon(target).altitude().degrees()).orElse(Double.NaN);
    result.time("transit", transit.orElse(null));
    result.number("transit_alt_deg", altitude, 4);
    result.line(
        "Next transit",
        transit
            .map(time -> TwilightTimes.minute(time, clock) + " at altitude " + fixed(altitude, 1))
            .orElse("none"));
  }

  private void event(String key, String label, Optional<Instant> time) {
    result.time(key, time.orElse(null));
    result.line(label, time.map(at -> TwilightTimes.minute(at, clock)).orElse("not within a day"));
  }

  private void observable(
      Almanac almanac, Target target, @Nullable PointingLimits reach, Instant from) {
    if (reach == null) {
      result.put("observable", null);
      result.line("Observable", PointingLimits.UNKNOWN);
      return;
    }
    List<Span> spans =
        almanac.night(Twilight.NAUTICAL, from).stream()
            .map(night -> night.contains(from) ? new Span(from, night.end()) : night)
            .flatMap(
                night ->
                    almanac.when(view -> reach.obstacle(view, target).isEmpty(), night).stream())
            .toList();
    result.put(
        "observable",
        spans.stream()
            .map(
                part ->
                    Map.of(
                        "start",
                        LabelledResult.iso(part.start()),
                        "end",
                        LabelledResult.iso(part.end())))
            .toList());
    result.line(
        "Observable",
        spans.isEmpty()
            ? "not tonight: it is never both dark and within the mount's limits"
            : spans.stream()
                .map(part -> TwilightTimes.span(part, clock))
                .collect(Collectors.joining(", ")));
  }
}
