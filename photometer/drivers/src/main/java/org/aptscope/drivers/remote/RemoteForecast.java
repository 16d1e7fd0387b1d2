package org.aptscope.drivers.remote;

import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Context;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;

/** Carries a mount's reading forward in time, with the rate offsets that it has been given. */
final class RemoteForecast {
  private static final PerAxis<Angle> STILL = new PerAxis<>(Angle.ZERO, Angle.ZERO);

  private final Context context;
  private PerAxis<Angle> drift = STILL;
  private PerAxis<Angle> formerDrift = STILL;
  private long driftSince;

  RemoteForecast(Context context, RemoteState first) {
    this.context = context;
    driftSince = first.status().nanos();
  }

  void setDrift(PerAxis<Angle> offsets) {
    formerDrift = drift;
    drift = offsets;
    driftSince = context.clock().nanos();
  }

  /** Whether a rate offset has moved the mount since it was read. */
  boolean hasDrifted(RemoteState seen) {
    return !drift.equals(STILL) || seen.status().nanos() - driftSince < 0;
  }

  /**
   * Extrapolates a reading to now. The limit monitor does that only for a mount that tracks at the
   * sidereal rate.
   */
  RemoteState upToDate(RemoteState seen) {
    RemoteState rebased =
        seen.status().nanos() - driftSince < 0 ? carried(seen, formerDrift, driftSince) : seen;
    return carried(rebased, drift, context.clock().nanos());
  }

  private RemoteState carried(RemoteState seen, PerAxis<Angle> rates, long nanos) {
    double age = (nanos - seen.status().nanos()) / 1e9;
    ObservedPosition place = paths(seen).steady(seen.status(), age, rates, STILL, 0).at(0).place();
    return seen.at(context.skyNow().apparent(place), place, nanos);
  }

  MountPath path(RemoteState seen, PerAxis<Angle> jogRates, double seconds) {
    double age = (context.clock().nanos() - seen.status().nanos()) / 1e9;
    return paths(seen).steady(seen.status(), age, drift, jogRates, seconds);
  }

  Pose now(RemoteState seen) {
    return path(seen, STILL, 0).at(0);
  }

  private PathPredictor paths(RemoteState seen) {
    return new PathPredictor(context.sky().site(), seen.can().geometry());
  }
}
