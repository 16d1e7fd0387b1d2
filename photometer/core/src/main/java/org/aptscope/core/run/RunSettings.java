package org.aptscope.core.run;

import java.util.List;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem.Severity;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;

/** The {@code [run]} and {@code [search]} settings. */
public final class RunSettings {
  public static final Setting<Strategy> STRATEGY =
      Setting.choice("run.strategy", Strategy.ADAPTIVE, "How stars are found and centred.")
          .liveBetweenRuns();
  public static final Setting<String> OBSERVER =
      Setting.text("run.observer", "", "Who observes, if a run does not say; from observers.csv.")
          .liveBetweenRuns();
  public static final Setting<Double> SUN =
      Setting.number(
              "run.highest_sun_degrees",
              -12,
              -18,
              -3,
              "A run waits for this at dusk, and ends at dawn.")
          .live();
  public static final Setting<Double> LOWEST =
      Setting.number(
              "run.lowest_altitude_degrees",
              20,
              0,
              80,
              "A field is observed only while it is higher.")
          .checkedBy(RunSettings::checkLowest)
          .live();
  public static final Setting<Integer> CLOUD_WAIT =
      Setting.integer(
              "run.cloud_wait_seconds", 20, 1, 3600, "The rest between two tries under cloud.")
          .live();
  public static final Setting<Double> CLOUD_FILTER =
      Setting.number(
              "run.cloud_filter_magnitudes",
              0.01,
              0.001,
              5,
              "A star that wavers by less than this is never flagged as cloud."
                  + " Raise it if clear nights are flagged.")
          .liveBetweenRuns();
  public static final Setting<Boolean> RESUME =
      Setting.flag(
              "run.resume_after_crash",
              false,
              "Whether a run that was cut short goes on unasked if aptscope starts again in the dark, or before the dusk that the run awaited."
                  + " 'run auto --every-night' always does.")
          .live();
  public static final Setting<Double> PINHOLE =
      Setting.number(
              "search.pinhole_arcsec",
              60,
              10,
              600,
              "The diameter of the pinhole, or field stop, on the sky."
                  + " It is 206265 times the diameter over the focal length. With an SSP the default is 102.")
          .liveBetweenRuns();
  public static final Setting<Double> SEEING =
      Setting.number(
              "search.seeing_arcsec", 3.5, 1, 30, "A star's usual width at the pinhole (FWHM).")
          .liveBetweenRuns();
  public static final Setting<Double> SETTLE =
      Setting.number(
              "search.settle_seconds",
              0,
              0,
              30,
              "How long the telescope takes to stop shaking after a move.")
          .liveBetweenRuns();
  public static final Setting<Double> RADIUS =
      Setting.number(
              "search.radius_arcsec",
              480,
              60,
              3600,
              "How far to search for the first star of a field, or for a lost one.")
          .liveBetweenRuns();
  public static final Setting<Double> ZERO_POINT =
      Setting.number(
              "search.counts_at_magnitude_7",
              7000,
              0.01,
              1e7,
              "A first guess of a V = 7 star's counts a second; a run soon learns better."
                  + " If it is over a magnitude out, each field's first search takes minutes longer. With an SSP it is at gain 1, and the default is 2 (SSP-3) or 55 (SSP-5).")
          .liveBetweenRuns();
  public static final Setting<Double> LEAST_RATE =
      Setting.number(
              "run.least_counts_per_second",
              500,
              0.01,
              1e7,
              "A fainter star is not suggested for a programme, as 20 seconds would not give 0.01 mag. The default is 2.2 with an SSP-3, and 4.3 with an SSP-5.")
          .liveBetweenRuns();

  public static final List<Setting<?>> ALL =
      List.of(
          STRATEGY,
          OBSERVER,
          SUN,
          LOWEST,
          CLOUD_WAIT,
          CLOUD_FILTER,
          RESUME,
          PINHOLE,
          SEEING,
          SETTLE,
          RADIUS,
          ZERO_POINT,
          LEAST_RATE);

  private RunSettings() {}

  /** In degrees. A round must have time to end before the PMT's interlock cuts the voltage. */
  public static double highestSun(Settings settings) {
    return Math.min(settings.get(SUN), settings.get(PmtSettings.SUN) - 1);
  }

  private static void checkLowest(Setting<Double> lowest, SettingsCheck check) {
    if (check.get(lowest) >= check.get(LimitSettings.HIGHEST)) {
      check.report(
          Severity.TOLERATED,
          lowest.key() + " leaves a run no sky; make it less than " + LimitSettings.HIGHEST.key(),
          lowest,
          LimitSettings.HIGHEST);
    }
  }
}
