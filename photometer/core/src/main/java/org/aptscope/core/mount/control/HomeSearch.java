package org.aptscope.core.mount.control;

import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.driver.MountDriver;
import org.jspecify.annotations.Nullable;

/** Sends the mount to its home sensors, and on from there without its coming to rest between. */
final class HomeSearch {
  private static final double SUNRISE_DEGREES = -1;

  private final Context context;
  private final MountDriver driver;
  private final MotionSupervisor supervisor;
  private final LimitMonitor limitMonitor;
  private @Nullable Runnable afterwards;

  HomeSearch(
      Context context, MountDriver driver, MotionSupervisor supervisor, LimitMonitor limitMonitor) {
    this.context = context;
    this.driver = driver;
    this.supervisor = supervisor;
    this.limitMonitor = limitMonitor;
  }

  void begin(Motion motion, Runnable then) {
    supervisor.requireFree();
    if (!driver.recovery().knowsHomeSensors()) {
      supervisor.requireTrusted();
    }
    if (!supervisor.isLocated()
        && context.settings().get(LimitSettings.SUN) > 0
        && context.skyNow().sunAltitude().degrees() > SUNRISE_DEGREES) {
      throw new Refused(
          Refusal.NEAR_SUN,
          "the mount's position is not known, so the way home may cross the Sun; wait until it has set, or cap the telescope and set "
              + LimitSettings.SUN.key()
              + " to 0");
    }
    driver.recovery().findHome(limitMonitor::secondsClear);
    supervisor.homingBegun(motion);
    afterwards = then;
  }

  /** Another slew has taken its place. */
  void forget() {
    afterwards = null;
  }

  /**
   * Called after each poll of the driver, and before the supervisor takes the mount to be there.
   */
  void follow() {
    Runnable next = afterwards;
    if (next == null || driver.status().moving()) {
      return;
    }
    afterwards = null;
    if (driver.recovery().foundHome() && supervisor.destination() != Motion.NONE) {
      try {
        next.run();
      } catch (Refused e) {
        supervisor.report("the mount has stayed at its home sensors, since " + e.getMessage());
      }
    }
  }
}
