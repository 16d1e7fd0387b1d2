package org.aptscope.core.search;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Moves the pinhole and counts, for no longer than the light and the telescope's shaking need. */
final class Prober {
  private static final double SHORTEST_DWELL = 0.04;
  private static final double LONGEST_DWELL = 2;

  // The last part of the settling time, in which the swing is small enough to average over.
  private static final Duration AVERAGED_OVER = Duration.ofSeconds(1);

  private final Pinhole pinhole;
  private final double sky;
  private final Duration rest;

  Prober(Pinhole pinhole, double sky) {
    this(pinhole, sky, pinhole.settling().minus(AVERAGED_OVER));
  }

  private Prober(Pinhole pinhole, double sky, Duration rest) {
    this.rest = rest.isNegative() ? Duration.ZERO : rest;
    this.pinhole = pinhole;
    this.sky = sky;
  }

  /** Counts at once, which is enough to tell whether a star of this rate is well inside. */
  ProbeCount quick(Offset place, double star, double parts) {
    return count(place, star, parts, Duration.ZERO, pinhole.settling().dividedBy(8));
  }

  /** Counts at once, and averages over the ringing. */
  ProbeCount averaged(Offset place, double star, double parts) {
    return count(place, star, parts, Duration.ZERO, averagingTime());
  }

  /** Lets the worst of the ringing pass and averages over the rest, as a star on the edge needs. */
  ProbeCount settled(Offset place, double star, double parts) {
    return count(place, star, parts, rest, averagingTime());
  }

  /** Long enough for a whole swing. */
  private Duration averagingTime() {
    Duration settling = pinhole.settling();
    return settling.isZero()
        ? settling
        : Collections.max(List.of(settling, AVERAGED_OVER)).dividedBy(2);
  }

  /** One whose settled probes wait for the ringing to die away. */
  Prober patient() {
    return new Prober(pinhole, sky, pinhole.settling().multipliedBy(3).dividedBy(2));
  }

  /** Measures a star of this rate to one part in {@code parts}. */
  private ProbeCount count(Offset place, double star, double parts, Duration rest, Duration least) {
    double needed =
        parts
            * parts
            * Math.max(
                Math.pow(pinhole.noise(star + sky, 1) / star, 2),
                Math.pow(pinhole.scintillation(), 2) / 2);
    long millis =
        Math.max(
            least.toMillis(),
            Math.round(1000 * Math.min(LONGEST_DWELL, Math.max(SHORTEST_DWELL, needed))));
    pinhole.moveTo(pinhole.scale().steps(place));
    pinhole.rest(rest);
    double rate = pinhole.count(Duration.ofMillis(millis), sky + star / 2);
    double seconds = millis / 1e3;
    return new ProbeCount(
        pinhole.scale().offset(pinhole.position()), rate - sky, pinhole.noise(rate, seconds));
  }
}
