package org.aptscope.app.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.aptscope.app.Cli;
import org.aptscope.core.Version;
import org.aptscope.core.settings.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorTest {
  @TempDir Path home;

  private Cli doctor() {
    return Cli.run("doctor", "--home", home, "--json");
  }

  private static String finding(Cli run, String check) throws IOException {
    JsonNode found =
        run.json()
            .get("checks")
            .valueStream()
            .filter(node -> node.get("check").asText().equals(check))
            .findFirst()
            .orElseThrow(() -> new AssertionError(run.out()));
    return found.get("status").asText() + ": " + found.get("detail").asText();
  }

  @Test
  void aSoundObservatoryHasNoFaultsAndNothingMoves() throws IOException {
    try (Emulator pd = new Emulator("pd", home.resolve("pd-port"));
        Emulator hb = new Emulator("hb", home.resolve("hb-port"))) {
      Emulator.connect(home, pd.port(), hb.port());
      Cli run = Cli.run("doctor", "--home", home);
      assertThat(run.out())
          .contains("on " + pd.port() + ", firmware " + Version.NUMBER)
          .contains("on " + hb.port() + ", firmware " + Version.NUMBER)
          .containsPattern("No faults.\\R$");
      assertThat(run.status()).isZero();
      assertThat(pd.ask("steps")).isEqualTo("0 0 0 0");
    }
  }

  @Test
  void faultyWiringIsNamedWithItsCure() throws IOException {
    try (Emulator pd = new Emulator("pd", home.resolve("pd-port"));
        Emulator hb = new Emulator("hb", home.resolve("hb-port"))) {
      Emulator.connect(home, pd.port(), hb.port());
      pd.order("switches 1 0 0");
      pd.order("light 4000000");
      pd.order("supply 1250 0 900");
      hb.order("key 6 1");
      Cli run = doctor();
      assertThat(finding(run, "limit switches")).startsWith("fault: open in declination,");
      assertThat(finding(run, "light trip")).startsWith("fault").contains("cover the PMT");
      assertThat(finding(run, "high voltage")).matches("fault: .* (89|90)\\d V .*");
      assertThat(finding(run, "keypad")).startsWith("warning: down: [6]");
      assertThat(run.status()).isOne();
    }
  }

  @Test
  void everyBrokenFileAndMissingBoardIsReportedInOneRun() throws IOException {
    Emulator.connect(home, home.resolve("nowhere"), Files.createFile(home.resolve("plain")));
    Files.writeString(home.resolve("location.csv"), "Shed,95,0,0\n");
    Files.writeString(home.resolve("aptscope.toml"), "[tube]\nvolts = 9000\n");
    Path log = Files.createFile(Files.createDirectory(home.resolve("logs")).resolve("late.log"));
    Files.setLastModifiedTime(log, FileTime.from(Instant.now().plus(Duration.ofDays(3))));
    Cli run = doctor();
    assertThat(finding(run, "location.csv")).startsWith("fault").contains("line 1");
    assertThat(finding(run, "aptscope.toml")).startsWith("fault").contains("volts");
    assertThat(finding(run, "clock")).doesNotStartWith("ok").contains("late.log was written at");
    assertThat(finding(run, "PD board")).startsWith("fault").contains("is not there; plug in");
    assertThat(finding(run, "HB board")).startsWith("warning").contains("is not a serial port");
    assertThat(run.status()).isOne();
  }

  @Test
  void aBrokenSerialTableStopsTheSearch() throws IOException {
    Files.writeString(home.resolve("serial.csv"), "PD,fast,8,none,1,nowhere\n");
    Cli run = doctor();
    assertThat(finding(run, "serial.csv")).startsWith("fault").contains("line 1", "fast");
    assertThat(finding(run, "boards")).startsWith("skipped");
  }

  @Test
  @SuppressWarnings("try")
  void noPortIsOpenedWhileAServerHoldsTheHome() throws IOException {
    try (Emulator pd = new Emulator("pd", home.resolve("pd-port"));
        Closeable serving = Home.open(home).lock()) {
      Emulator.connect(home, pd.port(), "none");
      Cli run = doctor();
      assertThat(finding(run, "boards")).startsWith("skipped: aptscope is serving");
      assertThat(run.status()).isZero();
      assertThat(pd.ask("openings")).isEqualTo("0");
    }
  }
}
