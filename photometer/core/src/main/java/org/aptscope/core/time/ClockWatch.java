package org.aptscope.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.aptscope.core.Events;
import org.aptscope.core.Polled;

/**
 * Watches the host's clock for jumps. After one, aptscope cannot tell which time is right, so it
 * keeps them all until the clock is confirmed or jumps back.
 */
public final class ClockWatch implements Polled {
  private static final Duration TOLERANCE = Duration.ofSeconds(2);

  /** How many jumps it follows before it takes the clock to be unset. */
  public static final int MOST_DATES = 8;

  private static final String CURE = "set it if it is wrong, then 'aptscope clock confirm'";

  private final Clock clock;
  private final Events events;
  // For each earlier jump, how far it left the clock ahead of where it would be without any.
  private final List<Duration> between = new ArrayList<>();
  private final List<Consumer<Duration>> listeners = new ArrayList<>();
  private Consumer<Duration> jumpListener = total -> {};
  private Instant lastTime;
  private long lastNanos;
  private Duration jumped = Duration.ZERO;
  private boolean confirmed;
  private boolean unset;

  public ClockWatch(Clock clock, Events events) {
    this.clock = clock;
    this.events = events;
    lastTime = clock.now();
    lastNanos = clock.nanos();
    confirmed = clock.timeSource() == Clock.TimeSource.TIME_SERVER;
    unset = clock.timeSource() == Clock.TimeSource.UNSET;
    if (unset) {
      events.warn(doubt() + "; until then there is no voltage, goto or sync");
    }
  }

  /** The listener is told when the time before a jump may have been wrong, and by how much. */
  public void whenEarlierTimeIsDoubted(Consumer<Duration> listener) {
    listeners.add(listener);
  }

  /** The listener is given the sum of the jumps that are still in doubt, whenever that changes. */
  public void whenJumpChanges(Consumer<Duration> listener) {
    jumpListener = listener;
  }

  /** The clock had jumped by so much when aptscope last ran, and nobody had confirmed it. */
  public void restoreJump(Duration total) {
    jumped = total;
    if (!unset) {
      events.warn("readings are flagged, since " + doubt());
    }
  }

  @Override
  public void poll() {
    // Read before the time, or a correction in between would make the old time look confirmed.
    boolean served = clock.timeSource() == Clock.TimeSource.TIME_SERVER;
    long nanos = clock.nanos();
    Instant time = clock.now();
    if (clock.nanos() - nanos > TOLERANCE.toNanos() / 4) {
      return; // The thread was held up between the readings, so they cannot be compared.
    }
    Duration jump = Duration.between(lastTime.plusNanos(nanos - lastNanos), time);
    lastTime = time;
    lastNanos = nanos;
    if (matters(jump)) {
      follow(jump);
    }
    if (served && !confirmed) {
      events.info("a time server has set the host's clock");
      confirm();
    }
  }

  private void follow(Duration jump) {
    if (between.size() == MOST_DATES) {
      unset = true;
    } else if (matters(jumped)) {
      between.add(jumped);
    }
    jumped = jumped.plus(jump);
    jumpListener.accept(matters(jumped) ? jumped : Duration.ZERO);
    events.warn(
        "the host's clock jumped by "
            + jump.toSeconds()
            + " s"
            + (isDoubtful() ? ", so readings are flagged; " + CURE : ", back to what it was"));
    if (!matters(jumped)) {
      between.clear();
    } else if (!confirmed) {
      doubtEarlierTime();
    }
  }

  private static boolean matters(Duration jump) {
    return jump.abs().compareTo(TOLERANCE) > 0;
  }

  private void doubtEarlierTime() {
    listeners.forEach(listener -> listener.accept(jumped.abs()));
  }

  public boolean isDoubtful() {
    return unset || matters(jumped);
  }

  /** Whether a time server or the observer has said that it is right. */
  public boolean isConfirmed() {
    return confirmed;
  }

  /** Whether it may be any time at all. */
  public boolean isUnset() {
    return unset;
  }

  /** Why a doubtful clock is so, and the cure. */
  public String doubt() {
    return "the host's clock "
        + (unset ? "has not been set by a time server; " : "has jumped; ")
        + CURE;
  }

  /** Whether something holds by any date that might be the true one. */
  public boolean mayBe(Predicate<Instant> condition) {
    return unset || dates().stream().anyMatch(condition);
  }

  /** The clock's date, and those that it showed before it jumped. */
  public List<Instant> dates() {
    if (!matters(jumped)) {
      return List.of(clock.now());
    }
    Instant believed = unjumped();
    return Stream.concat(Stream.of(clock.now(), believed), between.stream().map(believed::plus))
        .toList();
  }

  /** The time as it would be had the clock not jumped. */
  public Instant unjumped() {
    return clock.now().minus(jumped);
  }

  /** The clock is right as it stands. */
  public void confirm() {
    if (matters(jumped)) {
      doubtEarlierTime();
    }
    jumped = Duration.ZERO;
    jumpListener.accept(jumped);
    between.clear();
    unset = false;
    confirmed = true;
  }
}
