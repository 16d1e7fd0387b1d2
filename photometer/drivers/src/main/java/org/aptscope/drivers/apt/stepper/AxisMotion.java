package org.aptscope.drivers.apt.stepper;

import org.aptscope.core.mount.store.StateFile;

/**
 * What one axis was doing at a checkpoint, and so what it may have done since. Angles are in
 * radians, and all but the count are measured from the count.
 *
 * @param rate of tracking, each second
 * @param back with {@code ahead}, the furthest that moves may take it; zero or negative
 * @param move the whole of the move under way
 * @param left what is left of that move
 */
record AxisMotion(double count, double rate, double back, double ahead, Ramp move, double left) {
  private static final int NUMBERS = 8;
  private static final double MOST = 1e4;
  // The board has stopped a move this long after it last heard the host.
  static final double SILENCE_SECONDS = 1.9;

  double[] toArray() {
    return new double[] {
      count, rate, back, ahead, move.distance(), move.speed(), move.acceleration(), left
    };
  }

  static AxisMotion read(StateFile.Values values, String name) {
    double[] n = values.within(name, NUMBERS, MOST);
    if (n[2] > 0 || n[3] < 0 || n[5] <= 0 || n[6] <= 0 || Math.abs(n[7]) > Math.abs(n[4])) {
      throw new IllegalArgumentException(name + " is out of range");
    }
    return new AxisMotion(n[0], n[1], n[2], n[3], new Ramp(n[4], n[5], n[6]), n[7]);
  }

  /** Where it is after tracking for so long, with as much of its move made as it can make. */
  double tracked(double seconds) {
    return within(move.distance()) + rate * seconds;
  }

  /** Whether the whole of its move is within its reach. */
  boolean canArrive() {
    return left >= back && left <= ahead;
  }

  double secondsLeft() {
    return move.seconds() - begunSecondsAgo();
  }

  /** Where its move has taken it if the board lost its power so much later. */
  double cutAfter(double seconds) {
    return within(move.after(begunSecondsAgo() + seconds));
  }

  /** Where its move has taken it if the board had braked to rest so much later. */
  double brakedBy(double seconds) {
    double time = begunSecondsAgo() + seconds;
    double peak = Math.min(move.speed(), move.acceleration() * time / 2);
    double most = peak * (time - peak / move.acceleration());
    return within(Math.copySign(Math.min(most, Math.abs(move.distance())), move.distance()));
  }

  private double within(double covered) {
    return Math.max(back, Math.min(ahead, covered - (move.distance() - left)));
  }

  private double begunSecondsAgo() {
    return move.secondsTo(move.distance() - left);
  }
}
