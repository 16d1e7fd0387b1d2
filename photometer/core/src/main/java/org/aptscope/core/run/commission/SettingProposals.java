package org.aptscope.core.run.commission;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.DriveSettings;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.TelescopeSettings;

/** Turns results into changes of the settings. */
final class SettingProposals {
  private static final int APPROACH_MARGIN_STEPS = 3;
  // A motor is weaker when it is cold, or lifts the telescope.
  private static final double SPEED_MARGIN = 0.8;

  private final Settings settings;
  private final Map<Measurand, Estimate> results;
  private final List<SettingChange<?>> changes = new ArrayList<>();

  SettingProposals(Settings settings, Map<Measurand, Estimate> results) {
    this.settings = settings;
    this.results = results;
    propose(RunSettings.PINHOLE, Measurand.PINHOLE, 1);
    propose(RunSettings.SEEING, Measurand.SEEING, 1);
    propose(RunSettings.SETTLE, Measurand.SETTLING, 1);
    result(Measurand.SENSITIVITY)
        .ifPresent(
            rate ->
                change(RunSettings.ZERO_POINT, round(rate.value(), rate.value() < 100 ? 2 : -1)));
  }

  /** The steps that are sure to take up a backlash. */
  static int approachFor(Estimate backlash) {
    return (int) Math.ceil(backlash.value() + 2 * backlash.error()) + APPROACH_MARGIN_STEPS;
  }

  List<SettingChange<?>> changes() {
    return changes;
  }

  private void propose(Setting<Double> setting, Measurand quantity, int decimals) {
    result(quantity).ifPresent(result -> change(setting, round(result.value(), decimals)));
  }

  void addApproach(Setting<Integer> approach) {
    Stream.of(Measurand.RA_BACKLASH, Measurand.DEC_BACKLASH)
        .flatMap(quantity -> result(quantity).stream())
        .map(SettingProposals::approachFor)
        .max(Integer::compare)
        .ifPresent(steps -> change(approach, steps));
  }

  /** A step that agrees with its measurement is left alone: counted teeth are more exact. */
  void addAxis(DriveSettings drives, Axis axis, Angle stepInUse) {
    boolean ra = axis == Axis.PRIMARY;
    Setting<Boolean> reversed = drives.reversed().get(axis);
    result(ra ? Measurand.RA_DIRECTION : Measurand.DEC_DIRECTION)
        .filter(direction -> direction.value() < 0)
        .ifPresent(direction -> change(reversed, !settings.get(reversed)));
    double motorTurn = 360 * 3600.0 / settings.get(drives.motorSteps().get(axis));
    result(ra ? Measurand.RA_STEP : Measurand.DEC_STEP)
        .filter(step -> step.differsFrom(stepInUse.arcseconds()))
        .ifPresent(
            step -> change(drives.gearRatio().get(axis), round(motorTurn / step.value(), 3)));
  }

  /** A speed in use that lost no steps is lowered only if it is near one that did. */
  void addTopSpeed(TopSpeedTrial.Result trial, double inUse) {
    int safe = (int) (SPEED_MARGIN * trial.fastest());
    if (trial.end() == TopSpeedTrial.End.STEPS_LOST || safe > inUse) {
      change(TelescopeSettings.TOP_SPEED, safe);
    }
  }

  private Optional<Estimate> result(Measurand quantity) {
    return Optional.ofNullable(results.get(quantity));
  }

  private <T> void change(Setting<T> setting, T value) {
    if (!setting.accepts(value)) {
      throw CommissionFailure.of(
          "it measured " + value + " for " + setting.key() + ", which takes " + setting.allowed());
    }
    if (!value.equals(settings.get(setting))) {
      changes.add(new SettingChange<>(setting, settings.get(setting), value));
    }
  }

  private static double round(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
  }
}
