package org.aptscope.core.mount.control;

import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The part of the sky over which the motion under way may pass, until the mount is at rest again.
 */
public final class Sweep {
  // Longer than any driver takes to brake from its top speed.
  private static final double BRAKING_SECONDS = 2;
  // Mounts go a degree or so past a target, to take up backlash.
  private static final double OVERSHOOT_DEGREES = 2;
  private static final Angle ANYWHERE = Angle.ofDegrees(180);

  /**
   * The whole of a slew's planned path, since the mount may be ahead of its plan or behind it.
   *
   * @param uncertainty see {@link MountDriver#routeUncertainty}
   */
  public record Route(MountPath path, long startNanos, double uncertainty) {}

  private final MountDriver driver;
  private final Clock clock;
  private @Nullable Route route;
  private Angle speed = Angle.ZERO;
  private boolean homing;

  Sweep(MountDriver driver, Clock clock) {
    this.driver = driver;
    this.clock = clock;
  }

  /** Empty unless the mount is on a slew that aptscope began. */
  public Optional<Route> route() {
    return Optional.ofNullable(route);
  }

  /**
   * How far a motion that has no route, or has left it, could take the mount in any direction
   * before it stopped.
   */
  public Angle reach() {
    if ((homing || !driver.reportsPosition()) && driver.status().moving()) {
      return ANYWHERE;
    }
    return speed.times(driver.reaction().toMillis() / 1e3 + BRAKING_SECONDS);
  }

  void homingBegun() {
    route = null;
    homing = true;
  }

  void slewBegun(MountPath path) {
    homing = false;
    route = new Route(path, clock.nanos(), driver.routeUncertainty());
    speed = Angle.ZERO;
  }

  /** The highest speed is kept, as an axis takes a while to slow down. */
  void jogging(PerAxis<Angle> asked) {
    PerAxis<Angle> rates = driver.fastestJogs(asked);
    speed =
        new Angle(
            Math.max(
                speed.radians(),
                Math.hypot(rates.primary().radians(), rates.secondary().radians())));
  }

  void follow(MountState.Motion motion) {
    if (motion == MountState.Motion.NONE) {
      homing = false;
      route = null;
      speed = Angle.ZERO;
    } else if (motion != MountState.Motion.JOGGING && route == null) {
      // Its own hand control has sent it somewhere.
      speed = driver.capabilities().topRate();
    } else if (route != null && driver.picksOwnPath() && speed.radians() == 0 && hasLeft(route)) {
      speed = route.path.topRate();
    }
  }

  private boolean hasLeft(Route planned) {
    MountPath path = planned.path;
    ObservedPosition here = driver.status().pose().place();
    ObservedPosition start = path.at(0).place();
    ObservedPosition end = path.end().place();
    int intervals = (int) Math.ceil(path.seconds() * path.topRate().degrees() / OVERSHOOT_DEGREES);
    return path.samples(Math.max(1, intervals))
        .map(Pose::place)
        .noneMatch(
            place -> {
              double fromEnds =
                  Math.min(place.separation(start).degrees(), place.separation(end).degrees());
              return place.separation(here).degrees()
                  <= OVERSHOOT_DEGREES + planned.uncertainty * fromEnds;
            });
  }
}
