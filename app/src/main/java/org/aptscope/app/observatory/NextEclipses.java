package org.aptscope.app.observatory;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.aptscope.core.Refused;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.plan.Opportunity;
import org.aptscope.reduction.time.SiteTime;

/** {@code aptscope plan STAR}: the next eclipses of one programme that can be observed. */
record NextEclipses(String star, List<Opportunity> eclipses, List<String> warnings) {
  private static final int WANTED = 5;
  private static final int MOST_NIGHTS = 60;

  static NextEclipses of(String star, NightPlanner planner, Instant from) {
    List<Opportunity> found = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    Instant next = from;
    for (int night = 0; night < MOST_NIGHTS && found.size() < WANTED; night++) {
      try {
        NightPlan plan = planner.night(next);
        plan.eclipses().stream().filter(one -> one.programme().equals(star)).forEach(found::add);
        plan.warnings().stream().filter(text -> text.contains(star)).forEach(warnings::add);
        next = plan.dark().end().plus(Duration.ofMinutes(5));
      } catch (Refused noDarkness) {
        next = next.plus(Duration.ofDays(1));
      }
    }
    found.sort(Comparator.comparing(Opportunity::minimum));
    return new NextEclipses(star, found, List.copyOf(warnings));
  }

  Map<String, Object> fields() {
    return Map.of("eclipses", eclipses.stream().map(NightPlan::fields).toList());
  }

  String text(SiteTime clock) {
    if (eclipses.isEmpty()) {
      return "No eclipse of " + star + " can be observed in the next " + MOST_NIGHTS + " nights.";
    }
    return eclipses.stream()
        .map(
            one ->
                String.format(
                    Locale.ROOT,
                    "%s  %-9s  %s +/- %d min, %.0f deg up",
                    star,
                    one.primary() ? "primary" : "secondary",
                    clock.dateAndMinute(one.minimum()),
                    Math.round(one.uncertainty().toSeconds() / 60.0),
                    one.altitude().degrees()))
        .collect(Collectors.joining("\n"));
  }
}
