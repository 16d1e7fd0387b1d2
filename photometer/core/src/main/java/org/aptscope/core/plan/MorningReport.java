package org.aptscope.core.plan;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.catalogue.ProgrammeWarnings;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.EphemerisFit;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.report.NightReport;
import org.aptscope.reduction.report.StarReport;

/** What a planned night leaves: its minima, a page, and a summary for the owner. */
public final class MorningReport {
  private final Context context;
  private final NightSchedule schedule;
  private final DataFolder folder;
  private final LocalDate night;
  private final List<StarReport> stars = new ArrayList<>();
  private final List<String> results = new ArrayList<>();
  private final List<String> heldBack = new ArrayList<>();
  private final List<String> predictions = new ArrayList<>();
  private final Set<String> damage = new LinkedHashSet<>();

  private MorningReport(Context context, NightSchedule schedule) {
    this.context = context;
    this.schedule = schedule;
    folder = new DataFolder(context.home().folder());
    night = schedule.night(context.sky().site());
  }

  /**
   * Reduces the night, stores its sound minima so that they improve the next plan, writes the page
   * and sends the summary, which ends with {@code ending}.
   */
  public static void leave(Context context, NightSchedule schedule, String ending) {
    new MorningReport(context, schedule).leave(ending);
  }

  public static boolean exists(Context context, LocalDate night) {
    return Files.exists(file(context, night));
  }

  private static Path file(Context context, LocalDate night) {
    return new DataFolder(context.home().folder()).report("night", night);
  }

  private void leave(String ending) {
    List<String> queued =
        schedule.slots().stream().map(ScheduledSlot::programme).distinct().toList();
    queued.forEach(name -> add(name, true));
    alsoMeasured(queued).forEach(name -> add(name, false));
    List<String> summary =
        new ArrayList<>(
            List.of("the night of " + night + (context.simulated() ? " (simulated)" : "")));
    summary.addAll(results);
    heldBack.forEach(line -> summary.add("Held back: " + line));
    try {
      TextFile.replace(file(context, night), page().html());
      context.events().info("the night's report is " + file(context, night));
    } catch (BadInput | UncheckedIOException e) {
      String why =
          "the night's report could not be written, but its measurements are safe: "
              + e.getMessage();
      context.events().error(why);
      summary.add(why);
    }
    heldBack.forEach(line -> context.events().warn("a minimum is not saved: " + line));
    summary.add(ending);
    context.events().alert(Event.Alert.Kind.SUMMARY, String.join("\n", summary));
  }

  /** Another run of the same night may have observed stars that the schedule lacks. */
  private List<String> alsoMeasured(List<String> queued) {
    try {
      return new Programmes(context.home())
          .all().stream()
              .map(Programme::name)
              .filter(name -> queued.stream().noneMatch(other -> Names.same(name, other)))
              .filter(name -> folder.nights(name).contains(night))
              .toList();
    } catch (BadInput | UncheckedIOException e) {
      damage.add(String.valueOf(e.getMessage()));
      return List.of();
    }
  }

  private void add(String name, boolean queued) {
    try {
      List<LightCurve> curves = curves(name);
      if (!curves.isEmpty()) {
        StarReport star = storeMinima(name, curves);
        stars.add(star);
        results.add(name + ": " + summary(star));
      } else if (queued) {
        results.add(name + ": nothing was measured");
      }
    } catch (BadInput | UncheckedIOException e) {
      results.add(name + ": could not be reduced: " + e.getMessage());
    }
  }

  private List<LightCurve> curves(String name) {
    if (!folder.nights(name).contains(night) || !ContinuedTable.exists(folder.measurements(name))) {
      return List.of();
    }
    return context
        .reducer()
        .warnings(damage::add)
        .night(night)
        .read(folder.measurements(name))
        .stream()
        .filter(curve -> curve.simulated() == context.simulated())
        .toList();
  }

  private StarReport storeMinima(String name, List<LightCurve> curves) {
    Optional<Programme> programme = new Programmes(context.home()).find(name);
    Ephemeris listed = programme.flatMap(Programme::ephemeris).orElse(null);
    Minima stored = new Minima(folder, name, context.simulated()).warnings(damage::add);
    StarReport star =
        new StarReport(folder, context.reducer().warnings(damage::add), name, night, curves, listed)
            .reviewedBy(new MinimumCheck(programme.orElse(null), stored.all()));
    heldBack.addAll(star.heldBack());
    star.storeMinima();
    programme.flatMap(ProgrammeWarnings::superseded).ifPresent(predictions::add);
    if (listed != null) {
      EphemerisFit.of(listed, stored.all())
          .warnings()
          .forEach(warning -> predictions.add(name + ": " + warning));
    }
    return star;
  }

  private NightReport page() {
    NightReport page = new NightReport("Night of " + night).notes("Results", results);

    page.notes(
        "Plan",
        schedule.slots().stream()
            .map(slot -> NightSchedule.describe(slot, context.siteTime()))
            .toList());
    addIfAny(page, "The predictions", predictions);
    addIfAny(
        page,
        "Warnings",
        context.events().recent().stream()
            .filter(
                notice ->
                    notice.level() != Event.Level.INFO && !notice.time().isBefore(schedule.start()))
            .map(notice -> context.siteTime().minute(notice.time()) + "  " + notice.text())
            .toList());
    addIfAny(page, "The data files", List.copyOf(damage));
    if (context.simulated()) {
      page.simulated();
    }
    stars.forEach(star -> star.timesIn(context.siteTime()).addTo(page));
    return page;
  }

  private static void addIfAny(NightReport page, String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      page.notes(heading, lines);
    }
  }

  private String summary(StarReport star) {
    int points = star.curves().stream().mapToInt(curve -> curve.points().size()).sum();
    return points
        + (points == 1 ? " point" : " points")
        + star.minima().stream()
            .map(minimum -> "; minimum at " + describe(minimum))
            .collect(Collectors.joining());
  }

  private String describe(Minimum minimum) {
    return String.format(
            Locale.ROOT,
            "HJD %.5f +/- %.5f in %s",
            minimum.hjd(),
            minimum.error(),
            minimum.filter())
        + (context.siteTime().isLocal()
            ? ", seen at "
                + context.siteTime().minute(new JulianDate(minimum.timing().time()).toInstant())
            : "");
  }
}
