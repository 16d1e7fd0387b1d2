package org.aptscope.drivers.remote;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.drivers.remote.MountOrder.Action;
import org.jspecify.annotations.Nullable;

/** Chooses how another make of mount is to get from where it is now to a place. */
final class RemoteMovePlanner {
  /**
   * One way to go.
   *
   * @param target null if it ends nowhere in particular
   */
  record Plan(MountPath path, Action action, @Nullable MountTarget target, MountOrder.Work work) {}

  private static final double SAME_PLACE_ARCSECONDS = 5;
  private static final double SAME_FIELD_DEGREES = 5;
  private static final double NEAR_MERIDIAN_DEGREES = 0.2;
  private static final double SHORT_GOTO_SECONDS = MountProcedures.SHORT_GOTO.toMillis() / 1e3;

  private final Context context;
  private final RemoteState state;
  private final Pose here;
  private final Waypoints waypoints;
  private final Angle pulseRange;

  RemoteMovePlanner(
      Context context, RemoteState state, Pose here, double longestLeg, Angle pulseRange) {
    this.context = context;
    this.state = state;
    this.here = here;
    this.pulseRange = pulseRange;
    waypoints = new Waypoints(context, state.can().geometry(), longestLeg);
  }

  /** The ways to a target, best first. */
  List<Plan> slews(MountTarget target, PierSide side) {
    if (!state.located() && !state.parked()) {
      throw new Refused(
          Refusal.WRONG_STATE,
          "the mount has not yet said where it points; wait until it has parked or unparked");
    }
    ObservedPosition place = target.observed(context.skyNow());
    Angle distance = place.separation(here.place());
    boolean german = state.can().geometry() == Geometry.GERMAN;
    boolean flips =
        german
            && state.can().has(Feature.SET_PIER_SIDE)
            && side != here.side()
            && isOnGround(target) != state.status().tracking()
            && distance.arcseconds() < SAME_PLACE_ARCSECONDS;
    PierSide usual = PierSide.usualFor(place);
    if (flips && side != usual) {
      return List.of(ownFlip(target, new Pose(place, side)));
    }
    boolean stays = !german || (side == here.side() && distance.degrees() < SAME_FIELD_DEGREES);
    Pose to = new Pose(place, stays ? here.side() : usual);
    return waypoints.between(here, to).stream()
        .map(stops -> slew(target, stops, to, flips))
        .toList();
  }

  private static boolean isOnGround(MountTarget target) {
    return target instanceof MountTarget.HourAngle || target instanceof MountTarget.Horizon;
  }

  private Plan slew(MountTarget target, List<Pose> stops, Pose to, boolean flips) {
    Pose last = stops.isEmpty() ? here : stops.get(stops.size() - 1);
    Duration lastLeg = Duration.ofMillis(Math.round(path(last, List.of(to)).seconds() * 1e3));
    return new Plan(
        path(here, Stream.concat(stops.stream(), Stream.of(to)).toList()),
        Action.GOTO,
        target,
        procedures -> {
          procedures.goThrough(stops);
          if (isOnGround(target)) {
            procedures.goToGround(target, lastLeg);
          } else {
            procedures.goTo(target);
          }
          if (flips) {
            procedures.flip(to.side());
          }
        });
  }

  /** No goto ends on the unusual side of the pier, so this move can have no waypoints. */
  private Plan ownFlip(MountTarget target, Pose to) {
    if (waypoints.mayFlipDownwards(here)) {
      throw new Refused(
          Refusal.BEYOND_LIMIT,
          "at this declination the mount's own flip might swing it through the ground; a goto flips it once the star has passed the meridian");
    }
    return new Plan(
        path(here, List.of(to)), Action.GOTO, target, procedures -> procedures.flip(to.side()));
  }

  Plan retrace(List<Pose> wayBack) {
    List<Pose> stops = waypoints.retracing(wayBack);
    return new Plan(
        path(here, stops),
        Action.RETURN,
        null,
        procedures -> {
          procedures.goThrough(stops);
          procedures.restoreTracking();
        });
  }

  /**
   * A move by steps.
   *
   * @param origin from where they count while the mount tracks
   */
  Plan offset(ApparentPosition origin, Steps steps) {
    SkyView sky = context.skyNow();
    boolean tracking = state.status().tracking();
    ObservedPosition from = tracking ? sky.observed(origin) : here.place();
    Angle west = context.scope().raStep().times(steps.west());
    Angle north = context.scope().decStep().times(steps.north());
    ObservedPosition to =
        PathPredictor.folded(
            from.hourAngle().plus(west).degrees(), from.dec().plus(north).degrees());
    return tracking
        ? smallMove(origin, new MountTarget.OfDate(sky.apparent(to)))
        : slews(new MountTarget.HourAngle(to), here.side()).get(0);
  }

  /**
   * A goto takes up backlash and pulses do not, so a goto is best unless it is too coarse; but near
   * the meridian it may flip a German mount in the middle of a search.
   */
  Plan smallMove(ApparentPosition origin, MountTarget target) {
    SkyView sky = context.skyNow();
    ApparentPosition place = MountProcedures.placeOf(target, sky);
    double turn =
        Stream.of(Axis.values())
            .mapToDouble(axis -> Math.abs(AxisPolarity.along(axis, origin, place).radians()))
            .sum();
    MountPath path = path(here, List.of(new Pose(target.observed(sky), here.side())));
    boolean mayGoTo =
        switch (context.settings().get(RemoteSettings.SMALL_MOVES)) {
          case AUTO -> !mayFlip();
          case GOTO -> true;
          case GUIDE -> false;
        };
    boolean tooSmall =
        context.settings().get(RemoteSettings.SMALL_MOVES) == RemoteSettings.SmallMoves.AUTO
            && turn < pulseRange.radians();
    if (!state.can().has(Feature.GUIDE) || (mayGoTo && !tooSmall)) {
      return new Plan(path, Action.SMALL_MOVE, target, procedures -> procedures.goTo(target));
    }
    // At half the sidereal rate, which is what most mounts guide at.
    double seconds = 2 * turn / Sky.SIDEREAL_RATE.radians();
    return new Plan(
        new MountPath(seconds + SHORT_GOTO_SECONDS, path.topRate(), path.poses()),
        Action.SMALL_MOVE,
        target,
        procedures -> procedures.moveByPulses(target, mayGoTo));
  }

  private boolean mayFlip() {
    double hourAngle = here.place().hourAngle().degrees();
    return state.can().geometry() == Geometry.GERMAN
        && (here.side() == PierSide.WEST ? hourAngle : -hourAngle) > -NEAR_MERIDIAN_DEGREES;
  }

  private MountPath path(Pose from, List<Pose> stops) {
    return new PathPredictor(context.sky().site(), state.can().geometry())
        .slews(
            from,
            stops,
            context.settings().get(RemoteSettings.SLEW_RATE),
            SHORT_GOTO_SECONDS + context.settings().get(RemoteSettings.SETTLE));
  }
}
