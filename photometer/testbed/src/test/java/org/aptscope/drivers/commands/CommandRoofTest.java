package org.aptscope.drivers.commands;

import static org.aptscope.drivers.RemoteRigs.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;
import org.aptscope.drivers.RoofDrivers;
import org.aptscope.drivers.remote.RemoteRoof;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandRoofTest {
  @TempDir Path home;
  private Settings settings =
      Settings.DEFAULTS
          .with(RoofDrivers.URL, "commands")
          .with(CommandRoof.OPEN, "echo open > at")
          .with(CommandRoof.CLOSE, "echo Closed > at")
          .with(CommandRoof.STATUS, "cat at");

  private RemoteRoof open() throws IOException {
    Files.writeString(home.resolve("at"), "closed\n");
    return RoofDrivers.open(Home.open(home), settings).orElseThrow();
  }

  @Test
  void theStatusCommandSaysWhereItIs() throws IOException {
    try (RemoteRoof roof = open()) {
      assertThat(roof.position()).isEqualTo(RoofPosition.CLOSED);
      roof.beginOpening();
      eventually(() -> roof.position() == RoofPosition.OPEN);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "echo not open, not open",
    "true, printed",
    "echo open; echo no relay >&2; exit 3, status 3: no relay"
  })
  void anyOtherAnswerIsUnknown(String status, String why) throws IOException {
    settings = settings.with(CommandRoof.STATUS, status);
    try (RemoteRoof roof = open()) {
      assertThat(roof.position()).isEqualTo(RoofPosition.UNKNOWN);
      assertThat(roof.problem().orElseThrow()).contains("roof.status_command", why);
    }
  }

  @Test
  void aCommandThatHangsIsEndedAtTheTravelTime() throws IOException {
    settings = settings.with(CommandRoof.OPEN, "sleep 600").with(RoofSettings.TRAVEL, 1);
    try (RemoteRoof roof = open()) {
      roof.beginOpening();
      eventually(() -> roof.position() == RoofPosition.CLOSED);
      assertThat(roof.problem().orElseThrow()).contains("roof.open_command was ended");
    }
  }

  @ParameterizedTest
  @CsvSource({"sleep 600", "true"})
  void closingStopsAnOpeningThatIsUnderWay(String rest) throws IOException {
    settings =
        settings
            .with(CommandRoof.OPEN, "echo between > at; touch begun; " + rest)
            .with(CommandRoof.STOP, "touch stopped");
    try (RemoteRoof roof = open()) {
      roof.beginOpening();
      eventually(() -> Files.exists(home.resolve("begun")));
      roof.beginClosing();
      eventually(() -> roof.position() == RoofPosition.CLOSED);
      assertThat(home.resolve("stopped")).exists();
    }
  }

  @Test
  void eachIsNeededAndNoneCanBeSetOverTheNetwork() {
    assertThatThrownBy(
            () -> SettingsCheck.require(RoofDrivers.SETTINGS, settings.with(CommandRoof.CLOSE, "")))
        .hasMessageContaining("roof.close_command");
    assertThat(RoofDrivers.SETTINGS)
        .filteredOn(setting -> setting.key().endsWith("_command"))
        .hasSize(4)
        .allMatch(Setting::namesProgram);
  }
}
