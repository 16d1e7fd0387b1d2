package org.aptscope.core.mount.guard;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Target;
import org.aptscope.core.mount.drive.Drive;
import org.aptscope.core.mount.drive.Path;
import org.aptscope.core.mount.drive.Pose;
import org.aptscope.core.mount.drive.Route;
import org.jspecify.annotations.Nullable;

/** Picks the first of the drive's routes that is clear from end to end. */
final class Planner {
  /** A clear route or, with the reason, the first of those that are not. */
  record Choice(Route route, @Nullable Refused refusal) {}

  // A slew that starts on a limit may graze it.
  static final double GRAZE_DEGREES = 0.05;
  private static final int ALTITUDE_SAMPLES = 400;

  private final Context context;
  private final Drive drive;
  private final Limits limits;

  Planner(Context context, Drive drive, Limits limits) {
    this.context = context;
    this.drive = drive;
    this.limits = limits;
  }

  PierSide sideFor(Target target) {
    return limits.sideFor(Checks.place(target, context.skyNow()), drive.status().pose());
  }

  /** {@code name} is what a refusal calls the target. */
  Choice choose(String name, Target target, PierSide side) {
    List<Route> routes = drive.routes(target, side);
    Route direct = routes.get(0);
    Pose end = direct.path().end();
    Limits.Bounds bounds = limits.at(drive.capabilities().geometry(), context.skyNow());
    Limit broken = bounds.broken(end, direct.path().seconds()).orElse(null);
    if (broken != null) {
      String subject =
          String.format(Locale.ROOT, "%s, at altitude %.1f, is", name, altitude(end).degrees());
      return new Choice(direct, broken.refusal(subject));
    }
    bounds.escaping(direct.path().at(0), GRAZE_DEGREES);
    Limit first = bounds.along(direct.path()).limit();
    if (first == null) {
      return new Choice(direct, null);
    }
    return routes.stream()
        .skip(1)
        .filter(route -> bounds.along(route.path()).limit() == null)
        .findFirst()
        .map(route -> new Choice(route, null))
        .orElseGet(() -> new Choice(direct, first.refusal("the way to " + name + " leads")));
  }

  /** {@code objection} is a reason against any goto now. */
  SlewPlan plan(Target target, @Nullable Refused objection) {
    try {
      Choice choice = choose("the target", target, sideFor(target));
      Path path = choice.route.path();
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
          Duration.ZERO, altitude(drive.status().pose()), PierSide.UNKNOWN, denied(e));
    }
  }

  static Duration duration(Path path) {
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
