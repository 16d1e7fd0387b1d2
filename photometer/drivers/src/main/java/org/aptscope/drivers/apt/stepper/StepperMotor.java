package org.aptscope.drivers.apt.stepper;

import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.drivers.apt.PdBoard;
import org.aptscope.drivers.apt.PdState;

/**
 * One axis of the board, in steps that raise its angle and in true seconds. Its count continues
 * across resets of the board. The board's soft limits are set just beyond the motion that has been
 * checked, so the axis goes no further if the host fails.
 */
final class StepperMotor {
  private static final double BOARD_TOP_SPEED = 8000;
  private static final double BOARD_TOP_ACCELERATION = 50_000;
  private static final double BOARD_TOP_RATE = 390;
  private static final double BOARD_LONGEST_RAMP = 1.5;
  private static final int BOARD_LONGEST_PULSE = 60_000;
  // A ceramic resonator may run this fast, which must be assumed until its rate has been measured.
  private static final double FAST_CLOCK = 1.01;
  private static final double SPARE_SECONDS = 10;
  private static final int SPARE_STEPS = 3;
  private static final double SLOW_STEPS_PER_SECOND = 10;

  private final PdBoard board;
  private final int index;
  private int sense = 1;
  private double step;
  private int topSpeed;
  private int acceleration;
  private int approach;
  private long origin;
  private long count;
  private double exact;
  private int offset;
  private double velocity;
  private double moveSpeed;
  // The highest speed since the axis was last at rest, because an axis takes time to slow down.
  private double peakSpeed;
  private boolean moving;
  private boolean guiding;
  private double rate;
  private long lowest;
  private long highest;
  private long slack;
  private boolean pastHome;
  // The move under way or about to be ordered: its length, its speed, and the offset at its end.
  private long moveSteps;
  private double plannedSpeed = 1;
  private long moveGoal;
  // The same end of the move before, which goes on if the order for this one is lost.
  private long earlierGoal;
  private boolean movePlanned;
  private double pulseSteps;

  StepperMotor(Context context, PdBoard board, int index) {
    this.board = board;
    this.index = index;
    configure(context);
  }

  /** Takes up the settings. A change of sense negates the count, as if it had always been so. */
  void configure(Context context) {
    double signed = signedStep(context, index);
    if ((signed < 0) != (sense < 0)) {
      sense = -sense;
      origin = -origin;
      count = -count;
      exact = -exact;
      offset = -offset;
    }

    step = Math.abs(signed);
    double wanted = Math.toRadians(context.settings().get(StepperSettings.ACCELERATION)) / step;
    acceleration = (int) Math.max(1, Math.min(BOARD_TOP_ACCELERATION, wanted / FAST_CLOCK));
    setTopSpeed(context.scope().fastStepsPerSecond());
    approach = context.settings().get(StepperSettings.APPROACH);
  }

  /** What {@link #signedStep()} is by the settings now in use. */
  static double signedStep(Context context, int index) {
    StepperSettings.OfAxis own = index == 0 ? StepperSettings.PRIMARY : StepperSettings.SECONDARY;
    Angle listed = index == 0 ? context.scope().raStep() : context.scope().decStep();
    double size = own.step(context.settings()).orElse(listed).radians();
    if (!canTrackWith(size)) {
      throw new BadInput(own.tooFine());
    }
    return context.settings().get(own.reversed()) ? -size : size;
  }

  void setTopSpeed(double stepsPerSecond) {
    double fastest = Math.min(BOARD_TOP_SPEED, stepsPerSecond / FAST_CLOCK);
    topSpeed = (int) Math.max(1, Math.min(fastest, acceleration * BOARD_LONGEST_RAMP));
    // The board is told its speed with its soft limits, which this makes the next motion send.
    lowest = count;
    highest = count;
  }

  static boolean canTrackWith(double stepRadians) {
    return Sky.SIDEREAL_RATE.radians() / stepRadians <= BOARD_TOP_RATE;
  }

  /** Radians in a step; negative if the motor is reversed. */
  double signedStep() {
    return sense * step;
  }

  double step() {
    return step;
  }

  long count() {
    return count;
  }

  double exact() {
    return exact;
  }

  int offset() {
    return offset;
  }

  double rate() {
    return rate;
  }

  boolean moving() {
    return moving;
  }

  boolean guiding() {
    return guiding;
  }

  /** The steps that end every move, all the same way. */
  int approach() {
    return approach;
  }

  void setApproach(int steps) {
    approach = steps;
    // A shorter approach may never have brought the gears into contact.
    slack = steps;
  }

  /**
   * The greatest possible gap between the gears, in steps, from backward motion since they were
   * last in contact.
   */
  long slack() {
    return slack;
  }

  /** Restores the count and the slack that were saved before a restart. */
  void restoreCount(long storedCount, long storedSlack) {
    count = storedCount;
    exact = (double) storedCount;
    slack = Math.min(approach, storedSlack);
  }

  /** The speed that is left for a move on top of tracking. */
  double speed() {
    double tracking = Math.max(Math.abs(rate), Sky.SIDEREAL_RATE.radians() / step);
    return Math.max(topSpeed / 2.0, topSpeed - tracking);
  }

  /** Whether the move under way, if any, leaves speed enough for this tracking rate. */
  boolean canAdd(double stepsPerSecond) {
    return !moving || peakSpeed + Math.abs(stepsPerSecond) < topSpeed + 1;
  }

  Ramp ramp(double steps) {
    return new Ramp(steps, speed(), acceleration);
  }

  /** The steps that it would take to stop. */
  double brakingSteps() {
    return moving ? velocity * Math.abs(velocity) / (2.0 * acceleration) : 0;
  }

  /** Matches our count to the board's counter, which has been reset. Our count keeps its value. */
  void adopt(PdState.Drive reading) {
    origin = count - (long) sense * reading.position();
    rate = 0;
    setSoftLimits(count - SPARE_STEPS, count + SPARE_STEPS);
  }

  /**
   * Updates the state from a reading. True if the axis should have moved since the last one, and
   * has not.
   */
  boolean read(PdState.Drive reading, double secondsSinceLast) {
    long now = origin + (long) sense * reading.position();
    boolean due = (moving && !reading.moving()) || Math.abs(rate) * secondsSinceLast > 2;
    boolean held = due && now == count;
    slack = Math.max(0, Math.min(approach, slack - (now - count)));
    if (secondsSinceLast > 0.02) {
      velocity = (now - count) / secondsSinceLast;
    }
    count = now;
    exact = origin + sense * reading.exact();
    offset = sense * reading.offset();
    moving = reading.moving();
    guiding = reading.guiding();
    pastHome = reading.pastHome() == (sense > 0);
    movePlanned = false;
    earlierGoal = moveGoal;
    pulseSteps = guiding ? pulseSteps : 0;
    return held;
  }

  /** Widens the soft limits for a tracking rate, and gives that rate in the board's units. */
  double prepareRate(double stepsPerSecond) {
    double most = Math.min(BOARD_TOP_RATE, topSpeed / 2.0);
    rate = Math.max(-most, Math.min(most, stepsPerSecond));
    widenSoftLimits(0, 0);
    return sense * rate / board.clockRate();
  }

  /** The board has been told, or will be, that this axis does not track. */
  void rateEnded() {
    rate = 0;
  }

  /** Whether the home sensor shows the side on which the axis's angle is higher. */
  boolean pastHome() {
    return pastHome;
  }

  /** Asks the board for the angle, by the count, at which the home sensor last changed. */
  double homeEdge() {
    return (origin + (long) sense * board.homeEdge(index)) * step;
  }

  /** Adds to the count, and moves nothing. */
  void shift(long steps) {
    origin += steps;
    count += steps;
    exact += (double) steps;
    lowest += steps;
    highest += steps;
  }

  /** Notes a move that is about to be ordered, so that {@link #motion} includes it. */
  void planMove(long steps, double speed) {
    earlierGoal = moving ? earlierGoal : offset;
    plannedSpeed = Math.min(speed, speed());
    moveSteps = steps;
    moveGoal = offset + steps;
    movePlanned = true;
  }

  void planPulse(double steps) {
    pulseSteps = Math.max(pulseSteps, Math.abs(steps));
  }

  /**
   * What the axis is doing, with as much of its move as it can make if the host lives for so many
   * seconds more.
   */
  AxisMotion motion(double trackingRate, double seconds) {
    boolean hasMove = moving || movePlanned;
    double left = hasMove ? (double) (moveGoal - offset) : 0;
    double earlier = moving ? (double) (earlierGoal - offset) : 0;
    // An axis that is turned round at speed first runs on.
    double overrun = left * velocity < 0 ? brakingSteps() : 0;
    // The host may be held up until the board is about to brake, speak once more, and only then
    // die.
    double fastest = Math.max(plannedSpeed, moving ? peakSpeed : 0);
    double most = fastest * (2 * AxisMotion.SILENCE_SECONDS - fastest / acceleration + seconds);
    double back = Math.max(-most, Math.min(Math.min(0, left), Math.min(earlier, overrun)));
    double ahead = Math.min(most, Math.max(Math.max(0, left), Math.max(earlier, overrun)));
    double whole =
        left * (double) moveSteps > 0
            ? Math.max(Math.abs(left), Math.abs((double) moveSteps))
            : Math.abs(left);
    return new AxisMotion(
        exact * step,
        trackingRate * step,
        (back - pulseSteps) * step,
        (ahead + pulseSteps) * step,
        new Ramp(
            Math.copySign(whole, left) * step,
            Math.max(1e-3, plannedSpeed) * step,
            acceleration * step),
        left * step);
  }

  /** Starts a move on top of tracking. */
  void move(long steps, double speed) {
    widenSoftLimits(
        (double) steps, steps == 0 ? 0 : new Ramp((double) steps, speed, acceleration).seconds());
    int goal = Math.toIntExact(sense * (offset + steps));
    double boardSpeed = Math.min(speed, speed()) / board.clockRate();
    board.moveTo(goal, index == 0 ? boardSpeed : 0, goal, index == 1 ? boardSpeed : 0);
    moveSpeed = Math.min(speed, speed());
    peakSpeed = moving ? Math.max(peakSpeed, moveSpeed) : moveSpeed;
    moving = true;
  }

  void halt() {
    board.halt(index == 0, index == 1);
    guiding = false;
    // The board would finish its step at the jog's own speed, which can take minutes.
    if (moving && moveSpeed < SLOW_STEPS_PER_SECOND) {
      move(0, 2 * SLOW_STEPS_PER_SECOND);
    }
  }

  void guide(double stepsPerSecond, double seconds) {
    double steps = stepsPerSecond * seconds;
    widenSoftLimits(steps, seconds);
    int millis = (int) Math.min(BOARD_LONGEST_PULSE, Math.round(seconds * board.clockRate() * 1e3));
    double wanted = millis == 0 ? 0 : steps * 1e3 / millis;
    board.guide(index, sense * Math.max(-BOARD_TOP_RATE, Math.min(BOARD_TOP_RATE, wanted)), millis);
    guiding = millis > 0;
  }

  /** Widens the soft limits, if need be, for some steps on top of some seconds of tracking. */
  private void widenSoftLimits(double steps, double seconds) {
    double tracked = rate * (seconds + SPARE_SECONDS);
    long low = count + (long) (Math.min(0, steps) + Math.min(0, tracked)) - SPARE_STEPS;
    long high = count + (long) (Math.max(0, steps) + Math.max(0, tracked)) + SPARE_STEPS;
    if (low < lowest || high > highest) {
      setSoftLimits(Math.min(low, lowest), Math.max(high, highest));
    }
  }

  /**
   * Sets the soft limits to allow so many seconds of tracking, and at least {@code aside} steps
   * either way. They are set a little short and left alone while roughly right, to reduce serial
   * traffic.
   */
  void limitTo(double seconds, double aside) {
    if (moving || guiding) {
      widenSoftLimits(0, 0);
      return;
    }
    double down = Math.max(aside, -rate * seconds) + SPARE_STEPS;
    double up = Math.max(aside, rate * seconds) + SPARE_STEPS;
    boolean tight = count - lowest < down / 2 || highest - count < up / 2;
    boolean loose = rate < 0 ? count - lowest > down : highest - count > up;
    if (tight || loose) {
      setSoftLimits(count - Math.round(0.9 * down), count + Math.round(0.9 * up));
    }
  }

  private void setSoftLimits(long low, long high) {
    int one = Math.toIntExact(sense * (low - origin));
    int other = Math.toIntExact(sense * (high - origin));
    board.configureAxis(index, topSpeed, acceleration, Math.min(one, other), Math.max(one, other));
    lowest = low;
    highest = high;
  }
}
