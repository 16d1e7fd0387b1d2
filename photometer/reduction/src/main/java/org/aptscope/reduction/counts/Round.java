package org.aptscope.reduction.counts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.aptscope.astro.Site;
import org.jspecify.annotations.Nullable;

/** The readings of one visit to a variable and its companions, in any sequence and filters. */
public record Round(Site site, List<Reading> readings, Set<String> flags, boolean simulated) {
  public Round {
    readings = List.copyOf(readings);
    flags = Flags.of(flags);
  }

  /** The start of the first integration, which also names the round in the files. */
  public Instant start() {
    return readings.get(0).start();
  }

  /** The readings that the observer has not rejected. */
  public List<Reading> accepted() {
    return withoutRejected(readings);
  }

  private static List<Reading> withoutRejected(List<Reading> readings) {
    return readings.stream().filter(reading -> !reading.isRejected()).toList();
  }

  public List<CountSample> samples() {
    return samples(site, start(), readings, flags, simulated);
  }

  static List<CountSample> samples(
      @Nullable Site site,
      Instant start,
      List<Reading> readings,
      Set<String> flags,
      boolean simulated) {
    List<CountSample> samples = new ArrayList<>();
    for (Reading reading : withoutRejected(readings)) {
      List<String> words = new ArrayList<>(reading.flags());
      words.addAll(flags);
      samples.add(
          new CountSample(
              reading.role(),
              reading.object(),
              new CountSample.Setup(
                  site, reading.filter(), reading.volts(), reading.gain(), simulated),
              start.toEpochMilli(),
              IntegrationSum.of(reading.integrations()),
              Flags.of(words),
              reading.place().skyRatio()));
    }
    return samples;
  }
}
