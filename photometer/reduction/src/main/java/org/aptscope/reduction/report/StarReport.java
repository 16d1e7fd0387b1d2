package org.aptscope.reduction.report;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.RunLog;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.minimum.EarlierNights;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.MinimumReview;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/** Everything that follows from one variable's night in a home folder. */
public final class StarReport {
  private final DataFolder folder;
  private final Reducer otherNights;
  private final String star;
  private final LocalDate night;
  private final List<LightCurve> curves;
  private final @Nullable Ephemeris catalogued;
  private final EarlierNights earlier;
  private SiteTime clock = SiteTime.UTC;
  private final List<String> heldBack = new ArrayList<>();
  private boolean measuredHere = true;
  private MinimumReview review = MinimumReview.NONE;
  private @Nullable List<Minimum> minima;

  /**
   * Reads nothing until a page or the stored minima are asked for.
   *
   * @param otherNights reduces the star's other nights, for the folded curve and the eclipse's
   *     shape
   * @param curves this night's
   * @param catalogued the ephemeris to measure O-C against, if the star has one
   */
  public StarReport(
      DataFolder folder,
      Reducer otherNights,
      String star,
      LocalDate night,
      List<LightCurve> curves,
      @Nullable Ephemeris catalogued) {
    this.folder = folder;
    this.otherNights = otherNights;
    this.star = star;
    this.night = night;
    this.curves = List.copyOf(curves);
    this.catalogued = catalogued;
    earlier = EarlierNights.in(folder.measurements(star), otherNights);
  }

  /** One for each filter. */
  /** The page shows times by this clock; by default they are UTC. */
  public StarReport timesIn(SiteTime siteTime) {
    clock = siteTime;
    return this;
  }

  public List<LightCurve> curves() {
    return curves;
  }

  /** One for each whole eclipse of each curve, but for those held back. */
  public List<Minimum> minima() {
    if (minima == null) {
      minima =
          curves.stream()
              .flatMap(
                  curve ->
                      review.passed(Minimum.findAll(curve, earlier), curve, heldBack::add).stream())
              .toList();
    }
    return minima;
  }

  /** Keeps doubtful dips out of the store, the O-C diagram and the ephemeris. Call it first. */
  public StarReport reviewedBy(MinimumReview check) {
    review = check;
    return this;
  }

  /** A line for each dip that the review did not pass, with the reason. */
  public List<String> heldBack() {
    minima();
    return List.copyOf(heldBack);
  }

  /** Stores the minima, so that they improve the next prediction. */
  public void storeMinima() {
    minima().stream().filter(one -> Double.isFinite(one.hjd())).forEach(stored()::add);
  }

  /** For counts from outside the home, of which its log of runs says nothing. */
  public StarReport fromElsewhere(boolean elsewhere) {
    measuredHere = !elsewhere;
    return this;
  }

  private List<RunLog.Credit> runs(LightCurve curve) {
    return measuredHere
        ? new RunLog(folder)
            .during(
                curve.points().stream().map(Point::jd).toList(),
                curve.simulated(),
                otherNights.warnings())
        : List.of();
  }

  private Minima stored() {
    return new Minima(folder, star, curves.stream().anyMatch(LightCurve::simulated))
        .warnings(otherNights.warnings());
  }

  /** Adds the curves; with an ephemeris, also O-C and all the star's nights folded on it. */
  public NightReport addTo(NightReport report) {
    curves.forEach(curve -> report.credit(curve, runs(curve)).curve(curve, earlier, clock));
    if (!heldBack().isEmpty()) {
      report.notes("Held back, and not counted as minima", heldBack());
    }
    if (catalogued == null || curves.isEmpty()) {
      return report;
    }
    List<Minima.Entry> entries = stored().with(minima());
    report.minima(star, catalogued, entries);
    Map<String, FoldedCurve> folds = new LinkedHashMap<>();
    Ephemeris best = catalogued.refit(entries);
    curves.forEach(c -> folds.put(c.filter(), new FoldedCurve(star, c.filter(), best)));
    Path file = folder.measurements(star);
    boolean simulated = curves.get(0).simulated();
    if (ContinuedTable.exists(file)) {
      otherNights.each(
          file,
          other -> {
            if (!other.night().equals(night) && other.simulated() == simulated) {
              folds.values().forEach(fold -> fold.add(other));
            }
          });
    }
    folds.values().forEach(fold -> curves.forEach(fold::add));
    folds.values().forEach(report::folded);
    return report;
  }

  public String html() {
    return addTo(new NightReport(star + ", night of " + night)).html();
  }

  /** Writes the page to the home's reports folder, and says where. */
  public Path write() {
    Path file = folder.report(star, night);
    TextFile.replace(file, html());
    return file;
  }
}
