package org.aptscope.app.sky;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.aptscope.app.cli.CommandException;
import org.aptscope.app.cli.Output;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.text.Angles;
import org.aptscope.astro.text.Dates;
import org.aptscope.astro.text.Sites;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.jspecify.annotations.Nullable;

/** {@code coords --batch}: each row is written before the next is read, so memory stays flat. */
final class CoordsBatch {
  private static final List<String> LABELS = List.of("id", "kind", "name");
  private static final Columns COLUMNS =
      Columns.of("utc", "lat_deg", "lon_deg", "height_m", "ra_icrs_deg", "dec_icrs_deg")
          .optional(LABELS.toArray(String[]::new))
          .alias("lat_deg", "lat", "latitude")
          .alias("lon_deg", "lon", "longitude")
          .alias("height_m", "height")
          .alias("ra_icrs_deg", "ra_deg")
          .alias("dec_icrs_deg", "dec_deg");
  private static final Pattern DAY_NUMBER = Pattern.compile("\\d{5}([.,]\\d*)?");
  private static final int ROWS_BETWEEN_CHECKS = 1000;

  private final Atmosphere air;
  private final PrintWriter out;
  private final @Nullable ObjectMapper json;
  private @Nullable Sky sky;
  private long rows;

  CoordsBatch(Atmosphere air, Output output) {
    this.air = air;
    this.out = output.out();
    this.json = output.isJson() ? new ObjectMapper() : null;
  }

  void run(Path file) {
    Table table =
        file.toString().equals("-")
            ? Table.open("standard input", System.in, COLUMNS)
            : Table.open(file, COLUMNS);
    List<String> labels =
        table.header().isEmpty() ? List.of() : LABELS.stream().filter(table::has).toList();
    table.forEach(row -> write(convert(row, labels)));
    if (rows == 0) {
      throw new BadInput(
          file
              + " has no rows; each needs utc, lat_deg, lon_deg, height_m, ra_icrs_deg and dec_icrs_deg");
    }
    out.print(json == null ? "" : "\n]}\n");
    checkOutput();
  }

  private LabelledResult convert(Row row, List<String> labels) {
    // The height is read by the table, which knows from its decimal mark whether 2.759 means 2759
    // m.
    String height = Csv.number(row.number("height_m"), 2);
    Site site =
        new Site(
            row.parse("lat_deg", Angles::parseLatitude),
            row.parse("lon_deg", Angles::parseLongitude),
            row.parse("height_m", cell -> Sites.parseHeight(height)));
    IcrsPosition place =
        new IcrsPosition(
            row.parse("ra_icrs_deg", Angles::parseRa), row.parse("dec_icrs_deg", Angles::parseDec));
    if (sky == null || !sky.site().equals(site)) {
      sky = new Sky(site, air);
    }
    LabelledResult result = new LabelledResult();
    labels.forEach(label -> result.put(label, row.text(label, "")));
    Astrometry.of(sky.at(row.parse("utc", CoordsBatch::time)), place, true).addTo(result);
    return result;
  }

  private static Instant time(String cell) {
    if (DAY_NUMBER.matcher(cell).matches()) {
      throw new BadInput(
          cell
              + " could be an MJD or a spreadsheet's day number; put MJD before it, or save dates"
              + " as 2026-02-28 21:30:00");
    }
    return Dates.parse(cell);
  }

  private void write(LabelledResult result) {
    if (json == null) {
      out.print((rows == 0 ? result.csvHeader() + "\n" : "") + result.csvRow() + "\n");
    } else {
      try {
        out.print((rows == 0 ? "{\"rows\":[\n" : ",\n") + json.writeValueAsString(result.fields()));
      } catch (JsonProcessingException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (++rows % ROWS_BETWEEN_CHECKS == 0) {
      checkOutput();
    }
  }

  private void checkOutput() {
    if (out.checkError()) {
      throw new CommandException(
          "the output is incomplete: its disk is full, or its reader has gone");
    }
  }
}
