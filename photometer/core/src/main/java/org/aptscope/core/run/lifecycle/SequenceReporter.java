package org.aptscope.core.run.lifecycle;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.Context;
import org.aptscope.core.Events;
import org.aptscope.core.Version;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.SequenceReport;
import org.aptscope.core.run.SequenceReport.Cause;
import org.aptscope.core.run.SequenceReport.Problem;
import org.aptscope.core.settings.Location;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.report.Export;
import org.aptscope.reduction.report.Submitter;

/** Makes the AAVSO report of one programme's sequences, and says what keeps it from being ready. */
final class SequenceReporter {
  private static final int MEASURES = 3;
  private static final double NOTABLE_ERROR = 0.015;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Context context;
  private final Programme programme;
  private final List<String> filters;
  private final String observer;
  private final DataFolder folder;

  /** {@code observer} is a name of observers.csv, or empty for the only one there. */
  SequenceReporter(Context context, Programme programme, List<String> filters, String observer) {
    this.context = context;
    this.programme = programme;
    this.filters = filters;
    this.observer = observer;
    folder = new DataFolder(context.home().folder());
  }

  /** What the report will lack however well the stars are observed. */
  List<Problem> foresee() {
    try {
      return lacking(DataFolder.night(context.clock().now(), context.sky().site()));
    } catch (BadInput | UncheckedIOException e) {
      return List.of(notWritten(e));
    }
  }

  private List<Problem> lacking(LocalDate night) {
    List<Problem> problems = new ArrayList<>();
    if (!submitter().hasCode()) {
      problems.add(
          new Problem(
              Cause.OBSERVER_CODE,
              observer.isEmpty()
                  ? "There is no AAVSO observer code. Add yourself with 'aptscope observer add NAME --aavso CODE'; if there are several observers, name one when you start the run."
                  : observer
                      + " has no AAVSO observer code. Give it with 'aptscope observer edit NAME --aavso CODE'."));
    }
    if (Location.isDefault(context.sky().site(), context.settings()) && !context.simulated()) {
      problems.add(
          new Problem(
              Cause.SITE,
              "The site is still the default one, in Crayford, so the airmasses are wrong anywhere else. Give your own with 'aptscope setup'."));
    }
    Reducer reducer = context.reducer();
    List<String> untransformed =
        filters.stream()
            .filter(
                filter ->
                    Double.isNaN(
                        reducer.coefficients(night, filter, context.simulated()).transformation()))
            .toList();
    if (!untransformed.isEmpty()) {
      problems.add(
          new Problem(
              Cause.TRANSFORMATION,
              "There is no transformation coefficient for "
                  + String.join(" or ", untransformed)
                  + ", so the magnitudes are not on the standard system. Measure it with 'aptscope calibrate transformation', or enter it with 'aptscope calibrate set'."));
    } else if (!filters.containsAll(List.of("B", "V"))
        && (programme.variable().colour() == null || programme.comparison().colour() == null)) {
      problems.add(
          new Problem(
              Cause.TRANSFORMATION,
              "The magnitudes of "
                  + programme.name()
                  + " cannot be transformed. Observe in both B and V, or give the programme the B-V of the variable and the comparison."));
    }
    FieldObject star = programme.comparison();
    ObservedStar listed =
        ObservedStar.of(
            star.name(),
            star.position(),
            Objects.requireNonNullElse(star.magnitude(), Double.NaN),
            Objects.requireNonNullElse(star.colour(), Double.NaN));
    List<String> unlisted =
        filters.stream().filter(filter -> Double.isNaN(listed.magnitude(filter))).toList();
    if (!unlisted.isEmpty()) {
      problems.add(
          new Problem(
              Cause.COMPARISON_MAGNITUDE,
              "The programme has no "
                  + String.join(" or ", unlisted)
                  + " magnitude of "
                  + star.name()
                  + ", so only differences can be reported. It takes V and B-V; 'aptscope reduce --stars' takes other bands."));
    }
    return problems;
  }

  private Submitter submitter() {
    List<Observer> named =
        new Observers(context.home())
            .all().stream()
                .filter(one -> observer.isEmpty() || Names.same(one.name(), observer))
                .toList();
    return new Submitter(
        named.size() == 1 ? named.get(0).aavsoCode() : "", "aptscope " + Version.NUMBER);
  }

  /** Reports what was measured between these times, so that nothing is submitted twice. */
  SequenceReport write(Instant began, Instant ended) {
    List<Problem> problems = new ArrayList<>();
    List<String> results = new ArrayList<>();
    String name = null;
    LocalDate night = DataFolder.night(began, context.sky().site());
    Path raw = folder.raw(programme.name(), night);
    try {
      problems.addAll(lacking(night));
      List<LightCurve> curves = reduce(raw, began, ended, problems);
      curves.forEach(curve -> curve.good().forEach(point -> results.add(describe(curve, point))));
      if (!results.isEmpty() && submitter().hasCode()) {
        Path file = folder.aavsoReport(programme.name(), night, TIME.format(began));
        TextFile.replace(file, Export.Format.AAVSO.text(curves, submitter()));
        name = String.valueOf(file.getFileName());
      }
    } catch (BadInput | UncheckedIOException e) {
      problems.add(notWritten(e));
    }
    if (context.simulated()) {
      problems.add(new Problem(Cause.SIMULATED, "These are simulated stars; do not submit them."));
    }
    SequenceReport report =
        new SequenceReport(
            programme.name(), name, String.valueOf(raw.getFileName()), results, problems);
    announce(report, raw);
    return report;
  }

  /** From the raw file, which has each of the variable's three measures and its comparisons. */
  private List<LightCurve> reduce(Path raw, Instant began, Instant ended, List<Problem> problems) {
    Set<String> warnings = new LinkedHashSet<>();
    List<LightCurve> curves =
        context.reducer().warnings(warnings::add).read(raw).stream()
            .filter(curve -> curve.simulated() == context.simulated())
            .map(curve -> curve.between(JulianDate.of(began).days(), JulianDate.of(ended).days()))
            .filter(curve -> !curve.points().isEmpty())
            .toList();
    for (String filter : filters) {
      List<Point> points =
          curves.stream()
              .filter(curve -> curve.filter().equals(filter))
              .flatMap(curve -> curve.points().stream())
              .toList();
      int fewest =
          points.stream().mapToInt(point -> point.isGood() ? point.measures() : 0).min().orElse(0);
      if (fewest < MEASURES) {
        problems.add(
            new Problem(
                Cause.MEASURES,
                "A sequence has %d of its %d measures in %s; the rest were rejected, not made, or spoilt by cloud or poor centring."
                    .formatted(fewest, MEASURES, filter)));
      } else if (points.stream().anyMatch(point -> Double.isNaN(point.check()))) {
        warnings.add("the check star has no good reading in " + filter);
      }
      if (points.stream()
          .anyMatch(
              point ->
                  point.isGood() && point.error() > Math.max(NOTABLE_ERROR, 3 * point.noise()))) {
        warnings.add("the measures in " + filter + " disagree by more than their noise explains");
      }
    }
    curves.forEach(
        curve ->
            curve
                .warnings()
                .forEach(warning -> warnings.add("in " + curve.filter() + ", " + warning)));
    warnings.forEach(
        warning ->
            problems.add(new Problem(Cause.WARNING, "Look into this first: " + warning + ".")));
    return curves;
  }

  private static String describe(LightCurve curve, Point point) {
    return String.format(
        Locale.ROOT,
        "%s %s %.3f +/- %.3f",
        curve.filter(),
        curve.hasMagnitudes() ? "=" : "minus the comparison =",
        point.value(),
        Math.max(0.001, point.error()));
  }

  private static Problem notWritten(RuntimeException cause) {
    return new Problem(
        Cause.NOT_WRITTEN, "The report cannot be written: " + cause.getMessage() + ".");
  }

  private void announce(SequenceReport report, Path raw) {
    Events events = context.events();
    report.results().forEach(result -> events.info(programme.name() + ": " + result));
    if (report.isReady()) {
      events.info("the AAVSO report is ready to submit: reports/" + report.file());
      return;
    }
    events.warn(
        "the AAVSO report of "
            + programme.name()
            + " is not ready to submit. "
            + report.problems().stream().map(Problem::text).collect(Collectors.joining(" "))
            + " The counts are safe, and 'aptscope reduce "
            + raw
            + " --format aavso --observer CODE' reports them at any time.");
  }
}
