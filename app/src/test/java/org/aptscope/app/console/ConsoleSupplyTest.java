package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.aptscope.app.Cli;
import org.aptscope.app.Served;
import org.aptscope.app.firmware.Emulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A real {@code serve} on the PD board's firmware, with a supply that is on by itself. */
@ExtendWith(ConsoleExtension.class)
class ConsoleSupplyTest {
  @Test
  void theObserverIsToldOfTheSupplyAndNotOfLight(Browser browser, @TempDir Path home)
      throws IOException {
    try (Emulator pd = new Emulator("pd", home.resolve("pd-port"))) {
      Emulator.connect(home, pd.port(), "none");
      pd.order("supply 1250 0 900");
      try (Served served = Served.start(home)) {
        browser.go(served.api("/#pmt"));
        browser.awaitText("#banners", "may still be live");
        browser.awaitText("#pmt-state", "Supply fault");
        assertThat(Cli.run("status", "--home", home).out())
            .contains("a voltage that was not asked for")
            .doesNotContain("too much light");
        assertThat(
                Cli.run("status", "--home", home, "--json").json().at("/tube/trip_cause").asText())
            .isEqualTo("unasked_voltage");
        browser.go("about:blank");
      }
    }
  }
}
