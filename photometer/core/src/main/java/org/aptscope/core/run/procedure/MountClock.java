package org.aptscope.core.run.procedure;

import java.time.Duration;
import java.time.Instant;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Pointing;
import org.aptscope.core.mount.control.Mount;
import org.aptscope.core.time.ClockWatch;

/**
 * When the host's clock jumps, the telescope stays where it is but the mount reports another place
 * among the stars. This converts places between the present time and the one by which the mount was
 * aligned.
 */
public final class MountClock {
  private static final Duration JUMP = Duration.ofSeconds(2);

  private final Context context;
  private final Instant aligned;
  private final boolean shiftsMount;
  private boolean alignedSince;

  MountClock(Context context, ClockWatch watch, Mount mount) {
    shiftsMount = mount.goesByHostClock();
    this.context = context;
    aligned = watch.unjumped().minusNanos(context.clock().nanos());
    // While the clock is unset no sync is accepted, so any alignment comes after it is set.
    alignedSince = watch.isUnset();
  }

  /** The date at which the steady clock read zero; it changes only in a jump. */
  public Instant origin() {
    return context.clock().now().minusNanos(context.clock().nanos());
  }

  public boolean hasJumpedSince(Instant origin) {
    return Duration.between(origin, origin()).abs().compareTo(JUMP) > 0;
  }

  /** The stars are not found, so perhaps the mount was synced after the jump, or not after all. */
  public boolean tryTheOtherDate() {
    alignedSince = hasJumpedSince(aligned) && !alignedSince;
    return hasJumpedSince(aligned);
  }

  public SkyView sky() {
    return isApart()
        ? context.sky().at(aligned.plusNanos(context.clock().nanos()))
        : context.skyNow();
  }

  /** What to ask the mount for. */
  public IcrsPosition toMount(IcrsPosition place) {
    return isApart() ? context.skyNow().icrs(sky().observed(place)) : place;
  }

  IcrsPosition fromMount(Pointing pointing) {
    return isApart() ? sky().icrs(pointing.observed()) : pointing.icrs();
  }

  private boolean isApart() {
    return shiftsMount && !alignedSince && hasJumpedSince(aligned);
  }
}
