package org.aptscope.reduction.report;

import static org.aptscope.reduction.report.ReportFields.number;
import static org.aptscope.reduction.report.ReportFields.text;

import java.util.Locale;
import java.util.function.Consumer;
import org.aptscope.files.Csv;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.curve.Coefficients;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;

/** The AAVSO Extended File Format 1.2, with the unflagged points. */
final class AavsoExport implements Export {
  private static final String RENAME = "change the name in the file";

  private final Consumer<String> lines;
  private final String chart;
  private boolean warned;
  private boolean any;

  AavsoExport(Consumer<String> lines, Submitter from) {
    this.lines = lines;
    chart = text("the chart", from.chart(), 20, "give another with --chart");
    String code = from.code("AAVSO");
    lines.accept("#TYPE=Extended");
    lines.accept("#OBSCODE=" + code);
    lines.accept("#SOFTWARE=" + text("the software", from.software(), 255, "shorten it"));
    lines.accept("#DELIM=,");
    lines.accept("#DATE=JD");
    lines.accept("#OBSTYPE=PEP");
    lines.accept(
        "#NAME,DATE,MAG,MERR,FILT,TRANS,MTYPE,CNAME,CMAG,KNAME,KMAG,AMASS,GROUP,CHART,NOTES");
  }

  @Override
  public void accept(LightCurve curve) {
    if (curve.simulated() && !warned) {
      lines.accept("#" + SIMULATED);
      warned = true;
    }
    String star = text("the star's name", curve.variable().name(), 30, "give one with --name");
    String comparison = text("the comparison's name", curve.comparison().name(), 20, RENAME);
    ObservedStar checkStar = curve.check();
    String check =
        checkStar == null ? "na" : text("the check's name", checkStar.name(), 20, RENAME);
    String band = ReportFields.band(curve);
    for (Point point : curve.good()) {
      Point.Instrumental raw = point.instrumental();
      any = true;
      lines.accept(
          String.join(
              ",",
              star,
              number("the date", point.jd(), 6, 16),
              number("the magnitude", point.value(), 3, 8),
              number("the error", Math.max(0.001, point.error()), 3, 6),
              band,
              curve.transformed() ? "YES" : "NO",
              curve.hasMagnitudes() ? "STD" : "DIF",
              comparison,
              number("the comparison's magnitude", raw.comparison(), 3, 8),
              Double.isNaN(raw.check()) ? "na" : check,
              number("the check's magnitude", raw.check(), 3, 8),
              number("the airmass", point.airmass(), 4, 7),
              "na",
              chart,
              notes(curve, point)));
    }
  }

  private static String notes(LightCurve curve, Point point) {
    ObservedStar check = curve.check();
    return (curve.simulated() ? SIMULATED : "")
        + item("VMAGINS", point.instrumental().variable())
        + item("CMAGINS", point.instrumental().comparison())
        + item("KMAGINS", point.instrumental().check())
        + item("CREFMAG", curve.comparison().magnitude(curve.filter()))
        + item("KREFMAG", check == null ? Double.NaN : check.magnitude(curve.filter()))
        + item("VX", point.airmass())
        + (curve.transformed() ? coefficients(curve) : "");
  }

  /** Tv_bv is the AAVSO's name for the slope of V minus v against B-V. */
  private static String coefficients(LightCurve curve) {
    Coefficients used = curve.coefficients();
    return item(
            "T" + ReportFields.band(curve).toLowerCase(Locale.ROOT) + "_bv", used.transformation())
        + item("EXTINCTION", used.extinction())
        + item("EXTINCTION2", used.secondOrder());
  }

  private static String item(String key, double value) {
    return Double.isNaN(value) ? "" : "|" + key + "=" + Csv.number(value, 3);
  }

  @Override
  public void finish() {
    if (!any) {
      throw ReportFields.nothingToReport();
    }
  }
}
