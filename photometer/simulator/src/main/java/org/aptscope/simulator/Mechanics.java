package org.aptscope.simulator;

import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.hipparchus.random.RandomGenerator;

/** The motors, gears and a fork mount whose polar axis is not quite right. */
final class Mechanics {
  private static final double STEP = Math.toRadians(1.5 / 3600);
  private static final double SWITCH_HOUR_ANGLE = Math.toRadians(178);

  private final double topSpeed;
  private final long backlash;
  private final double periodicAmplitude;
  private final double wormSteps;
  private final double wormPhase;
  private final double[][] tilt;
  private final double[] zero;
  private final long[] motor = new long[2];
  private final long[] gear = new long[2];
  private final boolean[] stalled = new boolean[2];
  private long lostSteps;

  Mechanics(Scenario scenario, ObservedPosition believed, RandomGenerator random) {
    topSpeed = scenario.topStepsPerSecond();
    backlash = Math.round(scenario.get("mount.backlash_steps"));
    periodicAmplitude = Math.toRadians(scenario.get("mount.periodic_error_arcsec") / 2 / 3600);
    wormSteps = scenario.get("mount.worm_steps");
    wormPhase = 2 * Math.PI * random.nextDouble();
    tilt =
        tilt(
            Math.toRadians(scenario.get("mount.polar_error_arcmin") / 60),
            2 * Math.PI * random.nextDouble());
    double least = scenario.get("mount.first_error_min_arcsec");
    double error =
        Math.toRadians(
            (least + (scenario.get("mount.first_error_max_arcsec") - least) * random.nextDouble())
                / 3600);
    double way = 2 * Math.PI * random.nextDouble();
    zero =
        turn(
            believed.hourAngle().radians() + error * Math.cos(way) / believed.dec().cos(),
            believed.dec().radians() + error * Math.sin(way),
            true);
    zero[0] -= periodicError();
  }

  /** A turn by the angle about an axis in the equator, by Rodrigues' formula. */
  private static double[][] tilt(double angle, double axisHourAngle) {
    double x = Math.cos(axisHourAngle);
    double y = Math.sin(axisHourAngle);
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return new double[][] {
      {c + x * x * (1 - c), x * y * (1 - c), y * s},
      {x * y * (1 - c), c + y * y * (1 - c), -x * s},
      {-y * s, x * s, c}
    };
  }

  private double[] turn(double hourAngle, double dec, boolean back) {
    double[] from = {
      Math.cos(dec) * Math.cos(hourAngle), Math.cos(dec) * Math.sin(hourAngle), Math.sin(dec)
    };
    double[] to = new double[3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        to[i] += (back ? tilt[j][i] : tilt[i][j]) * from[j];
      }
    }
    return new double[] {
      Math.atan2(to[1], to[0]), Math.atan2(to[2], Math.sqrt(to[0] * to[0] + to[1] * to[1]))
    };
  }

  private double periodicError() {
    return periodicAmplitude * Math.sin(2 * Math.PI * motor[0] / wormSteps + wormPhase);
  }

  /** Takes STEP pulses that came at the given true rate. */
  void step(int axis, int pulses, double stepsPerSecond) {
    if (stalled[axis] || Math.abs(stepsPerSecond) > topSpeed * 1.001) {
      lostSteps += Math.abs(pulses);
      return;
    }
    motor[axis] += pulses;
    gear[axis] = Math.max(motor[axis], Math.min(motor[axis] + backlash, gear[axis]));
  }

  void stall(int axis, boolean stuck) {
    stalled[axis] = stuck;
  }

  long lostSteps() {
    return lostSteps;
  }

  /** Which limit switch of the axis is open: 1 at the positive end, -1 at the other, or 0. */
  int openSwitch(int axis) {
    double angle = zero[0] + gear[0] * STEP;
    return axis == 0 && Math.abs(angle) >= SWITCH_HOUR_ANGLE ? (int) Math.signum(angle) : 0;
  }

  ObservedPosition pointing() {
    double[] place =
        turn(zero[0] + gear[0] * STEP + periodicError(), zero[1] + gear[1] * STEP, false);
    return new ObservedPosition(new Angle(place[0]), new Angle(place[1]));
  }
}
