package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ConsoleExtension.class)
class ConsoleEveryNightTest {
  @Test
  void thePlanViewAndTheClientShowTheScheduleThatEveryNightFollows(Browser browser)
      throws Exception {
    try (ConsoleServer server = new ConsoleServer("", "--scenario", "ideal", "--speed", "60")) {
      browser.open(server, "plan");
      browser.awaitText(".timeline", "Schedule");
      browser.press("Observe every night");
      browser.press("Start");
      server.awaitStatus("/run/every_night", true);
      browser.awaitText("[aria-label=Run]", "every night");

      JsonNode first = server.status("/run/schedule/0");
      String from = first.get("from").asText().substring(11, 16);
      String star = first.get("programme").asText();
      browser.show("plan");
      browser.awaitText(".timeline", "The run’s schedule");
      assertThat(browser.text(".timeline")).contains(from + "–", star);
      Path home = server.file("objectlist.csv").getParent();
      assertThat(Cli.run("run", "--home", home).out()).contains("every night", from + " to ", star);

      assertThat(Cli.run("run", "stop", "--no-wait", "--home", home).status()).isZero();
      server.awaitStatus("/run/every_night", false);
    }
  }
}
