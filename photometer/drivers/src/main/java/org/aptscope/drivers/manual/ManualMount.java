package org.aptscope.drivers.manual;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.SlewRoute;

/** A telescope with no computer link. It takes no orders, and nobody knows where it points. */
public final class ManualMount implements MountDriver {
  private static final Capabilities NOTHING =
      new Capabilities(Geometry.FORK, Set.of(), Set.of(), Angle.ZERO);
  private static final Status AT_REST =
      new Status(
          /* connected= */ true,
          /* trusted= */ true,
          new Pose(ObservedPosition.ofDegrees(0, 90), PierSide.UNKNOWN),
          /* nanos= */ 0,
          /* moving= */ false,
          /* tracking= */ false,
          new PerAxis<>(false, false));

  @Override
  public boolean isManual() {
    return true;
  }

  @Override
  public Capabilities capabilities() {
    return NOTHING;
  }

  @Override
  public Status status() {
    return AT_REST;
  }

  @Override
  public Optional<String> takeFault() {
    return Optional.empty();
  }

  @Override
  public List<SlewRoute> routes(MountTarget target, PierSide side) {
    throw Refused.manualMount();
  }

  @Override
  public SlewRoute offset(Steps steps) {
    throw Refused.manualMount();
  }

  @Override
  public MountPath forecast(PerAxis<Angle> jogRates, double seconds) {
    return new MountPath(seconds, Angle.ZERO, later -> AT_REST.pose());
  }

  @Override
  public Duration reaction() {
    return Duration.ZERO;
  }

  @Override
  public void halt() {}

  @Override
  public void track(boolean on) {}

  @Override
  public void setRates(TrackingMode mode, PerAxis<Angle> offsets) {}

  @Override
  public void jog(Axis axis, Angle rate) {}

  @Override
  public void guide(Axis axis, Angle rate, Duration time) {}

  @Override
  public void sync(MountTarget target, PierSide side, boolean afresh) {}
}
