package org.aptscope.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.astro.BadInput;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.ProgrammeRename;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.drivers.OtherMount;
import org.aptscope.drivers.WeatherInput;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code config} saves, {@code serve} can start with; and {@code doctor} agrees with both. */
class SettingsChecksTest {
  @TempDir Path home;

  private Cli config(String key, String value) {
    return Cli.run("config", "--home", home, key + "=" + value);
  }

  private Path file() {
    return home.resolve(SettingsFile.FILE);
  }

  private SettingsFile settings() {
    return AllSettings.in(new Home(home));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mount.url|\"ttyUSB0\"",
        "weather.url|\"nexstar:/dev/ttyUSB0\"",
        "photometer.url|\"bolometer\"",
        "network.listen|\"shed\"",
        "network.allowed|[\"lan\"]",
        "network.allowed|[\"10.0.0.0/33\"]",
        "limits.lowest_dec_deg|90",
        "indi.port|4030",
        "api.port|11111",
        "stellarium.port|4031",
        "mount.primary_gear_ratio|1000000",
        "mount.secondary_gear_ratio|1000000"
      })
  void whatStopsServeIsRefusedByConfigInTheSameWords(String key, String value) throws IOException {
    Files.writeString(file(), "# mine\n");
    Cli refused = config(key, value);
    assertThat(refused.status()).isNotZero();
    assertThat(file()).hasContent("# mine\n");

    Files.writeString(file(), key + " = " + value + "\n");
    List<SettingProblem> problems = settings().review().problems();
    assertThat(problems)
        .extracting(SettingProblem::severity)
        .containsExactly(SettingProblem.Severity.FATAL);
    assertThat(problems.get(0).keys()).contains(key);
    Cli serve = Cli.run("serve", "--simulate", "--home", home);
    assertThat(serve.status()).isEqualTo(2);
    assertThat(List.of(refused.err(), serve.err()))
        .allSatisfy(said -> assertThat(said).contains(problems.get(0).message()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "limits.highest_altitude_deg|40|limits.lowest_altitude_deg|70",
        "limits.highest_altitude_deg|40|run.lowest_altitude_degrees|45",
        "limits.east_of_meridian_deg|0|limits.west_of_meridian_deg|0",
        "tube.ceiling_volts|1000|tube.volts|1050",
        "tube.volts|1000|tube.ceiling_volts|990",
        "tube.full_scale_volts|1000|tube.volts|1050",
        "tube.volts|1000|tube.full_scale_volts|990",
        "lx200.serial|ttyUSB2|nexstar.serial|/dev/ttyUSB2",
        "lx200.serial|ttyUSB2|mount.url|nexstar:/dev/ttyUSB2",
        "mount.primary_gear_ratio|1440|mount.primary_motor_steps|51200"
      })
  void aValueThatClashesWithAnotherIsRefusedAndBothAreNamed(
      String first, String one, String second, String other) throws IOException {
    settings().set(first, one);
    String before = Files.readString(file());
    assertThatThrownBy(() -> settings().set(second, other)).hasMessageContainingAll(first, second);
    assertThat(file()).hasContent(before);
  }

  @Test
  void whatMayBeMeantIsSaved() throws IOException {
    assertThat(settings().set("alpaca.discovery_port", "11111").problems()).isEmpty();
    assertThat(config("mount.url", "alpaca://localhost:11111/0").out())
        .contains("# warning:", "alpaca.port");
    assertThat(settings().set("alpaca.port", "11112").problems()).isEmpty();
    // The steppers' sizes do not matter while another mount is used.
    assertThat(settings().set("mount.primary_gear_ratio", "1000000").problems()).isEmpty();
    assertThatThrownBy(() -> settings().set("mount.url", "")).isInstanceOf(BadInput.class);
  }

  @Test
  void aFileThatIsWrongInManyWaysIsMendedOneKeyAtATime() throws IOException {
    Files.writeString(
        file(),
        """
        [mount]
        url = ttyUSB0
        primary_gear_ratio = 1000000
        primary_motor_steps = 1000000
        [weather]
        url = rain gauge
        [tube]
        volts = 9500
        [indi]
        port = 4030
        """);
    assertThat(config("mount.url", "ttyUSB1").status()).isNotZero();
    assertThat(config("tube.volts", "950").out())
        .contains("tube.volts = 950", "line 2", "line 6", "lx200.port");
    settings().set("mount.primary_gear_ratio", "1440");
    settings().set("mount.url", "");
    settings().set("weather.url", "");
    settings().set("indi.port", "7624");
    assertThat(settings().set("mount.primary_motor_steps", "400").problems()).isEmpty();
    assertThat(settings().read().get(PmtSettings.VOLTS)).isEqualTo(950);
  }

  @Test
  void doctorListsEveryProblem() throws IOException {
    Files.writeString(
        file(),
        "mount.url = \"ttyUSB0\"\nphotometer.url = \"none\"\nindi.port = 4030\ntube.volts = 1200\n");
    assertThat(Cli.run("doctor", "--home", home, "--json").json().path("checks"))
        .filteredOn(check -> check.path("check").asText().equals(SettingsFile.FILE))
        .extracting(check -> check.path("status").asText())
        .containsExactlyInAnyOrder("fault", "fault", "warning");
  }

  @Test
  void serveWarnsOfAVoltageOverTheCeilingAndFinishesARename() throws Exception {
    Files.writeString(file(), "[tube]\nvolts = 1200\n");
    Files.writeString(home.resolve(ProgrammeRename.FILE), "old_name,new_name\nOld,RZ Cas\n");
    Files.writeString(
        Files.createDirectory(home.resolve("minima")).resolve("Old.csv"), "hjd\n2461395.5\n");
    try (Served served = Served.simulating(home)) {
      assertThat(served.output()).contains("aptscope ready");
      assertThat(Cli.run("log", "--home", home).out()).contains("tube.ceiling_volts (1100 V)");
      assertThat(home.resolve("minima/RZ_Cas.csv")).exists();
      assertThat(config("indi.port", "4030").status()).isNotZero();
      assertThat(config("tube.volts", "1150").status()).isNotZero();
      assertThat(config("tube.volts", "1100").status()).isZero();
    }
  }

  /**
   * A rule that a part of the program keeps to itself shows up here, also for a setting that is
   * added later.
   */
  @Test
  void everyExtremeThatIsAcceptedCanBeStartedWith() throws IOException {
    int accepted = 0;
    for (Setting<?> setting : settings().known()) {
      for (String value : extremes(setting)) {
        Files.writeString(file(), "");
        Settings saved;
        try {
          saved = settings().set(setting.key(), value).settings();
        } catch (BadInput refused) {
          continue;
        }
        accepted++;
        assertThatCode(() -> start(saved))
            .as(setting.key() + " = " + value)
            .doesNotThrowAnyException();
      }
    }
    assertThat(accepted).isGreaterThan(100);
  }

  private static List<String> extremes(Setting<?> setting) {
    if (setting.fallback() instanceof Enum<?> choice) {
      return Stream.of(choice.getDeclaringClass().getEnumConstants()).map(Enum::name).toList();
    }
    if (setting.fallback() instanceof Number) {
      return Stream.concat(
              Stream.of("1e-300"),
              Pattern.compile("-?[\\d.]*\\d")
                  .matcher(setting.allowed())
                  .results()
                  .map(MatchResult::group))
          .toList();
    }
    return List.of("true", "false", "", "no such thing", "[\"no such thing\"]", "[]");
  }

  private void start(Settings settings) throws IOException {
    OtherMount.chosen(settings);
    assertThat(WeatherInput.open(settings)).isEmpty();
    new Network(settings, Network.ANY_PORTS).close();
    Rig.in(home).scenario("ideal").settings(settings).open().close();
  }
}
