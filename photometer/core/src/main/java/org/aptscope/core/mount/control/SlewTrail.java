package org.aptscope.core.mount.control;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.SlewRoute;

/**
 * Where the slew of a mount that picks its own path has been, so that it can go back the same way
 * if it is stopped past a limit. No other way out is known to be free.
 */
final class SlewTrail {
  private enum Stage {
    NONE,
    OUTWARD,
    STRAYED,
    RETURNING
  }

  // Near enough together that no mount has a second way from one to the next.
  private static final double SPACING_DEGREES = 20;

  private final MountDriver driver;
  private final Deque<Pose> latestFirst = new ArrayDeque<>();
  private Stage stage = Stage.NONE;
  private boolean stranded;

  SlewTrail(MountDriver driver) {
    this.driver = driver;
  }

  void begin() {
    latestFirst.clear();
    latestFirst.push(driver.status().pose());
    stage = driver.picksOwnPath() ? Stage.OUTWARD : Stage.NONE;
    stranded = false;
  }

  void pass(Pose pose) {
    if (stage != Stage.OUTWARD) {
      return;
    }
    Pose last = latestFirst.element();
    // Near the pole an axis turns a long way for a short way on the sky.
    double turned = Math.abs(pose.turn().minus(last.turn()).signed().degrees());
    if (Math.max(turned, pose.place().separation(last.place()).degrees()) >= SPACING_DEGREES) {
      latestFirst.push(pose);
    }
  }

  /** The slew is being stopped past a limit. */
  void strayed() {
    if (stage == Stage.OUTWARD) {
      stage = Stage.STRAYED;
    } else {
      abandon();
    }
  }

  /** The mount refused an order, was lost or was stopped, so it is sent no further. */
  void abandon() {
    stranded |= stage == Stage.STRAYED || stage == Stage.RETURNING;
    end();
  }

  void cameToRest() {
    if (stage != Stage.STRAYED) {
      end();
    }
  }

  /** Another move takes the place of any return. */
  void end() {
    stage = Stage.NONE;
  }

  boolean isReturnDue() {
    return stage == Stage.STRAYED;
  }

  boolean isReturning() {
    return stage == Stage.RETURNING;
  }

  /** Whether going back was given up, after which each goto might take the mount deeper still. */
  boolean isStranded() {
    return stranded;
  }

  /** Starts the mount on its way back, and gives that way. */
  MountPath goBack() {
    if (!isReturnDue()) {
      throw new Refused(Refusal.WRONG_STATE, "no slew has been stopped past a limit");
    }
    SlewRoute route = driver.retrace(List.copyOf(latestFirst));
    route.start().run();
    stage = Stage.RETURNING;
    return route.path();
  }
}
