package org.aptscope.app.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.aptscope.files.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MinimaCommandTest {
  private static final String W_UMA =
      "hjd,error_d\n2461285.39567,0.00005\n2461345.44944,0.00005\n2461385.48529,0.00005\n2461385.65210,0.00005\n";
  private static final String MIXED =
      """
      hjd,error_d,filter,source,points,method,observer
      2461385.48529,0.00005,V,aptscope,80,Kwee-van Woerden,
      2461385.65210,,B,IBVS,,,"=Smith, J."
      """;

  @TempDir Path home;

  private Cli run(String... words) {
    return Cli.run(Stream.concat(Stream.of(words), Stream.of("--home", home.toString())).toArray());
  }

  private void list(String file, String text) throws IOException {
    Files.writeString(Files.createDirectories(home.resolve("minima")).resolve(file), text);
  }

  @Test
  void wUmaHasThreePrimariesAndASecondary() throws IOException {
    list("W_UMa.csv", W_UMA);
    JsonNode result = run("minima", "W", "UMa", "--json").json();
    assertThat(result.get("minima").findValuesAsText("kind"))
        .containsExactly("primary", "primary", "primary", "secondary");
    assertThat(result.at("/refitted/period_d").asDouble()).isCloseTo(0.33363207, within(2e-8));
  }

  @Test
  void aChangingPeriodIsPredictedFromTheLatestMinima() throws IOException {
    StringBuilder text = new StringBuilder("hjd,error_d\n");
    for (int cycle = -12000; cycle <= 4000; cycle += 400) {
      text.append(Csv.number(2456529.766 + 1.1952503 * cycle + 2.5e-10 * cycle * cycle, 4))
          .append(",0.0003\n");
    }
    list("RZ_Cas.csv", text.toString());
    assertThat(run("plan", "2026-12-20").out()).containsPattern("RZ Cas +primary +03:08 +0 min");
    assertThat(run("minima", "RZ Cas", "--json").json().get("period_changing").asBoolean())
        .isTrue();
  }

  @Test
  void theDoctorNamesElementsThatWereShippedWrongAndItsCureWorks() throws IOException {
    run("programme", "edit", "W UMa", "--minimum", "2445765.7385", "--period", "0.33363749");
    assertThat(run("doctor").out()).contains("programme edit \"W UMa\" --catalogue-eclipses");
    assertThat(run("plan", "2026-12-20", "--json").json().get("warnings")).hasSize(1);
    run("programme", "edit", "W UMa", "--catalogue-eclipses");
    assertThat(run("plan", "2026-12-20", "--json").json().get("warnings")).isEmpty();
  }

  @Test
  void aJournalsTableHasBothTimesAndCreditsEachObserver() throws IOException {
    list("W_UMa.csv", MIXED);
    assertThat(run("minima", "--format", "journal", "--observer", "A. Member").out().lines())
        .containsExactly(
            "star,hjd_utc,bjd_tdb,error_d,kind,filter,method,observer,source",
            "W UMa,2461385.485290,2461385.486076,0.000050,primary,V,Kwee-van Woerden,A. Member,aptscope",
            "W UMa,2461385.652100,2461385.652886,,secondary,B,,\"'=Smith, J.\",IBVS");
    assertThat(run("minima", "--format", "journal", "--since", "2027-01-01").status()).isNotZero();

    // The two are at 23:39 and 03:39 UTC.
    Files.writeString(home.resolve("aptscope.toml"), "[site]\ntime_zone = \"America/Denver\"\n");
    Cli later = run("minima", "--format", "journal", "--since", "2026-12-10 6pm");
    assertThat(later.out()).contains("2461385.652100").doesNotContain("2461385.485290");
    assertThat(later.err()).contains("2026-12-10 18:00:00 local (2026-12-11 01:00:00 UTC)");
  }

  @Test
  void miniMaxHoldsOnlyOurOwnRealMinimaAndIsMarkedUnconfirmed() throws IOException {
    list("W_UMa.csv", MIXED);
    Cli report =
        run("minima", "W UMa", "--format", "bav", "--observer", "abc", "--telescope", "21 cm");
    assertThat(report.out()).startsWith("#Type=BAVMiniMax\n#Delim=;\n").contains("Unconfirmed");
    assertThat(report.out().lines().filter(line -> !line.startsWith("#")))
        .containsExactly("UMa;W;min;;2461385.48529;0.000050;;;;;21 cm;V;80;ABC;;");
    assertThat(run("minima", "W UMa", "--format", "bav").status()).isNotZero();
    assertThat(
            run("minima", "W UMa", "--format", "bav", "--observer", "abc", "--telescope", "a;b")
                .status())
        .isNotZero();
    list("W_UMa.csv", "hjd,source,simulated\n2461385.48529,aptscope,yes\n");
    assertThat(run("minima", "W UMa", "--format", "bav", "--observer", "abc").status()).isNotZero();
  }

  @Test
  void theCatalogueIsSearchedWithNoServer() {
    assertThat(run("programme", "find", "Algol", "--night", "2026-12-20").out())
        .containsPattern("bet Per +EA/SD +2.12 +3.39");
  }
}
