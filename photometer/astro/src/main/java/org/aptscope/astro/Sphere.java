package org.aptscope.astro;

import org.jastronomy.jsofa.JSOFA;

/** Geometry that is the same in every frame. */
final class Sphere {
  private Sphere() {}

  static Angle separation(Angle longitude1, Angle latitude1, Angle longitude2, Angle latitude2) {
    return new Angle(
        JSOFA.jauSeps(
            longitude1.radians(), latitude1.radians(), longitude2.radians(), latitude2.radians()));
  }
}
