package org.aptscope.core.mount.model;

/** A direction: z is the pole, x is at longitude 0 and y at longitude 90 degrees. */
record UnitVector(double x, double y, double z) {
  static UnitVector of(double longitude, double latitude) {
    double across = Math.cos(latitude);
    return new UnitVector(
        across * Math.cos(longitude), across * Math.sin(longitude), Math.sin(latitude));
  }

  static UnitVector along(double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    return new UnitVector(x / length, y / length, z / length);
  }

  double longitude() {
    return Math.atan2(y, x);
  }

  double latitude() {
    return Math.atan2(z, Math.sqrt(x * x + y * y));
  }

  /** The straight distance, which for near directions is their separation in radians. */
  double distance(UnitVector other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  UnitVector aboutX(double sin, double cos) {
    return new UnitVector(x, y * cos - z * sin, y * sin + z * cos);
  }

  UnitVector aboutY(double sin, double cos) {
    return new UnitVector(x * cos + z * sin, y, z * cos - x * sin);
  }

  UnitVector aboutZ(double sin, double cos) {
    return new UnitVector(x * cos - y * sin, x * sin + y * cos, z);
  }
}
