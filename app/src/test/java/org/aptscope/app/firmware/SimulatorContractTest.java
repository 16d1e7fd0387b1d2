package org.aptscope.app.firmware;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.core.settings.Location;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.simulator.Scenario;
import org.aptscope.simulator.Simulator;
import org.aptscope.simulator.SupplyTraits;

/** The contract, against the Java simulator. */
class SimulatorContractTest extends BoardContract implements Boards {
  private final SimulatedClock clock = new SimulatedClock(Instant.parse("2026-12-20T23:00:00Z"));
  private Simulator simulator;
  private BoardWire pd;
  private BoardWire hb;

  @Override
  Boards boards() {
    return this;
  }

  @Override
  public void powerUp(int pulsesPerSecond) throws IOException {
    String steadyPulses = "base = 'ideal'\n[tube]\ndead_time_ns = 0\ndark = " + pulsesPerSecond;
    simulator =
        new Simulator(Scenario.parse("test", steadyPulses), 1, Location.CRAYFORD, clock, List::of);
    pd = new BoardWire(simulator.pd().connect());
    hb = new BoardWire(simulator.hb().connect());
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
    clock.sleep(Duration.ofMillis(milliseconds));
  }

  @Override
  public void resetPd() {
    simulator.pd().resetBoard();
  }

  @Override
  public void supply(SupplyTraits traits) {
    simulator.supply(traits);
  }

  @Override
  public void jamWheel(boolean stuck) {
    simulator.jamWheel(stuck);
  }

  @Override
  public void key(int key, boolean down) {
    simulator.key(key, down);
  }

  @Override
  public List<String> display() {
    return simulator.display();
  }

  @Override
  public double voltsOnTube() {
    return simulator.truth().now().volts();
  }

  @Override
  public int filterInBeam() {
    return simulator.truth().now().filterSlot();
  }

  @Override
  public void homeSensors(int primary, int secondary) {
    simulator.fitHomeSensors(primary, secondary);
  }
}
