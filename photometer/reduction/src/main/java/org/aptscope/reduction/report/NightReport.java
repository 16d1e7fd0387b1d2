package org.aptscope.reduction.report;

import static org.aptscope.files.Csv.number;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Sites;
import org.aptscope.files.TextFile;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.RunLog;
import org.aptscope.reduction.curve.Coefficients;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.minimum.EarlierNights;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.EphemerisFit;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.NoMinimum;
import org.aptscope.reduction.minimum.Timing;
import org.aptscope.reduction.time.SiteTime;

/** A night as one HTML page, with no script and nothing to fetch. Add its parts in order. */
public final class NightReport {
  private static final String UNRECORDED = "not recorded";

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final Set<String> sites = new LinkedHashSet<>();
  private final Set<String> observers = new LinkedHashSet<>();
  private boolean simulated;

  public NightReport(String title) {
    this.title = title;
  }

  /** Marks the page as simulated even if it has no curve that says so. */
  public NightReport simulated() {
    simulated = true;
    return this;
  }

  /** Names, under the title, where and by whom a curve was measured. */
  NightReport credit(LightCurve curve, List<RunLog.Credit> runs) {
    Site site = curve.site();
    String name =
        runs.stream().map(RunLog.Credit::site).filter(one -> !one.isEmpty()).findFirst().orElse("");
    String place = site == null ? UNRECORDED : Sites.describe(site);
    sites.add(name.isEmpty() ? place : name + " (" + place + ")");
    runs.forEach(run -> observers.add(run.observer().isEmpty() ? UNRECORDED : run.observer()));
    if (runs.isEmpty()) {
      observers.add(UNRECORDED);
    }
    return this;
  }

  private String credits() {
    return sites.isEmpty()
        ? ""
        : "<dl>"
            + entry("Site", String.join("; ", sites))
            + entry("Observer", String.join("; ", observers))
            + "</dl>\n";
  }

  /** A section of plain lines, such as what was planned and what became of it. */
  public NightReport notes(String heading, List<String> lines) {
    body.append("<h2>").append(escaped(heading)).append("</h2>\n<ul>");
    lines.forEach(line -> body.append("<li>").append(escaped(line)).append("</li>"));
    body.append("</ul>\n");
    return this;
  }

  /** The light curve with its minimum, the check star and the sky. */
  public NightReport curve(LightCurve curve, EarlierNights earlier, SiteTime clock) {
    simulated |= curve.simulated();
    PlotAxis times =
        PlotAxis.around(curve.points().stream().mapToDouble(Point::jd), 10.0 / 1440, clock);
    List<Dot> light = Dot.of(curve.points(), Point::value, true);
    SvgPlot plot = new SvgPlot(times, Dot.heights(light, 0.05), 320, true).dots(light);
    body.append("<h2>").append(escaped(curve.title())).append("</h2>\n<dl>");
    List<String> warnings = new ArrayList<>(curve.warnings());
    try {
      for (Minimum minimum : Minimum.all(curve, earlier)) {
        minimum.timing().warnings().stream()
            .filter(w -> !warnings.contains(w))
            .forEach(warnings::add);
        plot.mark(minimum.timing().time());
        facts(minimum, clock);
      }
    } catch (NoMinimum none) {
      fact("Minimum", "none: " + none.getMessage());
    }
    facts(curve);
    body.append("</dl>\n");
    warnings.forEach(w -> body.append("<p class='warning'>" + escaped(w) + "</p>\n"));
    String what = curve.hasMagnitudes() ? "Magnitude" : "Variable minus comparison";
    body.append(
        plot.figure(what + ", by " + times.clockName() + ". Crosses are flagged and not used."));
    List<Dot> check = Dot.of(curve.points(), Point::check, false);
    if (!check.isEmpty()) {
      SvgPlot checks = new SvgPlot(times, Dot.heights(check, 0.05), 150, true).dots(check);
      body.append(checks.figure("Check star minus comparison, in magnitudes"));
    }
    List<Dot> sky = Dot.of(curve.points(), Point::sky, false);
    SvgPlot skies = new SvgPlot(times, Dot.heights(sky, 10), 150, false).dots(sky);
    body.append(skies.figure("Sky, in counts a second"));
    return this;
  }

  private void facts(Minimum minimum, SiteTime clock) {
    String error = " \u00B1 " + number(minimum.error(), 6);
    JulianDate jd = new JulianDate(minimum.timing().time());

    fact(
        "Minimum",
        clock.dateAndSecond(jd.toInstant())
            + " \u00B1 "
            + number(minimum.error() * 86400, 1)
            + " s");
    if (Double.isFinite(minimum.hjd())) {
      fact("HJD (UTC)", number(minimum.hjd(), 6) + error);
      fact("BJD (TDB)", number(minimum.bjd(), 6) + error);
    }
    Timing timing = minimum.timing();
    fact(
        "Eclipse",
        "%s%s mag deep; formal error %s s"
            .formatted(
                timing.kind() == Timing.Kind.UNKNOWN ? "" : timing.kind().word() + ", ",
                number(timing.depth(), 2),
                number(timing.formalError() * 86400, 1)));
  }

  private void facts(LightCurve curve) {
    Map<String, Long> flags =
        curve.points().stream()
            .flatMap(point -> point.flags().stream())
            .collect(Collectors.groupingBy(flag -> flag, TreeMap::new, Collectors.counting()));
    fact(
        "Rounds",
        curve.good().size()
            + " good of "
            + curve.points().size()
            + flags.entrySet().stream()
                .map(flag -> "; " + flag.getValue() + " flagged " + flag.getKey())
                .collect(Collectors.joining()));
    fact("Comparison", described(curve.comparison(), curve.filter()));
    ObservedStar check = curve.check();
    if (check != null) {
      String scatter = number(curve.checkScatter(), 4);
      fact(
          "Check",
          described(check, curve.filter()) + (scatter.isEmpty() ? "" : "; scatter " + scatter));
    }
    Coefficients used = curve.coefficients();
    fact(
        "Corrections",
        "dead time %s ns; extinction %s (%s); %s"
            .formatted(
                number(used.deadTime() * 1e9, 1),
                number(used.extinction(), 3),
                used.extinctionMeasured() ? "measured" : "assumed",
                curve.transformed()
                    ? "transformation " + number(used.transformation(), 3)
                    : "not transformed"));
  }

  private static String described(ObservedStar star, String filter) {
    String magnitude = number(star.magnitude(filter), 3);
    return star.name() + (magnitude.isEmpty() ? "" : ", " + filter + " = " + magnitude);
  }

  /** O-C of a star's minima against its catalogue ephemeris, and the refitted one. */
  public NightReport minima(String star, Ephemeris catalogued, List<Minima.Entry> minima) {
    if (minima.isEmpty()) {
      return this;
    }
    simulated |= minima.stream().anyMatch(Minima.Entry::simulated);
    EphemerisFit fit = EphemerisFit.of(catalogued, minima);
    Ephemeris refitted = fit.ephemeris();
    List<Dot> dots =
        fit.minima().stream()
            .map(
                one ->
                    new Dot(
                        one.cycle(),
                        one.oMinusC() * 1440,
                        one.entry().error() * 1440,
                        fit.leftOut().contains(one)))
            .toList();
    body.append("<h2>").append(escaped("Minima of " + star)).append("</h2>\n<dl>");
    fact("Latest O\u2212C", number(dots.get(dots.size() - 1).y(), 2) + " min");
    fact("Catalogue", catalogued.formula());
    fact("Refitted", refitted.formula());
    fit.warnings().forEach(warning -> fact("Warning", warning));
    body.append("</dl>\n");
    PlotAxis cycles = PlotAxis.around(dots.stream().mapToDouble(Dot::x), 10, null);
    double[] ends =
        DoubleStream.of(cycles.low(), cycles.high())
            .map(cycle -> (refitted.time(cycle - fit.epochCycle()) - catalogued.time(cycle)) * 1440)
            .toArray();
    SvgPlot plot = new SvgPlot(cycles, Dot.heights(dots, 1), 200, false);
    body.append(
        plot.line(ends[0], ends[1])
            .dots(dots)
            .figure("O\u2212C in minutes, by cycle of the catalogue; the refit is dashed"));
    return this;
  }

  NightReport folded(FoldedCurve folded) {
    simulated |= folded.simulated();
    List<Dot> dots = folded.dots();
    if (!dots.isEmpty()) {
      SvgPlot plot = new SvgPlot(FoldedCurve.PHASES, Dot.heights(dots, 0.05), 240, true);
      body.append(plot.dots(dots).figure(escaped(folded.title() + ": all nights, by phase")));
    }
    return this;
  }

  private void fact(String name, String value) {
    body.append(entry(name, value));
  }

  private static String entry(String name, String value) {
    return "<dt>" + name + "</dt><dd>" + escaped(value) + "</dd>";
  }

  public String html() {
    String banner = simulated ? "<p class='simulated'>" + Export.SIMULATED + "</p>\n" : "";
    return """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        """
        + ("<title>" + (simulated ? "SIMULATED: " : "") + escaped(title) + "</title>\n")
        + ("<style>\n" + style() + "</style></head>\n<body>\n" + banner)
        + ("<main><h1>"
            + escaped(title)
            + "</h1>\n"
            + credits()
            + body
            + "</main></body></html>\n");
  }

  private static String style() {
    try (InputStream in = NightReport.class.getResourceAsStream("report.css")) {
      return TextFile.decode("report.css", Objects.requireNonNull(in).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
