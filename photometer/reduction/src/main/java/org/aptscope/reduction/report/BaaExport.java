package org.aptscope.reduction.report;

import static org.aptscope.files.Csv.number;
import static org.aptscope.reduction.report.ReportFields.text;

import java.util.Locale;
import java.util.function.Consumer;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.jspecify.annotations.Nullable;

/** The BAA Variable Star Section's upload file, as inferred from other programs' output. */
final class BaaExport implements Export {
  private final Consumer<String> lines;
  private final Submitter from;
  private final String code;
  private @Nullable LightCurve first;
  private boolean any;

  BaaExport(Consumer<String> lines, Submitter from) {
    this.lines = lines;
    this.from = from;
    code = from.code("BAA");
  }

  @Override
  public void accept(LightCurve curve) {
    if (first == null) {
      first = curve;
      header(curve);
    }
    if (!first.variable().name().equals(curve.variable().name())) {
      throw new BadInput("a BAA report holds one variable; choose it with --star");
    }
    if (first.simulated() != curve.simulated()) {
      throw new BadInput("the file mixes real and simulated nights; choose one with --night");
    }
    String band = ReportFields.band(curve);
    if (!curve.hasMagnitudes()) {
      throw new BadInput(
          "a BAA report needs the %s magnitude of %s; give it with --stars"
              .formatted(band, curve.comparison().name()));
    }
    String comparison =
        text("the comparison's name", curve.comparison().name(), 50, "change it in the file");
    for (Point point : curve.good()) {
      any = true;
      line(
          number(point.jd(), 6),
          band,
          number(point.magnitude(), 4),
          number(point.error(), 4),
          number(point.exposure(), 1),
          comparison);
    }
  }

  private void header(LightCurve curve) {
    Site site = curve.site();
    if (site == null) {
      throw new BadInput("a BAA report needs the site; give it with --site");
    }
    line("File Format", "CCD/DSLR v2.01");
    line("Observation Method", "PEP");
    line("Variable", text("the star's name", curve.variable().name(), 50, "give one with --name"));
    line("Chart ID", text("the chart", from.chart(), 50, "give another with --chart"));
    line("Observer code", code);
    line(
        "Location",
        String.join(
            " ",
            sexagesimal(site.latitude(), "N", "S"),
            sexagesimal(site.longitude(), "E", "W"),
            "H" + number(site.heightMetres(), 0)));
    line("Telescope", text("the telescope", from.telescope(), 255, "give it with --telescope"));
    line("Camera", "Photoelectric photometer");
    line("Magnitude type", "PreCalculated");
    line("Photometry software", text("the software", from.software(), 255, "shorten it"));
    line(
        "Comment",
        (curve.simulated() ? SIMULATED + ". " : "")
            + "Layout inferred from the files of other programs; no specification was available.");
    line("");
    line("JulianDate", "Filter", "VarAbsMag", "VarAbsErr", "ExpLen", "CmpStar");
  }

  private static String sexagesimal(Angle angle, String positive, String negative) {
    long seconds = Math.round(Math.abs(angle.arcseconds()));
    return String.format(
            Locale.ROOT, "%d %02d %02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
        + (angle.radians() < 0 ? negative : positive);
  }

  private void line(String... cells) {
    lines.accept(String.join("\t", cells));
  }

  @Override
  public void finish() {
    if (!any) {
      throw ReportFields.nothingToReport();
    }
  }
}
