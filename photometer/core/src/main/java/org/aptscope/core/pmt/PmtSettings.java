package org.aptscope.core.pmt;

import java.util.List;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem.Severity;
import org.aptscope.core.settings.SettingsCheck;

/** The PMT's settings, whose section is {@code [tube]}. */
public final class PmtSettings {
  public static final Setting<Integer> VOLTS =
      Setting.integer(
          "tube.volts", 950, 1, 1250, "Working voltage; 'aptscope hv plateau' proposes one.");
  public static final Setting<Integer> CEILING =
      Setting.integer("tube.ceiling_volts", 1100, 1, 1250, "No set-point may be higher.")
          .checkedBy((ceiling, check) -> checkVolts(ceiling, "raise the ceiling", check));

  public static final Setting<Integer> RAMP =
      Setting.integer("tube.ramp_volts_per_second", 100, 1, 1000, "How fast the voltage rises.");
  public static final Setting<Integer> TRIP =
      Setting.integer(
          "tube.trip_counts_per_second",
          2_000_000,
          1000,
          5_000_000,
          "The board cuts the voltage above this count rate.");
  public static final Setting<Double> BRIGHTEST =
      Setting.number(
          "tube.brightest_magnitude",
          2,
          -2,
          12,
          "Brighter objects are refused while the voltage is on.");
  public static final Setting<Double> SUN =
      Setting.number(
          "tube.highest_sun_degrees",
          -6,
          -18,
          -3,
          "The voltage is refused, and cut, while the Sun is higher.");
  public static final Setting<Integer> WARM_UP =
      Setting.integer(
          "tube.warm_up_seconds",
          120,
          0,
          7200,
          "How long the PMT takes to settle after it is switched on.");
  public static final Setting<Boolean> BY_HAND =
      Setting.flag(
          "tube.set_by_hand",
          false,
          "True if the supply's voltage is set on its own dial; the board then only switches it.");
  public static final Setting<Boolean> BY_HAND_HAS_MONITOR =
      Setting.flag(
          "tube.by_hand_has_monitor",
          false,
          "True if a supply that is set by hand has its monitor wired, so that the board can watch it.");
  public static final Setting<Integer> FULL_SCALE =
      Setting.integer(
              "tube.full_scale_volts",
              1250,
              500,
              5000,
              "The supply's output with the board's set-point signal at its highest.")
          .checkedBy((scale, check) -> checkVolts(scale, "correct the full scale", check));
  public static final Setting<Integer> MONITOR_FULL_SCALE =
      Setting.integer(
          "tube.monitor_full_scale_volts",
          1250,
          500,
          5000,
          "The supply's output that would put 5 V on the board's read-back pin; trim it against a meter.");
  public static final Setting<Boolean> CLIENTS_MAY_RAISE =
      Setting.flag(
          "tube.clients_may_raise",
          false,
          "Whether INDI and Alpaca clients may switch the voltage on or raise it.");
  public static final List<Setting<?>> ALL =
      List.of(
          VOLTS,
          CEILING,
          RAMP,
          TRIP,
          BRIGHTEST,
          SUN,
          WARM_UP,
          BY_HAND,
          BY_HAND_HAS_MONITOR,
          FULL_SCALE,
          MONITOR_FULL_SCALE,
          CLIENTS_MAY_RAISE);

  private PmtSettings() {}

  private static void checkVolts(Setting<Integer> ceiling, String cure, SettingsCheck check) {
    if (check.get(VOLTS) > check.get(ceiling)) {
      check.report(
          Severity.TOLERATED,
          VOLTS.key()
              + " ("
              + check.get(VOLTS)
              + " V) is over "
              + ceiling.key()
              + " ("
              + check.get(ceiling)
              + " V), which limits the set-point; lower the voltage or "
              + cure,
          VOLTS,
          ceiling);
    }
  }
}
