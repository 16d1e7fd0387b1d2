package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ConsoleExtension.class)
class ConsoleCommissionTest {
  @Test
  void theConsoleMeasuresAndAppliesAndTheClientShowsTheSame(Browser browser) throws Exception {
    try (ConsoleServer server = new ConsoleServer("", "--scenario", "ideal", "--speed", "200")) {
      Path home = server.served().home();
      assertThat(Cli.run("commission", "show", "--home", home).err()).contains("nothing has been");
      assertThat(Cli.run("commission", "--home", home).err()).contains("voltage is off");
      browser.open(server, "pmt");
      assertThat(Cli.run("goto", "2 Lyn", "--home", home).status()).isZero();
      server.call("POST", "/tube/on", "");
      browser.press("Measure");
      browser.press("Begin");
      browser.awaitText("section[aria-label=Commissioning]", "Pinhole diameter");
      assertThat(browser.count(".pinhole .cell")).isEqualTo(23 * 23);
      assertThat(Cli.run("commission", "show", "--home", home).out())
          .contains("########", "Pinhole diameter", "not asked for", "Nothing has been changed");

      browser.press("Apply and save");
      browser.awaitText("section[aria-label=Commissioning]", "These values are in use");
      assertThat(server.file("aptscope.toml")).content().containsPattern("(?m)^approach_steps = ");
      browser.go("about:blank");
    }
  }
}
