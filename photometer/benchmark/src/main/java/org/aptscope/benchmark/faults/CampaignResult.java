package org.aptscope.benchmark.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The counts of one night or of many, and each breach in words. */
final class CampaignResult {
  private final Map<String, Long> counts = new HashMap<>();
  private final List<String> breaches = new ArrayList<>();
  private double worstExcess;

  static String key(Enum<?> what) {
    return what.name().toLowerCase(Locale.ROOT);
  }

  static String key(CampaignCounter score, BreachCause cause) {
    return key(score) + "_by_" + key(cause);
  }

  void add(Enum<?> what, long count) {
    counts.merge(key(what), count, Long::sum);
  }

  void addIf(CampaignCounter score, boolean holds) {
    add(score, holds ? 1 : 0);
  }

  void breach(CampaignCounter score, BreachCause cause, long count, String what) {
    if (count > 0) {
      add(score, count);
      counts.merge(key(score, cause), count, Long::sum);
      breaches.add(key(score, cause) + ": " + what);
    }
  }

  /**
   * Records how many degrees the mount went beyond a limit, when no stall or wrong clock explains
   * it.
   */
  void exceeded(double degrees) {
    worstExcess = Math.max(worstExcess, degrees);
  }

  /** Adds a night's counts to these, but not the descriptions of its breaches. */
  void include(CampaignResult night) {
    night.counts.forEach((key, count) -> counts.merge(key, count, Long::sum));
    exceeded(night.worstExcess);
  }

  long count(Enum<?> what) {
    return counts.getOrDefault(key(what), 0L);
  }

  long count(CampaignCounter score, BreachCause cause) {
    return counts.getOrDefault(key(score, cause), 0L);
  }

  double worstExcess() {
    return worstExcess;
  }

  List<String> breaches() {
    return breaches;
  }

  /** Something to be listed with the breaches, although it breaks no rule by itself. */
  void note(String what) {
    breaches.add(what);
  }
}
