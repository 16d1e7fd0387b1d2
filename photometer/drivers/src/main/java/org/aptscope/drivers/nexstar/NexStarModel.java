package org.aptscope.drivers.nexstar;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A mount, by the number that its hand control gives. */
public record NexStarModel(int id, boolean skyWatcher) {
  private static final Map<Integer, String> CELESTRON =
      Map.ofEntries(
          Map.entry(1, "NexStar GPS"),
          Map.entry(3, "NexStar i-Series"),
          Map.entry(4, "NexStar i-Series SE"),
          Map.entry(5, "CGE"),
          Map.entry(6, "Advanced GT"),
          Map.entry(7, "SLT"),
          Map.entry(9, "CPC"),
          Map.entry(10, "GT"),
          Map.entry(11, "NexStar 4/5 SE"),
          Map.entry(12, "NexStar 6/8 SE"),
          Map.entry(13, "CGE Pro"),
          Map.entry(14, "CGEM DX"),
          Map.entry(15, "LCM"),
          Map.entry(17, "CPC Deluxe"),
          Map.entry(20, "Advanced VX"),
          Map.entry(22, "NexStar Evolution"),
          Map.entry(23, "CGX"),
          Map.entry(24, "CGX-L"));
  private static final Set<Integer> GERMAN = Set.of(5, 6, 13, 14, 20, 23, 24);
  private static final Set<Integer> WITH_CLOCK = Set.of(5, 20);
  // The AZ-EQ6, the AZ-EQ5 and the AZ-GTi.
  private static final Set<Integer> SKY_WATCHER_TWO_MODES = Set.of(5, 6, 165);
  private static final int FIRST_SKY_WATCHER_ALT_AZIMUTH = 128;

  /** Empty for a model that is not known here. */
  public Optional<String> name() {
    return skyWatcher ? Optional.empty() : Optional.ofNullable(CELESTRON.get(id));
  }

  public boolean isGerman() {
    return skyWatcher ? id < FIRST_SKY_WATCHER_ALT_AZIMUTH : GERMAN.contains(id);
  }

  /** Whether its owner may set it up as a German mount or as an alt-azimuth one. */
  boolean hasTwoModes() {
    return skyWatcher && SKY_WATCHER_TWO_MODES.contains(id);
  }

  boolean hasClock() {
    return !skyWatcher && WITH_CLOCK.contains(id);
  }
}
