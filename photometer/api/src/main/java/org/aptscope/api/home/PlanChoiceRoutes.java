package org.aptscope.api.home;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.choice;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.http.RequestTimes;
import org.aptscope.api.json.JsonType;
import org.aptscope.api.results.PlanView;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.PlanChoice;
import org.aptscope.core.plan.PlanEditor;
import org.aptscope.core.plan.PlanText;
import org.aptscope.core.plan.TimeReader;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.time.SystemClock;
import org.aptscope.reduction.time.SiteTime;

/** Pinning and skipping a programme in a night's plan. */
final class PlanChoiceRoutes {
  private final Home home;
  private final SettingsFile settingsFile;
  private final HomeEdits edits;

  PlanChoiceRoutes(Home home, SettingsFile settingsFile, HomeEdits edits) {
    this.home = home;
    this.settingsFile = settingsFile;
    this.edits = edits;
  }

  void addTo(ApiRoutes routes, Executor files) {
    routes
        .put(
            "/programmes/{programme}/choice",
            "Pins a programme into one night's schedule, or skips it. A planned run follows at once.")
        .needs("choice", choice(PlanChoice.Kind.values()), "none takes a pin or a skip back.")
        .takes(
            "night",
            TEXT.examples("2026-12-20", "tomorrow"),
            "The evening; by default this night or the next.")
        .takes(
            "minimum",
            TEXT.examples("23:10", "2026-12-20T23:10:00Z"),
            "Only the eclipse within an hour of this time of that night.")
        .takes("between", FLAG, "Only the time between the night's eclipses.")
        .takes(RequestTimes.LOCAL, FLAG, RequestTimes.MEANING)
        .replyIs("The night's plan. Its choices say whether each pin can be followed.")
        .works(files, PlanView.CHANGED_PLAN, edits.unlessLocked(this::choose));
  }

  private Map<String, Object> choose(ApiRequest request) throws IOException {
    Observatory observatory = edits.observatory();
    Context context = observatory == null ? withoutServer() : observatory.context();
    PlanEditor editor = new PlanEditor(context);
    RequestFields fields = request.fields();
    TimeReader times = RequestTimes.reader(fields, context);
    LocalDate night =
        fields.isBlank("night") ? editor.tonight() : fields.typed("night", times::evening);
    RunSchedule running =
        observatory == null ? RunSchedule.NONE : observatory.snapshot().run().schedule();
    PlanChoice choice = read(fields, night, times);
    NightPlan plan = editor.choose(choice, night, running);
    edits.log(
        request,
        "choose " + JsonType.word(choice.kind()) + " for " + choice.programme() + " on " + night);
    if (observatory != null
        && night.equals(editor.tonight())
        && observatory.submit(request.caller(), new RunCommand.Replan()).join()
            instanceof Outcome.Denied denied) {
      throw ApiException.refused(
          denied.reason(),
          "it is saved, but a run under way will not follow it: " + denied.message());
    }
    Map<String, Object> reply = plan.fields();
    reply.put("text", PlanText.of(plan, context.siteTime(), false));
    reply.put(
        "message",
        running.planned() && night.equals(editor.tonight())
            ? outlook(plan, context.siteTime())
            : null);
    return reply;
  }

  private static String outlook(NightPlan plan, SiteTime clock) {
    List<ScheduledSlot> slots = plan.slots();
    return slots.isEmpty()
        ? "nothing is left in the plan, so the run ends as soon as it is not paused"
        : "the run will end by "
            + clock.dateAndMinute(Objects.requireNonNull(slots.get(slots.size() - 1).until()));
  }

  private Context withoutServer() throws IOException {
    return new Context(
        home,
        settingsFile.read(),
        ScopeTable.read(home),
        Location.read(home).site(),
        new SystemClock(),
        false);
  }

  private static PlanChoice read(RequestFields fields, LocalDate night, TimeReader times) {
    String programme = fields.text("programme");
    PlanChoice.Kind kind = fields.choice("choice", PlanChoice.Kind.class);
    if (fields.isBlank("minimum")) {
      PlanChoice.Part part =
          fields.isSet("between") ? PlanChoice.Part.BETWEEN : PlanChoice.Part.STAR;
      return new PlanChoice(programme, kind, part, null);
    }
    if (fields.isSet("between")) {
      throw fields.error("give an eclipse's minimum or between, not both");
    }
    Instant noon = NightPlan.noon(night, times.site());
    return new PlanChoice(
        programme,
        kind,
        PlanChoice.Part.ECLIPSE,
        fields.typed("minimum", text -> times.at(text, noon)));
  }
}
