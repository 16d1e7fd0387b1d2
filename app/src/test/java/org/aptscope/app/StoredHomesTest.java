package org.aptscope.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.core.Outcome;
import org.aptscope.core.handbox.Menu;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.control.HorizonFile;
import org.aptscope.core.plan.NightPlan;
import org.aptscope.core.plan.NightPlanner;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.pmt.VoltageFile;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.task.DarkCounts;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.drivers.apt.ports.SerialTable;
import org.aptscope.drivers.ssp.SspSettings;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every later version must open what an earlier one stored. The homes in {@code src/test/homes}
 * were written by the program itself: never edit one, but add another when a format changes.
 */
class StoredHomesTest {
  @TempDir Path home;

  private void copy(String version) throws IOException {
    Path stored = Path.of("src/test/homes", version);
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = home.resolve(stored.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1")
  void itsSettingsAndTablesOpen(String version) throws IOException {
    copy(version);
    Path toml = home.resolve(SettingsFile.FILE);
    // With every default made explicit, no setting can be dropped or renamed unnoticed.
    Files.writeString(toml, Files.readString(toml).replaceAll("(?m)^# (\\w+ = )", "$1"));
    Home opened = Home.open(home);
    assertThat(AllSettings.in(opened).read().get(PmtSettings.VOLTS)).isEqualTo(925);
    assertThat(Location.read(opened).site().latitude().degrees()).isCloseTo(51.44, within(1e-9));
    assertThat(ScopeTable.read(opened).filters()).containsExactly("U", "B", "V", "R", "I", "C");
    assertThat(SerialTable.read(opened)).hasSize(2);
    assertThat(Menu.read(opened)).isNotNull();
    assertThat(new Observers(opened).get("OWL").name()).isEqualTo("Night Owl");
    assertThat(new Programmes(opened).all()).hasSize(10);
    assertThat(new Programmes(opened).get("TV Cas").filters()).containsExactly("B", "V");
    assertThat(VoltageFile.read("tube.psf", Files.readAllBytes(home.resolve("tube.psf"))).volts())
        .isEqualTo(925);
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1")
  void itsObservationsGiveTheSameResults(String version) throws IOException {
    copy(version);
    Path measurements = home.resolve("measurements/RZ_Cas.csv");
    Path raw = home.resolve("raw/2026-10-01_RZ_Cas.csv");
    int rounds = Files.readAllLines(measurements).size() - 1;
    for (Path file : List.of(measurements, raw)) {
      assertThat(
              Cli.run("reduce", file, "--home", home)
                  .out()
                  .lines()
                  .filter(line -> line.contains("2461315.5")))
          .hasSize(rounds);
      // The simulator's true minimum.
      assertThat(
              Cli.run("minimum", file, "--json", "--home", home).json().get("minimum").asDouble())
          .isCloseTo(2461315.54622, within(0.0002));
    }
    assertThat(new Minima(new DataFolder(home), "RZ Cas", true).all())
        .singleElement()
        .satisfies(minimum -> assertThat(minimum.hjd()).isCloseTo(2461315.54820, within(0.0002)));
    assertThat(Cli.run("calibrate", "list", "--home", home).out()).contains("extinction", "0.25");
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1")
  void itsMountKnowsWhereItIsAndItsRunGoesOnInTheSameFiles(String version) throws IOException {
    copy(version);
    Path measurements = home.resolve("measurements/TV_Cas.csv");
    String before = Files.readString(measurements);
    try (Rig rig =
        Rig.in(home).start(Instant.parse("2026-10-02T22:00:00Z")).positionAsStored().open()) {
      MountState mount = rig.snapshot().mount();
      assertThat(mount.trusted()).isTrue();
      assertThat(mount.pointing().observed().dec().degrees()).isCloseTo(59.2, within(0.5));
      assertThat(mount.backlash()).containsEntry(Direction.NORTH, 12);
      assertThat(mount.guideRates().primary()).isEqualTo(0.75);
    }
    try (Rig rig = Rig.in(home).start(Instant.parse("2026-10-02T22:00:00Z")).open()) {
      rig.after(Duration.ofMinutes(40), rig.loop()::requestClose);
      assertThat(rig.submit(new RunCommand.Resume())).isInstanceOf(Outcome.Done.class);
    }
    // The Moon is up, so the file gains the columns for an uneven sky. Its rows keep all that they
    // had.
    List<String> old = before.lines().toList();
    List<String> now = Files.readString(measurements).replace("\uFEFF", "").lines().toList();
    assertThat(now).hasSizeGreaterThan(old.size());
    for (int i = 0; i < old.size(); i++) {
      assertThat(now.get(i)).startsWith(old.get(i));
    }
  }

  @Test
  void aHomeWithSkyRatiosAndDetailedMinimaGivesTheSameResults() throws IOException {
    copy("0.2");
    Path toml = home.resolve(SettingsFile.FILE);
    Files.writeString(toml, Files.readString(toml).replaceAll("(?m)^# (\\w+ = )", "$1"));
    assertThat(AllSettings.in(Home.open(home)).read().get(RunSettings.SETTLE)).isZero();

    Reducer reducer = Reducer.of(new DataFolder(home));
    for (String file : List.of("measurements/CD_Tau.csv", "raw/2026-12-22_CD_Tau.csv")) {
      // Out of eclipse it is 0.85 mag brighter than its comparison. Without the ratios the Moon
      // adds 0.016.
      assertThat(
              reducer.read(home.resolve(file)).get(0).points().stream()
                  .skip(1)
                  .mapToDouble(point -> point.difference())
                  .average()
                  .orElseThrow())
          .isCloseTo(-0.85, within(0.006));
    }
    assertThat(new Minima(new DataFolder(home), "RZ Cas", true).all())
        .singleElement()
        .satisfies(minimum -> assertThat(minimum.hjd()).isCloseTo(2461315.54820, within(0.0002)));
    try (Rig rig =
        Rig.in(home).start(Instant.parse("2026-12-23T21:00:00Z")).positionAsStored().open()) {
      assertThat(rig.snapshot().mount().trusted()).isTrue();
      assertThat(rig.snapshot().mount().alignment()).contains("stars");
    }
  }

  @Test
  void aHomeWithGainsAndAStandingOrderGivesTheSameResultsAndGoesOn() throws IOException {
    copy("0.3");
    Path toml = home.resolve(SettingsFile.FILE);
    Files.writeString(toml, Files.readString(toml).replaceAll("(?m)^# (\\w+ = )", "$1"));
    assertThat(AllSettings.in(Home.open(home)).read().get(SspSettings.MOTOR_SLIDER)).isFalse();
    Reducer reducer = Reducer.of(new DataFolder(home));
    for (String file : List.of("measurements/TV_Cas.csv", "raw/2026-12-20_TV_Cas.csv")) {
      assertThat(reducer.read(home.resolve(file)).get(0).good())
          .hasSizeGreaterThan(14)
          .allSatisfy(point -> assertThat(point.difference()).isCloseTo(-0.425, within(0.03)));
    }
    try (Rig rig = Rig.in(home).start(Instant.parse("2026-12-20T19:00:00Z")).open()) {
      List<RunState> seen = new ArrayList<>();
      rig.after(
          Duration.ofMinutes(1),
          () -> {
            seen.add(rig.snapshot().run());
            rig.loop().requestClose();
          });
      rig.pass(Duration.ofMinutes(2));

      assertThat(seen.get(0).everyNight()).isTrue();
      assertThat(seen.get(0).queue()).containsExactly("RZ Cas", "CD Tau", "W UMa", "W UMa");
    }
  }

  @Test
  void aSouthernHomeWithATimeZoneAndPinsOpensAsItWasLeft() throws IOException {
    copy("0.4");
    Path toml = home.resolve(SettingsFile.FILE);
    Files.writeString(toml, Files.readString(toml).replaceAll("(?m)^# (\\w+ = )", "$1"));
    Home opened = Home.open(home);
    assertThat(AllSettings.in(opened).read().get(SiteSettings.TIME_ZONE))
        .isEqualTo("Australia/Sydney");
    assertThat(new Programmes(opened).all()).hasSize(36);
    assertThat(HorizonFile.read(opened).points()).hasSize(2);
    assertThat(Files.readString(Path.of(Cli.run("report", "RR Cen", "--home", home).out().strip())))
        .contains("Night Owl", "35.28 S");
    Instant evening = Instant.parse("2027-06-20T06:00:00Z");
    try (Rig rig = Rig.in(home).start(evening).positionAsStored().open()) {
      assertThat(rig.snapshot().mount().trusted()).isTrue();
      assertThat(new DarkCounts(rig.context()).all())
          .singleElement()
          .extracting(DarkCounts.DarkCount::volts)
          .isEqualTo(950);
      assertThat(NightPlanner.of(rig.context()).night(evening).schedule())
          .extracting(NightPlan.Slot::programme)
          .contains("V757 Cen")
          .doesNotContain("NT Aps");
    }
  }
}
