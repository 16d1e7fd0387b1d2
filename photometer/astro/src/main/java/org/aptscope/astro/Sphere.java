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

  /** JSOFA's own jauIr() gives a matrix of zeros. */
  static double[][] identity() {
    return new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  }

  /** The rotation of the axes about z, then the new y, then the new z. */
  static double[][] euler(Angle first, Angle second, Angle third) {
    double[][] matrix = identity();
    JSOFA.jauRz(first.radians(), matrix);
    JSOFA.jauRy(second.radians(), matrix);
    JSOFA.jauRz(third.radians(), matrix);
    return matrix;
  }
}
