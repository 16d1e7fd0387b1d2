package org.aptscope.api.results;

import static org.aptscope.api.json.JsonType.DATE;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.listIn;
import static org.aptscope.api.json.JsonType.object;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.aptscope.api.http.ApiException;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.api.http.ApiWorkers;
import org.aptscope.api.http.Downloads;
import org.aptscope.api.http.RequestFields;
import org.aptscope.api.json.JsonType;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Context;
import org.aptscope.core.Version;
import org.aptscope.core.plan.MinimumCheck;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.files.ContinuedTable;
import org.aptscope.reduction.counts.CountsFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.minimum.EarlierNights;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.EphemerisFit;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.minimum.Minimum;
import org.aptscope.reduction.minimum.MinimumReview;
import org.aptscope.reduction.report.Export;
import org.aptscope.reduction.report.MinimaExport;
import org.aptscope.reduction.report.StarReport;
import org.aptscope.reduction.report.Submitter;
import org.jspecify.annotations.Nullable;

/** The routes of past nights. Each reduces the counts again, with today's calibrations. */
public final class ResultRoutes {
  /** What a star's results can be saved as. */
  enum Format {
    CSV,
    AAVSO,
    BAA,
    HTML,
    COUNTS,
    MINIMA
  }

  private record Measured(Path file, String name, @Nullable Programme programme) {
    @Nullable Ephemeris ephemeris() {
      return programme == null ? null : programme.ephemeris().orElse(null);
    }

    String id() {
      return String.valueOf(file.getFileName()).replaceFirst("\\.csv$", "");
    }
  }

  private record ListedStar(Measured star, Instant changed, boolean inLatestNight) {}

  private record Listing(
      List<ListedStar> stars, List<String> reports, @Nullable LocalDate latestNight) {}

  private static final JsonType<ListedStar> LISTED_STAR =
      object(
          keys -> {
            keys.add("id", TEXT, listed -> listed.star.id());
            keys.add("name", TEXT, listed -> listed.star.name);
            keys.add("in_latest_night", JsonType.FLAG, ListedStar::inLatestNight);
            keys.add("changed", TIME, ListedStar::changed, "The file's time on the host's clock.");
          });

  private static final JsonType<Listing> LISTING =
      object(
          keys -> {
            keys.add("stars", LISTED_STAR.list(), Listing::stars);
            keys.nullable(
                "latest_night", DATE, Listing::latestNight, "On which anything was measured.");
            keys.add("reports", TEXTS, Listing::reports, "File names.");
          });

  private static final String ID_OR_NAME = "Its id or its name.";
  private static final String HTML = "text/html; charset=utf-8";

  private final Context context;
  private final DataFolder folder;

  public ResultRoutes(Context context) {
    this.context = context;
    folder = new DataFolder(context.home().folder());
  }

  public void addTo(ApiRoutes routes, ApiWorkers workers) {
    routes
        .get("/results", "The stars that have been measured, and the reports that have been left.")
        .works(workers.files, LISTING, r -> list());
    routes
        .get("/results/{star}", "A star's nights, its minima and their O-C.")
        .needs("star", TEXT, ID_OR_NAME)
        .replyIs("Everything but the points.")
        .works(workers.reductions, ResultViews.STAR, r -> summary(star(r.fields())));
    routes
        .get("/results/{star}/curves", "One night's light curves, one for each filter.")
        .needs("star", TEXT, ID_OR_NAME)
        .takes("night", DATE, "The evening's date; the latest by default.")
        .works(
            workers.reductions,
            listIn("curves", ResultViews.CURVE),
            r -> curves(star(r.fields()), r.fields()));
    routes
        .get("/results/{star}/download", "A file to save.")
        .needs("star", TEXT, ID_OR_NAME)
        .takes(
            "format",
            choice(Format.values()).byDefault(Format.CSV),
            "counts is the whole measurement file as it stands, or joined with its continuations; minima is every time of minimum, as a table for a journal.")
        .takes("night", DATE, "By default every night, or for html the latest.")
        .takes(
            "observer",
            TEXT,
            "A name of observers.csv, or a code; needless if there is only one observer.")
        .givesFile("text/csv", "text/plain", "text/html")
        .works(workers.reductions, r -> download(r.fields()));
    routes
        .get("/reports/{file}", "A report that /results lists, as a file to save.")
        .givesFile("text/html", "text/plain")
        .works(workers.files, r -> report(r.fields().text("file")));
  }

  private Listing list() throws IOException {
    List<ListedStar> stars = new ArrayList<>();
    // A simulation may have left nights that are still to come.
    LocalDate latest =
        folder
            .latestNight(DataFolder.night(context.clock().now(), context.sky().site()))
            .orElse(null);
    for (Measured star : stars()) {
      boolean inLatest = latest != null && ContinuedTable.exists(folder.raw(star.name(), latest));
      ContinuedTable.parts(star.file).stream()
          .map(ContinuedTable::changed)
          .max(Comparator.naturalOrder())
          .ifPresent(changed -> stars.add(new ListedStar(star, changed, inLatest)));
    }
    return new Listing(stars, reports(), latest);
  }

  private List<Measured> stars() {
    Map<Path, Programme> programmes = new HashMap<>();
    try {
      new Programmes(context.home())
          .all()
          .forEach(one -> programmes.put(folder.measurements(one.name()), one));
    } catch (BadInput e) {
      // A mistake in objectlist.csv must not hide the measurements.
    }
    return folder.measurementFiles().stream()
        .map(
            file -> {
              Optional<Programme> programme = Optional.ofNullable(programmes.get(file));
              String stem =
                  String.valueOf(file.getFileName()).replaceFirst("(~\\p{XDigit}+)?\\.csv$", "");
              return new Measured(
                  file,
                  programme.map(Programme::name).orElse(stem.replace('_', ' ')),
                  programme.orElse(null));
            })
        .toList();
  }

  private Measured star(RequestFields fields) {
    String wanted = fields.text("star");
    List<Measured> all = stars();
    return all.stream()
        .filter(star -> star.id().equals(wanted))
        .findFirst()
        .or(() -> Names.matching(all, star -> star.name, wanted).stream().findFirst())
        .orElseThrow(
            () ->
                ApiException.notFound(
                    "there are no measurements of " + RequestFields.quote(wanted)));
  }

  private ResultViews.StarSummary summary(Measured star) {
    List<ResultViews.NightSummary> nights = new ArrayList<>();
    List<Minimum> found = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    EarlierNights earlier = EarlierNights.in(star.file, context.reducer());
    MinimumReview review = review(star);
    context
        .reducer()
        .warnings(warnings::add)
        .each(
            star.file,
            curve -> nights.add(ResultViews.NightSummary.of(curve, earlier, review, found::add)));
    List<Minima.Entry> minima =
        new Minima(folder, star.name, context.simulated()).warnings(warnings::add).with(found);
    return new ResultViews.StarSummary(
        star.id(), star.name, nights, minima, star.ephemeris(), List.copyOf(warnings));
  }

  private MinimumReview review(Measured star) {
    return MinimumCheck.of(
        context.home(),
        star.name,
        star.programme,
        new Minima(folder, star.name, context.simulated()).all());
  }

  private List<ResultViews.NightCurve> curves(Measured star, RequestFields fields) {
    EarlierNights earlier = EarlierNights.in(star.file, context.reducer());
    MinimumReview review = review(star);
    return oneNight(star, fields).stream()
        .map(
            curve ->
                new ResultViews.NightCurve(
                    ResultViews.NightSummary.of(curve, earlier, review, counted -> {}),
                    curve.points()))
        .toList();
  }

  /** The night that is asked for, or else the latest. */
  private List<LightCurve> oneNight(Measured star, RequestFields fields) {
    List<LightCurve> curves = new ArrayList<>();
    context
        .reducer()
        .night(night(fields))
        .each(
            star.file,
            curve -> {
              curves.removeIf(earlier -> earlier.night().isBefore(curve.night()));
              if (curves.isEmpty() || curves.get(0).night().equals(curve.night())) {
                curves.add(curve);
              }
            });
    if (curves.isEmpty()) {
      throw ApiException.notFound(star.name + " has no whole round on that night");
    }
    return curves;
  }

  private ApiReply download(RequestFields fields) throws IOException {
    Measured star = star(fields);
    Format format = fields.optionalChoice("format", Format.class).orElse(Format.CSV);
    if (format == Format.COUNTS) {
      String name = star.id() + "_counts.csv";
      return ContinuedTable.parts(star.file).equals(List.of(star.file))
          ? Downloads.of(star.file, name, ApiReply.CSV)
          : Downloads.written(name, ApiReply.CSV, lines -> CountsFile.join(star.file, lines));
    }
    if (format == Format.MINIMA) {
      String table = minimaTable(star, fields).stripTrailing();
      return Downloads.written(
          star.id() + "_minima.csv", ApiReply.CSV, lines -> lines.accept(table));
    }
    if (format == Format.HTML) {
      List<LightCurve> curves = oneNight(star, fields);
      LocalDate night = curves.get(0).night();
      String page =
          new StarReport(folder, context.reducer(), star.name, night, curves, star.ephemeris())
              .reviewedBy(review(star))
              .timesIn(context.siteTime())
              .html();
      return Downloads.written(
          star.id() + "_" + night + ".html", HTML, lines -> lines.accept(page));
    }
    LocalDate night = night(fields);
    Export.Format layout = Export.Format.valueOf(format.name());
    Submitter from =
        new Submitter(
            new ExportObservers(context).code(fields, format), "aptscope " + Version.NUMBER);
    return Downloads.written(
        star.id()
            + (night == null ? "" : "_" + night)
            + (format == Format.CSV ? "" : "_" + JsonType.word(format))
            + "."
            + layout.extension,
        format == Format.CSV ? ApiReply.CSV : ApiReply.TEXT,
        lines -> {
          Export export = ExportObservers.beginExport(fields, layout, lines, from);
          context.reducer().night(night).each(star.file, export);
          export.finish();
        });
  }

  private String minimaTable(Measured star, RequestFields fields) {
    List<Minima.Entry> minima = summary(star).minima();
    if (minima.isEmpty()) {
      throw ApiException.notFound("no night has caught a minimum of " + star.name + " yet");
    }

    Ephemeris listed = star.ephemeris();
    return MinimaExport.journal(
        MinimaExport.lines(
            star.name,
            minima,
            listed == null ? null : EphemerisFit.of(listed, minima),
            star.programme == null ? null : star.programme.variable().position(),
            new ExportObservers(context).ofMinima(fields)));
  }

  private List<String> reports() throws IOException {
    Path reports = context.home().resolve("reports");
    if (!Files.isDirectory(reports)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(reports)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(".html") || name.endsWith("_aavso.txt"))
          .sorted()
          .toList();
    }
  }

  private ApiReply report(String name) throws IOException {
    if (!reports().contains(name)) {
      throw ApiException.notFound("there is no report " + RequestFields.quote(name));
    }
    return Downloads.of(
        context.home().resolve("reports").resolve(name),
        name,
        name.endsWith(".html") ? HTML : ApiReply.TEXT);
  }

  private static @Nullable LocalDate night(RequestFields fields) {
    return fields.isBlank("night") ? null : fields.date("night");
  }
}
