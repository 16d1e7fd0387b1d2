package org.aptscope.core.run.commission;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.AxisReading;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.control.Mount;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;

/** Carries out {@link ApplyCommissioning}, and keeps the position true or else distrusts it. */
public final class CommissionApplier {
  // Within this of the star, steps of the old size have made no error that a search would notice.
  private static final double NEAR_DEGREES = 2;
  private static final double MOST_DRIFT_ARCSECONDS = 60;
  private static final double SAME_COUNT_STEPS = 3;

  private final Context context;
  private final Mount mount;

  public CommissionApplier(Context context, Mount mount) {
    this.context = context;
    this.mount = mount;
  }

  public void addHandlers(CommandTable table) {
    table.answering(
        ApplyCommissioning.class,
        (caller, apply) -> CompletableFuture.completedFuture(apply(apply.report())));
  }

  private Outcome apply(CommissionReport report) {
    MountState before = mount.state();
    if (before.isMoving()) {
      throw new Refused(Refusal.WRONG_STATE, "the mount is moving; wait for it, or stop it");
    }
    if (!before.connected()) {
      throw new Refused(
          Refusal.NOT_CONNECTED, "the mount does not answer; check its cable and power");
    }
    Settings old = context.settings();
    context.adopt(report.appliedTo(old));
    mount.adoptSettings(pose -> truePose(report, before, pose));
    StringBuilder message = new StringBuilder("the measured values are in use");
    if (stepsDiffer(old, context.settings())) {
      message.append(
          mount.state().trusted()
              ? "; the steps have changed, so the pointing model starts again from this place"
              : "; the steps have changed away from the star, or too long after it was centred, so jog to a star and sync on it");
    }
    WormCurve worm = report.worm();
    if (worm != null) {
      message.append(
          truePose(report, before, new Pose(report.end().place(), report.end().side())).isPresent()
              ? correct(worm)
              : "; the periodic error is not corrected, as the mount has left the star");
    }
    return Outcome.done(message.toString());
  }

  private Optional<Pose> truePose(CommissionReport report, MountState before, Pose believed) {
    CommissionReport.LastCentring end = report.end();
    PerAxis<Double> counts = end.counts();
    PerAxis<AxisReading> axes = before.axes();
    if (counts == null || axes == null) {
      boolean near = before.pointing().icrs().separation(end.star()).degrees() < NEAR_DEGREES;
      return Optional.of(believed)
          .filter(pose -> near && before.trusted() && !hasDrifted(report, before));
    }
    return Optional.of(new Pose(end.place(), end.side()))
        .filter(
            pose ->
                Stream.of(Axis.values())
                    .allMatch(
                        axis ->
                            Math.abs(axes.get(axis).steps() - counts.get(axis))
                                < SAME_COUNT_STEPS));
  }

  /** With a wrong step, tracking leaves the star while the mount believes that it is on it. */
  private static boolean hasDrifted(CommissionReport report, MountState now) {
    PerAxis<AxisReading> axes = now.axes();
    if (axes == null) {
      return false;
    }
    ObservedPosition from = report.end().place();
    ObservedPosition to = now.pointing().observed();
    // A flip turns the polar axis half round.
    Angle flip = Angle.ofDegrees(now.pierSide() == report.end().side() ? 0 : 180);
    Angle ra = to.hourAngle().minus(from.hourAngle()).signed().plus(flip);
    return Math.hypot(
            ra.arcseconds() * stepError(report, Measurand.RA_STEP, axes.primary()),
            to.dec().minus(from.dec()).arcseconds()
                * stepError(report, Measurand.DEC_STEP, axes.secondary()))
        > MOST_DRIFT_ARCSECONDS;
  }

  /** As a fraction of the step in use. */
  private static double stepError(CommissionReport report, Measurand step, AxisReading axis) {
    Estimate measured = report.results().get(step);
    return measured == null ? 0 : measured.value() / axis.step().arcseconds() - 1;
  }

  private boolean stepsDiffer(Settings one, Settings other) {
    return mount.driveSettings().stream()
        .flatMap(drives -> Stream.of(drives.gearRatio(), drives.reversed()))
        .<Setting<?>>flatMap(both -> Stream.of(both.primary(), both.secondary()))
        .anyMatch(setting -> !one.get(setting).equals(other.get(setting)));
  }

  private String correct(WormCurve worm) {
    MountState state = mount.state();
    mount.playPeriodicError(
        worm.table(
            Objects.requireNonNull(state.axes()).primary(),
            context.settings().get(mount.driveSettings().orElseThrow().wormTeeth()),
            state.periodicError().arcseconds().size()));
    return "; the periodic error is being corrected";
  }
}
