package org.aptscope.drivers.remote;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.Pose;
import org.jspecify.annotations.Nullable;

/** The orders as straight-line code, on the mount's thread: each returns when the thing is done. */
final class MountProcedures {
  /** About what a goto takes however short it is. */
  static final Duration SHORT_GOTO = Duration.ofMillis(1500);

  // Some mounts report a slew or a sync only a moment after the order.
  private static final Duration SLOW_TO_SHOW = Duration.ofSeconds(2);
  private static final Duration LONGEST_OPERATION = Duration.ofMinutes(1);
  private static final Duration LONGEST_WAIT_FOR_THE_SKY = Duration.ofSeconds(10);
  private static final int MOST_LEGS = 4;
  private static final double STOPPED_SHORT_ARCSECONDS = 900;
  private static final double MOST_BY_PULSES_ARCSECONDS = 300;
  private static final double UNMOVED_ARCSECONDS = 30;

  private final Context context;
  private final MountProtocol protocol;
  private final MountThread mountThread;
  private final RemoteJogs jogs;
  private final PulseGuider pulses;
  private MountProtocol.@Nullable Reading latest;
  private final PoleCrossing poleCrossing = new PoleCrossing();
  private PierSide likelySide = PierSide.UNKNOWN;
  private boolean slewOutstanding;

  /**
   * Mounts slew only while tracking, so tracking may be switched on for a slew. If the slew fails,
   * it is switched off again.
   */
  private boolean trackingForSlewOnly;

  MountProcedures(Context context, MountProtocol protocol, MountThread mountThread) {
    this.context = context;
    this.protocol = protocol;
    this.mountThread = mountThread;
    jogs = new RemoteJogs(context, protocol);
    pulses = new PulseGuider(context, protocol, mountThread);
  }

  private MountProtocol.Reading latest() {
    return Objects.requireNonNull(latest);
  }

  RemoteState take(MountProtocol.Reading reading) throws IOException {
    latest = reading;
    jogs.watch(reading);
    Instant then = context.clock().now().minusNanos(context.clock().nanos() - reading.nanos());
    ObservedPosition place = context.sky().at(then).observed(reading.place());
    if (reading.slewing() || likelySide == PierSide.UNKNOWN) {
      likelySide = PierSide.usualFor(place);
    }
    // A German mount that reports no pier side is given the likely one, since the meridian limit
    // needs a side.
    boolean guess =
        reading.side() == PierSide.UNKNOWN && reading.can().geometry() == Geometry.GERMAN;
    return new RemoteState(
        reading.can(),
        new MountDriver.Status(
            true,
            reading.aligned(),
            guess
                ? new Pose(place, likelySide)
                : poleCrossing.mended(new Pose(place, reading.side()), reading.slewing()),
            reading.nanos(),
            reading.slewing() || jogs.isMoving(),
            reading.tracking() && !trackingForSlewOnly,
            RemoteState.NOT_GUIDING),
        reading.place(),
        reading.located(),
        reading.parked(),
        reading.tuning());
  }

  /**
   * Queues a stop for any motion that was under way when the connection was lost, since its limits
   * are no longer checked.
   */
  void lost() {
    if (slewOutstanding || trackingForSlewOnly || jogs.isMoving()) {
      mountThread.orders.add(
          new MountOrder(
              MountOrder.Kind.STOP,
              MountOrder.Action.STOP,
              UnaryOperator.identity(),
              MountProcedures::halt));
    }
  }

  void halt() throws IOException {
    slewOutstanding = false;
    try {
      protocol.abort();
    } finally {
      for (Axis axis : Axis.values()) {
        endJog(axis);
      }
      restoreTracking();
    }
  }

  /** Switches tracking off again if it was on only for a slew that did not arrive. */
  void restoreTracking() throws IOException {
    if (trackingForSlewOnly) {
      track(false);
    }
  }

  void track(boolean on) throws IOException {
    try {
      protocol.track(on);
    } catch (Refused e) {
      trackingForSlewOnly = false;
      throw e;
    }
    trackingForSlewOnly = false;
  }

  void jog(Axis axis, Angle rate) throws IOException {
    jogs.start(axis, rate, latest());
  }

  void endJog(Axis axis) throws IOException {
    if (latest != null) {
      jogs.end(axis, latest);
    }
  }

  void guide(Axis axis, Angle rate, Duration time) throws IOException {
    Angle distance = rate.times(time.toNanos() / 1e9);
    pulses.guide(axis, distance, new Angle(Math.abs(rate.radians())), latest());
  }

  void setRates(TrackingMode mode, PerAxis<Angle> offsets) throws IOException {
    protocol.setRates(mode, offsets);
    pulses.expectDrift(offsets.secondary().radians() != 0);
  }

  /** Slews to each of the poses in turn. */
  void goThrough(List<Pose> stops) throws IOException {
    for (Pose stop : stops) {
      slew(context.skyNow().apparent(stop.place()), false);
    }
  }

  /** Slews to the target, and leaves the mount tracking it. */
  void goTo(MountTarget target) throws IOException {
    slew(placeOf(target, context.skyNow()), true);
    if (!latest().tracking() && latest().can().has(Feature.SET_TRACKING)) {
      protocol.track(true);
    }
    trackingForSlewOnly = false;
  }

  static ApparentPosition placeOf(MountTarget target, SkyView sky) {
    return target instanceof MountTarget.OfDate star
        ? star.place()
        : sky.apparent(target.observed(sky));
  }

  /**
   * Ends at rest on a place that is fixed to the ground, by going to a star that is about to pass
   * it and stopping as it does. A mount's own azimuth and altitude may be only its axes' angles.
   */
  void goToGround(MountTarget target, Duration expected) throws IOException {
    Duration lead = expected;
    for (int leg = 1; leg <= MOST_LEGS; leg++) {
      long began = context.clock().nanos();
      slew(placeOf(target, context.sky().at(context.clock().now().plus(lead))), false);
      Duration took = Duration.ofNanos(context.clock().nanos() - began);
      Duration early = lead.minus(took);
      if (!early.isNegative() && early.compareTo(LONGEST_WAIT_FOR_THE_SKY) < 0) {
        mountThread.sleep(early);
        break;
      }
      lead = leg == 1 ? SHORT_GOTO.multipliedBy(2) : took.plus(SHORT_GOTO);
    }
    if (latest().can().has(Feature.SET_TRACKING)) {
      track(false);
    }
  }

  /**
   * A small move by pulses.
   *
   * @param mayGoTo whether a goto will do instead, if pulses prove not to move this mount
   */
  void moveByPulses(MountTarget target, boolean mayGoTo) throws IOException {
    if ((!mayGoTo || pulses.work())
        && pulses.reach(placeOf(target, context.skyNow()), comeToRest())) {
      return;
    }
    if (!mayGoTo) {
      throw new Refused(
          Refusal.FAILED,
          "guide pulses do not move it; check its guide rate, or set "
              + RemoteSettings.SMALL_MOVES.key()
              + " to goto");
    }
    goTo(target);
  }

  void flip(PierSide side) throws IOException {
    if (comeToRest().side() == side) {
      return;
    }
    run(() -> protocol.flip(side), reading -> reading.side() == side);
    if (latest().side() != side) {
      throw new Refused(Refusal.FAILED, "it has stayed on its side of the pier");
    }
  }

  private MountProtocol.Reading comeToRest() throws IOException {
    if (latest().slewing() || slewOutstanding) {
      protocol.abort();
      slewOutstanding = false;
    }
    for (Axis axis : Axis.values()) {
      endJog(axis);
    }
    await(
        reading -> !reading.slewing() && !jogs.isMoving(),
        LONGEST_OPERATION,
        "it does not come to rest");
    return latest();
  }

  private void slew(ApparentPosition place, boolean exactly) throws IOException {
    MountProtocol.Reading start = comeToRest();
    if (!start.tracking() && start.can().has(Feature.SET_TRACKING)) {
      mountThread.checkWanted();
      trackingForSlewOnly = true;
      protocol.track(true);
    }
    long began = context.clock().nanos();
    boolean moved = slewOnce(place);
    if (exactly) {
      correct(place, Duration.ofNanos(context.clock().nanos() - began));
    }
    double miss = miss(latest(), place);
    boolean ignored = !moved && miss > UNMOVED_ARCSECONDS && miss > miss(start, place) / 2;
    if (ignored || miss > STOPPED_SHORT_ARCSECONDS) {
      throw new Refused(
          Refusal.FAILED,
          String.format(
              Locale.ROOT,
              "it %s %.2f degrees from the target; look at its own limits, park state and hand control",
              moved ? "stopped" : "stayed",
              miss / 3600));
    }
  }

  /** Returns when the mount has settled; false if it never reported slewing. */
  private boolean slewOnce(ApparentPosition place) throws IOException {
    boolean moved = run(() -> protocol.slew(place), reading -> miss(reading, place) < 1);
    mountThread.readAfter(RemoteSettings.duration(context.settings(), RemoteSettings.SETTLE));
    return moved;
  }

  /** Closes the gap that a goto has left. */
  private void correct(ApparentPosition place, Duration slewTime) throws IOException {
    double tolerance = context.settings().get(RemoteSettings.TOLERANCE);
    boolean repeated =
        endedWhereTheStarWas(place, slewTime, Math.max(tolerance, UNMOVED_ARCSECONDS));
    if (repeated) {
      slewOnce(place);
    }
    MountProtocol.Reading end = latest();
    double miss = miss(end, place);
    if (!end.can().has(Feature.GUIDE)
        || !end.tracking()
        || miss <= tolerance
        || miss >= MOST_BY_PULSES_ARCSECONDS) {
      return;
    }
    if (pulses.work()
        && context.settings().get(RemoteSettings.SMALL_MOVES) != RemoteSettings.SmallMoves.GOTO) {
      pulses.reach(place, end);
    }
    if (!repeated && endedWhereTheStarWas(place, slewTime, tolerance)) {
      slewOnce(place);
    }
  }

  /**
   * Some mounts aim at where the star was when the slew began, and so end east of it. A second,
   * short goto cures that, unless it might flip the mount.
   */
  private boolean endedWhereTheStarWas(
      ApparentPosition place, Duration slewTime, double leastArcseconds) {
    MountProtocol.Reading end = latest();
    double east = AxisPolarity.along(Axis.PRIMARY, place, end.place()).arcseconds();
    double north = AxisPolarity.along(Axis.SECONDARY, place, end.place()).arcseconds();
    return east > leastArcseconds
        && east
            < UNMOVED_ARCSECONDS + Sky.SIDEREAL_RATE.arcseconds() * (slewTime.toMillis() / 1e3 + 1)
        && Math.abs(north) < UNMOVED_ARCSECONDS
        && (end.can().geometry() != Geometry.GERMAN
            || end.side() == PierSide.usualFor(context.skyNow().observed(place)));
  }

  /** Starts a slew and waits for its end; false if the mount never reported slewing. */
  private boolean run(MountProtocol.Gap start, Predicate<MountProtocol.Reading> there)
      throws IOException {
    mountThread.checkWanted();
    slewOutstanding = true;
    try {
      start.use();
    } catch (Refused e) {
      slewOutstanding = false;
      throw e;
    }
    long shown = context.clock().nanos() + SLOW_TO_SHOW.toNanos();
    boolean moved = false;
    MountProtocol.Reading now = mountThread.readAfter(Duration.ZERO);
    while (now.slewing() || !(moved || there.test(now) || context.clock().nanos() - shown > 0)) {
      moved |= now.slewing();
      now = mountThread.readAfter(MountThread.BUSY_PAUSE);
    }
    slewOutstanding = false;
    protocol.checkArrival();
    return moved;
  }

  private static double miss(MountProtocol.Reading reading, ApparentPosition place) {
    return reading.place().separation(place).arcseconds();
  }

  void sync(ApparentPosition place) throws IOException {
    protocol.sync(place);
    mountThread.readAfter(Duration.ZERO);
    await(
        reading -> miss(reading, place) < STOPPED_SHORT_ARCSECONDS,
        SLOW_TO_SHOW,
        "its position has not changed; align it by its own means");
  }

  void park() throws IOException {
    mountThread.checkWanted();
    if (protocol.park()) {
      slewOutstanding = true;
      do {
        mountThread.readAfter(MountThread.BUSY_PAUSE);
      } while (latest().slewing());
      protocol.checkArrival();
      await(
          MountProtocol.Reading::parked,
          LONGEST_OPERATION,
          "it has stopped short of its own park position");
      slewOutstanding = false;
    }
  }

  void unpark() throws IOException {
    if (latest().parked()) {
      protocol.unpark();
      await(
          reading -> !reading.parked() && reading.located(),
          LONGEST_OPERATION,
          "it is still parked; unpark it by its own means");
    }
  }

  private void await(Predicate<MountProtocol.Reading> done, Duration atMost, String otherwise)
      throws IOException {
    long deadline = context.clock().nanos() + atMost.toNanos();
    while (!done.test(latest())) {
      if (context.clock().nanos() - deadline > 0) {
        throw new Refused(Refusal.FAILED, otherwise);
      }
      mountThread.readAfter(MountThread.BUSY_PAUSE);
    }
  }
}
