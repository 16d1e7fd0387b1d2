package org.aptscope.reduction.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.reduction.MadeNight;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.curve.Calibrations;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.minimum.Ephemeris;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.reduction.time.SiteTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportsTest {
  private static final Submitter FROM = new Submitter("abcd", "aptscope 1");
  private final MadeNight night = new MadeNight();

  private List<LightCurve> curves(int rounds) {
    return new Reducer(Calibrations.NONE).reduce(night.rounds(rounds));
  }

  private void name(String name) {
    night.variable = ObservedStar.of(name, MadeNight.VARIABLE.position(), 6.18, 0.15);
  }

  @Test
  void anAavsoReportHasItsSixHeadersAndFifteenFieldsWithinTheirLengths() {
    name("β Lyr");
    List<String> lines = Export.Format.AAVSO.text(curves(2), FROM).lines().toList();
    assertThat(lines)
        .hasSize(9)
        .startsWith(
            "#TYPE=Extended",
            "#OBSCODE=ABCD",
            "#SOFTWARE=aptscope 1",
            "#DELIM=,",
            "#DATE=JD",
            "#OBSTYPE=PEP");
    assertThat(lines.get(7))
        .matches(
            "bet Lyr,2461395\\.375266,6\\.180,0\\.00\\d,V,NO,STD,HD 16393,-9\\.\\d{3},HD 17929,-8\\.\\d{3},"
                + "1\\.\\d{4},na,PEP,\\|VMAGINS=[^,]*\\|CREFMAG=7\\.610\\|[^,]*");
  }

  @Test
  void withoutAComparisonMagnitudeTheAavsoGetsDifferencesAndTheBaaNothing() {
    List<LightCurve> curves =
        new Reducer(Calibrations.NONE)
            .stars(s -> ObservedStar.named(s.name()))
            .reduce(night.rounds(1));
    assertThat(Export.Format.AAVSO.text(curves, FROM)).contains(",-1.430,", ",DIF,");
    assertThatThrownBy(() -> Export.Format.BAA.text(curves, FROM))
        .hasMessageContaining("V magnitude of HD 16393");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "N/A", "XXX", "none", "TOOLONG", "A\n#B"})
  void aPlaceholderIsNeverAnObserverCode(String code) {
    assertThatThrownBy(() -> Export.Format.AAVSO.text(curves(1), new Submitter(code, "a")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("--observer");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {",=1+1", "=1+1", "#TYPE", "A|B", "星", "A name of more than thirty letters"})
  void aNameThatWouldBreakAReportIsRefused(String name) {
    name(name);
    assertThatThrownBy(() -> Export.Format.AAVSO.text(curves(1), FROM))
        .hasMessageContaining("--name");
  }

  @Test
  void aCommaInANameBecomesASpace() {
    name("RZ, Cas");
    assertThat(Export.Format.AAVSO.text(curves(1), FROM)).contains("\nRZ Cas,2461395.");
  }

  @Test
  void aPlotByLocalTimeHasRoundLocalTicksAndNamesItsOffset() {
    List<String> lines =
        TerminalPlot.of(curves(100).get(0), new SiteTime(ZoneId.of("Asia/Kathmandu")), 80, 20)
            .lines()
            .toList();
    assertThat(lines.get(0)).endsWith("by local time (UTC+05:45)");
    assertThat(lines.get(lines.size() - 1)).contains("03:00");
  }

  @Test
  void aBaaReportSaysThatItsLayoutIsInferred() {
    assertThat(Export.Format.BAA.text(curves(1), FROM))
        .contains("Location\t51 26 24N 0 10 12E H40\n", "inferred")
        .containsPattern(
            "\n\nJulianDate\t.*\n2461395.375266\tV\t6.1800\t0.00\\d\\d\t30.0\tHD 16393\n");
  }

  @ParameterizedTest
  @EnumSource
  void simulatedDataSaysSoAndRealDataDoesNot(Export.Format format) {
    assertThat(format.text(curves(1), FROM)).doesNotContain("SIMULATED");
    night.simulated = true;
    assertThat(format.text(curves(1), FROM)).contains("SIMULATED");
  }

  @Test
  void theTerminalPlotFitsItsBoxWithTheEclipseAtTheBottom() {
    night.fading = MadeNight.eclipseAt(125);
    List<String> lines = TerminalPlot.of(curves(100).get(0), SiteTime.UTC, 80, 20).lines().toList();
    assertThat(lines).hasSize(20).allMatch(line -> line.length() <= 80);
    assertThat(lines.get(17).indexOf('*')).isBetween(41, 46);
    assertThat(lines.get(19)).contains("22:00", "00:00");
  }

  @Test
  void theNightReportHasItsPlotsNeedsNothingElseAndShowsANameAsText(@TempDir Path home)
      throws IOException {
    String name = "<img src=x onerror=alert(1)>'";
    name(name);
    night.fading = MadeNight.eclipseAt(100);
    night.simulated = true;
    DataFolder folder = new DataFolder(home);
    night.record(new Recorder(folder, name, MadeNight.SITE, true), 80);
    StarReport report =
        new StarReport(
            folder,
            Reducer.of(folder),
            name,
            LocalDate.of(2026, 12, 20),
            Reducer.of(folder).read(folder.measurements(name)),
            Ephemeris.catalogued(2461395.44, 1.2));
    report.storeMinima();
    assertThat(new Minima(folder, name, true).all()).hasSize(1);
    assertThat(Files.readString(report.write()))
        .contains("&lt;img src=x onerror=alert(1)&gt;&#39;", Export.SIMULATED, "BJD (TDB)")
        .contains(
            "Magnitude, by UTC",
            "Check star minus",
            "Sky, in counts",
            "O\u2212C in minutes",
            "by phase")
        .doesNotContain("<img", "<script", "http:", "https:", "NaN");
  }
}
