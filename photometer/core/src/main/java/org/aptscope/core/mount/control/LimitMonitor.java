package org.aptscope.core.mount.control;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead of the motion under way, and tells the driver how long it may go on. An uncertain
 * position is held to the limits at every place where it may be. While the position is lost the
 * limits would be in the wrong places, so then it sees none.
 */
final class LimitMonitor {
  private static final double TRACKING_AHEAD_SECONDS = 3600;
  private static final double TRACKING_MARGIN_SECONDS = 2;
  private static final double JOG_AHEAD_SECONDS = 120;
  private static final double JOG_AHEAD_DEGREES = 30;
  private static final double REVIEW_SECONDS = 30;
  // How far a slew may stray over a limit that its planned path kept to.
  private static final double STRAY_DEGREES = 1;

  private final Context context;
  private final MountDriver driver;

  private MountLimits.@Nullable Bounds slewBounds;
  private long slewStart;
  private long nextReview;
  private boolean warnedOfSun;

  LimitMonitor(Context context, MountDriver driver) {
    this.context = context;
    this.driver = driver;

    reviewSoon();
  }

  private MountLimits.Bounds bounds() {
    return context.limits().at(driver.capabilities().geometry(), context.skyNow());
  }

  private MountLimits.Clearance clearance(MountPath path, boolean tracking) {
    if (!driver.status().trusted() && driver.recovery().uncertainty().isEmpty()) {
      return new MountLimits.Clearance(path.seconds(), null);
    }
    MountLimits.Bounds bounds = bounds();
    return path.withAlternatives().stream()
        .map(
            each -> {
              bounds.escaping(each.at(0), 0);
              return (tracking ? bounds.strictOnSun() : bounds).along(each);
            })
        .min(
            Comparator.comparingDouble(MountLimits.Clearance::seconds)
                .thenComparing(clear -> clear.limit() == null))
        .orElseThrow();
  }

  double secondsClear(MountPath path) {
    return clearance(path, false).seconds();
  }

  void homingBegins() {
    slewBounds = null;
    reviewSoon();
  }

  /** Refuses a short motion that would meet a limit. */
  void require(String subject, MountPath path) {
    Limit limit = clearance(path, false).limit();
    if (limit != null) {
      throw limit.refusal(subject + " would go");
    }
    slewBounds = null;
    reviewSoon();
  }

  /** How long these jogs may go on; refused if they are too near a limit to run at all. */
  double secondsOfJogging(PerAxis<Angle> asked) {
    PerAxis<Angle> rates = driver.fastestJogs(asked);
    double reaction = driver.reaction().toMillis() / 1e3;
    double speed = Math.hypot(rates.primary().degrees(), rates.secondary().degrees());
    double ahead = reaction + Math.min(JOG_AHEAD_SECONDS, JOG_AHEAD_DEGREES / speed);
    MountLimits.Clearance clear = clearance(driver.forecast(rates, ahead), false);
    reviewSoon();
    slewBounds = null;
    if (clear.limit() != null && clear.seconds() < reaction) {
      throw clear.limit().refusal("the jog would go");
    }
    return clear.seconds();
  }

  void slewBegins() {
    slewBounds =
        bounds().escaping(driver.status().pose(), SlewPlanner.GRAZE_DEGREES).widened(STRAY_DEGREES);
    slewStart = context.clock().nanos();
    reviewSoon();
  }

  /** The limit that the rest of a slew would meet, if any; it began so many seconds ago. */
  Optional<Limit> ahead(MountPath slew, double elapsed) {
    // Nothing tells how far a mount that picks its own path has come along the one foreseen.
    double from = driver.picksOwnPath() ? 0 : Math.min(elapsed, slew.seconds());
    MountLimits.Bounds bounds = bounds();
    return slew.withAlternatives().stream()
        .map(
            path ->
                bounds
                    .escaping(path.at(from), SlewPlanner.GRAZE_DEGREES)
                    .along(
                        new MountPath(
                            path.seconds() - from, path.topRate(), time -> path.at(from + time))))
        .flatMap(clear -> Stream.ofNullable(clear.limit()))
        .findFirst();
  }

  /** The limit that a pose is beyond, if any. The Sun is left out, as it moves on. */
  Optional<Limit> excluding(Pose pose) {
    return bounds().broken(pose, 0).filter(limit -> limit != Limit.SUN);
  }

  /** The way back begins beyond a limit, and may go as deep as the way out did. */
  void returnBegins(MountPath path) {
    slewBounds = bounds().admitting(path).widened(STRAY_DEGREES);
    slewStart = context.clock().nanos();
  }

  /** Refuses if the mount is beyond a limit now. */
  void requireWithin(String subject) {
    Limit limit = bounds().broken(driver.status().pose(), 0).orElse(null);
    if (limit != null) {
      throw limit.refusal(subject);
    }
  }

  /** A mount that picks its own path may leave the one that was checked. */
  Optional<Refused> strayed(Pose pose) {
    return slewBounds == null
        ? Optional.empty()
        : slewBounds
            .broken(pose, (context.clock().nanos() - slewStart) / 1e9)
            .map(limit -> limit.refusal("the slew was stopped as it went"));
  }

  void reviewSoon() {
    nextReview = context.clock().nanos();
  }

  long nanosToReview() {
    return nextReview - context.clock().nanos();
  }

  /**
   * Call it while the mount is only tracking. It gives the limit at which tracking must end now, if
   * there is one.
   */
  Optional<Limit> review() {
    slewBounds = null;
    MountDriver.Status status = driver.status();
    double wait = REVIEW_SECONDS;
    if (status.tracking()) {
      MountLimits.Clearance clear =
          clearance(driver.forecast(JogLeases.NONE, TRACKING_AHEAD_SECONDS), true);
      if (clear.seconds() < TRACKING_MARGIN_SECONDS + driver.reaction().toMillis() / 1e3) {
        return Optional.ofNullable(clear.limit());
      }
      driver.clearFor(clear.seconds());
      wait = Math.min(wait, clear.seconds() / 4);
    } else {
      watchSun(status);
    }
    nextReview = context.clock().nanos() + (long) (wait * 1e9);
    return Optional.empty();
  }

  private void watchSun(MountDriver.Status status) {
    boolean near = status.trusted() && bounds().nearSun(status.pose());
    if (near && !warnedOfSun) {
      context.events().error("the Sun is near where the telescope points; cap it, or park it");
    }
    warnedOfSun = near;
  }
}
