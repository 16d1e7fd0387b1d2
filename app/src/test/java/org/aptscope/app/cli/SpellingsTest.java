package org.aptscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingsFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingsTest {
  @TempDir Path home;

  private Cli run(String... words) {
    return Cli.run(Stream.concat(Stream.of(words), Stream.of("--home", home.toString())).toArray());
  }

  @Test
  void everySettingIsFoundByItsOtherUnitAndNoOtherIs() {
    SettingsFile file = AllSettings.in(new Home(home));
    Map<String, String> units =
        Map.of("_deg", "_degrees", "_degrees", "_deg", "_s", "_seconds", "_seconds", "_s");
    for (Setting<?> setting : file.known()) {
      String key = setting.key();
      units.forEach(
          (unit, other) -> {
            if (key.endsWith(unit)) {
              assertThat(file.find(key.substring(0, key.length() - unit.length()) + other))
                  .isSameAs(setting);
            }
          });
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[limits]\nlowest_altitude_degrees = ",
        "limits.lowest_altitude_degrees = ",
        "[ limits ] # mine\n\"Lowest_Altitude_Degrees\" = "
      })
  void configChangesTheLineThatIsThere(String start) throws IOException {
    Path file = Files.writeString(home.resolve("aptscope.toml"), start + "12\n");
    assertThat(run("config", "limits.lowest_altitude_deg").out())
        .startsWith("limits.lowest_altitude_deg = 12");
    assertThat(run("config", "limits.lowest_altitude_deg", "14").status()).isZero();
    assertThat(file).hasContent(start + "14");
  }

  @Test
  void bothSpellingsAreAnErrorThatNamesTheLines() throws IOException {
    String text = "[tube]\nwarm_up_s = 1\nvolts = 800\nwarm_up_seconds = 2\n";
    Path file = Files.writeString(home.resolve("aptscope.toml"), text);
    assertThat(run("plan").err())
        .contains("lines 2 and 4", "tube.warm_up_s and tube.warm_up_seconds");
    assertThat(run("config", "tube.warm_up_s", "5").err()).contains("lines 2 and 4");
    assertThat(file).hasContent(text);
  }

  @Test
  void aCommaDoesNotHideAStar() throws IOException {
    assertThat(run("coords", "alf,", "Lyr", "--json").json().get("hip").asInt()).isEqualTo(91262);
    assertThat(run("program", "show", "RZ, Cas", "--json").json().get("name").asText())
        .isEqualTo("RZ Cas");
    assertThat(run("program", "add", "SW,Lac", "--json").json().get("name").asText())
        .isEqualTo("SW Lac");
    assertThat(
            run("program", "add", "Smith 3, north", "--position", "02:48:55 +60:00:00", "--v", "7")
                .status())
        .isZero();
    assertThat(run("coords", "Smith 3 north", "--json").json().get("name").asText())
        .isEqualTo("Smith 3, north");
  }
}
