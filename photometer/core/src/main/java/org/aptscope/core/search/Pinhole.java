package org.aptscope.core.search;

import java.time.Duration;
import org.aptscope.core.mount.Steps;

/** The telescope as a search sees it. Places are counted from where the star was expected. */
public interface Pinhole {
  /** In arcseconds. */
  double radius();

  StepScale scale();

  Steps position();

  /** Returns when the telescope is there. */
  void moveTo(Steps place);

  Duration timeToReach(Steps place);

  /** Pulses a second. Screens show a probe above the threshold as having seen the star. */
  double count(Duration dwell, double threshold);

  /** A star has been seen, and centring begins. */
  void sighted();
}
