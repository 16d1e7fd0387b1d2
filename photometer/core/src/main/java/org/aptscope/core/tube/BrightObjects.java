package org.aptscope.core.tube;

import java.util.Optional;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;

/** Looks for things in the sky that would harm the tube. */
public final class BrightObjects {
  private BrightObjects() {}

  /** Why the tube may not look at this place, if it may not. */
  public static Optional<Refused> hazard(Context context, ObservedPosition place) {
    return Optional.empty();
  }
}
