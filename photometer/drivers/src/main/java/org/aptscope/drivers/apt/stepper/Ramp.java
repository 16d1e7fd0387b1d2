package org.aptscope.drivers.apt.stepper;

/** A move from rest to rest: speed up, cruise, slow down. Any one unit of distance will do. */
record Ramp(double distance, double speed, double acceleration) {
  double seconds() {
    return distance == 0 ? 0 : Math.abs(distance) / peak() + peak() / acceleration;
  }

  /** The signed distance covered so far. */
  double after(double seconds) {
    double left = seconds() - seconds;
    if (left <= 0) {
      return distance;
    }
    double rising = peak() / acceleration;
    double covered;
    if (seconds < rising) {
      covered = acceleration * seconds * seconds / 2;
    } else if (left < rising) {
      covered = Math.abs(distance) - acceleration * left * left / 2;
    } else {
      covered = peak() * (seconds - rising / 2);
    }
    return Math.copySign(covered, distance);
  }

  /** When so much of the distance has been covered. */
  double secondsTo(double covered) {
    double done = Math.min(Math.abs(covered), Math.abs(distance));
    double ramp = peak() * peak() / (2 * acceleration);
    if (done <= ramp) {
      return Math.sqrt(2 * done / acceleration);
    }
    double left = Math.abs(distance) - done;
    return left < ramp ? seconds() - Math.sqrt(2 * left / acceleration) : (done + ramp) / peak();
  }

  private double peak() {
    return Math.min(speed, Math.sqrt(Math.abs(distance) * acceleration));
  }
}
