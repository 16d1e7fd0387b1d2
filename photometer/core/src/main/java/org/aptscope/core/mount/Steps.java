package org.aptscope.core.mount;

import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.settings.Scope;

/** Steps of the size that {@code scope.csv} gives; west and north are positive, as on the APT. */
public record Steps(int west, int north) {
  public static final Steps NONE = new Steps(0, 0);

  /** From one place to another as the sky stands, refraction included. */
  public static Steps between(IcrsPosition from, IcrsPosition to, SkyView sky, Scope scope) {
    ObservedPosition start = sky.observed(from);
    ObservedPosition end = sky.observed(to);
    double west = end.hourAngle().minus(start.hourAngle()).signed().radians();
    double north = end.dec().minus(start.dec()).radians();
    return new Steps(
        (int) Math.round(west / scope.raStep().radians()),
        (int) Math.round(north / scope.decStep().radians()));
  }

  public Steps plus(Steps other) {
    return new Steps(west + other.west, north + other.north);
  }

  public Steps minus(Steps other) {
    return new Steps(west - other.west, north - other.north);
  }
}
