package org.aptscope.core.settings;

import java.io.IOException;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Sites;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** The observatory, from {@code location.csv}. The reference is the observer's own code for it. */
public record Location(String name, Site site, String reference) {
  /** The district of the APT, and the default. */
  public static final Site CRAYFORD = Site.ofDegrees(51.44, 0.17, 40);

  public static final String FILE = "location.csv";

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
}
