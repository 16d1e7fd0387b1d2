package org.aptscope.drivers.apt.stepper;

import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.drivers.apt.PdBoard;
import org.aptscope.drivers.apt.PdState;

/**
 * One axis of the board, in steps that raise its angle and in true seconds. Its count carries on
 * over resets of the board. The board's soft limits are kept as a fence round the motion that has
 * been checked, so whatever happens to the host, the axis goes no further.
 */
final class StepperMotor {
  private static final double BOARD_TOP_SPEED = 8000;
  private static final double BOARD_TOP_ACCELERATION = 50_000;
  private static final double BOARD_TOP_RATE = 390;
  private static final double BOARD_LONGEST_RAMP = 1.5;
  private static final int BOARD_LONGEST_PULSE = 60_000;
  // A ceramic resonator may run this fast, and does before its rate has been measured.
  private static final double FAST_CLOCK = 1.01;
  private static final double SPARE_SECONDS = 10;
  private static final int SPARE_STEPS = 3;
  private static final double CRAWL = 10;

  private final PdBoard board;
  private final int index;
  private final int sense;
  private final double step;
  private final int topSpeed;
  private final int acceleration;
  private final int approach;
  private long origin;
  private long count;
  private double exact;
  private int offset;
  private double velocity;
  private double moveSpeed;
  // Since the axis was last at rest, as one that is told to go slower takes a while to do so.
  private double peakSpeed;
  private boolean moving;
  private boolean guiding;
  private double rate;
  private long lowest;
  private long highest;
  private long slack;

  StepperMotor(Context context, PdBoard board, int index) {
    StepperSettings.OfAxis own = index == 0 ? StepperSettings.PRIMARY : StepperSettings.SECONDARY;
    this.board = board;
    this.index = index;
    sense = context.settings().get(own.reversed()) ? -1 : 1;
    double turn =
        context.settings().get(own.gearRatio()) * context.settings().get(own.motorSteps());
    Angle listed = index == 0 ? context.scope().raStep() : context.scope().decStep();
    step = turn > 0 ? 2 * Math.PI / turn : listed.radians();
    if (Sky.SIDEREAL_RATE.radians() / step > BOARD_TOP_RATE) {
      throw new BadInput(
          "steps this small are too many for the board to track with; check scope.csv and "
              + own.gearRatio().key()
              + ", or use fewer microsteps");
    }
    double wanted = Math.toRadians(context.settings().get(StepperSettings.ACCELERATION)) / step;
    acceleration = (int) Math.max(1, Math.min(BOARD_TOP_ACCELERATION, wanted / FAST_CLOCK));
    double fastest = Math.min(BOARD_TOP_SPEED, context.scope().fastStepsPerSecond() / FAST_CLOCK);
    topSpeed = (int) Math.max(1, Math.min(fastest, acceleration * BOARD_LONGEST_RAMP));
    approach = context.settings().get(StepperSettings.APPROACH);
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

  /** The most that the gears can have come apart, by going backwards since they last met. */
  long slack() {
    return slack;
  }

  /** Takes up a count and slack from an earlier life. */
  void assume(long storedCount, long storedSlack) {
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

  /** The board's counter has a new meaning; ours goes on from where it was. */
  void adopt(PdState.Drive reading) {
    origin = count - (long) sense * reading.position();
    rate = 0;
    fence(count - SPARE_STEPS, count + SPARE_STEPS);
  }

  /** Takes in a reading; true if the axis should have moved since the last one, and has not. */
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
    return held;
  }

  /** Makes room for a tracking rate, and gives it as the board wants it. */
  double prepareRate(double stepsPerSecond) {
    double most = Math.min(BOARD_TOP_RATE, topSpeed / 2.0);
    rate = Math.max(-most, Math.min(most, stepsPerSecond));
    makeRoom(0, 0);
    return sense * rate / board.clockRate();
  }

  /** The board has been told, or will be, that this axis does not track. */
  void rateEnded() {
    rate = 0;
  }

  /** Starts a move on top of tracking. */
  void move(long steps, double speed) {
    makeRoom(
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
    if (moving && moveSpeed < CRAWL) {
      move(0, 2 * CRAWL);
    }
  }

  void guide(double stepsPerSecond, double seconds) {
    double steps = stepsPerSecond * seconds;
    makeRoom(steps, seconds);
    int millis = (int) Math.min(BOARD_LONGEST_PULSE, Math.round(seconds * board.clockRate() * 1e3));
    double wanted = millis == 0 ? 0 : steps * 1e3 / millis;
    board.guide(index, sense * Math.max(-BOARD_TOP_RATE, Math.min(BOARD_TOP_RATE, wanted)), millis);
    guiding = millis > 0;
  }

  /** Moves the fence out, if need be, for some steps on top of some seconds of tracking. */
  private void makeRoom(double steps, double seconds) {
    double tracked = rate * (seconds + SPARE_SECONDS);
    long low = count + (long) (Math.min(0, steps) + Math.min(0, tracked)) - SPARE_STEPS;
    long high = count + (long) (Math.max(0, steps) + Math.max(0, tracked)) + SPARE_STEPS;
    if (low < lowest || high > highest) {
      fence(Math.min(low, lowest), Math.max(high, highest));
    }
  }

  /**
   * Fences in so many seconds of tracking, with some steps either side in any case. The fence is
   * set a little short and left while it is roughly right, which spares the line.
   */
  void enclose(double seconds, double aside) {
    if (moving || guiding) {
      makeRoom(0, 0);
      return;
    }
    double down = Math.max(aside, -rate * seconds) + SPARE_STEPS;
    double up = Math.max(aside, rate * seconds) + SPARE_STEPS;
    boolean tight = count - lowest < down / 2 || highest - count < up / 2;
    boolean loose = rate < 0 ? count - lowest > down : highest - count > up;
    if (tight || loose) {
      fence(count - Math.round(0.9 * down), count + Math.round(0.9 * up));
    }
  }

  private void fence(long low, long high) {
    int one = Math.toIntExact(sense * (low - origin));
    int other = Math.toIntExact(sense * (high - origin));
    board.configureAxis(index, topSpeed, acceleration, Math.min(one, other), Math.max(one, other));
    lowest = low;
    highest = high;
  }
}
