package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.app.Cli;
import org.aptscope.app.Served;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A served roof, from the command line and from the console. */
@ExtendWith(ConsoleExtension.class)
class ConsoleRoofTest {
  @Test
  void itIsShownOpenedAndClosed(Browser browser, @TempDir Path home) throws IOException {
    Files.writeString(home.resolve("aptscope.toml"), "[weather]\nreopen_after_s = 0\n");
    try (Served served = Served.simulating(home, "--roof", "simulated", "--speed", "40")) {
      assertThat(Cli.run("roof", "close", "--home", home).out()).startsWith("closed");
      assertThat(Cli.run("status", "--home", home).out())
          .containsPattern("Mount +parked")
          .containsPattern("Roof +closed");
      assertThat(Cli.run("unpark", "--home", home).err()).contains("the roof is closed");

      browser.go(served.api("/#tonight"));
      browser.awaitText("#roof-state", "closed, until a person opens it");
      browser.press("Open roof");
      browser.click("[role=dialog] button", "Open");
      browser.awaitText("#roof-state", "The roof is open.");
      assertThat(Cli.run("roof", "--home", home, "--json").json().get("position").asText())
          .isEqualTo("open");
      browser.go("about:blank");
    }
  }
}
