package org.aptscope.core.mount.control;

import java.time.Duration;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.jspecify.annotations.Nullable;

/** What the mount is doing, and so what it may start: follows each motion to its end or a limit. */
final class MotionSupervisor {
  // Clients know that a goto has arrived only by seeing it slew and then stop.
  private static final long SHORTEST_SLEW_NANOS = Duration.ofMillis(250).toNanos();
  private static final long JOG_WATCH_NANOS = Duration.ofMillis(100).toNanos();

  private final Context context;
  private final MountDriver driver;
  private final MountPreferences preferences;
  private final LimitMonitor limitMonitor;
  private final JogLeases jogs;
  private final SlewTrail trail;
  private Motion motion = Motion.NONE;
  private boolean offsetting;
  private boolean atHome;
  private long earliestEnd;
  private @Nullable String interrupted;

  MotionSupervisor(
      Context context,
      MountDriver driver,
      MountPreferences preferences,
      LimitMonitor limitMonitor,
      JogLeases jogs) {
    this.context = context;
    this.driver = driver;
    this.preferences = preferences;
    this.limitMonitor = limitMonitor;
    this.jogs = jogs;
    trail = new SlewTrail(driver);
  }

  Motion motion() {
    return motion;
  }

  /** The motion, unless it is only braking after being cut short. */
  Motion destination() {
    return interrupted == null ? motion : Motion.NONE;
  }

  boolean isOffsetting() {
    return offsetting;
  }

  boolean atHome() {
    return atHome;
  }

  @Nullable String interrupted() {
    return interrupted;
  }

  boolean isParked() {
    return preferences.parked() || driver.isParked();
  }

  void requireFree() {
    if (isParked()) {
      throw new Refused(Refusal.PARKED, "the mount is parked; unpark it first");
    }
    if (!driver.status().connected()) {
      throw new Refused(
          Refusal.NOT_CONNECTED, "the mount does not answer; check its cable and power");
    }
  }

  void requireTrusted() {
    if (!driver.status().trusted()) {
      throw new Refused(
          Refusal.POSITION_UNTRUSTED,
          "the mount's position is not known; "
              + (driver.recovery().knowsHomeSensors() ? "send it home, or " : "")
              + "jog to a star that you know and sync on it");
    }
  }

  /** Whether the position is known well enough for the limits to guard a move. */
  boolean isLocated() {
    return driver.status().trusted() || driver.recovery().uncertainty().isPresent();
  }

  void requireNoSlew() {
    if (motion != Motion.JOGGING) {
      requireStill();
    }
  }

  void requireStill() {
    if (motion != Motion.NONE) {
      throw new Refused(Refusal.WRONG_STATE, "the mount is moving; wait for it, or stop it");
    }
  }

  /** A slew that began where a stray one was stopped could take the mount deeper still. */
  void requireBackFromStray() {
    if (isGoingBack()) {
      throw new Refused(
          Refusal.WRONG_STATE, "the mount is going back from a limit; wait for it, or stop it");
    }
    if (trail.isStranded()) {
      limitMonitor.requireWithin("the mount has not gone back by itself, so jog it back; it is");
    }
  }

  boolean isStranded() {
    return trail.isStranded();
  }

  boolean isGoingBack() {
    return trail.isReturnDue() || trail.isReturning();
  }

  /** Leaves {@code interrupted} as it is, since whoever asked for the slew has yet to read it. */
  MountPath goBack() {
    requireFree();
    requireStill();
    MountPath path = trail.goBack();
    motion = Motion.SLEWING;
    limitMonitor.returnBegins(path);
    context.events().info("the mount is going back the way it came");
    return path;
  }

  void begun(Motion what) {
    trail.end();
    motion = what;
    offsetting = false;
    atHome = false;
    interrupted = null;
    earliestEnd = context.clock().nanos();
  }

  void slewBegun(Motion what) {
    begun(what);
    earliestEnd += SHORTEST_SLEW_NANOS;
    jogs.forget();
    watchSlew();
  }

  /** The driver holds each leg against the limits, as it cannot know the way beforehand. */
  void homingBegun(Motion what) {
    begun(what);
    jogs.forget();
    limitMonitor.homingBegins();
  }

  private void watchSlew() {
    limitMonitor.slewBegins();
    trail.begin();
  }

  void offsetBegun() {
    begun(Motion.SLEWING);
    offsetting = true;
    if (driver.picksOwnPath()) {
      // Even the shortest goto may flip a German mount.
      watchSlew();
    }
  }

  void homeIsHere() {
    atHome = !driver.status().tracking();
  }

  void synced() {
    atHome = false;
    limitMonitor.reviewSoon();
  }

  void stop(String why) {
    trail.abandon();
    driver.halt();
    if (motion != Motion.NONE) {
      cutShort(why);
    }
  }

  private void cutShort(String why) {
    interrupted = why;
    offsetting = false;
    earliestEnd = context.clock().nanos();
    jogs.forget();
    limitMonitor.reviewSoon();
  }

  void track(boolean on) {
    driver.track(on);
    limitMonitor.reviewSoon();
    if (on && motion == Motion.NONE) {
      Limit limit = limitMonitor.review().orElse(null);
      if (limit != null) {
        driver.track(false);
        throw limit.refusal("tracking would go");
      }
      begun(Motion.NONE);
    }
  }

  /** Called after each poll of the driver. */
  void follow() {
    driver.takeFault().ifPresent(this::fail);
    MountDriver.Status status = driver.status();
    if (!status.connected() && destination() != Motion.NONE) {
      driver.halt();
      report("the move ended because the mount does not answer; check its cable and power");
    }
    if (jogs.any()) {
      followJogs();
    } else if (status.moving()) {
      // A mount with a hand control of its own may move unasked.
      motion = motion == Motion.NONE ? Motion.SLEWING : motion;
      trail.pass(status.pose());
      if (interrupted == null || trail.isReturning()) {
        limitMonitor.strayed(status.pose()).ifPresent(this::haltStray);
      }
    } else if (motion != Motion.NONE && context.clock().nanos() - earliestEnd >= 0) {
      arrive();
    }
    if (status.connected()
        && !status.moving()
        && !jogs.any()
        && limitMonitor.nanosToReview() <= 0) {
      limitMonitor.review().ifPresent(this::endTracking);
    }
  }

  private void followJogs() {
    jogs.endExpired();
    if (jogs.any()) {
      double seconds;
      try {
        seconds = limitMonitor.secondsOfJogging(jogs.rates());
      } catch (Refused atLimit) {
        haltAt(atLimit);
        return;
      }
      driver.clearFor(seconds);
    }
  }

  private void arrive() {
    trail.cameToRest();
    Motion ended = destination();
    if (ended == Motion.PARKING || ended == Motion.HOMING) {
      driver.track(false);
      atHome = ended == Motion.HOMING;
      preferences.setParked(ended == Motion.PARKING);
    }
    motion = Motion.NONE;
    offsetting = false;
    limitMonitor.reviewSoon();
  }

  private void fail(String fault) {
    trail.abandon();
    report(fault);
  }

  private void haltStray(Refused limit) {
    haltAt(limit);
    trail.strayed();
    if (trail.isReturnDue()) {
      driver.track(false);
    } else if (trail.isStranded()) {
      context.events().error("the mount strayed on its way back too; look at it, and jog it back");
    }
  }

  private void haltAt(Refused limit) {
    driver.halt();
    report(limit.getMessage());
  }

  private void endTracking(Limit limit) {
    driver.track(false);
    report(limit.refusal("tracking has stopped, as it would go").getMessage());
  }

  void report(String why) {
    cutShort(why);
    context.events().warn(why);
  }

  Duration maxPollInterval() {
    if (jogs.any()) {
      return Duration.ofNanos(Math.min(JOG_WATCH_NANOS, jogs.nanosToExpiry()));
    }
    MountDriver.Status status = driver.status();
    if (status.moving() || !status.connected()) {
      return MountDriver.IDLE_INTERVAL;
    }
    return Duration.ofNanos(
        motion == Motion.NONE
            ? limitMonitor.nanosToReview()
            : earliestEnd - context.clock().nanos());
  }
}
