package org.aptscope.app.firmware;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.core.settings.Home;
import org.aptscope.drivers.apt.ports.SerialBoards;
import org.aptscope.simulator.SupplyTraits;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/**
 * The contract, against the compiled firmware: jSerialComm, a pseudo-terminal and simavr. The
 * boards' time passes only when a test says so, which keeps this computer's load out of the
 * results.
 */
class FirmwareContractTest extends BoardContract implements Boards {
  private static Emulator pdBoard;
  private static Emulator hbBoard;
  private static SerialBoards ports;

  private BoardWire pd;
  private BoardWire hb;

  @BeforeAll
  static void plugIn(@TempDir Path home) throws IOException {
    pdBoard = new Emulator("pd", home.resolve("pd-port"));
    hbBoard = new Emulator("hb", home.resolve("hb-port"));
    Emulator.connect(home, pdBoard.port(), hbBoard.port());
    ports = SerialBoards.open(Home.open(home));
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> ports.portOf("PD").isPresent() && ports.portOf("HB").isPresent());
    pdBoard.order("hold");
    hbBoard.order("hold");
  }

  @AfterAll
  static void unplug() {
    ports.close();
    pdBoard.close();
    hbBoard.close();
  }

  @Override
  Boards boards() {
    return this;
  }

  @Override
  public void powerUp(int pulsesPerSecond) throws IOException {
    pd = new BoardWire(ports.pd().connect());
    hb = new BoardWire(ports.handbox().orElseThrow().connect());
    long here = pdBoard.numbers("steps")[0];
    pdBoard.order("switches 0 " + (here - 9000) + " " + (here + 9000));
    homeSensors(Integer.MAX_VALUE, Integer.MAX_VALUE);
    pdBoard.order("jam 0");
    supply(SupplyTraits.IDEAL);
    pdBoard.order("light " + pulsesPerSecond);
    resetPd();
    hbBoard.order("reset");
    hbBoard.order("run 100");
  }

  @Override
  public BoardWire pd() {
    return pd;
  }

  @Override
  public BoardWire hb() {
    return hb;
  }

  @Override
  public void pass(int milliseconds) {
    pdBoard.order("run " + milliseconds);
  }

  @Override
  public void resetPd() {
    pdBoard.order("reset");
    pass(10);
  }

  @Override
  public void supply(SupplyTraits traits) {
    long fall = Math.round(traits.dischargeSeconds() * 1000);
    pdBoard.order("supply " + traits.fullScale() + " " + fall + " " + traits.stuckVolts());
    pdBoard.order("power " + Math.round(traits.boardVolts() * 1000));
  }

  @Override
  public void jamWheel(boolean stuck) {
    pdBoard.order("jam " + (stuck ? 1 : 0));
  }

  @Override
  public void key(int key, boolean down) {
    hbBoard.order("key " + key + (down ? " 1" : " 0"));
    hbBoard.order("run 40");
  }

  @Override
  public List<String> display() {
    hbBoard.order("run 40");
    return Stream.of(hbBoard.ask("display").split("\\|"))
        .limit(2)
        .map(String::stripTrailing)
        .toList();
  }

  @Override
  public double voltsOnTube() {
    return pdBoard.numbers("volts")[0];
  }

  @Override
  public int filterInBeam() {
    return (int) pdBoard.numbers("filter")[0];
  }

  @Override
  public void homeSensors(int primary, int secondary) {
    long[] here = pdBoard.numbers("steps");
    pdBoard.order("home 0 " + (here[0] + primary));
    pdBoard.order("home 1 " + (here[1] + secondary));
  }
}
