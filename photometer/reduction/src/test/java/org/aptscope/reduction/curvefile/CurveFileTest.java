package org.aptscope.reduction.curvefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.LightTime;
import org.aptscope.reduction.MadeNight;
import org.aptscope.reduction.minimum.CurveTimer;
import org.aptscope.reduction.minimum.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurveFileTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private CurveFile read(String text) throws IOException {
    return read(text, CurveFile.Selection.ALL);
  }

  private CurveFile read(String text, CurveFile.Selection wanted) throws IOException {
    return new CurveFile(Files.writeString(folder.resolve("a.lc"), text), wanted, warnings::add);
  }

  @ParameterizedTest(name = "{0} {2}")
  @CsvSource(
      delimiter = '|',
      value = {
        "'# BJD-TDB   norm. flux' | '%.6f  %.5f' | FLUX | 1 | BJD_TDB",
        "HJD,V mag | %.6f,%.5f | MAGNITUDES | 0.2 | HJD",
        "Time (BJD);PDCSAP_FLUX | %.6f;%.5f | FLUX | 9 | BJD",
        "'# Times are HJD' | %.6f,%.5f | MAGNITUDES | 9 | HJD",
        "'' | %.6f;%.5f | FLUX | 0.4 |",
        "'' | %.6f;%.5f | FLUX | 52000 |",
        "Jan 5, my data | '%.6f %.5f' | MAGNITUDES | 0.3 |",
        "'' | %.6f,%.5f | MAGNITUDES | 11 |"
      })
  void anyTwoColumnsAreReadAndLabelled(
      String heading, String row, CurveUnit unit, double level, String scale) throws IOException {
    Random random = new Random(7);
    StringBuilder text = new StringBuilder(heading + "\n");
    for (int minute = 0; minute <= 400; minute += 4) {
      double fading =
          MadeNight.eclipseAt(144).applyAsDouble(minute) + 0.002 * random.nextGaussian();
      double value = unit == CurveUnit.FLUX ? level * Math.pow(10, -0.4 * fading) : level + fading;
      text.append(String.format(Locale.ROOT, row + "\n", 59000 + minute / 1440.0, value));
    }
    CurveFile curve = read(text.toString());
    CurveTimer timer = new CurveTimer(curve.series().get(0));
    assertThat(curve.unit().or(timer::likelyUnit)).contains(unit);
    assertThat(curve.timeScale().map(TimeScale::name).orElse(null)).isEqualTo(scale);
    Timing timing = timer.time(unit, OptionalDouble.empty()).deepest();
    assertThat(timing.time()).isCloseTo(59000.1, within(5e-5));
    assertThat(timing.depth()).isCloseTo(1.5, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,z",
        "HJD,airmass,fwhm",
        "frame,fwhm,mag",
        "HJD,Bmag,Vmag",
        "JD,mag,mag",
        "# HJD,x,y"
      })
  void nothingIsGuessedUnderAHeader(String header) {
    assertThatThrownBy(() -> read(header + "\n2461000.1,1.2,9.1\n2461000.2,1.3,9.2\n"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("--value-column");
  }

  @Test
  void aFilterChoosesAmongColumnsOfBands() throws IOException {
    CurveFile curve =
        read("HJD,B,V\n2461000.1,9.7,9.1\n", new CurveFile.Selection(null, null, "v", 0, 1e7));
    assertThat(curve.series().get(0).values()).containsExactly(9.1);
  }

  @Test
  void starsBandsAndObserversAreKeptApart() throws IOException {
    String row =
        "%s,2461000.%d,9.1,0.01,%s,NO,STD,c,1,k,2,1.2,na,PEP,cold; clear|VX=1.2|KMAGINS=3\n";
    CurveFile curve =
        read(
            "#TYPE=Extended\n#OBSCODE=AB\n#DATE=HJD\n"
                + row.formatted("RZ Cas", 1, "V")
                + row.formatted("RZ Cas", 2, "B")
                + row.formatted("RZ CAS", 3, "V")
                + row.formatted("U Sge", 4, "V")
                + "#OBSCODE=CD\n"
                + row.formatted("RZ Cas", 5, "V"));
    assertThat(curve.series())
        .extracting(series -> series.label().title() + " " + series.times().length)
        .containsExactly(
            "RZ Cas in V by AB 2",
            "RZ Cas in B by AB 1",
            "U Sge in V by AB 1",
            "RZ Cas in V by CD 1");
    assertThat(curve.timeScale()).contains(new TimeScale("HJD", 0));
  }

  @Test
  void aChangeOfTimeScaleIsRefused() {
    assertThatThrownBy(() -> read("#DATE=JD\n2461000.1,9.1\n#DATE=HJD\n2461000.2,9.2\n"))
        .hasMessageContaining("changes its time scale");
  }

  @Test
  void vStarDeclaresItsFieldsAndScaleInComments() throws IOException {
    CurveFile curve =
        read("#DELIM=space\n#FIELDS=time,magerr,mag\n#DATE=BJD\n#NAME=TIC 1\n2461000.1 0.02 9.1\n");
    assertThat(curve.series().get(0).values()).containsExactly(9.1);
    assertThat(curve.series().get(0).errors()).containsExactly(0.02);
    assertThat(curve.series().get(0).label().star()).isEqualTo("TIC 1");
    assertThat(curve.timeScale()).contains(new TimeScale("BJD", 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"99.9999", "-99", "999.0", "<12.5", ">8", "NaN", "INDEF", "", "0.000"})
  void aPlaceholderOrALimitIsLeftOutWithAWarning(String value) throws IOException {
    CurveFile curve = read("JD,mag\n2461000.1,9.1\n2461000.2," + value + "\n2461000.3,9.999\n");
    assertThat(curve.series().get(0).values()).containsExactly(9.1, 9.999);
    assertThat(warnings).hasSize(1);
  }

  @Test
  void aBadLineIsAFooterOnlyAtTheEnd() throws IOException {
    String points = "JD,mag\n2461000.1,9.1\n2461000.2,9.2\n";
    assertThat(read(points + "Mean,9.15\n").series().get(0).values()).containsExactly(9.1, 9.2);
    assertThatThrownBy(() -> read(points + "2461000.3,9.O\n2461000.4,9.3\n"))
        .hasMessageContaining("line 4");
    assertThatThrownBy(() -> read("JD,mag,err,band\nx,9.1,0.1,V\n2461000.1,9.1,0.1,V\n"))
        .hasMessageContaining("line 2");
    assertThatThrownBy(() -> read("JD,mag\n2461000.0,9.O\n2461000.1,9.1\n"))
        .hasMessageContaining("line 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date mag\n2025-11-21 00:00:00 9.1",
        "date,time,mag\n2025-11-21,00:00,9.1",
        "time,mag\n2025-11-21T01:00:00+01:00,9.1",
        "2025-11-21 00:00:00 9.1"
      })
  void aCalendarTimeBecomesAJulianDate(String text) throws IOException {
    CurveFile curve = read(text + "\n");
    assertThat(curve.series().get(0).times()).containsExactly(2461000.5);
    assertThat(curve.series().get(0).values()).containsExactly(9.1);
    assertThat(curve.timeScale()).contains(TimeScale.UTC);
  }

  @Test
  void everyScaleLeadsToTheSameMoment() {
    LightTime star = new LightTime(MadeNight.VARIABLE.position());
    JulianDate seen = new JulianDate(2461000.5);
    double hjd = star.hjd(seen);
    double bjd = star.bjdTdb(seen);
    Map.of(
            "JD", 2461000.5,
            "MJD", 61000.0,
            "J.D.-2400000", 61000.5,
            "JD-2400000.5", 61000.0,
            "HJD_UTC", hjd,
            "BJD_TDB", bjd,
            "BTJD", bjd - 2457000)
        .forEach(
            (name, time) -> {
              TimeScale.Corrected at = TimeScale.parse(name).orElseThrow().correct(time, star);
              assertThat(at.hjdUtc()).as(name).isCloseTo(hjd, within(1e-7));
              assertThat(at.bjdTdb()).as(name).isCloseTo(bjd, within(1e-7));
            });
    assertThat(new TimeScale("JD", 0).correct(61000.5, star).hjdUtc()).isNaN();
    assertThat(new TimeScale("BJD_UTC", 0).correct(bjd, star).hjdUtc()).isNaN();
  }
}
