package org.aptscope.core.mount.control;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.jspecify.annotations.Nullable;

/** The park and home positions, and the way to each. */
final class Parking {
  private static final double LEFT_PARK_DEGREES = 2;

  private final Context context;
  private final MountDriver driver;
  private final MountPreferences preferences;
  private final SlewPlanner planner;
  private final MotionSupervisor supervisor;
  private final Slews slews;
  private @Nullable ObservedPosition parkedAt;
  // Until the mount has been seen, only a file says that it is parked.
  private boolean parkedByFile;
  private List<Object> judged = List.of();
  private @Nullable Limit excludingPark;

  Parking(
      Context context,
      MountDriver driver,
      MountPreferences preferences,
      SlewPlanner planner,
      MotionSupervisor supervisor,
      Slews slews) {
    this.context = context;
    this.driver = driver;
    this.preferences = preferences;
    this.planner = planner;
    this.supervisor = supervisor;
    this.slews = slews;
    parkedByFile = preferences.parked();
  }

  /** A hand control or another program can take a mount away from where aptscope parked it. */
  void watchPark() {
    MountDriver.Status status = driver.status();
    if (!preferences.parked()) {
      parkedAt = null;
      parkedByFile = false;
    } else if (status.connected() && status.trusted()) {
      if (parkedByFile) {
        parkedByFile = false;
        parkedAt = preferences.park(driver.capabilities().geometry()).place();
      }
      ObservedPosition place = status.pose().place();
      if (parkedAt == null || driver.isParked()) {
        parkedAt = place;
      } else if (place.separation(parkedAt).degrees() > LEFT_PARK_DEGREES) {
        preferences.setParked(false);
        context
            .events()
            .warn("the mount has been moved since it was parked, so it no longer counts as parked");
      }
    }
  }

  void park() {
    if (supervisor.isParked() || supervisor.destination() == Motion.PARKING) {
      return;
    }
    if (!supervisor.isLocated() && driver.recovery().knowsHomeSensors()) {
      slews.findHome(Motion.PARKING, this::slewToPark);
    } else {
      slewToPark();
    }
  }

  private void slewToPark() {
    Pose park = preferences.park(driver.capabilities().geometry());
    Angle doubt = driver.recovery().uncertainty().map(PositionUncertainty::radius).orElse(null);
    slews.rest(
        Motion.PARKING, "the park position", doubt == null ? park : planner.safePark(park, doubt));
    driver.park();
    if (doubt != null) {
      context
          .events()
          .warn(
              String.format(
                  Locale.ROOT,
                  "the position is uncertain by %.1f degrees, so the mount parks only roughly; look at it before you close anything over it",
                  doubt.degrees()));
    }
  }

  void unpark(Caller caller) {
    if (supervisor.destination() == Motion.PARKING) {
      supervisor.stop("unparked by " + caller);
    }
    driver.unpark();
    preferences.setParked(false);
  }

  void goHome() {
    Runnable slew =
        () ->
            slews.rest(
                Motion.HOMING,
                "the home position",
                preferences.home(driver.capabilities().geometry()));
    if (driver.recovery().hasHomeSensors()) {
      slews.findHome(Motion.HOMING, preferences.hasHome() ? slew : () -> {});
    } else {
      supervisor.requireFree();
      supervisor.requireTrusted();
      slew.run();
    }
  }

  /** Empty if the owner has set no park position, and the mount keeps one of its own. */
  Optional<Angle> distanceFromPark() {
    return driver.isParked() && !preferences.hasPark()
        ? Optional.empty()
        : Optional.of(
            driver
                .status()
                .pose()
                .place()
                .separation(preferences.park(driver.capabilities().geometry()).place()));
  }

  void fixPark() {
    if (!preferences.hasPark() && driver.driveSettings().isPresent() && driver.status().trusted()) {
      preferences.setPark(preferences.park(driver.capabilities().geometry()));
    }
  }

  /** A run asks on every turn, so the answer is kept until what it depends on changes. */
  Optional<String> conflict(LimitMonitor monitor) {
    Pose park = preferences.park(driver.capabilities().geometry());
    List<Object> inputs = List.of(park, context.limits(), context.sky());
    if (!inputs.equals(judged)) {
      judged = inputs;
      excludingPark = monitor.excluding(park).orElse(null);
    }
    return Optional.ofNullable(excludingPark)
        .map(
            limit ->
                "the park position is "
                    + limit.where()
                    + ", so the mount cannot park, even for rain; set another");
  }

  void setPark() {
    preferences.setPark(restingPose());
    driver.setPark();
  }

  void setHome() {
    preferences.setHome(restingPose());
    supervisor.homeIsHere();
  }

  private Pose restingPose() {
    supervisor.requireTrusted();
    supervisor.requireStill();
    return driver.status().pose();
  }
}
