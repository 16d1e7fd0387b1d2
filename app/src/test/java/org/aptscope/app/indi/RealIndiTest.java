package org.aptscope.app.indi;

import static org.aptscope.app.indi.IndiTools.COORDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.aptscope.app.Cli;
import org.aptscope.app.Served;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** A running {@code serve}, driven by INDI's own tools and through its own server. */
class RealIndiTest {
  private static final Path DRIVER = Path.of(System.getProperty("aptscope.root"), "indi-driver");

  @TempDir static Path home;
  private static Served served;
  private static IndiTools direct;

  @TempDir Path folder;
  private @Nullable Process indiserver;

  @BeforeAll
  static void serve() throws IOException {
    served = Served.simulating(home, "--scenario", "ideal", "--speed", "10");
    direct = new IndiTools(served.port(7624));
  }

  @AfterAll
  static void stopServing() throws IOException {
    served.close();
  }

  @AfterEach
  void stopIndiserver() {
    if (indiserver != null) {
      List<ProcessHandle> drivers = indiserver.descendants().toList();
      indiserver.destroy();
      for (ProcessHandle driver : drivers) {
        // A driver must go when its input ends. Ours has no business outliving the test either.
        try {
          assertThat(driver.onExit()).succeedsWithin(Duration.ofSeconds(60));
        } finally {
          driver.destroyForcibly();
        }
      }
    }
  }

  private IndiTools behindIndiserver(String... drivers) throws IOException {
    int port = 7624 + Served.freeOffset();
    ProcessBuilder server =
        new ProcessBuilder(
                "indiserver", "-p", String.valueOf(port), "-u", folder.resolve("socket").toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    server.command().addAll(List.of(drivers));
    // INDI's own drivers keep their settings there.
    server.environment().put("HOME", folder.toString());
    server.environment().put("APTSCOPE_HOME", home.toString());
    server.environment().remove("APTSCOPE_INDI");
    indiserver = server.start();
    return new IndiTools(port);
  }

  private static void goTo(IndiTools tools, String dec, double degrees) {
    tools.connect("APT Mount");
    tools.set(COORDS + ".RA;DEC=2:00:00;" + dec);
    tools.expectAt(degrees);
    direct.expectAt(degrees);
  }

  @Test
  void theToolsGotoSyncStopAndPark() throws Exception {
    goTo(direct, "-0:30:00", -0.5);

    // With a type flag, indi_setprop asks for no definitions before it sends and hangs up.
    direct.set("-s", "APT Mount.ON_COORD_SET.SYNC=On");
    direct.expect("APT Mount.ON_COORD_SET.SYNC", "On");
    direct.set(COORDS + ".RA;DEC=2;-0.25");
    direct.expectAt(-0.25);
    direct.set("APT Mount.ON_COORD_SET.TRACK=On");
    direct.set("APT Mount.TELESCOPE_ABORT_MOTION.ABORT=On");
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> served.output().matches("(?s).*INDI [0-9.:]+: stop.*"));

    direct.set("APT Mount.TELESCOPE_PARK.PARK=On");
    direct.expect(COORDS + "._STATE", "Idle");
    direct.expect("APT Mount.TELESCOPE_PARK._STATE", "Ok");
    assertThat(direct.get("APT Mount.TELESCOPE_PARK.PARK")).isEqualTo("On");
    direct.set("APT Mount.TELESCOPE_PARK.UNPARK=On");
    direct.expect("APT Mount.TELESCOPE_PARK.UNPARK", "On");
  }

  @Test
  void indiserverChainsTheMountByName() throws IOException {
    IndiTools chained =
        behindIndiserver("APT Mount@127.0.0.1:" + direct.port(), "indi_simulator_dome");
    goTo(chained, "20", 20);
    assertTheDomeLocksTheMount(chained);
  }

  @Test
  void indiserverChainsEveryDevice() throws IOException {
    IndiTools chained = behindIndiserver("@127.0.0.1:" + direct.port());
    chained.connect("APT Filter Wheel");
    chained.set("APT Filter Wheel.FILTER_SLOT.FILTER_SLOT_VALUE=2");
    chained.expect("APT Filter Wheel.FILTER_SLOT.FILTER_SLOT_VALUE", "2");
    direct.expect("APT Filter Wheel.FILTER_SLOT._STATE", "Ok");
  }

  @Test
  void indiserverStartsTheDriverWhichAttachesToTheHomesServer() throws Exception {
    Path launcher =
        Files.writeString(
            folder.resolve("aptscope"),
            Served.command().stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
    Path driver = Files.copy(DRIVER.resolve("indi_aptscope"), folder.resolve("indi_aptscope"));
    assertThat(launcher.toFile().setExecutable(true) && driver.toFile().setExecutable(true))
        .isTrue();

    IndiTools tools = behindIndiserver(driver.toString(), "indi_simulator_dome");
    goTo(tools, "35:15", 35.25);
    assertThat(tools.get("APT Photometer.DRIVER_INFO.DRIVER_EXEC")).isEqualTo("indi_aptscope");
    assertTheDomeLocksTheMount(tools);
  }

  private static void assertTheDomeLocksTheMount(IndiTools tools) throws IOException {
    int from = served.output().length();
    tools.connect("Dome Simulator");
    tools.set("APT Mount.DOME_POLICY.DOME_LOCKS=On");
    try {
      // The simulated dome starts with its shutter closed.
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> served.output().substring(from).contains("is closed"));
      tools.set("APT Mount.TELESCOPE_PARK.UNPARK=On");
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> served.output().substring(from).contains("unpark: refused"));
    } finally {
      tools.set("APT Mount.DOME_POLICY.DOME_IGNORED=On");
      direct.expect("APT Mount.DOME_POLICY.DOME_IGNORED", "On");
    }
  }

  @Test
  void theDriverListNamesTheMountAndTheScriptAsKstarsLooksForThem() throws Exception {
    Document list =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(DRIVER.resolve("indi_aptscope.xml").toFile());
    String entry =
        "/driversList/devGroup[@group='Telescopes']/device[@label='APT Mount'][@manufacturer]";
    String program =
        XPathFactory.newDefaultInstance()
            .newXPath()
            .evaluate(entry + "[version]/driver[@name]", list);
    assertThat(DRIVER.resolve(program)).isRegularFile().isExecutable();
  }

  @Test
  void aMistypedServerAddressIsOneLineAndStatusTwo() {
    Cli result = Cli.run("indi-driver", "--server", "shed:port");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err().lines())
        .singleElement()
        .asString()
        .contains("shed:port", "127.0.0.1:7624");
  }
}
