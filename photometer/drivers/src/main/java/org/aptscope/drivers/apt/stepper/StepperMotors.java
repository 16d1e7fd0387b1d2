package org.aptscope.drivers.apt.stepper;

import java.util.List;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.drivers.apt.PdBoard;
import org.aptscope.drivers.apt.PdState;

/** Both motors, and the connection to their board. */
final class StepperMotors {
  /** What a reading shows to have gone wrong. */
  enum Incident {
    NONE,

    RESET_IN_MOTION,
    LIMIT_SWITCH,
    SOFT_LIMIT
  }

  // In steps a second: under a fifth of a step in an hour.
  private static final double SAME_RATE = 5e-5;

  private final PdBoard board;
  private final List<StepperMotor> both;
  private final Runnable beforeMotion;
  private final boolean[] atSwitch = new boolean[2];
  private int session;
  private boolean connected;
  private boolean mayBeMoving;
  private boolean haltPending;
  private boolean ratesPending;
  private Axes wantedRates = Axes.ZERO;
  private double clockRate = 1;
  private long nanos;

  StepperMotors(Context context, PdBoard board, Runnable beforeMotion) {
    this.board = board;
    this.beforeMotion = beforeMotion;
    both = List.of(new StepperMotor(context, board, 0), new StepperMotor(context, board, 1));
    nanos = context.clock().nanos();
  }

  StepperMotor get(int axis) {
    return both.get(axis);
  }

  boolean connected() {
    return connected;
  }

  /** The steady clock at the latest reading. */
  long nanos() {
    return nanos;
  }

  boolean moving() {
    return get(0).moving() || get(1).moving();
  }

  /** Whether neither axis can have made a step since it was last read. */
  boolean still() {
    return !mayBeMoving;
  }

  Axes angles(double primarySteps, double secondarySteps) {
    return new Axes(primarySteps * get(0).step(), secondarySteps * get(1).step());
  }

  /** The tracking rates, in radians a second. */
  Axes rates() {
    return angles(get(0).rate(), get(1).rate());
  }

  /** The angles through which the motors have turned. */
  Axes counts() {
    return angles(get(0).exact(), get(1).exact());
  }

  /** The nearest angles that are whole numbers of steps. */
  Axes wholeSteps(Axes angles) {
    return angles(
        Math.rint(angles.primary() / get(0).step()), Math.rint(angles.secondary() / get(1).step()));
  }

  List<AxisMotion> motions(double seconds) {
    return List.of(
        get(0).motion(wantedRates.primary(), seconds),
        get(1).motion(wantedRates.secondary(), seconds));
  }

  /** False while the board may be tracking at other rates than the wanted ones. */
  boolean ratesAreKnown() {
    return !ratesPending;
  }

  void askAgain() {
    board.poll();
  }

  /** Takes in the board's latest state. */
  Incident read() {
    PdState state = board.state().orElse(null);

    connected = false;
    if (state == null) {
      return Incident.NONE;
    }
    Incident incident = Incident.NONE;
    if (session != board.session()) {
      // A board that is already moving at first contact was left so by a host that crashed.
      incident = mayBeMoving ? Incident.RESET_IN_MOTION : Incident.NONE;
      board.halt(true, true);
      board.track(0, 0);
      if (state.first().moving() || state.second().moving()) {
        return Incident.NONE;
      }
      get(0).adopt(state.first());
      get(1).adopt(state.second());
      wantedRates = Axes.ZERO;
      session = board.session();
    }
    if (haltPending) {
      board.halt(true, true);
      haltPending = false;
    }
    if (ratesPending) {
      sendRates();
    }
    connected = true;
    for (int axis = 0; axis < 2; axis++) {
      PdState.Drive reading = state.axis(axis);
      boolean held = get(axis).read(reading, (state.nanos() - nanos) / 1e9);
      if (incident == Incident.NONE
          && mayBeMoving
          && reading.atSwitch()
          && (held || !atSwitch[axis])) {
        incident = Incident.LIMIT_SWITCH;
      } else if (incident == Incident.NONE && mayBeMoving && reading.atSoftLimit()) {
        incident = Incident.SOFT_LIMIT;
      }
      atSwitch[axis] = reading.atSwitch();
    }
    nanos = state.nanos();
    mayBeMoving = moving() || get(0).guiding() || get(1).guiding() || wantedRates.largest() > 0;
    return incident;
  }

  private void markMoving() {
    mayBeMoving = true;
    beforeMotion.run();
  }

  /**
   * Sets the tracking rates, in radians a second. Does nothing if the change is negligible, or if
   * they would be too fast on top of a jog.
   */
  void track(Axes rates) {
    Axes steps = new Axes(rates.primary() / get(0).step(), rates.secondary() / get(1).step());
    if (!get(0).canAdd(steps.primary()) || !get(1).canAdd(steps.secondary())) {
      return;
    }
    double change =
        steps.minus(wantedRates).largest()
            + steps.largest() * Math.abs(board.clockRate() - clockRate);
    if (change > SAME_RATE || (steps.largest() == 0 && change > 0)) {
      wantedRates = steps;
      markMoving();
      sendRates();
    }
  }

  /** Never throws: a board that is out of reach is told when it returns. */
  void stopTracking() {
    if (wantedRates.largest() > 0) {
      wantedRates = Axes.ZERO;
      both.forEach(StepperMotor::rateEnded);
      try {
        sendRates();
      } catch (Refused e) {
        ratesPending = true;
      }
    }
  }

  /** Sends the rates again, as a limit makes the board drop them. */
  void sendRates() {
    ratesPending = true;
    clockRate = board.clockRate();
    board.track(
        get(0).prepareRate(wantedRates.primary()), get(1).prepareRate(wantedRates.secondary()));
    ratesPending = false;
  }

  /** Starts both axes at their top speeds, with no write to the disk between the two. */
  void moveBoth(long primary, long secondary) {
    get(0).planMove(primary, get(0).speed());
    get(1).planMove(secondary, get(1).speed());
    markMoving();
    get(0).move(primary, get(0).speed());
    get(1).move(secondary, get(1).speed());
  }

  void move(int axis, long steps, double speed) {
    get(axis).planMove(steps, speed);
    markMoving();
    get(axis).move(steps, speed);
  }

  void guide(int axis, double stepsPerSecond, double seconds) {
    get(axis).planPulse(stepsPerSecond * seconds);
    markMoving();
    get(axis).guide(stepsPerSecond, seconds);
  }

  /** Never throws: a board that is out of reach brakes by itself. */
  void halt(int axis) {
    try {
      get(axis).halt();
    } catch (Refused e) {
      haltPending = true;
    }
  }

  /** Sets the soft limits to allow so many seconds of tracking. */
  void limitTo(double seconds) {
    // Room for small moves and guiding. It is well within the margin by which the faster axis's
    // soft limit is set short.
    double aside = 0.02 * rates().largest() * seconds;
    both.forEach(motor -> motor.limitTo(seconds, aside / motor.step()));
  }
}
