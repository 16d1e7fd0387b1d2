package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.jspecify.annotations.Nullable;

/**
 * A run's wait for dusk, a set time or a field to rise, and its knowledge of when dawn has come.
 */
final class FieldWait {
  private static final Duration LEAST_WAIT = Duration.ofSeconds(2);
  // The almanac goes by one date only, so it cannot say when both will agree.
  private static final Duration WAIT_ON_A_DOUBTFUL_CLOCK = Duration.ofMinutes(5);
  private static final Duration WORTH_PARKING = Duration.ofMinutes(15);

  private final BlockingTelescope telescope;
  private final ObservingWindow window;
  private @Nullable Instant from;
  private boolean nightFell;
  private boolean hasMoved;

  /** {@code from} is the time that the run's first programme was given, if any. */
  FieldWait(BlockingTelescope telescope, ObservingWindow window, @Nullable Instant from) {
    this.telescope = telescope;
    this.window = window;
    this.from = from;
  }

  /** A new plan may begin earlier than the first did. */
  void notAfter(@Nullable Instant start) {
    if (from != null && start != null && start.isBefore(from)) {
      from = start;
    }
  }

  /** The next long wait is to be spent parked. */
  void telescopeMoved() {
    hasMoved = true;
  }

  boolean isDawn() {
    nightFell |= (from == null || window.hasPassed(from)) && window.isDark();
    return nightFell && window.isLight();
  }

  /** Returns at dawn too. Throws {@link Refused} if no chance is left tonight. */
  void awaitChance(RunRequest.Item item, boolean begun) {
    for (Optional<String> awaited = awaited(item, begun);
        awaited.isPresent() && !isDawn();
        awaited = awaited(item, begun)) {
      Instant chance = window.firstChance(item.programme(), item.entry(), window.night(from));
      Duration wait = Duration.between(telescope.now(), chance);
      String detail =
          "waiting for "
              + awaited.get()
              + (wait.compareTo(LEAST_WAIT) > 0 ? ", until " + window.format(chance) : "");
      telescope.progress.enter(Phase.WAITING, detail);
      telescope.context.events().info(item.name() + ": " + detail);
      if (hasMoved && wait.compareTo(WORTH_PARKING) > 0) {
        hasMoved = false;
        telescope.supply.powerDown();
        telescope.beginParking();
      }
      Instant origin = telescope.clock.origin();
      boolean doubtful = telescope.clockIsDoubtful();
      telescope.until(
          () -> telescope.clock.hasJumpedSince(origin) || doubtful != telescope.clockIsDoubtful(),
          doubtful ? WAIT_ON_A_DOUBTFUL_CLOCK : wait.plus(LEAST_WAIT));
    }
  }

  private Optional<String> awaited(RunRequest.Item item, boolean begun) {
    if (item.entry().from() != null && !window.hasPassed(item.entry().from())) {
      return Optional.of("its time");
    }
    if (!window.isDark()) {
      return Optional.of(window.isLight() ? "dusk" : "the clock to be set or confirmed");
    }
    return !begun && window.outOfReach(item.programme()).isPresent()
        ? Optional.of("the field to come within reach")
        : Optional.empty();
  }
}
