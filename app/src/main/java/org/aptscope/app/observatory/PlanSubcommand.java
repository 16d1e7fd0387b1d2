package org.aptscope.app.observatory;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.text.Dates;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.plan.Opportunity;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.time.SystemClock;
import org.aptscope.files.Csv;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code aptscope plan}: the eclipses of a night. */
@CommandLine.Command(
    description =
        "List a night's observable eclipses, the best first, and the schedule that 'run auto' would follow.")
final class PlanSubcommand implements Callable<Integer> {
  @Mixin private HomeOption homeOption = new HomeOption();
  @Mixin private Output output = new Output();

  @Parameters(
      arity = "0..1",
      paramLabel = "DATE",
      description =
          "The evening's date, such as 2026-12-20, or a UTC time to plan from (default: now).")
  private @Nullable String date;

  @Option(
      names = "--site",
      paramLabel = "LAT,LON,HEIGHT",
      description = "The site, east positive, in place of location.csv.")
  private @Nullable String site;

  @Option(
      names = "--simulate",
      description = "Plan for the simulation, with its home and its minima.")
  private boolean simulate;

  @Option(
      names = "--catalogue",
      description = "List the eclipses of the whole catalogue, in place of the programmes'.")
  private boolean catalogue;

  @Override
  public Integer call() throws IOException {
    Home home = Home.open(homeOption.path(simulate));
    Settings settings = AllSettings.in(home).read();
    Site place = site == null ? Location.read(home).site() : Sites.parse(site);
    NightPlanner planner =
        new NightPlanner(
            home, settings, new Sky(place, SiteSettings.atmosphere(settings, place)), simulate);
    NightPlan plan = catalogue ? planner.catalogue(from(place)) : planner.night(from(place));
    plan.warnings()
        .forEach(
            warning ->
                output.err().println("aptscope: warning: " + warning.replaceAll("\\p{Cc}", " ")));
    output.print(
        plan.fields(),
        () ->
            eclipses(plan)
                + (catalogue
                    ? "\n'aptscope programme add NAME' brings a star into the schedule."
                    : schedule(plan)));
    return 0;
  }

  private Instant from(Site place) {
    Instant now = new SystemClock().now();
    if (date == null) {
      return now;
    }
    Instant time = Dates.parse(date, now);
    // A bare date means its evening, so the plan starts from local noon.
    boolean bare = time.equals(time.truncatedTo(ChronoUnit.DAYS)) && !date.contains(":");
    return bare ? NightPlan.noon(LocalDate.ofInstant(time, ZoneOffset.UTC), place) : time;
  }

  private static String eclipses(NightPlan plan) {
    StringBuilder text =
        new StringBuilder(
            "Dark from "
                + Dates.sql(plan.dark().start(), 0)
                + " to "
                + Dates.sql(plan.dark().end(), 0)
                + " UTC\n\n");
    String row = "%5s  %-12s %-9s %7s %8s %13s  %-11s %8s  %s%n";
    text.append(
        plan.eclipses().isEmpty()
            ? "No eclipse can be timed on this night.\n"
            : String.format(
                Locale.ROOT,
                row,
                "score",
                "star",
                "eclipse",
                "minimum",
                "+/-",
                "ephemeris age",
                "window",
                "altitude",
                "Moon"));
    for (Opportunity eclipse : plan.eclipses()) {
      text.append(
          String.format(
              Locale.ROOT,
              row,
              Csv.number(eclipse.score(), 2),
              eclipse.programme(),
              eclipse.primary() ? "primary" : "secondary",
              NightPlan.clockTime(eclipse.minimum()),
              eclipse.uncertainty().toMinutes() + " min",
              Csv.number(eclipse.ephemerisAge().toDays() / 365.25, 1) + " years",
              NightPlan.clockTime(eclipse.window().start())
                  + "-"
                  + NightPlan.clockTime(eclipse.window().end()),
              Math.round(eclipse.altitude().degrees()) + " deg",
              Math.round(100 * eclipse.moonLit())
                  + " % lit, "
                  + Math.round(eclipse.moonDistance().degrees())
                  + " deg away"));
    }
    return text.toString();
  }

  private static String schedule(NightPlan plan) {
    StringBuilder text =
        new StringBuilder(
            plan.schedule().isEmpty()
                ? "No programme is in reach for long enough, so there is no schedule.\n"
                : "\nSchedule\n");
    plan.schedule().forEach(slot -> text.append("  ").append(slot.describe()).append('\n'));
    return text.toString();
  }
}
