package org.aptscope.core.control;

import java.time.Duration;
import java.util.Optional;
import org.aptscope.core.Polled;
import org.aptscope.core.device.Enclosure;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.time.Clock;

/**
 * The roof's position, read once a turn. A switch may read wrongly for a moment, which is forgiven.
 */
final class RoofReading implements Polled {
  private static final long DOUBT_NANOS = Duration.ofSeconds(5).toNanos();

  private final Clock clock;
  private final Enclosure roof;
  private RoofPosition position = RoofPosition.UNKNOWN;
  private boolean lastSeenOpen;
  private long lastSure;

  RoofReading(Clock clock, Enclosure roof) {
    this.clock = clock;
    this.roof = roof;
    lastSure = clock.nanos();
  }

  RoofPosition position() {
    return position;
  }

  /**
   * Open, or silent since it was open and given no order meanwhile. The mount may park under it.
   */
  boolean wasLastSeenOpen() {
    return lastSeenOpen;
  }

  /** Why its position has been unknown for more than a moment, if it has. */
  Optional<String> failure() {
    return position == RoofPosition.UNKNOWN && !isMomentary()
        ? Optional.of(position.describe() + roof.problem().map(why -> ": " + why).orElse(""))
        : Optional.empty();
  }

  /** True for a moment after a start, while its driver has yet to answer. */
  boolean isUnheardYet() {
    return position == RoofPosition.UNKNOWN && isMomentary();
  }

  /** What its driver has to say, in brackets, or nothing. */
  String remark() {
    return roof.problem().map(why -> " (" + why + ")").orElse("");
  }

  /** An order has gone out, so the old position is not to be believed even for a moment. */
  void ordered(RoofPosition moving) {
    position = moving;
    lastSeenOpen = false;
  }

  @Override
  public void poll() {
    RoofPosition read = RoofPosition.UNKNOWN;
    try {
      read = roof.position();
    } finally {
      follow(read);
    }
  }

  private void follow(RoofPosition read) {
    if (read != RoofPosition.UNKNOWN && read != RoofPosition.PART_OPEN) {
      lastSure = clock.nanos();
    } else if (isMomentary() && position != RoofPosition.UNKNOWN) {
      return;
    }
    position = read;
    lastSeenOpen = read == RoofPosition.OPEN || (read == RoofPosition.UNKNOWN && lastSeenOpen);
  }

  private boolean isMomentary() {
    return clock.nanos() - lastSure < DOUBT_NANOS;
  }
}
