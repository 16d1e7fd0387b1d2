package org.aptscope.reduction.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.text.Dates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherFilesTest {
  private static final String OPTEC =
      """
       FILENAME=A.RAW       RAW OUTPUT DATA FROM SSP DATA ACQUISITION PROGRAM
       MO-DY-YEAR    UT    CAT  OBJECT         F  ----------COUNTS---------- INT SCLE COMMENTS
       02-03-2020 01:00:00      SKYNEXT        V  00100  00102  00104      0  05 10
       02-03-2020 01:01:00 C    HD 12          V  05000  05000  05000  05000  05 10 thin haze
       02-03-2020 01:02:00 V    R LYR          V  02000  02000      0      0  10 1
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("U_Cep.txt"), text);
  }

  private List<CountSample> read(String text) throws IOException {
    List<CountSample> samples = new ArrayList<>();
    CountsFile.read(file(text), Assumptions.USUAL, samples::add, warnings::add);
    return samples;
  }

  @Test
  void theEightColumnsHoldEndTimesWhichAreMovedToTheMiddle() throws IOException {
    List<CountSample> samples =
        read("2449332.50000,9000,2449332.50050,5000,0,0,2449332.50150,300\n");
    assertThat(samples)
        .extracting(CountSample::role)
        .containsExactly(Role.VARIABLE, Role.COMPARISON, Role.SKY);
    assertThat(samples.get(0).object().name()).isEqualTo("U Cep");
    assertThat((samples.get(0).jd() - 2449332.5) * 86400).isCloseTo(-15, within(0.001));
    assertThat(warnings).singleElement().asString().contains("3 integrations of 10.0 s");
  }

  @Test
  void datesThatASpreadsheetHasRoundedAreNoticed() throws IOException {
    read("2449332.501,9000,2449332.501,5000,2449332.502,4000,2449332.502,300\n");
    assertThat(warnings).anyMatch(warning -> warning.contains("spreadsheet"));
  }

  @Test
  void anOptecFileHoldsMidTimesAndZerosForUnusedCounts() throws IOException {
    List<CountSample> samples = read(OPTEC);
    assertThat(samples)
        .extracting(s -> s.object().name())
        .containsExactly("SKYNEXT", "HD 12", "R LYR");
    assertThat(samples).extracting(s -> s.tally().rate()).containsExactly(20.4, 1000.0, 200.0);
    assertThat(samples).extracting(s -> s.setup().gain()).containsExactly(10.0, 10.0, 1.0);
    assertThat(Dates.sql(samples.get(2).tally().middle().toInstant(), 0))
        .isEqualTo("2020-02-03 01:02:00");
  }

  @Test
  void anOptecLineMayBeTornOnlyAtTheEnd() throws IOException {
    assertThat(read(OPTEC + " 02-03-2020 01:03:00 C    HD 12   V  050")).hasSize(3);
    assertThat(warnings).containsExactly("U_Cep.txt line 6 was cut short and is left out");
    assertThatThrownBy(() -> read(OPTEC.replace("00102", "0O102"))).hasMessageContaining("line 3");
  }

  @Test
  void aNotebookRowIsAStarAndTheSkyBesideIt() throws IOException {
    List<CountSample> samples =
        read(
            "Star,RA hours,Dec,V,Star UTC,Star 1,Star 2,Sky 1\nA,6.5,-22.9,4.5,2026-01-11 10:22,2500,2700,500\n");
    assertThat(samples).extracting(s -> s.tally().rate()).containsExactly(260.0, 50.0);
    assertThat(samples.get(0).object().position().ra().degrees()).isCloseTo(97.5, within(1e-9));
  }

  @Test
  void anOptecStarListKeepsTheSignOfMinusZeroAndItsZerosAreUnknown() throws IOException {
    ObservedStar star =
        StarList.read(file("BS1,G, 2, 3,48,- 0,30,00,  5.92, 0.88, 0.00, 0.00, 0.00\n"))
            .find("bs 1")
            .orElseThrow();
    assertThat(star.position().dec().degrees()).isCloseTo(-0.5, within(1e-9));
    assertThat(star.magnitudes()).containsOnlyKeys("B", "V");
  }

  @Test
  void aRightAscensionThatCouldBeHoursOrDegreesIsRefused() {
    assertThatThrownBy(() -> StarList.read(file("name,ra,dec\nA,5.34,20\n")))
        .hasMessageContaining("line 2")
        .hasMessageContaining("hours or degrees");
  }

  @ParameterizedTest
  @CsvSource({
    "00400  00400  00400         10 10, 3",
    "00400  00400  00400         10 10 2 clouds, 3",
    "00400                       10 10, 1",
    "400 400 10 10, 2",
    "400 400 400 400 10 10, 4"
  })
  void anOptecLineMayHaveFewerThanFourCounts(String cells, int integrations) throws IOException {
    CountSample sample =
        read(OPTEC + " 02-03-2020 01:03:00 C    HD 12   V  " + cells + "\n").get(3);
    assertThat(sample.tally().integrations()).isEqualTo(integrations);
    assertThat(sample.tally().rate()).isEqualTo(40);
    assertThat(sample.setup().gain()).isEqualTo(10);
  }

  @Test
  void theCountsOfATornOptecLineAreNotTakenForItsSettings() throws IOException {
    assertThat(read(OPTEC + " 02-03-2020 01:03:00 C    HD 12   V  05000  00010  00010")).hasSize(3);
  }
}
