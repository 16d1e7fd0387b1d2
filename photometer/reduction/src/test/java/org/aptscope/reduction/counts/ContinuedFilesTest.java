package org.aptscope.reduction.counts;

import static org.aptscope.reduction.MadeNight.DUSK;
import static org.aptscope.reduction.MadeNight.SITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aptscope.astro.BadInput;
import org.aptscope.reduction.MadeNight;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.minimum.Minima;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContinuedFilesTest {
  @TempDir Path home;

  private final List<String> warnings = new ArrayList<>();
  private final MadeNight night = new MadeNight();
  private DataFolder folder;
  private Recorder recorder;

  @BeforeEach
  void recordThreeRounds() {
    folder = new DataFolder(home);
    recorder = new Recorder(folder, "RZ Cas", SITE, false).warnings(warnings::add);
    night.record(recorder, 3);
  }

  private static void edit(Path file, String from, String to) throws IOException {
    Files.writeString(file, Files.readString(file).replaceFirst(from, to));
  }

  private List<LightCurve> reduce(Path file) {
    return Reducer.of(folder).warnings(warnings::add).read(file);
  }

  private List<Integer> points(Path file) {
    return reduce(file).stream().map(curve -> curve.points().size()).toList();
  }

  private List<String> rebuilt(Path... files) {
    List<String> lines = new ArrayList<>();
    CountsFile.rebuild(List.of(files), lines::add, warning -> {});
    return lines;
  }

  @ParameterizedTest
  @CsvSource({"var_jd,oops", "var_counts,''", "comp_jd,var_jd", "sky_counts,sky_cuonts"})
  void rowsBesideADamagedHeaderAreWarnedOfOnceAndBothFilesAreRead(String name, String typed)
      throws IOException {
    Path file = recorder.measurementFile();
    edit(file, name, typed);
    night.record(recorder, 4);
    assertThat(warnings).singleElement().asString().contains("RZ_Cas.continued.csv");

    assertThat(points(file)).containsExactly(7);
    assertThat(warnings).hasSize(2);
    assertThat(folder.measurementFiles()).containsExactly(file);
    List<String> joined = new ArrayList<>();
    CountsFile.join(file, joined::add);
    assertThat(joined)
        .filteredOn(line -> !line.startsWith("#"))
        .isEqualTo(rebuilt(recorder.rawFile(DUSK)));
  }

  @Test
  void aDamagedHeaderIsNotGuessedAtIfColumnsHaveMoved() throws IOException {
    edit(recorder.measurementFile(), "var_jd,var_counts,comp_jd", "oops,var_counts,var_jd");
    assertThatThrownBy(() -> reduce(recorder.measurementFile())).isInstanceOf(BadInput.class);
  }

  @Test
  void aFileThatIsPastReadingOrGoneDoesNotHideItsContinuations() throws IOException {
    Path file = recorder.measurementFile();
    Files.writeString(file, "PK\3\4 a workbook");
    night.record(recorder, 2);
    edit(home.resolve("measurements/RZ_Cas.continued.csv"), "var_jd", "oops");
    night.record(recorder, 2);
    warnings.clear();

    assertThat(points(file)).containsExactly(4);
    assertThat(warnings).anyMatch(warning -> warning.startsWith("RZ_Cas.csv"));
    Files.delete(file);
    assertThat(points(file)).containsExactly(4);
    assertThat(folder.measurementFiles()).containsExactly(file);
  }

  @Test
  void roundsThatAreSplitBetweenRawFilesAreRebuiltWholeAndOnce() throws IOException {
    Path raw = recorder.rawFile(DUSK);
    for (List<String> change :
        List.of(List.of("start_utc", "oops"), List.of("oops", "start_utc"))) {
      List<Reading> readings = night.rounds(1).get(0).readings();
      readings.subList(0, 2).forEach(recorder::record);
      edit(raw, change.get(0), change.get(1));
      readings.subList(2, 4).forEach(recorder::record);
      recorder.endRound(Set.of());
    }
    List<String> measured = Files.readAllLines(recorder.measurementFile());

    assertThat(rebuilt(raw)).isEqualTo(measured);
    assertThat(rebuilt(folder.continuations().get(0), raw)).isEqualTo(measured);
    assertThat(points(raw)).containsExactly(5);
  }

  @Test
  void minimaGoOnBesideADamagedHeaderToo() throws IOException {
    Minima minima = new Minima(folder, "RZ Cas", false).warnings(warnings::add);
    minima.add(new Minima.Entry(2461395.5, 0.001, Double.NaN, "V", "", false));
    edit(minima.file(), "hjd", "oops");
    minima.add(new Minima.Entry(2461396.7, 0.001, Double.NaN, "V", "", false));

    assertThat(minima.all()).extracting(Minima.Entry::hjd).containsExactly(2461395.5, 2461396.7);
    assertThat(warnings).anyMatch(warning -> warning.contains("RZ_Cas.continued.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Mine", "RZ CAS", "=β \"Lyr\", A"})
  void aRenameCarriesEveryPartAndCanBeRepeated(String name) throws IOException {
    edit(recorder.measurementFile(), "var_jd", "oops");
    edit(recorder.rawFile(DUSK), "start_utc", "oops");
    night.record(recorder, 2);
    new Minima(folder, "RZ Cas", false)
        .add(new Minima.Entry(2461395.5, 0.001, Double.NaN, "V", "", false));
    new MadeNight().record(new Recorder(folder, "RZ Cas B", SITE, false), 1);
    List<Point> before = reduce(recorder.measurementFile()).get(0).points();

    DataRename.move(folder, "RZ Cas", name);
    DataRename.move(folder, "RZ Cas", name);

    for (Path file :
        List.of(folder.measurements(name), folder.raw(name, folder.nights(name).get(0)))) {
      assertThat(reduce(file))
          .extracting(curve -> curve.variable().name(), curve -> curve.points().size())
          .containsExactly(tuple(name, 5));
    }
    assertThat(reduce(folder.measurements(name)).get(0).points()).isEqualTo(before);
    assertThat(new Minima(folder, name, false).all()).hasSize(1);
    assertThat(folder.hasDataOf("RZ Cas")).isFalse();
    assertThat(folder.nights("RZ Cas B")).hasSize(1);
  }

  @Test
  void whatWasMeasuredUnderTheNewNameBeforeARenameWasFinishedIsKept() throws IOException {
    night.variable = new ObservedStar("Mine", MadeNight.VARIABLE.position(), Map.of());
    night.record(new Recorder(folder, "Mine", SITE, false), 2);
    DataRename.move(folder, "RZ Cas", "Mine");
    assertThat(points(folder.measurements("Mine"))).containsExactly(5);
  }
}
