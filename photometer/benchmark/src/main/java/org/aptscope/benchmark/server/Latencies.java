package org.aptscope.benchmark.server;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Measured times. Any thread may add one. */
final class Latencies {
  private final List<Long> nanos = new ArrayList<>();

  synchronized void add(long time) {
    nanos.add(time);
  }

  /** Adds the time that has passed since this reading of {@link System#nanoTime}. */
  void since(long began) {
    add(System.nanoTime() - began);
  }

  synchronized int count() {
    return nanos.size();
  }

  synchronized int countOver(long millis) {
    return (int) nanos.stream().filter(time -> time > millis * 1_000_000).count();
  }

  /** By nearest rank, in milliseconds; NaN if there are none. */
  synchronized double percentile(int percent) {
    Collections.sort(nanos);
    return nanos.isEmpty() ? Double.NaN : nanos.get((nanos.size() * percent + 99) / 100 - 1) / 1e6;
  }
}
