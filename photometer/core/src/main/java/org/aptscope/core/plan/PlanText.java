package org.aptscope.core.plan;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.files.Csv;
import org.aptscope.reduction.time.SiteTime;

/** A plan as the {@code plan} command prints it. */
public final class PlanText {
  private PlanText() {}

  /** The plan of the whole catalogue has no schedule. */
  public static String of(NightPlan plan, SiteTime clock, boolean catalogue) {
    return "Dark from "
        + clock
            .beside(
                by ->
                    by.bareDateAndSecond(plan.dark().start())
                        + " to "
                        + by.bareDateAndSecond(plan.dark().end()))
            .replace(" (", "\n         (")
        + "\n\n"
        + eclipses(plan, clock)
        + (catalogue
            ? "\n'aptscope programme add NAME' brings a star into the schedule."
            : schedule(plan, clock) + choices(plan, clock));
  }

  private static String eclipses(NightPlan plan, SiteTime clock) {
    if (plan.eclipses().isEmpty()) {
      return "No eclipse can be timed on this night.\n";
    }
    boolean local = clock.isLocal();
    String row =
        "%5s  %-12s %-9s "
            + (local ? "%-17s" : "%7s")
            + " %8s %13s  "
            + (local ? "%-14s" : "%-11s")
            + " %8s  %s\n";
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                row,
                "score",
                "star",
                "eclipse",
                local ? "minimum (local)" : "minimum",
                "+/-",
                "ephemeris age",
                local ? "window (local)" : "window",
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
              clock.bareMinute(eclipse.minimum())
                  + (local ? " (" + SiteTime.UTC.minute(eclipse.minimum()) + ")" : ""),
              eclipse.uncertainty().toMinutes() + " min",
              Csv.number(eclipse.ephemerisAge().toDays() / 365.25, 1) + " years",
              clock.bareMinute(eclipse.window().start())
                  + "-"
                  + clock.bareMinute(eclipse.window().end()),
              Math.round(eclipse.altitude().degrees()) + " deg",
              Math.round(100 * eclipse.moonLit())
                  + " % lit, "
                  + Math.round(eclipse.moonDistance().degrees())
                  + " deg away"));
    }
    return text.toString();
  }

  private static String schedule(NightPlan plan, SiteTime clock) {
    List<ScheduledSlot> slots = plan.slots();
    return slots.isEmpty()
        ? "No programme is in reach for long enough, so there is no schedule.\n"
        : slots.stream()
            .map(slot -> "  " + NightSchedule.describe(slot, clock) + "\n")
            .collect(Collectors.joining("", "\nSchedule\n", ""));
  }

  private static String choices(NightPlan plan, SiteTime clock) {
    StringBuilder text =
        new StringBuilder(plan.choices().isEmpty() ? "" : "\nPinned and skipped\n");
    for (ChoiceResult result : plan.choices()) {
      Instant minimum = result.choice().minimum();
      text.append(minimum == null ? "  " : "  At " + clock.minute(minimum) + ", ")
          .append(result.message())
          .append('\n');
    }
    return text.toString();
  }
}
