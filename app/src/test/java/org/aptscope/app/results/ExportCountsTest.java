package org.aptscope.app.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A night goes out as an SSPDataq file, and comes back in as the same night. */
class ExportCountsTest {
  private static final String HEADER =
      "start_utc,seconds,counts,role,filter,flags,object,gain,lat_deg,lon_deg\n";

  @TempDir Path home;

  private Cli export(String... rows) throws IOException {
    Path file =
        Files.writeString(
            home.resolve("night.csv"), HEADER + String.join(",51,0\n", rows) + ",51,0\n");
    return Cli.run("export", file, "--home", home);
  }

  @Test
  void aSimulatedNightComesBackWithTheSameMagnitudesAndIsStillMarked() throws IOException {
    assertThat(Cli.run("demo", "--photometer", "ssp3", "--hours", "0.5", "--home", home).status())
        .isZero();

    Cli exported = Cli.run("export", "RZ Cas", "--home", home);
    Path file = Files.writeString(home.resolve("night.raw"), exported.out());

    JsonNode ours = Cli.run("reduce", "RZ Cas", "--json", "--home", home).json().at("/curves/0");
    JsonNode back = Cli.run("reduce", file, "--json", "--home", home).json().at("/curves/0");
    assertThat(back.path("simulated").asBoolean()).isTrue();
    assertThat(back.path("check")).isEqualTo(ours.path("check"));
    List<JsonNode> good =
        ours.path("points").valueStream().filter(point -> point.path("flags").isEmpty()).toList();
    assertThat(good).hasSizeGreaterThan(7).hasSameSizeAs(back.path("points"));
    for (int i = 0; i < good.size(); i++) {
      JsonNode point = back.path("points").get(i);
      assertThat(point.path("delta_mag").asDouble())
          .isCloseTo(good.get(i).path("delta_mag").asDouble(), within(0.0003));
      assertThat(point.path("jd_utc").asDouble())
          .isCloseTo(good.get(i).path("jd_utc").asDouble(), within(1e-5));
    }
  }

  /** The columns are those of the files that SSPDataq writes. */
  @Test
  void keepsToTheMakersColumns() throws IOException {
    Cli run =
        export(
            "2014-09-15T01:04:00.000Z,10,2454,variable,B,,X Her,10",
            "2014-09-15T01:04:10.000Z,10,2443,variable,B,,X Her,10",
            "2014-09-15T01:05:00.000Z,10,9999,check,B,cloud,HD 1,10",
            "2014-09-15T01:06:00.000Z,10,200000,comparison,B,,HD 2,1",
            "2014-09-15T01:08:03.000Z,10,330,sky,B,,sky,10");

    assertThat(run.out())
        .endsWith(
            " 09-15-2014 01:04:10 V    X Her          B  02454  02443      0      0  10 10 \r\n"
                + " 09-15-2014 01:06:05 C    HD 2           B  80000      0      0      0  04 1 \r\n"
                + " 09-15-2014 01:08:08      SKY            B  00330      0      0      0  10 10 \r\n");
    assertThat(run.err()).contains("1 of 4", "scaled to 4 s");
  }

  @Test
  void refusesPhotonCountsAndNamesThatWouldMerge() throws IOException {
    Cli photons = export("2014-09-15T01:04:00.000Z,10,2454,variable,B,,X Her,");
    Cli alike =
        export(
            "2014-09-15T01:04:00.000Z,10,2454,comparison,B,,TYC 4317-1793-1,10",
            "2014-09-15T01:05:00.000Z,10,2454,check,B,,TYC 4317-1793-2,10");

    assertThat(List.of(photons, alike)).allMatch(run -> run.status() != 0 && run.out().isEmpty());
    assertThat(photons.err()).contains("without a gain");
    assertThat(alike.err()).contains("a name of its own");
  }
}
