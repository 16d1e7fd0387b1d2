package org.aptscope.core.search;

import java.time.Duration;
import java.util.List;
import org.aptscope.core.mount.Steps;

/** The telescope as a search sees it. Places are counted from where the star was expected. */
public interface Pinhole {
  PinholeEdge edge();

  /** The scatter that the air gives a count of one second, as a fraction of a star's light. */
  double scintillation();

  /**
   * The photometer's error in a rate that is counted for so long. Unless it says, that of photons.
   */
  default double noise(double rate, double seconds) {
    return Math.sqrt(Math.max(1, rate * seconds)) / seconds;
  }

  /** How long the telescope shakes after a move. */
  Duration settling();

  Duration sinceMove();

  /** Returns once so long has passed since the last move. */
  void rest(Duration sinceMove);

  StepScale scale();

  Steps position();

  /** Returns when the telescope is there. */
  void moveTo(Steps place);

  Duration timeToReach(Steps place);

  /** Whether the mount can make a small move at a set speed. */
  boolean canSweep();

  /**
   * Moves along one axis no faster than so many arcseconds a second, and gives the rates of the
   * counts made on the way, in order.
   */
  List<Double> sweepTo(Steps place, double speed, Duration dwell);

  /** Pulses a second. Screens show a probe above the threshold as having seen the star. */
  double count(Duration dwell, double threshold);

  /** A star has been seen, and centring begins. */
  void sighted();
}
