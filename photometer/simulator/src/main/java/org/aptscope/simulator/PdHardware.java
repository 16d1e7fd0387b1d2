package org.aptscope.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.time.Clock;
import org.hipparchus.random.RandomDataGenerator;

/** The PD board's hardware and all that it is wired to, advancing together through time. */
final class PdHardware {
  private static final double SILENCE_STOPS_MOVES = 1.9;
  private static final double SILENCE_CUTS_VOLTAGE = 20;
  // How often the light is worked out afresh, in seconds.
  private static final double SLICE_MOVING = 0.04;
  private static final double SLICE_STEADY = 1;

  final Stepper[] steppers = {new Stepper(), new Stepper()};
  final Mechanics mechanics;
  final Photomultiplier pmt;
  final SimulatedWheel wheel = new SimulatedWheel();
  Gate gate = new Gate();
  boolean moveCutBySilence;
  double silence;
  private final Light light;
  private final RandomDataGenerator random;
  private final Clock clock;
  private final Instant start;
  private final long originNanos;
  private final double clockRate;
  private double elapsed;
  private double sinceReset;
  private Runnable watcher = () -> {};
  private Function<Instant, ObservedPosition> carrier;
  private Consumer<Truth.Gated> gateWatcher = gated -> {};

  PdHardware(
      Scenario scenario,
      Mechanics mechanics,
      Light light,
      Clock clock,
      Instant start,
      RandomDataGenerator random) {
    this.mechanics = mechanics;
    this.light = light;
    this.clock = clock;
    this.start = start;
    this.random = random;
    carrier = time -> mechanics.pointing();
    pmt = new Photomultiplier(scenario);
    originNanos = clock.nanos();
    clockRate = 1 + scenario.get("mount.clock_error");
  }

  void reset() {
    Arrays.setAll(steppers, axis -> new Stepper());
    pmt.reset();
    wheel.reset();
    gate = new Gate();
    moveCutBySilence = false;
    sinceReset = 0;
  }

  void watch(Runnable afterEachSlice) {
    watcher = afterEachSlice;
  }

  void carryOn(Function<Instant, ObservedPosition> mount) {
    carrier = mount;
  }

  ObservedPosition pointing() {
    return carrier.apply(time());
  }

  void watchGates(Consumer<Truth.Gated> asEachCloses) {
    gateWatcher = asEachCloses;
  }

  /** The true time, which a jump of the host's clock does not change. */
  Instant time() {
    return start.plusNanos((long) (elapsed * 1e9));
  }

  /** The slot really in the light path; 0 between slots. */
  int filterSlot() {
    return wheel.band().map(band -> band.ordinal() + 1).orElse(0);
  }

  int millis() {
    return (int) ((long) (sinceReset * 1e3) & Integer.MAX_VALUE);
  }

  void catchUp() {
    double now = (clock.nanos() - originNanos) / 1e9;
    while (now - elapsed > 1e-7) {
      double slice =
          Math.min((now - elapsed) * clockRate, isMoving() ? SLICE_MOVING : SLICE_STEADY);
      advance(gate.isOpen() ? Math.min(slice, gate.left()) : slice);
      watcher.run();
    }
  }

  private boolean isMoving() {
    return steppers[0].isMoving() || steppers[1].isMoving();
  }

  private void advance(double boardSeconds) {
    pass(boardSeconds / 2);
    double pulses = 0;
    if (pmt.isOn() || pmt.volts() > 0) {
      double seconds = boardSeconds / clockRate;
      Band band = wheel.band().orElse(null);
      pulses =
          seconds * pmt.detect(band == null ? 0 : light.through(pointing(), band, time(), seconds));
    }
    boolean counting = gate.isOpen();
    if (counting) {
      gate.add(pulses > 0 ? random.nextPoisson(pulses) : 0, boardSeconds);
    }
    pass(boardSeconds / 2);
    if (counting && !gate.isOpen()) {
      Duration length = Duration.ofNanos((long) (gate.length() / clockRate * 1e9));
      gateWatcher.accept(
          new Truth.Gated(time().minus(length), length, gate.register(), filterSlot()));
    }
  }

  private void pass(double boardSeconds) {
    int ticks = isMoving() ? (int) Math.ceil(boardSeconds / Stepper.TICK) : 1;
    for (int tick = 0; tick < ticks; tick++) {
      silence += boardSeconds / ticks;
      drive(0, boardSeconds / ticks);
      drive(1, boardSeconds / ticks);
    }
    pmt.advance(boardSeconds);
    wheel.advance(boardSeconds);
    if (pmt.isOn() && silence > SILENCE_CUTS_VOLTAGE) {
      pmt.set(0);
      pmt.cutBySilence = true;
    }
    sinceReset += boardSeconds;
    elapsed += boardSeconds / clockRate;
  }

  private void drive(int axis, double boardSeconds) {
    Stepper stepper = steppers[axis];
    if (stepper.isMoving() && silence > SILENCE_STOPS_MOVES - stepper.brakingSeconds()) {
      stepper.brake();
      moveCutBySilence = true;
    }
    int before = stepper.position();
    stepper.advance(boardSeconds);
    int pulses = stepper.position() - before;
    if (pulses * mechanics.openSwitch(axis) > 0) {
      stepper.stopAt(before);
    } else if (pulses != 0) {
      mechanics.step(axis, pulses, stepper.pace() * clockRate);
    }
  }
}
