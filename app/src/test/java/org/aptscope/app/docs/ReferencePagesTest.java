package org.aptscope.app.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.app.Main;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.core.settings.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated pages of the manual must say what the code says now. */
class ReferencePagesTest {
  private static final String REWRITE =
      "mvn -pl app -am test -Dtest=ReferencePagesTest -Daptscope.rewrite=true";

  @Test
  void theCommandsPageIsUpToDate() throws IOException {
    compare("docs/reference/commands.md", CommandsPage.of(Main.commandLine("")));
  }

  @Test
  void theSettingsPageIsUpToDate(@TempDir Path home) throws IOException {
    compare("docs/reference/settings.md", SettingsPage.of(AllSettings.in(new Home(home)).known()));
  }

  private static void compare(String name, String text) throws IOException {
    Path page = Path.of(System.getProperty("aptscope.root"), name);
    String expected = "<!-- Generated from the code by: " + REWRITE + " -->\n" + text;
    if (Boolean.getBoolean("aptscope.rewrite")) {
      Files.writeString(page, expected);
    }
    assertThat(Files.readAllLines(page))
        .withFailMessage("%s is out of date. Rewrite it with:%n%s", name, REWRITE)
        .isEqualTo(expected.lines().toList());
  }
}
