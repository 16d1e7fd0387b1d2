package org.aptscope.benchmark.season;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.LightTime;
import org.aptscope.astro.text.Dates;
import org.aptscope.benchmark.Figures;
import org.aptscope.core.Context;
import org.aptscope.core.plan.MorningReport;
import org.aptscope.core.plan.NightSchedule;
import org.aptscope.core.plan.ScheduleFiles;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.simulator.PlacedStar;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.night.Statistics;

/** Holds the schedules and minima that a season has left in the home against the true eclipses. */
final class SeasonResults {
  private static final double CLEAR_MAGNITUDES = 0.1;
  private static final Duration BRANCH = Duration.ofMinutes(30);

  /** In days. A saved minimum that is further from every true one is false. */
  private static final double SAME_ECLIPSE = 10 / 1440.0;

  private static final double SECONDS_A_DAY = 86_400;

  private record PlannedEclipse(
      ScheduledSlot slot,
      Instant truth,
      int night,
      boolean clearSlot,
      boolean clearMinimum,
      boolean timed,
      double secondsOut,
      double listedSecondsOut) {}

  private final Rig rig;
  private final List<LocalDate> evenings;
  private final Map<String, List<Minima.Entry>> minima = new HashMap<>();
  private final List<PlannedEclipse> planned = new ArrayList<>();

  SeasonResults(Rig rig, List<LocalDate> evenings) {
    this.rig = rig;
    this.evenings = evenings;
    Context context = rig.context();
    Programmes programmes = new Programmes(context.home());
    for (Programme programme : programmes.all()) {
      minima.put(
          programme.name(),
          new Minima(new DataFolder(context.home().folder()), programme.name(), true).all());
    }
    for (int night = 0; night < evenings.size(); night++) {
      for (ScheduledSlot slot :
          ScheduleFiles.of(context)
              .read(evenings.get(night), context.events()::warn)
              .map(NightSchedule::slots)
              .orElse(List.of())) {
        if (slot.eclipse() != null) {
          planned.add(
              judge(night, slot, slot.eclipse().minimum(), programmes.get(slot.programme())));
        }
      }
    }
  }

  private PlannedEclipse judge(
      int night, ScheduledSlot slot, Instant predicted, Programme programme) {
    LightTime light = new LightTime(programme.variable().position());
    double hjd = trueMinimum(programme.name(), JulianDate.of(predicted).days());
    Instant truth = light.timeOfHjd(hjd);
    return new PlannedEclipse(
        slot,
        truth,
        night,
        isClear(Objects.requireNonNull(slot.from()), Objects.requireNonNull(slot.until())),
        isClear(truth.minus(BRANCH), truth.plus(BRANCH)),
        Objects.requireNonNull(minima.get(programme.name())).stream()
            .anyMatch(entry -> Math.abs(entry.hjd() - hjd) < SAME_ECLIPSE),
        Math.abs(Duration.between(predicted, truth).toMillis()) / 1e3,
        Math.abs(programme.ephemeris().orElseThrow().oMinusC(hjd)) * SECONDS_A_DAY);
  }

  private double trueMinimum(String star, double near) {
    PlacedStar.Binary binary = Objects.requireNonNull(rig.truth().star(star).binary());
    double shift = binary.secondaryPhase() * binary.periodDays();
    double primary = binary.minimumNear(near);
    double secondary = binary.minimumNear(near - shift) + shift;
    return Math.abs(primary - near) < Math.abs(secondary - near) ? primary : secondary;
  }

  private boolean isClear(Instant from, Instant until) {
    return Stream.iterate(from, until::isAfter, time -> time.plusSeconds(60))
        .allMatch(time -> rig.truth().cloudMagnitudes(time) < CLEAR_MAGNITUDES);
  }

  void addTo(Figures figures) {
    figures.atLeast(
        "nights_reported",
        (double)
            evenings.stream().filter(night -> MorningReport.exists(rig.context(), night)).count(),
        evenings.size());
    figures.add("eclipses_planned", planned.size());
    figures.add("eclipses_timed", count(PlannedEclipse::timed));
    figures.add("eclipses_with_clear_slot", count(PlannedEclipse::clearSlot));
    figures.atLeast(
        "eclipses_with_clear_slot_timed_percent", timedPercent(PlannedEclipse::clearSlot), 80);
    figures.add("eclipses_with_clear_hour", count(PlannedEclipse::clearMinimum));
    figures.add(
        "eclipses_with_clear_hour_timed_percent", timedPercent(PlannedEclipse::clearMinimum));
    addMinima(figures);
    int third = (evenings.size() + 2) / 3;
    figures.add(
        "prediction_listed_seconds_mean", mean(each -> true, PlannedEclipse::listedSecondsOut));
    figures.add(
        "prediction_first_third_seconds_mean",
        mean(each -> each.night < third, PlannedEclipse::secondsOut));
    figures.add(
        "prediction_last_third_seconds_mean",
        mean(each -> each.night >= evenings.size() - third, PlannedEclipse::secondsOut));
  }

  /** A line for each eclipse that had a clear slot and was not timed. */
  List<String> misses() {
    return planned.stream()
        .filter(each -> each.clearSlot && !each.timed)
        .map(
            each ->
                "not timed: %s at %s, in a slot from %s to %s"
                    .formatted(
                        each.slot.programme(),
                        Dates.sql(each.truth, 0),
                        each.slot.from(),
                        each.slot.until()))
        .toList();
  }

  private void addMinima(Figures figures) {
    List<Double> misses = new ArrayList<>();
    List<Double> sigmas = new ArrayList<>();
    minima.forEach(
        (star, entries) ->
            entries.forEach(
                entry -> {
                  double miss = Math.abs(entry.hjd() - trueMinimum(star, entry.hjd()));
                  misses.add(miss * SECONDS_A_DAY);
                  sigmas.add(miss / entry.error());
                }));
    figures.add("minima_saved", misses.size());
    figures.add(
        "stars_timed",
        (double) minima.values().stream().filter(entries -> !entries.isEmpty()).count());
    figures.atMost(
        "minima_false",
        (double) misses.stream().filter(miss -> miss >= SAME_ECLIPSE * SECONDS_A_DAY).count(),
        0);
    if (!misses.isEmpty()) {
      figures.add("minima_miss_seconds_median", new Statistics(misses).quantile(0.5));
      figures.add("minima_miss_seconds_largest", new Statistics(misses).quantile(1));
      figures.add("minima_miss_sigmas_largest", new Statistics(sigmas).quantile(1));
    }
  }

  private double count(Predicate<PlannedEclipse> kind) {
    return (double) planned.stream().filter(kind).count();
  }

  private double timedPercent(Predicate<PlannedEclipse> kind) {
    return 100 * count(kind.and(PlannedEclipse::timed)) / count(kind);
  }

  private double mean(Predicate<PlannedEclipse> kind, ToDoubleFunction<PlannedEclipse> value) {
    return planned.stream().filter(kind).mapToDouble(value).average().orElse(Double.NaN);
  }
}
