package org.aptscope.reduction.counts;

import static org.aptscope.reduction.MadeNight.DUSK;
import static org.aptscope.reduction.MadeNight.SITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.aptscope.astro.JulianDate;
import org.aptscope.reduction.MadeNight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  @TempDir Path home;

  private Recorder recorder(String variable) {
    return new Recorder(new DataFolder(home), variable, SITE, true);
  }

  private static List<CountSample> read(Path file) {
    List<CountSample> samples = new ArrayList<>();
    CountsFile.read(file, Assumptions.USUAL, samples::add, warning -> {});
    return samples;
  }

  private static Integration counted(int start, int seconds, long counts) {
    return new Integration(DUSK.plusSeconds(start), Duration.ofSeconds(seconds), counts);
  }

  private static Reading reading(Role role, Set<String> flags, Integration... integrations) {
    return new Reading(
        role, ObservedStar.named(role.word()), "V", 950, null, List.of(integrations), flags);
  }

  @Test
  void theMeasurementFileBeginsWithTheOriginalsColumns() throws IOException {
    Recorder recorder = recorder("RZ Cas");
    recorder.record(reading(Role.VARIABLE, Set.of(), counted(0, 10, 1000), counted(10, 10, 1100)));
    recorder.record(reading(Role.COMPARISON, Set.of(), counted(30, 20, 600)));
    recorder.endRound(Set.of());
    List<String> lines = Files.readAllLines(home.resolve("measurements/RZ_Cas.csv"));
    assertThat(lines.get(0))
        .startsWith(
            "var_jd,var_counts,comp_jd,comp_counts,check_jd,check_counts,sky_jd,sky_counts,filter,seconds,flags,");
    assertThat(lines.get(1))
        .startsWith("2461395.3752315,1050.00,2461395.3755787,300.00,,,,,V,10.0");
  }

  @Test
  void midTimesAreExactAcrossGapsAndUnequalIntegrations() {
    Recorder recorder = recorder("RZ Cas");
    recorder.record(reading(Role.VARIABLE, Set.of(), counted(0, 10, 1000), counted(100, 30, 3000)));
    recorder.endRound(Set.of());
    for (Path file : List.of(recorder.measurementFile(), recorder.rawFile(DUSK))) {
      CountSample sample = read(file).get(0);
      assertThat((sample.jd() - JulianDate.of(DUSK).days()) * 86400).isCloseTo(87.5, within(0.002));
      assertThat(sample.tally().exposure()).isEqualTo(40);
      assertThat(sample.tally().rate()).isEqualTo(100);
      assertThat(sample.setup().simulated()).isTrue();
    }
  }

  @Test
  void aFlagOnTheCheckStarIsItsOwnAndAFlagOnTheRoundIsEverybodys() {
    Recorder recorder = recorder("RZ Cas");
    recorder.record(reading(Role.VARIABLE, Set.of(), counted(0, 10, 1000)));
    recorder.record(reading(Role.CHECK, Set.of("Lost star"), counted(20, 10, 5)));
    recorder.endRound(Set.of("wind"));
    for (Path file : List.of(recorder.measurementFile(), recorder.rawFile(DUSK))) {
      assertThat(read(file))
          .extracting(CountSample::flags)
          .containsExactly(Set.of("wind"), Set.of("wind", "lost-star"));
    }
  }

  @Test
  void rawCountsGiveTheMeasurementFileAgainWithTheRoundThatACrashCutShort() throws IOException {
    MadeNight night = new MadeNight();
    night.sequence = "SCVCVCVCKCS";
    night.now = DUSK.plusNanos(123_456_789);
    night.filters = List.of("B", "V");
    night.noisy = true;
    Recorder recorder = recorder("RZ Cas");
    night.record(recorder, 2);
    recorder.record(night.reading(Role.VARIABLE, "V"));
    List<String> rebuilt = new ArrayList<>();
    CountsFile.rebuild(List.of(recorder.rawFile(DUSK)), rebuilt::add, warning -> {});
    assertThat(rebuilt).hasSize(6);
    assertThat(rebuilt.subList(0, 5)).isEqualTo(Files.readAllLines(recorder.measurementFile()));
  }

  @Test
  void aRunGoesOnBesideAFileThatCannotBeContinued() throws IOException {
    Recorder recorder = recorder("RZ Cas");
    Files.createDirectories(home.resolve("measurements"));
    Files.writeString(recorder.measurementFile(), "PK\3\4 a workbook");
    new MadeNight().record(recorder, 2);
    assertThat(recorder.measurementFile()).hasContent("PK\3\4 a workbook");
    assertThat(read(home.resolve("measurements/RZ_Cas.continued.csv"))).hasSize(8);
  }

  @Test
  void everyNameGetsAFileOfItsOwnInsideTheFolder() {
    List<String> names =
        List.of(
            "RZ Cas",
            "RZ_Cas",
            "RZ/Cas",
            "rz cas",
            "../../x",
            "β Lyr",
            "γ Lyr",
            "CON",
            "..",
            "<b>",
            "x".repeat(300));
    List<String> files = new ArrayList<>();
    for (String name : names) {
      new MadeNight().record(recorder(name), 1);
      Path file = new DataFolder(home).measurements(name);
      assertThat(file).exists().hasParent(home.resolve("measurements"));
      files.add(file.getFileName().toString().toLowerCase(Locale.ROOT));
    }
    assertThat(files)
        .doesNotHaveDuplicates()
        .allMatch(f -> f.matches("[a-z0-9][\\w+~-]{0,80}\\.csv"));
  }
}
