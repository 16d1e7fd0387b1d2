package org.aptscope.core.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Sites;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.files.TextFile;

/** The observatory, from {@code location.csv}. The reference is the observer's own code for it. */
public record Location(String name, Site site, String reference) {
  /** The district of the APT, and the default. */
  public static final Site CRAYFORD = Site.ofDegrees(51.44, 0.17, 40);

  public static final String FILE = "location.csv";

  /** What to say while {@link #isDefault}. */
  public static final String DEFAULT_WARNING =
      "the site is still the default one, in Crayford, England, so pointing and plans are wrong anywhere else; run 'aptscope setup'";

  // About 5 km. Less than this is well within what a search for a star covers.
  private static final double SAME_SITE_DEGREES = 0.05;

  private static final Columns COLUMNS =
      Columns.of("name", "latitude", "longitude")
          .optional("height", "reference")
          .further()
          .alias("name", "location", "location name")
          .alias("latitude", "lat", "location latitude")
          .alias("longitude", "lon", "long", "location longitude")
          .alias("height", "elevation", "location height", "height_m")
          .alias("reference", "observatory reference");
  private static final String DEFAULT =
      """
      # Where the telescope stands. Longitude is positive to the east; height is in metres.
      name,latitude,longitude,height,reference
      Crayford,51.44,0.17,40,
      """;

  public static Location read(Home home) throws IOException {
    List<Row> rows = Table.read(home.file(FILE, () -> DEFAULT), COLUMNS);
    if (rows.isEmpty()) {
      throw new BadInput(FILE + " names no site; add a row such as Crayford,51.44,0.17,40");
    }
    if (rows.size() > 1) {
      throw rows.get(1).error("there is more than one site; keep one, and put # before the others");
    }
    Row row = rows.get(0);
    Site site =
        new Site(
            row.parse("latitude", Angles::parseLatitude),
            row.parse("longitude", Angles::parseLongitude),
            row.optional("height", Sites::parseHeight).orElse(0.0));
    return new Location(row.text("name", ""), site, row.text("reference", ""));
  }

  /**
   * Whether the site is the one that every home starts with, and nobody has said that it is right.
   */
  public static boolean isDefault(Site site, Settings settings) {
    return site.equals(CRAYFORD) && !settings.get(SiteSettings.CONFIRMED);
  }

  /**
   * Keeps the file's comments and the observer's own columns, and their earlier site as a comment.
   */
  public void write(Home home) throws IOException {
    Location old = read(home);
    Path file = home.resolve(FILE);
    List<String> comments = new ArrayList<>();
    TextFile.read(file)
        .lines()
        .filter(line -> line.startsWith("#"))
        .forEach(line -> comments.add(line.substring(1).strip()));
    if (!old.site.equals(CRAYFORD) && !Sites.format(old.site).equals(Sites.format(site))) {
      comments.add(("Earlier: " + Sites.describe(old.site) + " " + old.name).strip());
    }
    List<String> header = new ArrayList<>(COLUMNS.names());
    List<String> cells = new ArrayList<>(List.of(name));
    cells.addAll(List.of(Sites.format(site).split(",", -1)));
    cells.add(reference);
    try (Table table = Table.open(file, COLUMNS)) {
      Row row = table.rows().get(0);
      List<String> titles = table.header();
      for (int i = titles.isEmpty() ? header.size() : 0;
          i < Math.max(titles.size(), row.cells().size());
          i++) {
        String title = i < titles.size() ? titles.get(i) : "column " + (i + 1);
        if (!table.titles().containsValue(title)) {
          header.add(title);
          cells.add(row.cell(i));
        }
      }
    }
    Csv.replace(file, String.join("\n", comments), header, List.of(cells));
  }

  /** Whether an alignment made for one of the sites is of no use at the other. */
  public static boolean areFarApart(Site one, Site other) {
    return degreesApart(one, other.latitude(), other.longitude()) > SAME_SITE_DEGREES;
  }

  public static double degreesApart(Site site, Angle latitude, Angle longitude) {
    return Math.hypot(
        latitude.minus(site.latitude()).degrees(),
        longitude.minus(site.longitude()).signed().degrees());
  }
}
