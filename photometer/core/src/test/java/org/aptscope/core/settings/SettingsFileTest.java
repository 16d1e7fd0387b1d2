package org.aptscope.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.astro.BadInput;
import org.aptscope.core.control.CoreSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsFileTest {
  private enum Pace {
    VERY_SLOW,
    FAST
  }

  private static final Setting<Integer> PORT =
      Setting.integer("indi.port", 7624, 1, 65535, "The port.");
  private static final Setting<Pace> PACE = Setting.choice("indi.pace", Pace.FAST, "The pace.");
  private static final Setting<String> NAME = Setting.text("site.name", "", "The name.");

  @TempDir Path folder;

  private SettingsFile file(String text) throws IOException {
    if (text != null) {
      Files.writeString(folder.resolve(SettingsFile.FILE), text);
    }
    return new SettingsFile(Home.open(folder), List.of(PORT, PACE, NAME));
  }

  @Test
  void everyCommentedDefaultIsValidOnceUncommented() throws IOException {
    new SettingsFile(Home.open(folder), CoreSettings.ALL).read();
    Path path = folder.resolve(SettingsFile.FILE);
    Files.writeString(path, Files.readString(path).replaceAll("(?m)^# (\\w+ = )", "$1"));
    Settings settings = new SettingsFile(Home.open(folder), CoreSettings.ALL).read();
    assertThat(CoreSettings.ALL)
        .allSatisfy(
            setting -> assertThat((Object) settings.get(setting)).isEqualTo(setting.fallback()));
  }

  @Test
  void settingAValueKeepsTheObserversComments() throws IOException {
    SettingsFile file = file("# mine\r\n[indi]\r\nport = 1\r\n");
    file.set("indi.port", "7625");
    file.set("INDI.pace", "very-slow");
    file.set("site.name", "a \"shed\"\n[indi]");
    Settings settings = file.read();
    assertThat(List.of(settings.get(PORT), settings.get(PACE), settings.get(NAME)))
        .containsExactly(7625, Pace.VERY_SLOW, "a \"shed\"\n[indi]");
    assertThat(folder.resolve(SettingsFile.FILE)).content().startsWith("# mine\n");
  }

  @Test
  void aWrongValueOrKeyIsNamedWithItsLine() {
    assertThatThrownBy(() -> file("[indi]\n\nport = 70000").read())
        .hasMessage(
            "aptscope.toml line 3: indi.port takes a whole number from 1 to 65535, not 70000");
    assertThatThrownBy(() -> file("[indi]\nprot = 1").read())
        .hasMessage(
            "aptscope.toml line 2: no setting is called indi.prot; there are indi.port, indi.pace");
    assertThatThrownBy(() -> file("[indi]\nport = 1,5").read())
        .hasMessageStartingWith("aptscope.toml line 2");
    assertThatThrownBy(() -> file(null).set("indi.port", "many")).isInstanceOf(BadInput.class);
  }
}
