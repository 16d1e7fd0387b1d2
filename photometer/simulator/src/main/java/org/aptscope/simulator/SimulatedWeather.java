package org.aptscope.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Spells of bad weather, and of silence from the station that reports them. Times are true times.
 * Thread-safe.
 */
public final class SimulatedWeather {
  /** What a spell brings. */
  public enum Kind {
    /** It hides the stars too. */
    RAIN,
    /** Dry cloud that hides the stars, and that the station sees. */
    OVERCAST,
    SILENT_STATION
  }

  // For each kind, the ends of its spells by their starts. None overlap.
  private final Map<Kind, NavigableMap<Instant, Instant>> spells = new EnumMap<>(Kind.class);

  SimulatedWeather() {}

  /** Adds a spell, which may overlap others. */
  public synchronized void add(Kind kind, Instant from, Duration length) {
    NavigableMap<Instant, Instant> ends = spells.computeIfAbsent(kind, none -> new TreeMap<>());
    Instant start = has(kind, from) ? ends.floorKey(from) : from;
    Map<Instant, Instant> joined = ends.subMap(start, true, from.plus(length), true);
    Instant end =
        joined.values().stream().reduce(from.plus(length), (a, b) -> a.isAfter(b) ? a : b);
    joined.clear();
    ends.put(start, end);
  }

  /** Ends the spell of this kind that is under way at a time, if there is one. */
  public synchronized void end(Kind kind, Instant time) {
    NavigableMap<Instant, Instant> ends = spells.get(kind);
    if (ends != null && has(kind, time)) {
      ends.put(ends.floorKey(time), time);
    }
  }

  public synchronized boolean has(Kind kind, Instant time) {
    Map.Entry<Instant, Instant> latest =
        spells.getOrDefault(kind, Collections.emptyNavigableMap()).floorEntry(time);
    return latest != null && time.isBefore(latest.getValue());
  }

  boolean hidesTheStars(Instant time) {
    return has(Kind.RAIN, time) || has(Kind.OVERCAST, time);
  }
}
