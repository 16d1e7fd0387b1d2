package org.aptscope.core.mount.control;

import java.time.Duration;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.driver.MountDriver;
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
          "the mount's position is not known; jog to a star that you know and sync on it");
    }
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

  void begun(Motion what) {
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
    limitMonitor.slewBegins();
  }

  void offsetBegun() {
    begun(Motion.SLEWING);
    offsetting = true;
  }

  void homeIsHere() {
    atHome = !driver.status().tracking();
  }

  void synced() {
    atHome = false;
    limitMonitor.reviewSoon();
  }

  void stop(String why) {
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
    driver.takeFault().ifPresent(this::report);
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
      if (interrupted == null) {
        limitMonitor.strayed(status.pose()).ifPresent(this::haltAt);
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
