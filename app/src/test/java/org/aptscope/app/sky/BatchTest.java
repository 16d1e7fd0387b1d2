package org.aptscope.app.sky;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.aptscope.app.Cli;
import org.aptscope.app.Main;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
  private static final String HEADER = "utc,lat_deg,lon_deg,height_m,ra_icrs_deg,dec_icrs_deg\n";
  private static final String ROW =
      "1996-05-26T13:22:41Z,-15.90686,9.22916,2759,46.8539858,-30.7780657\n";

  @TempDir Path folder;

  private final Map<String, Double> worst = new TreeMap<>();

  /** The table was computed with ERFA; its own header gives the method. */
  @Test
  void allThreeHundredReferenceRowsAgree() throws Exception {
    Path reference = Path.of(BatchTest.class.getResource("astrometry.csv").toURI());
    Cli run = Cli.run("coords", "--batch", reference);
    String header = run.out().lines().findFirst().orElseThrow();
    assertThat(Files.readAllLines(reference)).contains(header);
    Columns columns = Columns.of(header.split(","));
    List<Row> wanted = Table.read(reference, columns);
    List<Row> found = Table.read(file(run.out()), columns);
    assertThat(found).hasSize(300).hasSameSizeAs(wanted);
    for (int i = 0; i < wanted.size(); i++) {
      compare(found.get(i), wanted.get(i));
    }
    System.out.println("Largest differences, in arcseconds and seconds: " + worst);
  }

  private void compare(Row found, Row wanted) {
    assertThat(found.cells().subList(0, 3)).isEqualTo(wanted.cells().subList(0, 3));
    for (String pair :
        List.of(
            "ra_app_deg dec_app_deg",
            "ha_deg dec_app_deg",
            "az_deg alt_deg",
            "gal_l_deg gal_b_deg",
            "ra_b1950_deg dec_b1950_deg")) {
      check(found, pair, place(found, pair).separation(place(wanted, pair)).arcseconds(), 0.1);
    }
    check(found, "last_hours", 15 * 3600 * difference(found, wanted, "last_hours"), 0.1);
    for (String date : List.of("jd_utc", "hjd_utc", "bjd_tdb")) {
      check(found, date, 86400 * difference(found, wanted, date), 0.05);
    }
    assertThat(found.has("alt_refr_deg")).as(found.where()).isEqualTo(wanted.has("alt_refr_deg"));
    if (wanted.has("alt_refr_deg")) {
      check(found, "alt_refr_deg", 3600 * difference(found, wanted, "alt_refr_deg"), 2);
    }
  }

  private void check(Row row, String what, double error, double limit) {
    worst.merge(what, error, Math::max);
    assertThat(error).as("%s of row %s", what, row.text("id")).isLessThan(limit);
  }

  private static double difference(Row found, Row wanted, String column) {
    return Math.abs(found.number(column) - wanted.number(column));
  }

  private static IcrsPosition place(Row row, String pair) {
    String[] columns = pair.split(" ");
    return IcrsPosition.ofDegrees(row.number(columns[0]), row.number(columns[1]));
  }

  @Test
  void aSpreadsheetsWayOfSavingGivesTheSameAnswer() throws IOException {
    String plain = Cli.run("coords", "--batch", file(HEADER + ROW)).out();
    String saved =
        "\uFEFF" + (HEADER + ROW).replace(',', ';').replace('.', ',').replace("\n", "\r\n");
    assertThat(Cli.run("coords", "--batch", file(saved)).out()).isEqualTo(plain).hasLineCount(2);
    assertThat(Cli.run("coords", "--batch", file(saved.replace("2759", "2.759"))).out())
        .doesNotContain(",2.8,");
    assertThat(Cli.run("coords", "--batch", file(ROW)).out()).isEqualTo(plain);
  }

  @Test
  void jsonIsOneObjectOfRows() throws IOException {
    Cli run = Cli.run("coords", "--json", "--batch", file(HEADER + ROW + ROW));
    assertThat(run.json().get("rows")).hasSize(2);
    assertThat(run.json().at("/rows/1/gal_l_deg").asDouble()).isEqualTo(228.14316294);
  }

  @Test
  void aLabelStaysTextInASpreadsheet() throws IOException {
    Cli run = Cli.run("coords", "--batch", file("name," + HEADER + "=1+1," + ROW));
    assertThat(run.out()).contains("\n'=1+1,1996");
  }

  @ParameterizedTest
  @CsvSource({
    "-30.7780657, -95, line 3: dec_icrs_deg",
    "1996-05-26T13:22:41Z, 35211.55, spreadsheet's day number",
    "1996-05-26T13:22:41Z, 05/06/1996 13:22, put the year first"
  })
  void aBadRowStopsTheBatchAfterTheRowsBeforeIt(String good, String bad, String cause)
      throws IOException {
    Cli run = Cli.run("coords", "--batch", file(HEADER + ROW + ROW.replace(good, bad)));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).hasLineCount(2);
    assertThat(run.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void anEmptyOrMissingFileIsBadInput() throws IOException {
    assertThat(Cli.run("coords", "--batch", file(HEADER)).err()).contains("has no rows");
    assertThat(Cli.run("coords", "--batch", folder.resolve("none")).status()).isEqualTo(2);
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() throws IOException {
    PrintWriter closed = new PrintWriter(Writer.nullWriter());
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(Main.run(closed, new PrintWriter(err), "coords", "--batch", file(ROW).toString()))
        .isEqualTo(1);
    assertThat(err.toString()).contains("incomplete");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "batch", ".csv"), text);
  }
}
