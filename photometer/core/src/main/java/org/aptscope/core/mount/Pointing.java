package org.aptscope.core.mount;

import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;

/** Where the step counters say that the telescope points, in every frame. */
public record Pointing(
    IcrsPosition icrs,
    ApparentPosition apparent,
    ObservedPosition observed,
    HorizonPosition horizon,
    Angle siderealTime) {
  public static Pointing of(ObservedPosition observed, SkyView sky) {
    ApparentPosition apparent = sky.apparent(observed);
    return new Pointing(
        sky.icrs(apparent), apparent, observed, sky.site().horizon(observed), sky.siderealTime());
  }
}
