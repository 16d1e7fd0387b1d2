package org.aptscope.app.observatory;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.app.cli.FollowedServer;
import org.aptscope.app.cli.Output;
import org.aptscope.app.cli.ServerOption;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.plan.PlanText;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.reduction.time.SiteTime;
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
  @Mixin private ServerOption source = new ServerOption();
  @Mixin private Output output = new Output();

  @Parameters(
      arity = "0..*",
      paramLabel = "DATE|STAR",
      description =
          "A programme, to list its next eclipses; or the evening's date, such as 2026-12-20, or a time to plan from (default: now): "
              + TimeReader.FORMS)
  private List<String> words = List.of();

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
    FollowedServer server = source.server(found -> found.simulated() || !simulate).orElse(null);
    if (server != null && site == null && !mayNameAStar()) {
      ask(server);
    } else {
      work(server);
    }
    return 0;
  }

  private boolean mayNameAStar() {
    try {
      from(new TimeReader(SiteTime.UTC, Location.CRAYFORD, Instant.EPOCH));
      return false;
    } catch (BadInput notADate) {
      return words.get(0).matches("\\p{L}.*");
    }
  }

  /** The server's own plan is the one that its run would follow, wherever its home is. */
  private void ask(FollowedServer server) throws IOException {
    Instant from = from(new TimeReader(server.siteTime(), server.site(), server.now()));
    JsonNode plan = server.api().get("/plan?from=" + from + "&catalogue=" + catalogue);
    Map<String, Object> fields = new LinkedHashMap<>();
    plan.forEachEntry(fields::put);
    fields.remove("text");
    print(
        plan.path("warnings").valueStream().map(JsonNode::asText).toList(),
        fields,
        plan.path("text").asText());
  }

  private void work(@Nullable FollowedServer server) throws IOException {
    Home home = Home.open(server != null ? source.home() : source.homeOption().path(simulate));
    Settings settings = AllSettings.in(home).read();
    Site place =
        site != null
            ? Sites.parse(site)
            : server != null ? server.site() : Location.read(home).site();
    NightPlanner planner =
        new NightPlanner(
            home,
            settings,
            new Sky(place, SiteSettings.atmosphere(settings, place)),
            simulate || (server != null && server.simulated()));
    SiteTime clock = SiteSettings.siteTime(settings);
    if (mayNameAStar()) {
      String typed = String.join(" ", words);
      Programme star =
          new Programmes(home)
              .find(typed)
              .orElseThrow(
                  () ->
                      new BadInput(
                          '"'
                              + typed
                              + "\" is not a date, such as 2026-12-20, nor a programme; 'aptscope programme add' adds a star"));
      NextEclipses next = NextEclipses.of(star.name(), planner, source.now());
      print(next.warnings(), next.fields(), next.text(clock));
      return;
    }
    Instant from = from(new TimeReader(clock, place, source.now()));
    NightPlan plan = catalogue ? planner.catalogue(from) : planner.night(from);
    print(plan.warnings(), plan.fields(), PlanText.of(plan, clock, catalogue));
  }

  private Instant from(TimeReader times) {
    return words.isEmpty() ? times.now() : times.planFrom(String.join(" ", words));
  }

  private void print(List<String> warnings, Map<String, Object> fields, String text) {
    warnings.forEach(
        warning ->
            output.err().println("aptscope: warning: " + warning.replaceAll("\\p{Cc}", " ")));
    output.print(fields, () -> text.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
  }
}
