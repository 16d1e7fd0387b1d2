package org.aptscope.simulator;

/** The board's side of one axis: tracking, guiding and ramped moves, in the board's own time. */
final class Stepper {
  /** The longest time that may be advanced at once during a move. */
  static final double TICK = 0.002;

  private static final double LEAST_BRAKING_SPEED = 50;

  double rate;
  boolean atSoftLimit;
  private double topSpeed = 400;
  private double topAcceleration = 4800;
  private int min = Integer.MIN_VALUE;
  private int max = Integer.MAX_VALUE;
  private double acceleration = topAcceleration;
  private double guideRate;
  private double guideLeft;
  private double tracked;
  private double offset;
  private double velocity;
  private double target;
  private double speed;
  private boolean moving;

  int position() {
    return (int) Math.round(tracked + offset);
  }

  int thousandths() {
    return (int) Math.round((tracked + offset - position()) * 1000);
  }

  int offset() {
    return (int) Math.round(offset);
  }

  boolean isMoving() {
    return moving;
  }

  boolean isGuiding() {
    return guideLeft > 0;
  }

  boolean isAtRest() {
    return !moving && !isGuiding() && rate == 0;
  }

  /** Steps a second, all motions together. */
  double pace() {
    return velocity + rate + (isGuiding() ? guideRate : 0);
  }

  double brakingSeconds() {
    return Math.abs(velocity) / acceleration;
  }

  void configure(int newSpeed, int newAcceleration, int newMin, int newMax) {
    topSpeed = newSpeed;
    topAcceleration = newAcceleration;
    min = newMin;
    max = newMax;
    atSoftLimit = false;
    speed = Math.min(speed, topSpeed);
    // A move under way keeps its higher acceleration, since it could not stop in time with a lower
    // one.
    acceleration = Math.max(acceleration, topAcceleration);
  }

  void setPosition(int position) {
    tracked = position;
    offset = 0;
  }

  void moveTo(int newTarget, double newSpeed) {
    acceleration = moving ? acceleration : topAcceleration;
    target = newTarget;
    speed = Math.min(newSpeed, topSpeed);
    moving = true;
    atSoftLimit = false;
  }

  void guide(double newRate, double seconds) {
    guideRate = newRate;
    guideLeft = seconds;
  }

  void brake() {
    if (moving) {
      // At a very low speed it would take minutes to reach the next whole step.
      speed = Math.max(speed, Math.min(topSpeed, LEAST_BRAKING_SPEED));
      double stop = offset + velocity * brakingSeconds() / 2;
      double whole = velocity > 0 ? Math.ceil(stop) : Math.floor(stop);
      // A move that is already braking towards its target must not be lengthened.
      target =
          (target - offset) * velocity > 0 && Math.abs(target - offset) < Math.abs(whole - offset)
              ? target
              : whole;
    }
  }

  /** Ends every motion at once, at the given position. */
  void stopAt(double position) {
    double whole = Math.rint(offset);
    tracked = position - whole;
    offset = whole;
    velocity = 0;
    moving = false;
    rate = 0;
    guideLeft = 0;
  }

  void advance(double seconds) {
    double before = tracked + offset;
    double low = Math.min(min, before);
    double high = Math.max(max, before);
    tracked += rate * seconds + guideRate * Math.min(seconds, guideLeft);
    guideLeft = Math.max(0, guideLeft - seconds);
    if (moving) {
      ramp(seconds, Math.max(low - tracked, Math.min(high - tracked, target)));
    }
    double after = tracked + offset;
    if (after > high + 1e-6 || after < low - 1e-6) {
      stopAt(after > high ? high : low);
      atSoftLimit = true;
    }
  }

  private void ramp(double seconds, double goal) {
    double left = goal - offset;
    double change = acceleration * seconds;
    double stoppable =
        Math.sqrt(2 * acceleration * Math.abs(left) + change * change / 4) - change / 2;
    double wanted =
        Math.copySign(Math.min(Math.min(speed, stoppable), Math.abs(left) / seconds), left);
    velocity += Math.max(-change, Math.min(change, wanted - velocity));
    offset += velocity * seconds;
    boolean arrived = (goal - offset) * left <= 0 || Math.abs(goal - offset) < 1e-3;
    if (arrived && Math.abs(velocity) <= 10 * acceleration * TICK) {
      atSoftLimit |= goal != target;
      offset = goal;
      velocity = 0;
      moving = false;
    }
  }
}
