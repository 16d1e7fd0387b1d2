package org.aptscope.core.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.reduction.minimum.Ephemeris;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lists in Kreiner's layouts have made-up figures. */
class ProgrammeImportTest {
  private static final String TWO_LINES =
      """
      RZ    Cas  6.180 -  7.72 EA/SD      A3V        PRI
       2 48 55.5 +69 38  3.4 2000   0.2  0    1.1952600000 2452500.60000 0.5
      V1143 Cyg  5.850 -  6.37 EA         F5V+F5V    SEC
      19 38 41.2 +54 58 25.7 2000   0.2  0    7.6400000000 2452506.73000 0.5
      V1143 Cyg  5.850 -  6.37 EA         F5V+F5V    PRI
      19 38 41.2 +54 58 25.7 2000   0.2  0    7.6400000000 2452501.00000 0.5
      QQ    Cet  9.100 -  0.60 EW                    all
       1 10  0.0 - 0 30  0.0 2000   0.0  0    0.4000000000 2452500.10000 0.5
      QR    Cet  9.100 -  9.60 EA         pec e      PRI
       1 10  0.0 + 9 99  0.0 2000   0.0  0    0.4000000000 2452500.10000 0.5
      """;
  private static final String ONE_LINE =
      """
      STAR             M0     (ERR)        Period (ERR)           NUMBER OF MINIMA
      CAS RZ    PRI 2452500.600 (3)    1.1952600    (4)    15  14   1   0  15   0   0   0  2018-2021   17.Nov.21
      PER BET   ALL 2452500.2 (*)    2.86734    (*)    15  14   1   0  15   0   0   0  2018-2021   17.Nov.21
      CMA QQ    ALL 2452500.2 (1)    2.5    (1)    15  14   1   0  15   0   0   0  2018-2021   17.Nov.21
      """;

  @TempDir Path folder;

  private ProgrammeImport.Report take(String text, boolean replace) {
    return ProgrammeImport.of(
        new Home(folder),
        "list.txt",
        text.replace("~", "\n").getBytes(StandardCharsets.UTF_8),
        replace,
        2000);
  }

  private Programme programme(String name) {
    return new Programmes(new Home(folder)).get(name);
  }

  private EclipsingBinary catalogued(String name) {
    return BinaryCatalogue.of(new Home(folder)).find(name).orElseThrow();
  }

  @Test
  void aTargetListFreshensTheElementsAndKeepsTheComparisonStars() {
    ProgrammeImport.Report report =
        take("name,ra,dec,epoch,period~RZ Cas,02h48m55.5s,69d38m03s,2452500.581,1.1952514", false);
    assertThat(report.updated()).containsExactly("RZ Cas");
    assertThat(programme("RZ Cas").eclipses())
        .isEqualTo(new Eclipses(2452500.581, 1.1952514, 7.72, 6.26, 0.17));
    assertThat(programme("RZ Cas").comparison().name()).isEqualTo("HD 16393");
  }

  @Test
  void theObserversOwnElementsGiveWayOnlyWhenAsked() {
    take("name,epoch,period~RZ Cas,2452500.581,1.1952514", false);
    assertThat(take(TWO_LINES, false).kept()).containsExactly("RZ Cas");
    assertThat(programme("RZ Cas").eclipses().epochHjd()).isEqualTo(2452500.581);
    take(TWO_LINES, true);
    assertThat(programme("RZ Cas").eclipses().epochHjd()).isEqualTo(2452500.6);
  }

  @Test
  void columnsAreFoundByNameAndTheRestComesFromTheCatalogue() {
    ProgrammeImport.Report report =
        take(
            "Notes;Period (d);Star;T0;RA;Dec;Epoch~a;;SW Lac;;;;~b;0,5;Mine;2461000,5;2h44m23s;+60d25m33s;B1950",
            false);
    assertThat(report.columns())
        .containsEntry("minimum_hjd", "T0")
        .containsEntry("period_d", "Period (d)");
    assertThat(report.warnings()).anyMatch(warning -> warning.contains("Notes"));
    assertThat(programme("SW Lac").eclipses().periodDays()).isEqualTo(0.3207209);
    assertThat(programme("Mine").eclipses().epochHjd()).isEqualTo(2461000.5);
    assertThat(programme("Mine").variable().position().dec().degrees())
        .isCloseTo(60.63, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SW Lac,22:53:41,+37:56:19,2452500.1,0.32",
        "name,epoch,period~SW Lac,52500.1,0.32",
        "name,epoch,period~SW Lac,2000,0.32",
        "name,epoch,t0,period~SW Lac,2452500.1,2452501.1,0.32",
        "name,epoch (BJD),period~SW Lac,2452500.1,0.32",
        "name,epoch,period (h)~SW Lac,2452500.1,7.7",
        "name,ra,dec~SW Lac,22.8949,37.9385",
        "name,epoch,period,min~SW Lac,2452500.1,0.32,0.8",
        "name~SW Lac~sw lac",
        "name~SW Lac~ZZ Nowhere"
      })
  void aListInDoubtIsRefusedWhole(String text) {
    assertThatThrownBy(() -> take(text, false)).isInstanceOf(BadInput.class);
    assertThat(new Programmes(new Home(folder)).all()).hasSize(10);
  }

  @Test
  void kreinersCatalogueAddsStarsAndPhasesButNoProgrammes() {
    ProgrammeImport.Report report = take(TWO_LINES, false);
    assertThat(report.imported()).containsExactly("RZ Cas");
    assertThat(report.catalogued()).isEqualTo(3);
    assertThat(report.warnings()).singleElement().asString().contains("line 10");
    assertThat(catalogued("V1143 Cyg").eclipses().secondaryPhase()).isEqualTo(0.75);
    assertThat(catalogued("QQ Cet").position().dec().degrees()).isCloseTo(-0.5, within(1e-5));
    assertThat(catalogued("QQ Cet").depth()).isCloseTo(0.6, within(1e-6));
    assertThat(programme("RZ Cas").eclipses().secondaryMagnitude()).isEqualTo(6.26);
  }

  @Test
  void kreinersEpochsAreMovedToTheYearsOfTheirMinima() {
    ProgrammeImport.Report report = take(ONE_LINE, false);
    assertThat(report.catalogued()).isEqualTo(2);
    assertThat(report.warnings()).hasSize(1);
    Ephemeris fresh = programme("RZ Cas").ephemeris().orElseThrow();
    assertThat(fresh.epoch()).isCloseTo(2458850, within(2.0));
    assertThat(fresh.oMinusC(2452500.6)).isCloseTo(0, within(1e-6));
    assertThat(fresh.periodError()).isEqualTo(4e-7);
    assertThat(catalogued("Algol").eclipses().periodDays()).isEqualTo(2.86734);
  }
}
