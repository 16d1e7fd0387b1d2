package org.aptscope.core.mount.control;

import java.util.List;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem.Severity;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;

/** Where any mount may point. Angles are in degrees. */
public final class LimitSettings {
  private static final int HALF_TURN = 180;

  public static final Setting<Geometry> GEOMETRY =
      Setting.choice("mount.geometry", Geometry.FORK, "How the axes are arranged.");
  public static final Setting<Double> LOWEST =
      Setting.number(
              "limits.lowest_altitude_deg",
              0,
              -30,
              80,
              "The telescope stays above this altitude, and above the skyline in horizon.csv.")
          .live();
  public static final Setting<Double> HIGHEST =
      Setting.number(
              "limits.highest_altitude_deg", 90, 30, 90, "The telescope stays below this altitude.")
          .checkedBy((highest, check) -> requireBelow(LOWEST, highest, check))
          .live();
  public static final Setting<Double> EAST =
      Setting.number(
              "limits.east_of_meridian_deg",
              177,
              0,
              HALF_TURN,
              "How far east in hour angle a fork may turn; 15 degrees is an hour.")
          .live();
  public static final Setting<Double> WEST =
      Setting.number(
              "limits.west_of_meridian_deg",
              177,
              0,
              HALF_TURN,
              "How far west in hour angle a fork may turn; 180 both ways means no limit.")
          .checkedBy(LimitSettings::requireTurn)
          .live();
  public static final Setting<Double> PAST_MERIDIAN =
      Setting.number(
              "limits.past_meridian_deg",
              10,
              1,
              60,
              "How far a German mount may go past the meridian without a flip.")
          .live();
  public static final Setting<Double> SOUTH =
      Setting.number("limits.lowest_dec_deg", -90, -90, 90, "The most southerly declination.")
          .live();
  public static final Setting<Double> NORTH =
      Setting.number("limits.highest_dec_deg", 90, -90, 90, "The most northerly declination.")
          .checkedBy((north, check) -> requireBelow(SOUTH, north, check))
          .live();
  public static final Setting<Double> SUN =
      Setting.number(
              "limits.sun_distance_deg",
              20,
              0,
              90,
              "The telescope keeps this far from the Sun while that is up. 0 turns the guard off.")
          .live();

  public static final List<Setting<?>> ALL =
      List.of(GEOMETRY, LOWEST, HIGHEST, EAST, WEST, PAST_MERIDIAN, SOUTH, NORTH, SUN);

  private LimitSettings() {}

  private static void requireBelow(Setting<Double> low, Setting<Double> high, SettingsCheck check) {
    if (check.get(low) >= check.get(high)) {
      check.report(
          Severity.FATAL, low.key() + " leaves no sky; make it less than " + high.key(), low, high);
    }
  }

  private static void requireTurn(Setting<Double> west, SettingsCheck check) {
    if (check.get(GEOMETRY) == Geometry.FORK && check.get(EAST) + check.get(west) == 0) {
      check.report(
          Severity.TOLERATED,
          EAST.key() + " and " + west.key() + " are both 0, so a fork cannot turn; raise one",
          EAST,
          west,
          GEOMETRY);
    }
  }

  /** Whether a fork has no hour-angle limit, and so may turn on through 12 h. */
  public static boolean turnsFreely(Settings settings) {
    return settings.get(EAST) >= HALF_TURN && settings.get(WEST) >= HALF_TURN;
  }
}
