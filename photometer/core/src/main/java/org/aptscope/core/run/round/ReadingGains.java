package org.aptscope.core.run.round;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.aptscope.core.device.Amplifier;
import org.aptscope.core.run.acquisition.FieldBrightness;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.reduction.counts.Role;

/**
 * The gains of a programme's readings. Each filter has one gain for all the stars and the sky,
 * which is lowered only if a star needs it. For a photometer without an amplifier every gain is 0.
 */
final class ReadingGains {
  private static final Duration TRIAL = Duration.ofMillis(500);
  private static final List<Role> STARS = List.of(Role.VARIABLE, Role.COMPARISON, Role.CHECK);

  private record Source(Role role, String filter) {}

  private final BlockingTelescope telescope;
  private final Duration integration;
  private final Map<String, Integer> gains = new HashMap<>();
  private final Map<String, Set<Integer>> lackingSky = new HashMap<>();
  private final Set<Source> tried = new HashSet<>();

  ReadingGains(BlockingTelescope telescope, Duration integration) {
    this.telescope = telescope;
    this.integration = integration;
  }

  /**
   * The gains at which to read what is in the pinhole: one for a star, and for the sky also any
   * other at which a star has been read since the last sky.
   */
  List<Integer> choose(Role role, String filter, FieldBrightness brightness) {
    Amplifier amplifier = telescope.photometer().amplifier().orElse(null);
    if (amplifier == null) {
      return List.of(0);
    }
    if (role == Role.SKY) {
      Set<Integer> all = new TreeSet<>(lackingSky.getOrDefault(filter, Set.of()));
      all.add(
          gains.computeIfAbsent(
              filter, any -> amplifier.gainFor(brightest(brightness), integration)));
      return List.copyOf(all);
    }
    if (!tried.contains(new Source(role, filter))) {
      tryStar(amplifier, role, filter, brightness);
      tried.add(new Source(role, filter));
    }
    return List.of(Objects.requireNonNull(gains.get(filter)));
  }

  /**
   * The trial is at the lowest gain, since nothing is known of what a saturated converter gives.
   */
  private void tryStar(Amplifier amplifier, Role role, String filter, FieldBrightness brightness) {
    double rate = telescope.countTracking(TRIAL, amplifier.gains().get(0)).rate();
    Integer inUse = gains.get(filter);
    if (inUse == null) {
      // This star may be in eclipse or behind cloud, so it can only raise what is expected.
      double ratio = Math.max(1, (rate - brightness.sky()) / brightness.expected(role));
      gains.put(
          filter,
          amplifier.gainFor(
              Math.max(rate, ratio * brightest(brightness) + brightness.sky()), integration));
    } else if (amplifier.gainFor(rate, TRIAL) < inUse) {
      lower(filter, amplifier.gainFor(rate, integration));
    }
  }

  private static double brightest(FieldBrightness brightness) {
    return STARS.stream().mapToDouble(brightness::expected).max().orElseThrow();
  }

  /** Takes note of a reading that has been stored. */
  void used(Role role, String filter, int gain) {
    Set<Integer> lacking = lackingSky.computeIfAbsent(filter, any -> new HashSet<>());
    if (role == Role.SKY) {
      lacking.remove(gain);
    } else {
      lacking.add(gain);
    }
  }

  /** The next gain below one that has overflowed; empty if there is none. */
  Optional<Integer> below(int gain) {
    return telescope.photometer().amplifier().stream()
        .flatMap(amplifier -> amplifier.gains().stream())
        .filter(other -> other < gain)
        .max(Integer::compare);
  }

  void lower(String filter, int gain) {
    if (gain < gains.getOrDefault(filter, 0)) {
      gains.put(filter, gain);
      telescope
          .context
          .events()
          .info(
              "there is too much light for the gain in "
                  + filter
                  + ", which is "
                  + gain
                  + " from now on");
    }
  }
}
