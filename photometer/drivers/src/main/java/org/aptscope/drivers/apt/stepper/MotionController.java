package org.aptscope.drivers.apt.stepper;

import java.time.Duration;
import java.util.Optional;
import org.aptscope.core.Polled;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Keeps moves and tracking going from one reading of the board to the next, and handles the board's
 * faults.
 */
final class MotionController {
  static final String NO_ANSWER = "the PD board does not answer; check its cable and power";

  private static final String STEPS_LOST_ADVICE =
      ", so steps may be lost; jog to a star and sync on it";
  // Much shorter than the time after which the board brakes for a silent host.
  private static final long IN_MOTION_NANOS = Duration.ofMillis(200).toNanos();
  private static final long OVERDUE_NANOS = Duration.ofMillis(4).toNanos();

  private static final Duration BRAKING = Duration.ofMillis(40);

  private final Clock clock;
  private final AxisState axisState;
  private final StepperMotors motors;
  private final TrackingRates tracker;
  private final ManualMotion manual;
  private final long[] pulseEnds = new long[2];
  // What each axis's latest pulse needs of the other axis, in radians a second. It is added to that
  // axis's tracking, because a pulse there would replace one that a client had asked for.
  private final double[] crossRates = new double[2];
  private @Nullable Move move;
  private @Nullable String fault;
  private boolean tracking;
  // Tracking changes only as a slew arrives, so one that is stopped leaves it as it was.
  private boolean tracksOnArrival;
  private long legEnd;

  MotionController(Clock clock, AxisState axisState, TrackingRates tracker, ManualMotion manual) {
    this.clock = clock;
    this.axisState = axisState;
    this.motors = axisState.motors;
    this.tracker = tracker;
    this.manual = manual;
  }

  boolean tracking() {
    return tracking;
  }

  boolean moving() {
    return motors.connected() && (move != null || manual.busy());
  }

  boolean slewing() {
    return move instanceof Slew || move instanceof Homing;
  }

  boolean guiding(int axis) {
    return motors.connected() && motors.get(axis).guiding();
  }

  @Nullable Approach offsetting() {
    return move instanceof Approach approach ? approach : null;
  }

  Optional<String> takeFault() {
    Optional<String> taken = Optional.ofNullable(fault);
    fault = null;
    return taken;
  }

  void poll() {
    read();
    if (!motors.connected()) {
      return;
    }
    if (move != null && motors.moving()) {
      move.watch();
    } else if (move != null) {
      advance(move);
    }
    if (move == null) {
      boolean wasBusy = manual.busy();
      manual.poll();
      if (wasBusy) {
        tracker.refresh();
      }
      // Tracking on top of a slew that is still braking could be too fast for the motor.
      if (manual.jogging() || !manual.busy()) {
        steer(tracking);
      }
    }
  }

  void readAgain() {
    motors.askAgain();
    read();
  }

  private void read() {
    switch (motors.read()) {
      case NONE -> {}
      case RESET_IN_MOTION -> afterReset();
      case LIMIT_SWITCH -> losePosition("a limit switch stopped the mount" + STEPS_LOST_ADVICE);
      case SOFT_LIMIT -> {
        abandon("the host fell silent, so the board stopped the mount short of any limit");
        track(false);
        motors.sendRates();
      }
    }
    if (motors.connected()) {
      checkSensors();
    }
  }

  private void afterReset() {
    String why = "the PD board was reset while the mount moved";
    if (axisState.estimateAfterReset()) {
      abandon(why + ", so the position is uncertain");
      track(false);
    } else {
      losePosition(why + STEPS_LOST_ADVICE);
    }
  }

  private void checkSensors() {
    HomeSensors.Finding finding = axisState.sensors.check();
    if (finding == HomeSensors.Finding.FAULTY) {
      axisState.sensors.forget();
      losePosition(
          "a home sensor changed although its motor did not turn that way; check its wire and the clutch, then sync on a star and send the mount home");
    } else if ((finding == HomeSensors.Finding.STEPS_LOST && axisState.trusted())
        || axisState.uncertainty().filter(axisState.sensors::contradict).isPresent()) {
      if (move instanceof Homing) {
        axisState.distrust();
      } else {
        losePosition(
            "a home sensor disagrees with the position, so an axis has stalled or the last sync was wrong; send the mount home. If a sensor has been moved, or homing leaves the position wrong, use 'aptscope mount model clear', sync and home again. Unset "
                + StepperSettings.HOME_SENSORS.key()
                + " if the sensor is broken");
      }
    }
  }

  void home(Homing homing) {
    manual.yieldToMove();
    tracking = false;
    tracksOnArrival = false;
    tracker.follow(null);
    move = homing;
    legEnd = clock.nanos();
  }

  void losePosition(String why) {
    axisState.distrust();
    abandon(why);
    track(false);
  }

  private void abandon(String why) {
    halt();
    fault = why;
  }

  private void advance(Move current) {

    boolean done;
    try {
      done = current.advance();
    } catch (Refused e) {
      halt();
      fault = fault == null ? "the move ended: " + e.getMessage() : fault;
      return;
    }
    legEnd = clock.nanos() + (long) (current.legSeconds() * 1e9);
    if (done) {
      tracking = slewing() ? tracksOnArrival : tracking;
      move = null;
    }
  }

  private void steer(boolean on) {
    if (on) {
      Axes rates = tracker.rates(axisState.model.kinematics(), axisState.counted());
      motors.track(
          new Axes(
                  rates.primary() * (1 + axisState.pec.slope(axisState.turned())),
                  rates.secondary())
              .plus(new Axes(guiding(1) ? crossRates[1] : 0, guiding(0) ? crossRates[0] : 0)));
    } else {
      motors.stopTracking();
    }
  }

  void slew(SlewLegs way, TargetTrack track, MountTarget.@Nullable Moving body) {
    manual.yieldToMove();
    tracksOnArrival = track.tracked();
    tracker.follow(null);
    // The first leg waits for the next reading, as the last may be a quarter of a second old.
    move = new Slew(axisState, way, track, () -> startTracking(body));
    legEnd = clock.nanos();
  }

  private void startTracking(MountTarget.@Nullable Moving body) {
    tracker.follow(body);
    steer(tracksOnArrival);
    readAgain();
    if (move == null || !motors.connected()) {
      throw new Refused(Refusal.NOT_CONNECTED, NO_ANSWER);
    }
  }

  void offset(Approach approach) {
    boolean followsOn = move != null;
    if (!followsOn) {
      manual.yieldToMove();
    }
    move = approach;
    if (!motors.moving()) {
      advance(approach);
    }
  }

  /** Both axes' rates for a pulse east or north. With tracking off, it turns its own axis alone. */
  Axes pulseRates(int axis, double rate) {
    Axes asked = axis == 0 ? new Axes(rate, 0) : new Axes(0, rate);
    return tracking
        ? tracker.forPulse(axisState.model.kinematics(), axisState.counted(), asked)
        : manual.onAxes(asked.primary(), asked.secondary());
  }

  void guide(int axis, double rate, Duration time) {
    Axes rates = pulseRates(axis, rate);
    manual.guide(axis, rates.get(axis), time.toNanos() / 1e9);
    pulseEnds[axis] = clock.nanos() + time.toNanos();
    crossRates[axis] = rates.get(1 - axis);
    steer(tracking);
  }

  void halt() {
    move = null;
    manual.halt();
    tracker.refresh();
  }

  void track(boolean on) {
    tracker.refresh();
    if (on ? !moving() : !slewing()) {
      steer(on);
    }
    tracking = on;
    tracksOnArrival = on;
  }

  Duration maxPollInterval() {
    if (!motors.connected()) {
      return Polled.IDLE_INTERVAL;
    }
    if (move != null) {
      return until(legEnd);
    }
    if (manual.busy()) {
      return BRAKING;
    }
    if (guiding(0) && guiding(1)) {
      return until(pulseEnds[0] - pulseEnds[1] < 0 ? pulseEnds[0] : pulseEnds[1]);
    }
    return guiding(0) || guiding(1) ? until(pulseEnds[guiding(0) ? 0 : 1]) : Polled.IDLE_INTERVAL;
  }

  /**
   * The time to wait for something that is due. Once it is overdue, the wait grows with the delay.
   */
  private Duration until(long due) {
    long left = due - clock.nanos();
    long nanos = left > 0 ? left + OVERDUE_NANOS / 2 : Math.max(OVERDUE_NANOS, -left / 4);
    return Duration.ofNanos(Math.min(IN_MOTION_NANOS, nanos));
  }
}
