package org.aptscope.reduction.minimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.reduction.counts.DataFolder;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MinimaListTest {
  @TempDir Path home;

  private Minima list(String text) throws IOException {
    Minima minima = new Minima(new DataFolder(home), "Y", false);
    Files.createDirectories(home.resolve("minima"));
    Files.writeString(minima.file(), text.replace("~", "\n") + "\n");
    return minima;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2461000.5\t0\t0.0001\t0.0002~2461120.5\t100\t0.0001\t0.0002",
        "2461000.5,0~2461120.5,100",
        "2461000.5,0~2461001.1,0.5~2461002.9,2",
        "Minimum (JD),error~2461000.5,0.0002",
        "hjd,error (0.0001 d)~2461000.5,2",
        "2461000.5,0.002~2461120.5,-0.001",
        "# HJD O-C~2461000.5 0.002",
        "# BJD error~2461000.5 0.002",
        "BJD,error~2461000.5,0.0002",
        "Minimum (BJD),error~2461000.5,0.0002",
        "hjd,error (s)~2461000.5,12"
      })
  void columnsInDoubtAreRefused(String text) throws IOException {
    assertThatThrownBy(list(text)::all).isInstanceOf(BadInput.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Cycle;O-C;Sigma;HJD~100;0,01;0,0002;2461000,5 | Sigma",
        "HJD (UTC),Cycle,Error [d]~2461000.5,100,0.0002 | Error [d]",
        "2461000.5,0.0002 | column 2",
        "'# HJD of minima~2461000.5,0.0002,2461000.5008' | column 2"
      })
  void theColumnsThatWereUsedAreNamed(String text, String title) throws IOException {
    Minima minima = list(text);
    assertThat(minima.all())
        .extracting(Minima.Entry::hjd, Minima.Entry::error)
        .containsExactly(Tuple.tuple(2461000.5, 0.0002));
    assertThat(minima.columns()).containsEntry("error_d", title);
  }

  @Test
  void underAHeaderNoColumnIsTakenByItsPlace() throws IOException {
    Minima minima = list("HJD,O-C,Min~2461000.5,0.02,II");
    assertThat(minima.columns()).containsOnlyKeys("hjd", "kind");
    assertThat(minima.all().get(0).details().errorStated()).isFalse();
    assertThat(minima.all().get(0).details().kind()).isEqualTo(Minima.Kind.SECONDARY);
  }

  @Test
  void aListOfTheFirstReleaseTakesTheNewColumnsAndKeepsItsRows() throws IOException {
    Minima minima =
        list("hjd,error_d,bjd_tdb,filter,source,simulated~2461000.5,0.0002,,V,aptscope,no");
    Minima.Entry before = minima.all().get(0);
    Minima.Entry added =
        new Minima.Entry(
            2461001.7,
            0.0001,
            Double.NaN,
            "V",
            "aptscope",
            false,
            new Minima.Details(null, 0.71, 80, "folding", "", true));
    minima.add(added);
    assertThat(minima.all()).containsExactly(before, added);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2455400.5,0.3~2456400.5,2 | 0.3 | 1",
        "2455400.5,0.5~2456400.5,0.5 | 0.5 | 1",
        "'# HJD +/-~2455400.5 0.002' | 0.002 | 1",
        "'# JDhel Fehler~2455400.5 0.002' | 0.002 | 1",
        "hjd,error (1 sigma)~2455400.5,0.002 | 0.002 | 0",
        "Minimum (JD hel.),error (+/- days)~2455400.5,0.002 | 0.002 | 0"
      })
  void whatTheFirstReleaseReadRightlyStillOpens(String text, double error, int warned)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    List<Minima.Entry> entries = list(text).warnings(warnings::add).all();
    assertThat(entries.get(0).hjd()).isEqualTo(2455400.5);
    assertThat(entries.get(0).error()).isEqualTo(error);
    assertThat(warnings).hasSize(warned);
  }
}
