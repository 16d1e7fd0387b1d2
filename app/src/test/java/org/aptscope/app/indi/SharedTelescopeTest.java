package org.aptscope.app.indi;

import static org.aptscope.app.indi.IndiTools.COORDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.alpaca.AlpacaServer;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.settings.Settings;
import org.aptscope.indi.IndiServer;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Network;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** INDI and Alpaca at once, on one telescope. */
class SharedTelescopeTest {
  private static final String PHASE = "APT Photometer.RUN_STATE.PHASE";

  private Network network;
  private Rig rig;
  private IndiTools indi;
  private AlpacaCalls alpaca;

  @BeforeEach
  void start(@TempDir Path home) throws Exception {
    network = new Network(Settings.DEFAULTS, Network.ANY_PORTS);
    rig =
        Rig.in(home).scenario("ideal").set(PmtSettings.WARM_UP, 0).speed(60).open().inBackground();
    IndiServer.start(rig.loop(), network);
    AlpacaServer.start(rig.loop(), network);
    indi = new IndiTools(network.endpoints().get(0).port());
    alpaca = new AlpacaCalls(network.endpoints().get(1).port());
    indi.connect("APT Mount");
    indi.connect("APT Photometer");
    alpaca.put("connected", "Connected=true");
  }

  @AfterEach
  void stop() {
    rig.close();
    network.close();
  }

  private JsonNode act(String action, String parameters) throws Exception {
    return alpaca.put("action", "Action=" + action + "&Parameters=" + parameters);
  }

  private JsonNode status() throws Exception {
    return new ObjectMapper().readTree(act("runstatus", "").get("Value").textValue());
  }

  @Test
  void aGotoThroughEitherIsSeenThroughTheOther() throws Exception {
    indi.set(COORDS + ".RA;DEC=3;50");
    indi.expectAt(50);
    assertThat(alpaca.get("rightascension").get("Value").doubleValue()).isCloseTo(3, within(1e-4));
    alpaca.put("slewtocoordinates", "RightAscension=1&Declination=20");
    indi.expectAt(20);
  }

  @Test
  void aRunStartedByAlpacaShowsInIndiRefusesMovesAndIsPausedByAStop() throws Exception {
    assertThat(act("RunStart", "No+Such+Star").get("ErrorNumber").intValue()).isEqualTo(0x401);
    assertThat(act("RunStart", "RZ+Cas").get("ErrorMessage").textValue()).isEmpty();
    indi.expect("APT Photometer.RUN_MAGNITUDE._STATE", "Ok");
    assertThat(indi.get("APT Photometer.RUN_STATE.PROGRAMME")).isEqualTo("RZ Cas");

    JsonNode refusal = alpaca.put("slewtocoordinatesasync", "RightAscension=1&Declination=20");
    assertThat(refusal.get("ErrorNumber").intValue()).isEqualTo(0x40B);
    assertThat(refusal.get("ErrorMessage").textValue()).contains("run of RZ Cas");

    indi.set("APT Mount.TELESCOPE_ABORT_MOTION.ABORT=On");
    indi.expect(PHASE, "paused");
    assertThat(Double.parseDouble(indi.get("APT Photometer.RUN_MAGNITUDE.VARIABLE")))
        .isCloseTo(status().at("/latest/magnitude").doubleValue(), within(1e-6));
    act("RunEnd", "");
    indi.expect(PHASE, "idle");
  }

  @Test
  void indiStartsPausesResumesAndEndsARun() throws Exception {
    String control = "APT Photometer.RUN_CONTROL.";
    indi.set(control + "START=On");
    indi.expect(control + "_STATE", "Alert");
    indi.set("APT Photometer.RUN_PROGRAMME.NAME=RZ Cas");
    indi.expect("APT Photometer.RUN_PROGRAMME._STATE", "Ok");
    for (String step : List.of("START Busy", "PAUSE Ok", "RESUME Busy", "END Idle")) {
      indi.set(control + step.split(" ")[0] + "=On");
      indi.expect(control + "_STATE", step.split(" ")[1]);
    }
    assertThat(status().get("phase").textValue()).isEqualTo("idle");
  }
}
