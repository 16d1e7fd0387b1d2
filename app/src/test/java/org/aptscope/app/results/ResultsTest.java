package org.aptscope.app.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands, on a night of RZ Cas as the original program would have written it. */
class ResultsTest {
  private static final double MINIMUM = 2461395.45;

  @TempDir Path home;
  private Path file;

  @BeforeEach
  void observe() throws IOException {
    new Programmes(Home.open(home)).all();
    Location.read(Home.open(home));
    file = Files.createDirectory(home.resolve("measurements")).resolve("RZ_Cas.csv");
    Files.writeString(file, night(MINIMUM, 1.5));
  }

  private static String night(double minimum, double depth) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (double jd = minimum - 0.1; jd < minimum + 0.079; jd += 0.002) {
      double fading = depth * Math.exp(-Math.pow((jd - 15.0 / 86400 - minimum) / 0.035, 2));
      double[] counts = {170_000 * Math.pow(10, -0.4 * fading), 45_500, 37_150, 0};
      for (int i = 0; i < 4; i++) {
        double mean = 3000 + counts[i] * (1 + 0.0015 * random.nextGaussian());
        text.append(String.format(Locale.ROOT, "%.6f,%.0f", jd + i * 0.0005, mean));
        text.append(i < 3 ? "," : "\r\n");
      }
    }
    return text.toString();
  }

  private Cli run(Object... arguments) {
    return Cli.run(Stream.concat(Stream.of(arguments), Stream.of("--home", home)).toArray());
  }

  @Test
  void bothEclipsesOfOneNightAreTimedAndKept() throws IOException {
    Files.writeString(file, night(MINIMUM - 0.18, 0.4) + night(MINIMUM, 1.5));
    JsonNode timed = run("minimum", file, "--json", "--save").json();
    assertThat(timed.get("minimum").asDouble()).isCloseTo(MINIMUM, within(2e-4));
    assertThat(timed.get("minima")).hasSize(2);
    assertThat(timed.get("minima").get(1).get("minimum").asDouble())
        .isCloseTo(MINIMUM - 0.18, within(2e-4));
    assertThat(run("minima", "RZ Cas", "--json").json().get("minima")).hasSize(2);
    assertThat(Files.readString(Path.of(run("report", file).out().strip())).split("BJD .TDB."))
        .hasSize(3);
  }

  @Test
  void aDoubtfulDipOfAnEarlierNightIsSavedOnlyIfThatNightIsNamed() throws IOException {
    Files.writeString(file, night(MINIMUM - 2.2, 0.4) + night(MINIMUM, 1.5));
    assertThat(run("minimum", file, "--save").err()).contains("--night");
    assertThat(run("minima", "RZ Cas", "--json").json().get("minima")).hasSize(1);
    run("minimum", file, "--save", "--to", MINIMUM - 1);
    assertThat(run("minima", "RZ Cas", "--json").json().get("minima")).hasSize(2);
  }

  @Test
  void aShallowDipBesideTheEclipseIsPassedOver() throws IOException {
    Files.writeString(file, night(MINIMUM - 0.18, 0.08) + night(MINIMUM, 1.5));
    assertThat(run("minimum", file, "--json").json().get("minima")).hasSize(1);
  }

  @Test
  void aReportAsJsonHasTheSameLines() throws IOException {
    JsonNode quoted =
        run("reduce", file, "--format=aavso", "--filter=V", "--observer=ABC", "--json").json();
    assertThat(quoted.get("format").asText()).isEqualTo("aavso");
    assertThat(quoted.get("lines"))
        .extracting(JsonNode::asText)
        .isEqualTo(
            run("reduce", file, "--format=aavso", "--filter=V", "--observer=ABC")
                .out()
                .lines()
                .toList());
  }

  @Test
  void aReportOfSeveralNightsSaysHowToLeaveOutTheOldOnes() throws IOException {
    Object[] report = {"reduce", file, "--format=aavso", "--filter=V", "--observer=ABC"};
    assertThat(run(report).err()).doesNotContain("--night");
    String night = Files.readString(file);
    Files.writeString(file, night + night.replace("2461395.", "2461396."));
    assertThat(run(report).err()).contains("all 2 nights from 2026-12-20", "--night 2026-12-21");
  }

  @Test
  void theStarWhoseMinimaAreWantedNeedsNoQuotes() {
    run("minimum", file, "--save");
    assertThat(run("minima", "rz", "cas").out()).startsWith("Minima of RZ Cas");
  }

  @Test
  void theEightColumnsTakeTheirStarsFromTheProgrammeAndSayWhatWasAssumed() throws IOException {
    Cli reduced = run("reduce", file, "--filter", "V", "--json");
    JsonNode curve = reduced.json().get("curves").get(0);
    assertThat(curve.get("comparison").asText()).isEqualTo("HD 16393");
    assertThat(curve.get("points").get(0).get("mag").asDouble()).isCloseTo(6.18, within(0.01));
    assertThat(reduced.err()).contains("3 integrations of 10.0 s", "location.csv");
  }

  @Test
  void aReportThatIsRefusedPrintsNothing() {
    Cli noFilter = run("reduce", file, "--format", "aavso", "--observer", "ABC");
    assertThat(noFilter.status()).isEqualTo(2);
    assertThat(noFilter.out()).isEmpty();
    assertThat(noFilter.err()).contains("--filter");
    assertThat(run("reduce", file, "--format", "aavso", "--filter", "V").err())
        .contains("--observer");
  }

  @Test
  void anObserversNameGivesTheCodeThatEachBodyIssued() throws IOException {
    Files.writeString(home.resolve("observers.csv"), "Observer one,AAV,BAA1\n");
    assertThat(
            run("reduce", file, "--format", "aavso", "--filter", "V", "--observer", "observer one")
                .out())
        .contains("#OBSCODE=AAV\n");
    assertThat(
            run("reduce", file, "--format", "baa", "--filter", "V", "--observer", "observer one")
                .out())
        .contains("Observer code\tBAA1\n");
  }

  @Test
  void countsAndTheirLightCurveGiveTheSameMinimum() throws IOException {
    JsonNode counted = run("minimum", file, "--json").json();
    assertThat(counted.get("minimum").asDouble()).isCloseTo(MINIMUM, within(5.0 / 86400));
    assertThat(counted.get("minimum_bjd_tdb").asDouble())
        .isGreaterThan(counted.get("minimum_hjd").asDouble());
    Path curve = Files.writeString(home.resolve("curve.csv"), run("reduce", file).out());
    JsonNode reduced = run("minimum", curve, "--json").json();
    assertThat(reduced.get("time_scale").asText()).isEqualTo("JD_UTC");
    assertThat(reduced.get("minimum").asDouble())
        .isCloseTo(counted.get("minimum").asDouble(), within(1e-6));
  }

  @Test
  void oneBranchIsRefusedInOneLine() {
    Cli refused = run("minimum", file, "--to", MINIMUM - 0.005);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err().lines().filter(line -> !line.contains("warning")))
        .singleElement()
        .asString()
        .contains("only one branch");
  }

  @Test
  void aSavedMinimumMendsTheEphemerisAndShowsInTheReport() throws IOException {
    double hjd = run("minimum", file, "--save", "--json").json().get("minimum_hjd").asDouble();
    JsonNode minima = run("minima", "rz cas", "--json").json();
    assertThat(minima.get("minima")).hasSize(1);
    JsonNode refitted = minima.get("refitted");
    double cycles =
        (hjd - refitted.get("epoch_hjd").asDouble()) / refitted.get("period_d").asDouble();
    assertThat(cycles).isCloseTo(Math.rint(cycles), within(1e-4));
    assertThat(minima.get("folded").get(0).get("points")).hasSizeGreaterThan(50);
    assertThat(Path.of(run("report", file).out().strip())).content().contains("Minima of RZ Cas");
  }

  @Test
  void aBetterCoefficientImprovesAnOldNight() throws IOException {
    String path = "/curves/0/points/0/delta_mag";
    double before = run("reduce", file, "--json").json().at(path).asDouble();
    assertThat(run("calibrate", "set", "dead-time", "1000").status()).isZero();
    assertThat(run("reduce", file, "--json").json().at(path).asDouble() - before)
        .isCloseTo(-0.0138, within(0.0005));
    assertThat(run("calibrate", "list").out()).contains("dead-time 1000.0 ns");
  }

  @Test
  void aMissingAnEmptyAndAForeignFileEachGetOneLine() throws IOException {
    Path empty = Files.createFile(home.resolve("empty.csv"));
    Path foreign =
        Files.write(home.resolve("photo.jpg"), new byte[] {-1, -40, -1, 0, 44, 34, 10, 7, 44, 1});
    for (String command : new String[] {"reduce", "minimum", "report", "rebuild"}) {
      for (Path bad : new Path[] {home.resolve("absent.csv"), empty, foreign, home}) {
        Cli refused = run(command, bad);
        assertThat(refused.status()).as("%s %s: %s", command, bad, refused.err()).isEqualTo(2);
        assertThat(refused.err().lines().filter(line -> !line.contains("warning"))).hasSize(1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"aavso", "baa"})
  void ourOwnReportsGiveTheMinimumOfTheCounts(String format) throws IOException {
    JsonNode counted = run("minimum", file, "--json").json();
    String report = run("reduce", file, "--format", format, "--filter=V", "--observer=ABC").out();
    Path sent = Files.writeString(home.resolve("sent.txt"), report);
    JsonNode timed = run("minimum", sent, "--json").json();
    assertThat(timed.get("filter").asText()).isEqualTo("V");
    assertThat(timed.get("minimum_hjd").asDouble())
        .isCloseTo(counted.get("minimum_hjd").asDouble(), within(1e-5));
  }

  @Test
  void transformedAavsoRowsGiveTheirCoefficients() {
    Object[] report = {"reduce", file, "--format=aavso", "--filter=V", "--observer=ABC"};
    assertThat(run(report).out()).contains(",NO,").doesNotContain("Tv_bv");
    run("calibrate", "set", "transformation", "0.031", "--filter=V");
    assertThat(run(report).out().lines().filter(line -> !line.startsWith("#")))
        .isNotEmpty()
        .allMatch(line -> line.contains(",YES,") && line.contains("|Tv_bv=0.031|EXTINCTION=0.250"));
  }

  @Test
  void aStarsNameStandsForItsMeasurements() {
    for (String command : List.of("reduce", "minimum", "report")) {
      Cli byName = run(command, "rz", "cas");
      assertThat(byName.status()).isZero();
      assertThat(byName.out()).isEqualTo(run(command, file).out());
      assertThat(run(command, "U Sge").err()).contains("neither a file nor a star");
    }
  }

  @Test
  void aNightCutShortIsTimedByTheShapeOfAnEarlierOne() throws IOException {
    double later = MINIMUM + 6;
    Files.writeString(
        file,
        night(MINIMUM, 1.5)
            + night(later, 1.5).lines().limit(53).collect(Collectors.joining("\r\n", "", "\r\n")));
    Cli timed = run("minimum", file, "--night=2026-12-26", "--json");
    assertThat(timed.json().get("method").asText()).isEqualTo("shape");
    assertThat(timed.json().get("minimum").asDouble()).isCloseTo(later, within(1e-4));
    assertThat(timed.err()).contains("shape");
    assertThat(Path.of(run("report", file).out().strip()))
        .content()
        .contains("the shape of another");
  }
}
