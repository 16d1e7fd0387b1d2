package org.aptscope.app.demo;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.Output;
import org.aptscope.core.Context;
import org.aptscope.core.programme.Programme;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.NoMinimum;
import org.aptscope.reduction.report.StarReport;
import org.aptscope.reduction.report.TerminalPlot;
import org.aptscope.testbed.night.Residuals;
import org.aptscope.testbed.night.SimulatedRun;
import org.jspecify.annotations.Nullable;

/** What the demonstration prints: the night's reduction, and its figures against the truth. */
final class DemoSummary {
  private static final int PLOT_COLUMNS = 76;
  private static final int PLOT_LINES = 18;

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();

  DemoSummary(SimulatedRun run, Programme programme, Context context) {
    DataFolder folder = new DataFolder(context.home().folder());
    CommandException nothing =
        new CommandException(
            "no round of "
                + programme.name()
                + " was finished ("
                + run.ending().orElse("the run stayed paused")
                + "); give more --hours or another --scenario");
    if (run.rounds() == 0) {
      throw nothing;
    }
    LocalDate night = run.night().orElseThrow(() -> nothing);
    StarReport report =
        new StarReport(
            folder,
            context.reducer(),
            programme.name(),
            night,
            context.reducer().night(night).read(folder.measurements(programme.name())).stream()
                .filter(LightCurve::simulated)
                .toList(),
            programme.ephemeris().orElse(null));
    LightCurve curve = report.curves().stream().findFirst().orElseThrow(() -> nothing);
    fields.put("programme", programme.name());
    fields.put("night", night.toString());
    fields.put("simulated", true);
    report.curves().stream()
        .filter(each -> !each.good().isEmpty())
        .forEach(
            each ->
                line(
                    "%s%n",
                    TerminalPlot.of(each, context.siteTime(), PLOT_COLUMNS, PLOT_LINES)
                        .stripTrailing()));
    minimum(run, curve);
    quality(run, curve);
    file("Measurements", "measurement_file", folder.measurements(programme.name()));
    file("Raw counts", "raw_file", folder.raw(programme.name(), night));
    file("Report", "report_file", report.timesIn(context.siteTime()).write());
  }

  void print(Output output) {
    output.print(fields, text::toString);
  }

  private void minimum(SimulatedRun run, LightCurve curve) {
    double hjd = Double.NaN;
    double error = Double.NaN;
    try {
      Minimum minimum = Minimum.of(curve);
      hjd = minimum.hjd();
      error = minimum.error();
      line("Minimum       HJD %.5f +/- %.5f (%.0f s)", hjd, error, error * 86400);
    } catch (NoMinimum none) {
      line("Minimum       none: %s", String.valueOf(none.getMessage()));
    }
    double truth =
        run.trueMinimum(
            Double.isNaN(hjd)
                ? curve.points().stream().mapToDouble(Point::hjd).average().orElse(0)
                : hjd);
    if (Math.abs(hjd - truth) < 0.1) {
      line(
          "The truth     HJD %.5f, so the measurement is %.0f s out",
          truth, Math.abs(hjd - truth) * 86400);
    }
    number("minimum_hjd", hjd);
    number("minimum_error_d", error);
    number("true_minimum_hjd", truth);
  }

  private void quality(SimulatedRun run, LightCurve curve) {
    Residuals residuals = run.residuals(curve);
    int flagged = curve.points().size() - curve.good().size();
    fields.put("rounds", run.rounds());
    fields.put("flagged_points", flagged);
    line(
        "Rounds        %d, with %d flagged; counting for %.0f %% of the time",
        run.rounds(), flagged, 100 * number("counting_fraction", run.countingFraction()));
    line(
        "Acquisition   %.1f s a star on average; 95 %% of centrings within %.1f\"",
        number("acquire_seconds_mean", run.acquisitionSeconds().mean()),
        number("centring_miss_arcsec_p95", run.missArcseconds().quantile(0.95)));
    double scatter = number("scatter_mag", residuals.errors().rootMeanSquare());
    double limit = number("noise_limit_mag", residuals.limits().rootMeanSquare());
    double stated = number("stated_error_mag", residuals.stated().rootMeanSquare());
    double bias = number("bias_mag", residuals.bias());
    if (!Double.isNaN(scatter)) {
      line(
          "Scatter       %.4f mag; the error bars say %.4f, and photons and scintillation alone give %.4f",
          scatter, stated, limit);
      line("Bias          %+.4f mag, the mean of measured minus true", bias);
    }
    curve.warnings().forEach(warning -> line("Note          %s", warning));
  }

  private void file(String label, String key, Path file) {
    fields.put(key, file.toString());
    line("%-13s %s", label, file);
  }

  private double number(String key, double value) {
    fields.put(key, Double.isFinite(value) ? value : null);
    return value;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void line(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
