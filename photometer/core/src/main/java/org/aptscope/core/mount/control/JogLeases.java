package org.aptscope.core.mount.control;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.core.Caller;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.time.Clock;

/** The jogs under way. Each ends with its lease, so a lost client cannot leave one running. */
final class JogLeases {
  static final PerAxis<Angle> NONE = new PerAxis<>(Angle.ZERO, Angle.ZERO);
  private static final Duration LONGEST_LEASE = Duration.ofDays(1);

  private record Lease(Caller holder, long endNanos) {}

  private final MountDriver driver;
  private final Clock clock;
  private final Map<Axis, Lease> leases = new EnumMap<>(Axis.class);
  private PerAxis<Angle> rates = NONE;

  JogLeases(MountDriver driver, Clock clock) {
    this.driver = driver;
    this.clock = clock;
  }

  PerAxis<Angle> rates() {
    return rates;
  }

  boolean any() {
    return !leases.isEmpty();
  }

  void start(Caller caller, Axis axis, Angle rate, Duration lease) {
    driver.jog(axis, rate);
    rates = rates.with(axis, rate);
    leases.put(axis, lease(caller, lease));
  }

  void renew(Caller caller, Duration lease) {
    leases.replaceAll((axis, old) -> old.holder.equals(caller) ? lease(caller, lease) : old);
  }

  private Lease lease(Caller caller, Duration time) {
    Duration bounded = time.compareTo(LONGEST_LEASE) > 0 ? LONGEST_LEASE : time;
    return new Lease(caller, clock.nanos() + (bounded.isNegative() ? 0 : bounded.toNanos()));
  }

  void end(Axis axis) {
    if (leases.remove(axis) != null) {
      rates = rates.with(axis, Angle.ZERO);
      driver.jog(axis, Angle.ZERO);
    }
  }

  void endExpired() {
    for (Map.Entry<Axis, Lease> entry : List.copyOf(leases.entrySet())) {
      if (clock.nanos() - entry.getValue().endNanos >= 0) {
        end(entry.getKey());
      }
    }
  }

  /** For jogs that the driver has ended already. */
  void forget() {
    leases.clear();
    rates = NONE;
  }

  long nanosToExpiry() {
    long now = clock.nanos();
    return leases.values().stream().mapToLong(lease -> lease.endNanos - now).min().orElse(0);
  }
}
