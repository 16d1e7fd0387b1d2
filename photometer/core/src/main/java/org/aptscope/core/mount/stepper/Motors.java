package org.aptscope.core.mount.stepper;

import java.util.List;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.board.PdBoard;
import org.aptscope.core.board.PdState;
import org.aptscope.core.mount.model.Axes;

/** Both motors, and the contact with their board. */
final class Motors {
  /** What a reading brought to light. */
  enum News {
    NONE,

    RESET_IN_MOTION,
    LIMIT_SWITCH,
    FENCE
  }

  // In steps a second: under a fifth of a step in an hour.
  private static final double SAME_RATE = 5e-5;

  private final PdBoard board;
  private final List<Motor> both;
  private final Runnable beforeMotion;
  private final boolean[] atSwitch = new boolean[2];
  private int session;
  private boolean connected;
  private boolean mayBeMoving;
  private boolean owesHalt;
  private boolean owesRates;
  private Axes wantedRates = Axes.ZERO;
  private double clockRate = 1;
  private long nanos;

  Motors(Context context, PdBoard board, Runnable beforeMotion) {
    this.board = board;
    this.beforeMotion = beforeMotion;
    both = List.of(new Motor(context, board, 0), new Motor(context, board, 1));
    nanos = context.clock().nanos();
  }

  Motor get(int axis) {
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

  void askAgain() {
    board.poll();
  }

  /** Takes in the board's latest state. */
  News read() {
    PdState state = board.state().orElse(null);

    connected = false;
    if (state == null) {
      return News.NONE;
    }
    News news = News.NONE;
    if (session != board.session()) {
      // A board that moves when first met was left so by a host that died.
      news = mayBeMoving ? News.RESET_IN_MOTION : News.NONE;
      board.halt(true, true);
      board.track(0, 0);
      if (state.first().moving() || state.second().moving()) {
        return News.NONE;
      }
      get(0).adopt(state.first());
      get(1).adopt(state.second());
      wantedRates = Axes.ZERO;
      session = board.session();
    }
    if (owesHalt) {
      board.halt(true, true);
      owesHalt = false;
    }
    if (owesRates) {
      sendRates();
    }
    connected = true;
    for (int axis = 0; axis < 2; axis++) {
      PdState.Drive reading = state.axis(axis);
      boolean held = get(axis).read(reading, (state.nanos() - nanos) / 1e9);
      if (news == News.NONE && mayBeMoving && reading.atSwitch() && (held || !atSwitch[axis])) {
        news = News.LIMIT_SWITCH;
      } else if (news == News.NONE && mayBeMoving && reading.atSoftLimit()) {
        news = News.FENCE;
      }
      atSwitch[axis] = reading.atSwitch();
    }
    nanos = state.nanos();
    mayBeMoving = moving() || get(0).guiding() || get(1).guiding() || wantedRates.largest() > 0;
    return news;
  }

  private void stir() {
    beforeMotion.run();
    mayBeMoving = true;
  }

  /**
   * Sets the tracking rates, in radians a second, unless they are as good as the same or, on top of
   * a jog, too fast.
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
      stir();
      wantedRates = steps;
      sendRates();
    }
  }

  /** Never throws: a board that is out of reach is told when it returns. */
  void stopTracking() {
    if (wantedRates.largest() > 0) {
      wantedRates = Axes.ZERO;
      both.forEach(Motor::rateEnded);
      try {
        sendRates();
      } catch (Refused e) {
        owesRates = true;
      }
    }
  }

  /** Sends the rates again, as a limit makes the board drop them. */
  void sendRates() {
    owesRates = true;
    clockRate = board.clockRate();
    board.track(
        get(0).prepareRate(wantedRates.primary()), get(1).prepareRate(wantedRates.secondary()));
    owesRates = false;
  }

  void move(int axis, long steps, double speed) {
    stir();
    get(axis).move(steps, speed);
  }

  void guide(int axis, double stepsPerSecond, double seconds) {
    stir();
    get(axis).guide(stepsPerSecond, seconds);
  }

  /** Never throws: a board that is out of reach brakes by itself. */
  void halt(int axis) {
    try {
      get(axis).halt();
    } catch (Refused e) {
      owesHalt = true;
    }
  }

  /** Fences in so many seconds of tracking. */
  void enclose(double seconds) {
    // Room for small moves and guiding, well within what the faster axis's fence is set short by.
    double aside = 0.02 * rates().largest() * seconds;
    both.forEach(motor -> motor.enclose(seconds, aside / motor.step()));
  }
}
