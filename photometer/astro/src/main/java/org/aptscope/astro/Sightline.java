package org.aptscope.astro;

import java.util.function.DoubleFunction;

/** From a site to where a body of the solar system was when the light now arriving left it. */
final class Sightline {
  private Sightline() {}

  /** The path gives the body's place from the Sun, in au, for days of TT since J2000. */
  static Vector to(DoubleFunction<Vector> path, SkyView view) {
    double now = TimeScales.ttDays(view.time());
    Vector observer = view.earth().fromSun(now).plus(view.siteFromEarth());
    Vector line = path.apply(now).minus(observer);
    for (int i = 0; i < 2; i++) {
      line = path.apply(now - line.length() * Earth.LIGHT_DAYS_PER_AU).minus(observer);
    }
    return line;
  }
}
