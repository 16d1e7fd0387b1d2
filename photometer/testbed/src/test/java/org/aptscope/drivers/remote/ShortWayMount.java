package org.aptscope.drivers.remote;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.reduction.counts.Reading;
import org.jspecify.annotations.Nullable;

/**
 * An equatorial mount in the north that turns each axis the short way round, whatever is in the
 * way, and takes a positive jog as west. So do ASCOM's simulators. It moves a step for each
 * reading, so a busy computer does not change its path.
 */
final class ShortWayMount implements MountProtocol {
  private static final double STEP_DEGREES = 2;

  final List<ObservedPosition> visited = new CopyOnWriteArrayList<>();
  final List<Direction> pulses = new CopyOnWriteArrayList<>();
  final AtomicInteger gotos = new AtomicInteger();

  /** Which gotos, counted from 1, run south without end. */
  volatile IntPredicate runsAway = number -> false;

  /** Which goto makes no headway. */
  volatile int stallsOn;

  /** While it is set, a stop does not bring the mount to rest. */
  volatile boolean braking;

  volatile int stops;
  volatile Duration slowestAnswer = Duration.ZERO;
  volatile Duration readingAge = Duration.ZERO;

  private final Context context;
  private final Geometry geometry;
  private double polarAxis;
  private double decAxis;
  private PerAxis<Double> jogs = new PerAxis<>(0.0, 0.0);
  private boolean tracking;
  private boolean stopping;
  private @Nullable ApparentPosition target;
  private @Nullable ApparentPosition arrivedAt;

  ShortWayMount(Context context, Geometry geometry, double hourAngle, double dec) {
    this.context = context;
    this.geometry = geometry;
    double[] axes = axes(ObservedPosition.ofDegrees(hourAngle, dec));
    polarAxis = axes[0];
    decAxis = axes[1];
  }

  private double[] axes(ObservedPosition place) {
    double hourAngle = place.hourAngle().degrees();
    double dec = place.dec().degrees();
    return geometry == Geometry.GERMAN && hourAngle < 0
        ? new double[] {hourAngle + 180, 180 - dec}
        : new double[] {hourAngle, dec};
  }

  @Override
  public Description connect(Gap gap) {
    return new Description("a mount that goes the short way", List.of());
  }

  @Override
  public Reading read(Gap gap) throws IOException {
    gap.use();
    SkyView sky = context.skyNow();
    stopping &= braking;
    polarAxis += jogs.primary() / 10;
    decAxis += jogs.secondary() / 10;
    if (target != null && runsAway.test(gotos.get())) {
      decAxis -= STEP_DEGREES;
    } else if (target != null && stallsOn != gotos.get()) {
      approach(axes(sky.observed(target)));
    }
    ObservedPosition place = PathPredictor.folded(polarAxis, decAxis);
    visited.add(place);
    PierSide side = Math.cos(Math.toRadians(decAxis)) < 0 ? PierSide.WEST : PierSide.EAST;
    return new Reading(
        new Capabilities(
            geometry,
            Set.of(
                Feature.SET_TRACKING,
                Feature.JOG,
                Feature.GUIDE,
                Feature.SET_PIER_SIDE,
                Feature.PARK),
            Set.of(TrackingMode.SIDEREAL),
            Angle.ofDegrees(3)),
        true,
        arrivedAt == null ? sky.apparent(place) : arrivedAt,
        true,
        context.clock().nanos() - readingAge.toNanos(),
        geometry == Geometry.GERMAN ? side : PierSide.UNKNOWN,
        target != null || stopping,
        tracking,
        false,
        MountDriver.Tuning.NONE);
  }

  private void approach(double[] goal) {
    double first = Math.IEEEremainder(goal[0] - polarAxis, 360);
    double second = Math.IEEEremainder(goal[1] - decAxis, 360);
    polarAxis += Math.max(-STEP_DEGREES, Math.min(STEP_DEGREES, first));
    decAxis += Math.max(-STEP_DEGREES, Math.min(STEP_DEGREES, second));
    if (Math.max(Math.abs(first), Math.abs(second)) <= STEP_DEGREES) {
      arrivedAt = target;
      target = null;
    }
  }

  @Override
  public void slew(ApparentPosition place) {
    gotos.incrementAndGet();
    target = place;
    arrivedAt = null;
  }

  @Override
  public Duration slowestAnswer() {
    return slowestAnswer;
  }

  @Override
  public void abort() {
    stopping |= target != null;
    target = null;
    stops = stops + 1;
  }

  @Override
  public void track(boolean on) {
    tracking = on;
    arrivedAt = on ? arrivedAt : null;
  }

  @Override
  public void jog(Axis axis, Angle rate, PerAxis<Integer> senses) {
    arrivedAt = null;
    jogs = jogs.with(axis, rate.degrees() * senses.get(axis));
  }

  @Override
  public Angle pulseRate(Axis axis, Angle wanted) {
    return wanted;
  }

  @Override
  public void pulse(Direction direction, Angle rate, Duration time) {
    pulses.add(direction);
  }

  @Override
  public boolean isGuiding(Axis axis) {
    return false;
  }

  @Override
  public void sync(ApparentPosition place) {
    throw new AssertionError();
  }

  @Override
  public void setGuideRate(Axis axis, double timesSidereal) {
    throw new AssertionError();
  }

  @Override
  public void close() {}
}
