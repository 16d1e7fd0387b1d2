package org.aptscope.app.console;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ConsoleExtension.class)
class ConsolePierSideTest {
  @Test
  void aGermanMountGoesToTheSideThatIsChosen(Browser browser) throws Exception {
    try (ConsoleServer german =
        new ConsoleServer(
            "[mount]\ngeometry = \"german\"\n", "--scenario", "ideal", "--speed", "50")) {
      browser.open(german, "mount");
      browser.type(browser.box("Name or coordinates"), "hadec 0.2h +60");
      browser.press("Pier west");
      browser.press("Go to");
      german.awaitStatus("/mount/pier_side", "west");
      browser.go("about:blank");
    }
  }
}
