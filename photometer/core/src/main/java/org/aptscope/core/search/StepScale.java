package org.aptscope.core.search;

import org.aptscope.astro.Angle;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.settings.Scope;

/** How far a step of each drive moves the pinhole at one declination, in arcseconds. */
public record StepScale(double west, double north, double cosDec) {
  public static StepScale at(Angle dec, Scope scope) {
    // At the pole itself no number of steps would cross the pinhole.
    double cosDec = Math.max(dec.cos(), 0.005);
    return new StepScale(
        scope.raStep().arcseconds() * cosDec, scope.decStep().arcseconds(), cosDec);
  }

  public Steps steps(Offset offset) {
    return new Steps(
        (int) Math.round(-offset.east() / west), (int) Math.round(offset.north() / north));
  }

  public Offset offset(Steps steps) {
    return new Offset(-steps.west() * west, steps.north() * north);
  }
}
