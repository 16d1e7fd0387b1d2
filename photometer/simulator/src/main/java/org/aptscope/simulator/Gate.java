package org.aptscope.simulator;

/** The 24-bit pulse counter and its gate. */
final class Gate {
  private static final int FULL = (1 << 24) - 1;

  private int label;
  private boolean used;
  private double length;
  private double left;
  private long pulses;

  void open(int newLabel, double seconds) {
    label = newLabel;
    used = true;
    length = seconds;
    left = seconds;
    pulses = 0;
  }

  boolean isOpen() {
    return left > 1e-9;
  }

  /** Board seconds until it closes. */
  double left() {
    return left;
  }

  /** Board seconds from its opening to its closing. */
  double length() {
    return length;
  }

  void add(long count, double seconds) {
    pulses += count;
    left -= seconds;
  }

  long[] tally() {
    int done = pulses > FULL ? 3 : 2;
    int state = isOpen() ? 1 : done;
    return new long[] {label, used ? state : 0, Math.min(pulses, FULL)};
  }

  /**
   * The count as the published command gives it. An overflow is one more than the largest 24-bit
   * value.
   */
  long register() {
    return Math.min(pulses, FULL + 1);
  }
}
