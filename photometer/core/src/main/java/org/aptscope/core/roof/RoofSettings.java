package org.aptscope.core.roof;

import java.time.Duration;
import java.util.List;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;

/** The rules for the roof and for reopening it. The drivers have the devices' addresses. */
public final class RoofSettings {
  public static final Setting<Integer> TRAVEL =
      Setting.integer(
          "roof.travel_s",
          120,
          1,
          1800,
          "The longest that the roof takes to open or close. An order is not repeated sooner.");
  public static final Setting<Integer> PARK_LIMIT =
      Setting.integer(
          "roof.park_limit_s",
          300,
          10,
          3600,
          "The longest that the roof waits for the mount to park before the alarm is raised."
              + " Time your longest park, or rain may raise a needless alarm.");
  public static final Setting<Boolean> CLOSE_OVER_UNPARKED =
      Setting.flag(
          "roof.close_over_unparked",
          false,
          "Whether to close over a mount that would not park, though the roof may hit it.");
  public static final Setting<Boolean> CLEARS =
      Setting.flag(
          "roof.clears_telescope",
          false,
          "True if roof and telescope cannot touch wherever either is, as in most domes."
              + " The roof then moves over any mount, and the mount may park under it.");
  public static final Setting<Double> PARK_TOLERANCE =
      Setting.number(
          "roof.park_tolerance_degrees",
          5,
          0,
          90,
          "After a power cut the mount parks only roughly. The roof moves over it if its position is no more uncertain than this.");
  public static final Setting<Integer> LEAST_NIGHT =
      Setting.integer(
          "roof.least_night_minutes",
          30,
          0,
          600,
          "A run does not open the roof with less than this left before dawn.");
  public static final Setting<Integer> REOPEN_AFTER =
      Setting.integer(
          "weather.reopen_after_s",
          0,
          0,
          86_400,
          "How long the weather must be safe without a break, after bad weather or a start, to count as safe. With a roof the default is 600.");
  public static final List<Setting<?>> ALL =
      List.of(
          TRAVEL,
          PARK_LIMIT,
          CLOSE_OVER_UNPARKED,
          CLEARS,
          PARK_TOLERANCE,
          LEAST_NIGHT,
          REOPEN_AFTER);

  /** The defaults that differ where there is a roof. */
  public static final Settings WITH_A_ROOF = Settings.DEFAULTS.with(REOPEN_AFTER, 600);

  private RoofSettings() {}

  /** The longest that parking and then closing at the first order may take. */
  public static Duration longestClosing(Settings settings) {
    return Duration.ofSeconds((long) settings.get(PARK_LIMIT) + settings.get(TRAVEL));
  }
}
