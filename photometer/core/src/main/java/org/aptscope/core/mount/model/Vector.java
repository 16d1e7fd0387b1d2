package org.aptscope.core.mount.model;

/** A direction: z is the pole, x is at longitude 0 and y at longitude 90 degrees. */
record Vector(double x, double y, double z) {
  static Vector of(double longitude, double latitude) {
    double across = Math.cos(latitude);
    return new Vector(
        across * Math.cos(longitude), across * Math.sin(longitude), Math.sin(latitude));
  }

  double longitude() {
    return Math.atan2(y, x);
  }

  double latitude() {
    return Math.atan2(z, Math.sqrt(x * x + y * y));
  }

  /** The straight distance, which for near directions is their separation in radians. */
  double distance(Vector other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  Vector aboutX(double sin, double cos) {
    return new Vector(x, y * cos - z * sin, y * sin + z * cos);
  }

  Vector aboutY(double sin, double cos) {
    return new Vector(x * cos + z * sin, y, z * cos - x * sin);
  }

  Vector aboutZ(double sin, double cos) {
    return new Vector(x * cos - y * sin, x * sin + y * cos, z);
  }
}
