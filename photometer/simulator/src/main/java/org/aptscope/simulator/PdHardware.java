package org.aptscope.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.time.Clock;
import org.hipparchus.random.RandomDataGenerator;
import org.jspecify.annotations.Nullable;

/** The PD board's hardware and all that it is wired to, advancing together through time. */
final class PdHardware {
  private static final double SILENCE_STOPS_MOVES = 1.9;
  private static final double SILENCE_CUTS_VOLTAGE = 20;
  // How often the light is worked out afresh, in seconds.
  private static final double SLICE_MOVING = 0.04;
  private static final double SLICE_STEADY = 1;
  private static final double DAY = 86400;

  final Stepper[] steppers = {new Stepper(), new Stepper()};
  final int[] homeEdges = new int[2];
  final Mechanics mechanics;
  final Photomultiplier pmt;
  final SimulatedWheel wheel = new SimulatedWheel();
  Gate gate = new Gate();

  /** If there is one, it has the light in place of the PMT. */
  @Nullable SspHead ssp;

  @Nullable SimulatedRoof roof;
  boolean moveCutBySilence;
  double silence;
  Runnable afterCatchingUp = () -> {};
  private final Vibration vibration;
  private final Interference interference;
  private final double[] movedFrom = new double[2];
  private final double gainDriftPerSecond;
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
      Vibration vibration,
      Interference interference,
      Clock clock,
      Instant start,
      RandomDataGenerator random) {
    this.mechanics = mechanics;
    this.light = light;
    this.vibration = vibration;
    this.interference = interference;
    gainDriftPerSecond = scenario.get("tube.gain_drift_per_hour") / 3600;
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
    Arrays.fill(homeEdges, 0);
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
    ObservedPosition rest = carrier.apply(time());
    if (vibration.isStill(elapsed)) {
      return rest;
    }
    return ObservedPosition.ofDegrees(
        rest.hourAngle().degrees()
            + vibration.arcseconds(0, elapsed) / 3600 / Math.max(0.01, rest.dec().cos()),
        Math.max(
            -90, Math.min(90, rest.dec().degrees() + vibration.arcseconds(1, elapsed) / 3600)));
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
    return ssp != null ? ssp.slot : wheel.band().map(band -> band.ordinal() + 1).orElse(0);
  }

  /** True seconds since the start. */
  double elapsed() {
    return elapsed;
  }

  int millis() {
    return (int) ((long) (sinceReset * 1e3) & Integer.MAX_VALUE);
  }

  void catchUp() {
    double now = (clock.nanos() - originNanos) / 1e9;
    while (now - elapsed > 1e-7) {
      double slice =
          Math.min((now - elapsed) * clockRate, isMoving() ? SLICE_MOVING : SLICE_STEADY);
      if (ssp != null && ssp.isCounting()) {
        slice = Math.min(slice, ssp.left() * clockRate);
      }
      advance(gate.isOpen() ? Math.min(slice, gate.left()) : slice);
      watcher.run();
    }
    afterCatchingUp.run();
  }

  private boolean isMoving() {
    return steppers[0].isMoving() || steppers[1].isMoving();
  }

  private void advance(double boardSeconds) {
    pass(boardSeconds / 2);
    double pulses = 0;
    double seconds = boardSeconds / clockRate;
    if (pmt.isOn() || pmt.volts() > 0) {
      pulses = seconds * pmt.detect(ssp == null ? arriving(wheel.band(), seconds) : 0);
    }
    double stepping = Math.abs(steppers[0].pace()) + Math.abs(steppers[1].pace());
    if (ssp != null && ssp.isCounting()) {
      ssp.collect(
          arriving(ssp.band(), seconds) + (double) interference.pulses(seconds, stepping) / seconds,
          seconds,
          elapsed);
    }
    boolean counting = gate.isOpen();
    if (counting) {
      gate.add(
          (pulses > 0 ? random.nextPoisson(pulses) : 0) + interference.pulses(seconds, stepping),
          boardSeconds);
    }
    pass(boardSeconds / 2);
    if (counting && !gate.isOpen()) {
      Duration length = Duration.ofNanos((long) (gate.length() / clockRate * 1e9));
      gateWatcher.accept(
          new Truth.Gated(time().minus(length), length, gate.register(), filterSlot()));
    }
  }

  private double arriving(Optional<Band> filter, double seconds) {
    if (roof != null && roof.hidesTheSky()) {
      return 0;
    }
    return (1 + gainDriftPerSecond * (elapsed % DAY))
        * filter
            .map(band -> light.through(carrier.apply(time()), vibration, band, time(), seconds))
            .orElse(0.0);
  }

  private void pass(double boardSeconds) {
    int ticks = isMoving() ? (int) Math.ceil(boardSeconds / Stepper.TICK) : 1;
    for (int tick = 0; tick < ticks; tick++) {
      silence += boardSeconds / ticks;
      double now = elapsed + (tick + 1) * boardSeconds / ticks / clockRate;
      drive(0, boardSeconds / ticks, now);
      drive(1, boardSeconds / ticks, now);
    }
    pmt.advance(boardSeconds);
    wheel.advance(boardSeconds);
    if (roof != null) {
      roof.advance(boardSeconds / clockRate, isMoving());
    }
    if (pmt.isOn() && silence > SILENCE_CUTS_VOLTAGE) {
      pmt.set(0);
      pmt.cutBySilence = true;
    }
    sinceReset += boardSeconds;
    elapsed += boardSeconds / clockRate;
  }

  private void drive(int axis, double boardSeconds, double now) {
    Stepper stepper = steppers[axis];
    if (stepper.isMoving() && silence > SILENCE_STOPS_MOVES - stepper.brakingSeconds()) {
      stepper.brake();
      moveCutBySilence = true;
    }
    int before = stepper.position();
    boolean wasMoving = stepper.isMoving();
    movedFrom[axis] = wasMoving ? movedFrom[axis] : stepper.offset();
    stepper.advance(boardSeconds);
    if (wasMoving && !stepper.isMoving()) {
      vibration.moveEnded(axis, stepper.offset() - movedFrom[axis], now);
      movedFrom[axis] = stepper.offset();
    }
    int pulses = stepper.position() - before;
    if (pulses * mechanics.openSwitch(axis) > 0) {
      stepper.stopAt(before);
    } else if (pulses != 0) {
      boolean wasPastHome = mechanics.isPastHome(axis);
      mechanics.step(axis, pulses, stepper.pace() * clockRate);
      if (mechanics.isPastHome(axis) != wasPastHome) {
        homeEdges[axis] = stepper.position();
      }
    }
  }
}
