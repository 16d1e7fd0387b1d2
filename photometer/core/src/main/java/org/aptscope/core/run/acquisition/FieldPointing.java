package org.aptscope.core.run.acquisition;

import org.aptscope.core.mount.Steps;
import org.aptscope.reduction.counts.Role;

/** How a strategy gets from one of a field's objects to the next, and what it learns on the way. */
interface FieldPointing {
  /** Moves to where the object is expected. */
  void goTo(Role role);

  /** How far from there a star is likely to be, in arcseconds each way. */
  double uncertainty();

  /** The star that it went to last has been centred, after moving so much further. */
  void centred(Role role, Steps correction);

  /** A star was missed, so the next correction will say nothing about the way to that object. */
  void missed();

  /** The run was paused, and the telescope may be anywhere. */
  void disturbed();

  /** The mount has changed its side of the pier, where its errors are not the same. */
  void flipped();
}
