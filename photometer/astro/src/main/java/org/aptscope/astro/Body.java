package org.aptscope.astro;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jastronomy.jsofa.JSOFA;

/** The Sun, the Moon or a planet. docs/performance.md gives the accuracy of each. */
public final class Body implements Target {
  public static final Body SUN = new Body("Sun", 695_700, view -> tt -> new Vector(0, 0, 0));
  public static final Body MOON = new Body("Moon", 1737.4, Body::moonPath);
  public static final Body MERCURY = planet("Mercury", 2440.5);
  public static final Body VENUS = planet("Venus", 6051.8);
  public static final Body MARS = planet("Mars", 3396.2);
  public static final Body JUPITER = planet("Jupiter", 71_492);
  public static final Body SATURN = planet("Saturn", 60_268);
  public static final Body URANUS = planet("Uranus", 25_559);
  public static final Body NEPTUNE = planet("Neptune", 24_764);
  public static final List<Body> ALL =
      List.of(SUN, MOON, MERCURY, VENUS, MARS, JUPITER, SATURN, URANUS, NEPTUNE);

  private final String name;
  private final double radiusAu;
  private final Function<SkyView, DoubleFunction<Vector>> path;

  private Body(String name, double radiusKm, Function<SkyView, DoubleFunction<Vector>> path) {
    this.name = name;
    this.radiusAu = radiusKm * 1000 / JSOFA.DAU;
    this.path = path;
  }

  public static Optional<Body> named(String name) {
    return ALL.stream().filter(body -> body.name.equalsIgnoreCase(name.strip())).findFirst();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public IcrsPosition place(SkyView view) {
    return IcrsPosition.of(sightline(view));
  }

  @Override
  public boolean moves() {
    return true;
  }

  public double distanceAu(SkyView view) {
    return sightline(view).length();
  }

  /** Half the width of the disc. */
  public Angle radius(SkyView view) {
    return new Angle(Math.asin(radiusAu / distanceAu(view)));
  }

  /** The angle at the body between the Sun and the observer: zero when full. */
  public Angle phaseAngle(SkyView view) {
    Vector seen = sightline(view);
    Vector lit = seen.minus(SUN.sightline(view));
    return new Angle(JSOFA.jauSepp(seen.toArray(), lit.toArray()));
  }

  /** How much of the disc is lit, from 0 to 1. */
  public double illuminatedFraction(SkyView view) {
    return (1 + phaseAngle(view).cos()) / 2;
  }

  @Override
  public String toString() {
    return name;
  }

  private Vector sightline(SkyView view) {
    return Sightline.to(path.apply(view), view);
  }

  private static DoubleFunction<Vector> moonPath(SkyView view) {
    double now = TimeScales.ttDays(view.time());
    double[][] moon = JSOFA.jauMoon98(JSOFA.DJ00, now);
    return tt ->
        view.earth().fromSun(tt).plus(Vector.of(moon[0])).plus(Vector.of(moon[1]).times(tt - now));
  }

  private static Body planet(String name, double radiusKm) {
    return new Body(name, radiusKm, view -> tt -> PlanetTheory.fromSun(name, tt));
  }
}
