package org.aptscope.drivers.indi;

import java.time.Duration;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether an INDI mount is on the move, from its driver's Busy state and its position
 * together. Some drivers show Busy late or never, and some for ever.
 */
final class IndiMotionWatch {
  enum Verdict {
    AT_REST,
    MOVING,
    /** Given once, when a move that aptscope ordered is still Busy but gets nowhere. */
    STALLED
  }

  static final Duration STALL = Duration.ofSeconds(15);
  static final Duration LONGEST_SLEW = Duration.ofMinutes(15);
  // The rounding of an LX200 position, and more than EQMod misses by.
  static final double THERE_ARCSECONDS = 20;
  // A mount that stands still moves against the stars at nearly this speed.
  private static final double DRIFT_ARCSECONDS_A_SECOND = 16;

  private final Clock clock;
  private @Nullable ApparentPosition anchor;
  private long anchorNanos;
  private long activeNanos;
  private long orderNanos;
  private boolean ordered;
  private boolean wasBusy;
  private @Nullable ApparentPosition target;

  IndiMotionWatch(Clock clock) {
    this.clock = clock;
  }

  /**
   * A move or a stop has just been ordered.
   *
   * @param end where it should end, if that is known
   */
  void ordered(@Nullable ApparentPosition end, boolean busy) {
    target = end;
    ordered = true;
    wasBusy = busy;
    orderNanos = clock.nanos();
    activeNanos = orderNanos;
  }

  Verdict judge(ApparentPosition place, boolean busy, Duration lag) {
    long now = clock.nanos();
    boolean ended = wasBusy && !busy;
    if (hasMoved(place, busy, now, lag) || busy != wasBusy) {
      activeNanos = now;
    }
    wasBusy = busy;
    Duration still = Duration.ofNanos(now - activeNanos);
    boolean stuck = busy && still.compareTo(STALL.plus(lag)) > 0;
    if (ordered && (stuck || now - orderNanos > LONGEST_SLEW.toNanos())) {
      ordered = false;
      return Verdict.STALLED;
    }
    if (busy) {
      return stuck ? Verdict.AT_REST : Verdict.MOVING;
    }
    boolean arrived =
        ended && target != null && place.separation(target).arcseconds() < THERE_ARCSECONDS;
    ordered &= !arrived && still.compareTo(lag) <= 0;
    return ordered ? Verdict.MOVING : Verdict.AT_REST;
  }

  private boolean hasMoved(ApparentPosition place, boolean busy, long now, Duration lag) {
    Duration age = Duration.ofNanos(now - anchorNanos);
    boolean moved =
        anchor != null
            && distance(anchor, place, busy)
                > THERE_ARCSECONDS + DRIFT_ARCSECONDS_A_SECOND * age.plus(lag).toMillis() / 1e3;
    if (anchor == null || moved || age.compareTo(STALL) > 0) {
      anchor = place;
      anchorNanos = now;
    }
    return moved;
  }

  /** At the pole the polar axis turns without moving on the sky, but at rest its angle wavers. */
  private static double distance(ApparentPosition from, ApparentPosition to, boolean busy) {
    return Math.max(
        from.separation(to).arcseconds(),
        busy ? Math.abs(to.ra().minus(from.ra()).signed().arcseconds()) : 0);
  }
}
