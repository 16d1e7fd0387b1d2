package org.aptscope.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The motors, the gears and a mount whose primary axis is not quite where it should be. */
final class Mechanics {
  private static final double NOMINAL_STEP = Math.toRadians(1.5 / 3600);

  private MountLayout layout;
  private final double topSpeed;
  private final double cone;
  private final double step;
  private final int[] sense;
  private final double stictionSteps;
  private final double flexure;
  private final long backlash;
  private final double periodicAmplitude;
  private final double wormSteps;
  private final double wormPhase;
  private final double[][] tilt;
  private final double[] firstError;
  private double[] zero;
  private final long[] motor = new long[2];
  private final long[] gear = new long[2];
  private final long[] shaft = new long[2];
  private final boolean[] stalled = new boolean[2];
  private long lostSteps;
  // Where each shaft is at the edge of its home sensor; null without sensors.
  private long @Nullable [] homeEdges;

  Mechanics(
      Scenario scenario, MountLayout layout, ObservedPosition believed, RandomGenerator random) {
    this.layout = layout;
    cone = Math.toRadians(scenario.get("mount.cone_error_arcsec") / 3600);
    step = NOMINAL_STEP * scenario.get("mount.step_ratio");
    sense =
        new int[] {
          scenario.isOn("mount.ra_reversed") ? -1 : 1, scenario.isOn("mount.dec_reversed") ? -1 : 1
        };
    stictionSteps = Math.toRadians(scenario.get("mount.stiction_arcsec") / 3600) / step;
    flexure = Math.toRadians(scenario.get("mount.flexure_arcsec") / 3600);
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
    firstError = new double[] {error * Math.cos(way), error * Math.sin(way)};
    zero = zeroFor(believed);
  }

  /** The axes' angles before any step, for a mount that is believed to start at this place. */
  private double[] zeroFor(ObservedPosition believed) {
    double[] start = layout.coordinates(layout.sagged(believed, -flexure));
    double[] angles =
        turn(start[0] + firstError[0] / Math.cos(start[1]), start[1] + firstError[1], 0, true);
    angles[0] =
        layout.unwound(angles[0])
            - periodicAmplitude * Math.sin(wormPhase)
            - cone / Math.cos(angles[1]);
    return angles;
  }

  /** A turn by the angle about a line square to the primary axis, by Rodrigues' formula. */
  private static double[][] tilt(double angle, double bearing) {
    double x = Math.cos(bearing);
    double y = Math.sin(bearing);
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return new double[][] {
      {c + x * x * (1 - c), x * y * (1 - c), y * s},
      {x * y * (1 - c), c + y * y * (1 - c), -x * s},
      {-y * s, x * s, c}
    };
  }

  /**
   * Tilts a direction, or takes the tilt out. {@code aside} is its lean along the secondary axis.
   */
  private double[] turn(double primary, double secondary, double aside, boolean back) {
    double out = Math.cos(aside) * Math.cos(secondary);
    double[] from = {
      out * Math.cos(primary) - Math.sin(aside) * Math.sin(primary),
      out * Math.sin(primary) + Math.sin(aside) * Math.cos(primary),
      Math.cos(aside) * Math.sin(secondary)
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
    motor[axis] += (long) sense[axis] * pulses;
    gear[axis] = Math.max(motor[axis], Math.min(motor[axis] + backlash, gear[axis]));
    if (Math.abs(gear[axis] - shaft[axis]) >= stictionSteps) {
      shaft[axis] = gear[axis];
    }
  }

  /**
   * The axes keep their angles, to a step. They are counted from that site's starting place, so
   * that a simulation which is started there can restore them.
   */
  void moveTo(Site site, ObservedPosition start) {
    layout = layout.at(site);
    double[] before = zero;
    zero = zeroFor(start);
    for (int axis = 0; axis < 2; axis++) {
      long steps = Math.round((before[axis] - zero[axis]) / step);
      motor[axis] += steps;
      gear[axis] += steps;
      shaft[axis] += steps;
      if (homeEdges != null) {
        homeEdges[axis] += steps;
      }
    }
  }

  void stall(int axis, boolean stuck) {
    stalled[axis] = stuck;
  }

  /** Fits home sensors where this kind of mount has them, and gives the pulses to each edge. */
  long[] fitHomeSensors() {
    long[] pulses = new long[2];
    Arrays.setAll(
        pulses, axis -> sense[axis] * Math.round((layout.home(axis) - angle(axis)) / step));
    fitHomeSensors(pulses);
    return pulses;
  }

  void fitHomeSensors(long[] pulsesAway) {
    long[] edges = new long[2];
    Arrays.setAll(edges, axis -> shaft[axis] + sense[axis] * pulsesAway[axis]);
    homeEdges = edges;
  }

  /** Whether the axis is on the side of its home sensor that positive pulses lead to. */
  boolean isPastHome(int axis) {
    return homeEdges != null && sense[axis] * (shaft[axis] - homeEdges[axis]) >= 0;
  }

  MechanicalState state() {
    int build =
        Objects.hash(
            Arrays.hashCode(zero),
            Arrays.deepHashCode(tilt),
            Arrays.hashCode(sense),
            step,
            backlash);
    return new MechanicalState(
        build, List.of(motor[0], gear[0], shaft[0], motor[1], gear[1], shaft[1]));
  }

  /** False, with nothing changed, if the state is that of another mount. */
  boolean restore(MechanicalState state) {
    if (state.build() != state().build()) {
      return false;
    }
    for (int axis = 0; axis < 2; axis++) {
      motor[axis] = state.steps().get(3 * axis);
      gear[axis] = state.steps().get(3 * axis + 1);
      shaft[axis] = state.steps().get(3 * axis + 2);
    }
    return true;
  }

  long lostSteps() {
    return lostSteps;
  }

  /**
   * Which limit switch of the axis is open: 1 at the end that positive steps lead to, -1 at the
   * other, or 0.
   */
  int openSwitch(int axis) {
    return sense[axis] * layout.openSwitch(axis, angle(axis));
  }

  private double angle(int axis) {
    return zero[axis] + shaft[axis] * step;
  }

  Truth.AxisAngles axes() {
    return new Truth.AxisAngles(
        new Angle(angle(0)),
        new Angle(angle(1)),
        layout.side(angle(1)),
        openSwitch(0) != 0 || openSwitch(1) != 0);
  }

  /** Where the end of the primary axis that is above the horizon points. */
  ObservedPosition raisedEndOfAxis() {
    return layout.place(turn(0, layout.raisedEnd(), 0, false));
  }

  /** Where the optical tube points once it has come to rest. */
  ObservedPosition pointing() {
    return layout.sagged(
        layout.place(turn(angle(0) + periodicError(), angle(1), cone, false)), flexure);
  }
}
