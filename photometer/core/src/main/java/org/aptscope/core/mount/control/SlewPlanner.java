package org.aptscope.core.mount.control;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.SlewRoute;
import org.jspecify.annotations.Nullable;

/** Picks the first of the driver's routes that is clear from end to end. */
final class SlewPlanner {
  /** A clear route or, with the reason, the first of those that are not. */
  record Choice(SlewRoute route, @Nullable Refused refusal) {}

  // A slew that starts on a limit may graze it.
  static final double GRAZE_DEGREES = 0.05;
  private static final int ALTITUDE_SAMPLES = 400;

  private final Context context;
  private final MountDriver driver;

  SlewPlanner(Context context, MountDriver driver) {
    this.context = context;
    this.driver = driver;
  }

  PierSide sideFor(MountTarget target) {
    return context
        .limits()
        .sideFor(MountCommandChecks.place(target, context.skyNow()), driver.status().pose());
  }

  /** {@code name} is what a refusal calls the target. */
  Choice choose(String name, MountTarget target, PierSide side) {
    List<SlewRoute> routes = driver.routes(target, side);
    SlewRoute direct = routes.get(0);
    Pose end = direct.path().end();
    MountLimits.Bounds bounds =
        context.limits().at(driver.capabilities().geometry(), context.skyNow());
    Limit broken = bounds.broken(end, direct.path().seconds()).orElse(null);
    if (broken != null) {
      String subject =
          String.format(Locale.ROOT, "%s, at altitude %.1f, is", name, altitude(end).degrees());
      return new Choice(direct, broken.refusal(subject));
    }
    for (MountPath other : direct.path().alternatives()) {
      Limit near = bounds.broken(other.end(), other.seconds()).orElse(null);
      if (near != null) {
        return new Choice(
            direct, near.refusal("as the position is uncertain, " + name + " may be"));
      }
    }
    Limit first = firstLimit(bounds, direct);
    if (first == null) {
      return new Choice(direct, null);
    }
    return routes.stream()
        .skip(1)
        .filter(route -> firstLimit(bounds, route) == null)
        .findFirst()
        .map(route -> new Choice(route, null))
        .orElseGet(() -> new Choice(direct, first.refusal("the way to " + name + " leads")));
  }

  private static @Nullable Limit firstLimit(MountLimits.Bounds bounds, SlewRoute route) {
    for (MountPath path : route.path().withAlternatives()) {
      Limit limit = bounds.escaping(path.at(0), GRAZE_DEGREES).along(path).limit();
      if (limit != null) {
        return limit;
      }
    }
    return null;
  }

  /**
   * The nearest place to the park position that keeps to the limits wherever an uncertain mount may
   * be, on the way from there to the present position.
   */
  Pose safePark(Pose park, Angle uncertainty) {
    ObservedPosition wanted = park.place();
    ObservedPosition here = driver.status().pose().place();
    Angle hourAngles = here.hourAngle().signed().minus(wanted.hourAngle().signed());
    Angle decs = here.dec().minus(wanted.dec());
    for (double back = 0; back <= 2 * uncertainty.degrees() + 1; back += 1) {
      for (double[] way : new double[][] {{0, 1}, {1, 0}, {1, 1}}) {
        ObservedPosition place =
            new ObservedPosition(
                wanted.hourAngle().plus(atMost(hourAngles, way[0] * back)),
                wanted.dec().plus(atMost(decs, way[1] * back)));
        if (choose("", new MountTarget.HourAngle(place), park.side()).refusal() == null) {
          return new Pose(place, park.side());
        }
      }
    }
    return park;
  }

  private static Angle atMost(Angle angle, double degrees) {
    return Angle.ofDegrees(Math.max(-degrees, Math.min(degrees, angle.degrees())));
  }

  /** {@code objection} is why any goto would be refused now, or null. */
  SlewPlan plan(MountTarget target, @Nullable PierSide side, @Nullable Refused objection) {
    try {
      Choice choice = choose("the target", target, side == null ? sideFor(target) : side);
      MountPath path = choice.route.path();
      Angle lowest =
          IntStream.rangeClosed(0, ALTITUDE_SAMPLES)
              .mapToObj(i -> altitude(path.at(path.seconds() * i / ALTITUDE_SAMPLES)))
              .min(Angle::compareTo)
              .orElseThrow();
      return new SlewPlan(
          duration(path),
          lowest,
          path.end().side(),
          denied(objection == null ? choice.refusal : objection));
    } catch (Refused e) {
      return new SlewPlan(
          Duration.ZERO, altitude(driver.status().pose()), PierSide.UNKNOWN, denied(e));
    }
  }

  static Duration duration(MountPath path) {
    return Duration.ofNanos(Math.round(path.seconds() * 1e9));
  }

  private Angle altitude(Pose pose) {
    Site site = context.sky().site();
    return site.horizon(pose.place()).altitude();
  }

  private static Outcome.@Nullable Denied denied(@Nullable Refused refusal) {
    return refusal == null ? null : new Outcome.Denied(refusal.reason(), refusal.getMessage());
  }
}
