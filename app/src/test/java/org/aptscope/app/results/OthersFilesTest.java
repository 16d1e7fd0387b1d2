package org.aptscope.app.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.minimum.Minima;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files in the layouts of other observers' programs, each with a known answer. */
class OthersFilesTest {
  @TempDir Path home;

  private Path sample(String name) throws IOException {
    try (InputStream bytes = getClass().getResourceAsStream("curves/" + name)) {
      return Files.write(home.resolve(name), bytes.readAllBytes());
    }
  }

  private Cli run(Object... arguments) {
    return Cli.run(Stream.concat(Stream.of(arguments), Stream.of("--home", home)).toArray());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "unknown-header.csv, 2461000.46, HJD, HJD, Vmag",
    "aavso-extended.txt, 2461000.46, JD, DATE, MAG",
    "aavso-download-2025.csv, 2461000.46, JD, jd, mag",
    "aavso-download-fainter-than.csv, 2461000.46, JD, JD, Magnitude",
    "aij-table.tbl, 2461000.46, BJD_TDB, BJD_TDB, rel_flux_T1",
    "footer.txt, 2461000.46, , column 1, column 2",
    "muniwin-null.txt, 2461000.46, JD, JD, V-C",
    "muniwin-heliocentric.txt, 2461000.46, HJD, JDHEL, V-C",
    "scale-in-title.csv, 2461000.46, , column 1, column 2",
    "iso-times.csv, 2461000.4507, JD_UTC, date, mag"
  })
  void eachLayoutIsReadAndItsColumnsAreNamed(
      String name, double minimum, String scale, String times, String values) throws IOException {
    JsonNode timed = run("minimum", sample(name), "--json").json();
    assertThat(timed.get("minima")).hasSize(1);
    assertThat(timed.get("minimum").asDouble()).isCloseTo(minimum, within(0.0002));
    assertThat(timed.get("time_scale").textValue()).isEqualTo(scale);
    assertThat(timed.get("time_column").asText()).isEqualTo(times);
    assertThat(timed.get("value_column").asText()).isEqualTo(values);
    assertThat(timed.get("depth_mag").asDouble()).isCloseTo(0.8, within(0.03));
    assertThat(run("minimum", sample(name)).out()).contains("from " + times, "from " + values);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "two-nights-phantom.csv, 2461000.3564, 2461001.3570",
    "two-nights-refused.csv, 2461000.3574, 2461001.3582"
  })
  void twoNightsAreNeverFoldedTogether(String name, double first, double second)
      throws IOException {
    JsonNode minima = run("minimum", sample(name), "--json").json().get("minima");
    assertThat(minima).hasSize(2);
    assertThat(minima.at("/0/minimum").asDouble()).isCloseTo(first, within(0.0002));
    assertThat(minima.at("/1/minimum").asDouble()).isCloseTo(second, within(0.0002));
  }

  @ParameterizedTest
  @CsvSource({"red-noise.csv", "trend.csv"})
  void theErrorAllowsForWhatTheFormalErrorDoesNot(String name) throws IOException {
    JsonNode timed = run("minimum", sample(name), "--json").json();
    assertThat(Math.abs(timed.get("minimum").asDouble() - 2461000.5))
        .isLessThan(3 * timed.get("error").asDouble())
        .isGreaterThan(5 * timed.get("formal_error").asDouble());
    assertThat(timed.get("caveats")).extracting(JsonNode::asText).containsExactly("slope");
  }

  @Test
  void aKnownStarGivesHjdAndBjdWhichCanBeSaved() throws IOException {
    JsonNode timed =
        run("minimum", sample("muniwin-null.txt"), "--star=RZ Cas", "--save", "--json").json();
    double hjd = timed.get("minimum_hjd").asDouble();
    assertThat((hjd - timed.get("minimum").asDouble()) * 1440).isCloseTo(5.2, within(0.2));
    assertThat((timed.get("minimum_bjd_tdb").asDouble() - hjd) * 86400).isCloseTo(69, within(5.0));
    assertThat(new Minima(new DataFolder(home), "RZ Cas", false).all())
        .singleElement()
        .satisfies(
            kept -> {
              assertThat(kept.hjd()).isCloseTo(hjd, within(1e-6));
              assertThat(kept.details().depth()).isCloseTo(0.8, within(0.03));
            });
  }

  @Test
  void timesOnNoKnownScaleAreNeitherConvertedNorSaved() throws IOException {
    Cli timed = run("minimum", sample("footer.txt"), "--star=RZ Cas", "--json");
    assertThat(timed.json().get("minimum_hjd").isNull()).isTrue();
    assertThat(timed.err()).contains("--time-scale");
    assertThat(run("minimum", sample("footer.txt"), "--star=RZ Cas", "--save").status())
        .isEqualTo(2);
  }

  @Test
  void aHeaderInDoubtIsRefusedUntilTheColumnIsNamed() throws IOException {
    Path file = sample("unknown-header.csv");
    Files.writeString(file, Files.readString(file).replace("Vmag", "Helligkeit"));
    Cli refused = run("minimum", file);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("--time-column", "--value-column", "Helligkeit");
    for (String column : List.of("helligkeit", "3")) {
      assertThat(
              run("minimum", file, "--value-column", column, "--json")
                  .json()
                  .get("minimum")
                  .asDouble())
          .isCloseTo(2461000.46, within(0.0002));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"ssp-ok.raw, -0.7522", "ssp-three-counts.raw, -0.7522", "ssp-skynext.raw, 2.5"})
  void anOptecFileIsReducedAsItsMakerDefines(String name, double difference) throws IOException {
    JsonNode reduced = run("reduce", sample(name), "--site=51,0,40", "--json").json();
    assertThat(reduced.at("/curves/0/points/0/delta_mag").asDouble())
        .isCloseTo(difference, within(0.001));
  }

  @Test
  void skyLastServesOnlyTheStarsBeforeIt() throws IOException {
    Path file = sample("ssp-skynext.raw");
    Files.writeString(
        file,
        Files.readString(file)
            .replace("22:00:00      SKYNEXT", "22:00:00      SKYLAST")
            .replace("22:04:00      SKYNEXT", "22:04:00      SKYLAST"));
    JsonNode reduced = run("reduce", file, "--site=51,0,40", "--json").json();
    assertThat(reduced.at("/curves/0/points/0/sky_rate").asDouble()).isEqualTo(90);
  }

  @Test
  void minimaSavedUnderAnotherSpellingAreFoundAgain() throws IOException {
    run("minimum", sample("muniwin-null.txt"), "--star=SW LAC", "--save", "--json").json();
    assertThat(new Minima(new DataFolder(home), "SW Lac", false).all()).hasSize(1);
    assertThat(run("minima", "sw lac", "--json").json().get("minima")).hasSize(1);
  }

  @Test
  void anImportedStarHasAPositionAndItsOMinusCGoesByTheKindOfEclipse() throws IOException {
    // These elements are half a cycle out: they call the deeper eclipse a secondary.
    Files.writeString(
        home.resolve("elements.csv"),
        """
        name,ra_deg,dec_deg,type,max_v,primary_v,secondary_v,eclipse_fraction,minimum_hjd,period_d,minimum_error_d,period_error_d
        V9999 Cyg,300,40,EW,11,11.8,11.4,,2461000.29,0.4,,
        """);
    StringBuilder curve = new StringBuilder("HJD,mag\n");
    Random noise = new Random(1);
    for (int i = 0; i <= 400; i++) {
      double time = i / 1000.0;
      double dips =
          0.8 * Math.exp(-Math.pow((time - 0.1) / 0.025, 2))
              + 0.4 * Math.exp(-Math.pow((time - 0.3) / 0.025, 2));
      curve.append(2461000 + time).append(',').append(11 + dips + 0.003 * noise.nextGaussian());
      curve.append('\n');
    }
    Path file = Files.writeString(home.resolve("curve.csv"), curve);
    JsonNode timed = run("minimum", file, "--star=V9999 Cyg", "--save", "--json").json();
    assertThat(timed.get("minimum_bjd_tdb").asDouble()).isCloseTo(2461000.1008, within(0.0002));
    JsonNode kept = run("minima", "V9999 Cyg", "--json").json();
    for (JsonNode list : List.of(timed, kept)) {
      assertThat(list.at("/minima/0/o_minus_c_d").asDouble()).isCloseTo(-0.19, within(0.0002));
      assertThat(list.at("/minima/1/o_minus_c_d").asDouble()).isCloseTo(-0.19, within(0.0002));
    }
  }
}
