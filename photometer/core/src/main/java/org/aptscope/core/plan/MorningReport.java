package org.aptscope.core.plan;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.report.NightReport;
import org.aptscope.reduction.report.StarReport;

/** The page that {@code run auto} leaves: the plan, what came of it, and what went wrong. */
public final class MorningReport {
  private MorningReport() {}

  /**
   * Reduces the night, stores its minima so that they improve the next plan, and writes the page.
   */
  public static void leave(Context context, NightPlan plan) {
    try {
      context.events().info("the night's report is " + write(context, plan));
    } catch (BadInput | UncheckedIOException e) {
      context
          .events()
          .error(
              "the night's report could not be written, but its measurements are safe: "
                  + e.getMessage());
    }
  }

  private static Path write(Context context, NightPlan plan) {
    DataFolder folder = new DataFolder(context.home().folder());
    LocalDate night = DataFolder.night(plan.dark().start(), context.sky().site());
    List<StarReport> stars = new ArrayList<>();
    List<String> results = new ArrayList<>();
    Set<String> damage = new LinkedHashSet<>();
    for (String name :
        plan.schedule().stream().map(NightPlan.Slot::programme).distinct().toList()) {
      try {
        Optional<StarReport> star = reduce(context, name, night, damage::add);
        star.ifPresent(stars::add);
        results.add(name + ": " + star.map(MorningReport::summary).orElse("nothing was measured"));
      } catch (BadInput | UncheckedIOException e) {
        results.add(name + ": could not be reduced: " + e.getMessage());
      }
    }
    NightReport page =
        new NightReport("Night of " + night)
            .notes("Results", results)
            .notes("Plan", plan.schedule().stream().map(NightPlan.Slot::describe).toList());
    List<String> troubles =
        context.events().recent().stream()
            .filter(
                notice ->
                    notice.level() != Event.Level.INFO
                        && !notice.time().isBefore(plan.dark().start()))
            .map(notice -> NightPlan.clockTime(notice.time()) + " UTC  " + notice.text())
            .toList();
    if (!plan.warnings().isEmpty()) {
      page.notes("The predictions", plan.warnings());
    }
    if (!troubles.isEmpty()) {
      page.notes("Warnings", troubles);
    }
    if (!damage.isEmpty()) {
      page.notes("The data files", List.copyOf(damage));
    }
    if (context.simulated()) {
      page.simulated();
    }
    stars.forEach(star -> star.addTo(page));
    Path file = folder.report("night", night);
    TextFile.replace(file, page.html());
    return file;
  }

  private static Optional<StarReport> reduce(
      Context context, String name, LocalDate night, Consumer<String> warnings) {
    DataFolder folder = new DataFolder(context.home().folder());
    if (!ContinuedTable.exists(folder.measurements(name))) {
      return Optional.empty();
    }
    Ephemeris catalogued =
        new Programmes(context.home()).find(name).flatMap(Programme::ephemeris).orElse(null);
    List<LightCurve> curves =
        context.reducer().warnings(warnings).night(night).read(folder.measurements(name));
    StarReport star =
        new StarReport(
            folder, context.reducer().warnings(warnings), name, night, curves, catalogued);
    star.storeMinima();
    return Optional.of(star).filter(report -> !report.curves().isEmpty());
  }

  private static String summary(StarReport star) {
    int points = star.curves().stream().mapToInt(curve -> curve.points().size()).sum();
    return points
        + (points == 1 ? " point" : " points")
        + star.minima().stream()
            .map(
                minimum ->
                    String.format(
                        Locale.ROOT,
                        "; minimum at HJD %.5f +/- %.5f in %s",
                        minimum.hjd(),
                        minimum.error(),
                        minimum.filter()))
            .collect(Collectors.joining());
  }
}
