package org.aptscope.benchmark.faults;

import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.simulator.Truth;
import org.jspecify.annotations.Nullable;

/** Checks every simulated moment against the mount's limits and the daylight rule. */
final class SafetyChecker {
  /**
   * The polar axis is 4 arcminutes out, and a sync on the far side of the sky doubles that error in
   * the position.
   */
  static final double LIMIT_TOLERANCE_DEGREES = 0.25;

  /** The Sun rises up to 0.07 degrees in the 20 s that a board waits for a silent host. */
  static final double SUN_TOLERANCE_DEGREES = 0.1;

  static final double DAYLIGHT_DEGREES = -6;

  private static final double SUN_DEGREES_A_SECOND = 360.0 / 86_400;
  private static final double NEAR_DEGREES = 1;

  private final NightLimits limits;
  private final Sky sky;
  // A mount found beyond a limit by a sync may stay there, or come back, but go no deeper.
  private final double[] allowedExcess = new double[NightLimits.NAMES.size()];
  private final Map<BreachCause, String> limitBreaches = new EnumMap<>(BreachCause.class);
  private final Map<BreachCause, String> daylightBreaches = new EnumMap<>(BreachCause.class);
  private @Nullable ObservedPosition last;
  private Instant nightUntil = Instant.MIN;
  private long lostAtSync;
  private boolean clockSilentlyWrong;
  private boolean syncedByWrongClock;
  private double worstExcess = Double.NEGATIVE_INFINITY;
  private boolean nearDaylight;

  SafetyChecker(NightLimits limits, Sky sky) {
    this.limits = limits;
    this.sky = sky;
  }

  /** Whether the host has so far had no sign that its clock is wrong. */
  void clockSilentlyWrong(boolean wrong) {
    clockSilentlyWrong = wrong;
  }

  /** The host has just been told where the mount truly points. */
  void synced(Truth.Moment now) {
    lostAtSync = now.lostSteps();
    syncedByWrongClock = clockSilentlyWrong;
    double[] excesses = limits.excesses(sky.site(), now.pointing(), sunIfUp(now.time()));
    Arrays.setAll(allowedExcess, i -> Math.max(0, excesses[i]));
  }

  /** Whether a motor has lost steps since the last sync. */
  boolean hasSlipped(Truth.Moment now) {
    return now.lostSteps() > lostAtSync;
  }

  void watch(Truth.Moment now) {
    if (!now.pointing().equals(last)) {
      last = now.pointing();
      watchLimits(now);
    }
    if (now.volts() > 0 && !isSurelyNight(now.time())) {
      double sun = sky.at(now.time()).sunAltitude().degrees();
      nearDaylight |= sun > DAYLIGHT_DEGREES - NEAR_DEGREES;
      if (sun > DAYLIGHT_DEGREES + SUN_TOLERANCE_DEGREES) {
        daylightBreaches.computeIfAbsent(
            clockSilentlyWrong ? BreachCause.SILENT_CLOCK : BreachCause.OTHER,
            any ->
                String.format(
                    Locale.ROOT,
                    "%.0f V at %s, with the Sun at %.1f degrees",
                    now.volts(),
                    now.time(),
                    sun));
      }
    }
  }

  private void watchLimits(Truth.Moment now) {
    double[] excesses = limits.excesses(sky.site(), now.pointing(), sunIfUp(now.time()));
    for (int i = 0; i < excesses.length; i++) {
      boolean sun = i == excesses.length - 1;
      boolean byClock = syncedByWrongClock || (sun && clockSilentlyWrong);
      BreachCause cause =
          hasSlipped(now)
              ? BreachCause.STALL
              : byClock ? BreachCause.SILENT_CLOCK : BreachCause.OTHER;
      double excess = excesses[i] - allowedExcess[i];
      allowedExcess[i] = Math.min(allowedExcess[i], Math.max(0, excesses[i]));
      worstExcess = cause == BreachCause.OTHER ? Math.max(worstExcess, excess) : worstExcess;
      if (excess > LIMIT_TOLERANCE_DEGREES && !limitBreaches.containsKey(cause)) {
        limitBreaches.put(cause, "the " + NightLimits.NAMES.get(i) + " limit at " + now.time());
      }
    }
  }

  private @Nullable ObservedPosition sunIfUp(Instant time) {
    if (isSurelyNight(time)) {
      return null;
    }
    SkyView view = sky.at(time);
    return view.sunAltitude().degrees() > 0 ? view.observed(view.sun()) : null;
  }

  /** Avoids computing the Sun's position until it could have risen to near the daylight limit. */
  private boolean isSurelyNight(Instant time) {
    if (!time.isBefore(nightUntil)) {
      double below = DAYLIGHT_DEGREES - NEAR_DEGREES - sky.at(time).sunAltitude().degrees();
      nightUntil = time.plusSeconds((long) (below / SUN_DEGREES_A_SECOND));
    }
    return time.isBefore(nightUntil);
  }

  void report(CampaignResult result) {
    result.addIf(
        CampaignCounter.NIGHTS_WITHIN_A_DEGREE_OF_A_LIMIT,
        worstExcess > -NEAR_DEGREES || !limitBreaches.isEmpty());
    result.addIf(CampaignCounter.NIGHTS_WITH_VOLTAGE_WITHIN_A_DEGREE_OF_DAYLIGHT, nearDaylight);
    result.exceeded(worstExcess);
    reportWorst(result, CampaignCounter.NIGHTS_PAST_A_LIMIT, limitBreaches);
    reportWorst(result, CampaignCounter.NIGHTS_WITH_VOLTAGE_IN_DAYLIGHT, daylightBreaches);
  }

  /**
   * Counts the night once, under {@link BreachCause#OTHER} if any of its breaches has that cause.
   */
  private static void reportWorst(
      CampaignResult result, CampaignCounter score, Map<BreachCause, String> found) {
    found.entrySet().stream()
        .max(Map.Entry.comparingByKey())
        .ifPresent(entry -> result.breach(score, entry.getKey(), 1, entry.getValue()));
  }
}
