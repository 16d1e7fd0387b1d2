package org.aptscope.app.console;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.core.run.RunCommand;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ConsoleExtension.class)
class ConsoleResultsTest {
  @Test
  void aStarsDamagedFileIsNamed(Browser browser) throws Exception {
    try (ConsoleServer server = new ConsoleServer("", "--scenario", "ideal")) {
      try (Rig rig = Rig.in(server.file("earlier")).scenario("ideal").open()) {
        rig.perform(
            new RunCommand.Start(
                List.of(new RunCommand.Entry("RZ Cas", null, null, 1)), null, null, null));
      }
      Path file = Files.createDirectories(server.file("measurements")).resolve("RZ_Cas.csv");
      Files.copy(server.file("earlier/measurements/RZ_Cas.csv"), file);
      // It begins as a spreadsheet's workbook does.
      Files.write(
          file.resolveSibling("RZ_Cas.continued.csv"), new byte[] {'P', 'K', 3, 4, 20, 0, 6, 0});
      browser.open(server, "results");
      browser.awaitText("#results-view", "RZ_Cas.continued.csv is left out");
      browser.go("about:blank");
    }
  }
}
