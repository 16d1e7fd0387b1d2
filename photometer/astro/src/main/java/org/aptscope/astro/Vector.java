package org.aptscope.astro;

import org.jastronomy.jsofa.JSOFA;

/** A point or direction in space. */
record Vector(double x, double y, double z) {
  static Vector of(double[] parts) {
    return new Vector(parts[0], parts[1], parts[2]);
  }

  static Vector towards(Angle longitude, Angle latitude) {
    return of(JSOFA.jauS2c(longitude.radians(), latitude.radians()));
  }

  double[] toArray() {
    return new double[] {x, y, z};
  }

  Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y, z + other.z);
  }

  Vector minus(Vector other) {
    return new Vector(x - other.x, y - other.y, z - other.z);
  }

  Vector times(double factor) {
    return new Vector(x * factor, y * factor, z * factor);
  }

  double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  Angle longitude() {
    return new Angle(Math.atan2(y, x)).positive();
  }

  Angle latitude() {
    return new Angle(Math.atan2(z, Math.hypot(x, y)));
  }

  Vector rotated(double[][] matrix) {
    return of(JSOFA.jauRxp(matrix, toArray()));
  }

  Vector rotatedBack(double[][] matrix) {
    return of(JSOFA.jauTrxp(matrix, toArray()));
  }
}
