package org.aptscope.core.mount;

/** Steps of the size that {@code scope.csv} gives; west and north are positive, as on the APT. */
public record Steps(int west, int north) {
  public static final Steps NONE = new Steps(0, 0);

  public Steps plus(Steps other) {
    return new Steps(west + other.west, north + other.north);
  }

  public Steps minus(Steps other) {
    return new Steps(west - other.west, north - other.north);
  }
}
