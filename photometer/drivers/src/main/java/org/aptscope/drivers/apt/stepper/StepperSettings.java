package org.aptscope.drivers.apt.stepper;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.core.mount.DriveSettings;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem.Severity;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;

/** How the APT's own mount is built, beyond what {@code scope.csv} says. */
public final class StepperSettings {
  /** The settings that each axis has. */
  public record OfAxis(
      Setting<Double> gearRatio,
      Setting<Integer> motorSteps,
      Setting<Boolean> reversed,
      Setting<Double> zero) {
    private static OfAxis named(String name, String angle) {
      String prefix = "mount." + name;
      return new OfAxis(
          Setting.number(
              prefix + "_gear_ratio",
              0,
              0,
              1_000_000,
              "Turns of the motor for one turn of the "
                  + angle
                  + " axis. 0 takes the size of a step from scope.csv."),
          Setting.integer(
              prefix + "_motor_steps",
              200,
              1,
              1_000_000,
              "Steps, counting microsteps, in one turn of that motor; used with the gear ratio."),
          Setting.flag(
              prefix + "_reversed", false, "Whether positive steps lower the " + angle + "."),
          Setting.number(
              prefix + "_zero_deg",
              0,
              -360,
              360,
              "The " + angle + " that is shown when no position was stored, until a sync."));
    }

    /** Empty if scope.csv gives it, which allows no size that the board cannot use. */
    Optional<Angle> step(Settings settings) {
      double turn = settings.get(gearRatio) * settings.get(motorSteps);
      return turn > 0 ? Optional.of(new Angle(2 * Math.PI / turn)) : Optional.empty();
    }

    String tooFine() {
      return "steps this small are too many for the board to track with; check scope.csv and "
          + gearRatio.key()
          + ", or use fewer microsteps in "
          + motorSteps.key();
    }

    private void check(SettingsCheck check) {
      step(check.settings())
          .ifPresent(
              step -> {
                if (!StepperMotor.canTrackWith(step.radians())) {
                  check.report(Severity.FATAL, tooFine(), gearRatio, motorSteps);
                } else if (step.arcseconds() > COARSEST_ARCSECONDS) {
                  // It is so for a while if the ratio is set before the microsteps.
                  check.report(
                      Severity.DOUBTFUL,
                      gearRatio.key()
                          + " and "
                          + motorSteps.key()
                          + " make a step of over "
                          + COARSEST_ARCSECONDS
                          + " arcseconds, too coarse to centre a star; check both",
                      gearRatio,
                      motorSteps);
                }
              });
    }

    private Stream<Setting<?>> all() {
      return Stream.of(gearRatio, motorSteps, reversed, zero);
    }
  }

  private static final int COARSEST_ARCSECONDS = 30;

  public static final OfAxis PRIMARY = OfAxis.named("primary", "hour angle (or azimuth)");
  public static final OfAxis SECONDARY = OfAxis.named("secondary", "declination (or altitude)");
  static final Setting<Double> ACCELERATION =
      Setting.number(
          "mount.acceleration_deg_s2",
          2,
          0.01,
          20,
          "How quickly the axes gather speed. The top speed is cut to what 1.5 s of it reaches.");
  static final Setting<Integer> APPROACH =
      Setting.integer(
          "mount.approach_steps",
          30,
          0,
          2000,
          "Every move ends with this many steps west and north. It must exceed the gears' backlash.");
  static final Setting<Integer> WORM_TEETH =
      Setting.integer(
          "mount.worm_teeth",
          180,
          10,
          2000,
          "Teeth on the polar axis's worm wheel, for periodic-error correction; 180 gives 8 minutes.");

  public static final Setting<Boolean> HOME_SENSORS =
      Setting.flag(
          "mount.home_sensors", false, "Whether each axis has a home sensor, on pins A4 and A5.");
  public static final Setting<Double> CHECKED_SLEW =
      Setting.number(
          "mount.check_slews_over_deg",
          10,
          1,
          360,
          "A longer slew goes by way of the home sensors, if there are any, to show a stall; 360 means never.");

  public static final List<Setting<?>> ALL =
      Stream.of(
              PRIMARY.all(),
              SECONDARY.all(),
              Stream.<Setting<?>>of(ACCELERATION, APPROACH, WORM_TEETH, HOME_SENSORS, CHECKED_SLEW))
          .flatMap(settings -> settings)
          .toList();

  static final DriveSettings DRIVES =
      new DriveSettings(
          new PerAxis<>(PRIMARY.gearRatio(), SECONDARY.gearRatio()),
          new PerAxis<>(PRIMARY.motorSteps(), SECONDARY.motorSteps()),
          new PerAxis<>(PRIMARY.reversed(), SECONDARY.reversed()),
          APPROACH,
          WORM_TEETH);

  private StepperSettings() {}

  /** The rules that hold only while the steppers are the mount. */
  public static void checkSteps(SettingsCheck check) {
    PRIMARY.check(check);
    SECONDARY.check(check);
  }
}
