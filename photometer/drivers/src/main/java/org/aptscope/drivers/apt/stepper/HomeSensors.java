package org.aptscope.drivers.apt.stepper;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.PositionUncertainty;
import org.aptscope.core.mount.store.StateFile;
import org.jspecify.annotations.Nullable;

/**
 * The axes' home sensors. Each shows which side of its edge an axis is on, so every reading tests
 * the count, and every crossing tests it closely.
 */
final class HomeSensors {
  /** What a reading shows. */
  enum Finding {
    AGREES,
    /** An axis is not where its count says. */
    STEPS_LOST,
    /** A sensor changed against the motion of its axis, as when its wire breaks. */
    FAULTY
  }

  private static final String KEY = "home_sensors";
  // Well above the backlash, and the delay in reading an edge at full speed.
  private static final double TOLERANCE = Math.toRadians(0.1);
  // A sync that moves the position further than this means a slip, not an error of the model.
  private static final double SLIP = Math.toRadians(0.15);
  // How far out a place that was moved with a sync may be, until its edge is crossed.
  private static final double LOOSE_TOLERANCE = Math.toRadians(0.5);
  // Beyond the loose tolerance even if a leg ends a little short.
  private static final double PAST_EDGE = Math.toRadians(1);

  private final Context context;
  private final StepperMotors motors;
  private final Geometry geometry;
  private final boolean fitted;
  private final Runnable changed;
  private final boolean[] loose = new boolean[2];
  private final boolean[] wasPast = new boolean[2];
  private @Nullable Axes lastCounts;
  // The angle that each motor has turned through at its edge.
  private double @Nullable [] edges;

  HomeSensors(Context context, StepperMotors motors, Geometry geometry, Runnable changed) {
    this.context = context;
    this.motors = motors;
    this.geometry = geometry;
    this.changed = changed;
    fitted = context.settings().get(StepperSettings.HOME_SENSORS);
  }

  boolean fitted() {
    return fitted;
  }

  /** The counts at the edges, if they are known. */
  Optional<Axes> edges() {
    return fitted && edges != null ? Optional.of(new Axes(edges[0], edges[1])) : Optional.empty();
  }

  boolean isLoose() {
    return loose[0] || loose[1];
  }

  void learn(Axes counts) {
    edges = new double[] {counts.primary(), counts.secondary()};
    Arrays.fill(loose, false);
    changed.run();
  }

  void forget() {
    if (edges().isPresent()) {
      context
          .events()
          .warn("the home sensors' places are forgotten; once the mount is synced, send it home");
    }
    edges = null;
    changed.run();
  }

  /** The axis that can go home from anywhere without lowering the telescope. */
  int firstAxis() {
    return geometry == Geometry.FORK ? 0 : 1;
  }

  /** The counts have been shifted or reset, so the next reading shows no crossing. */
  void restart() {
    lastCounts = null;
  }

  /** Holds the latest reading against the counts. */
  Finding check() {
    Axes counts = motors.counts();
    Axes before = lastCounts;
    lastCounts = counts;
    Finding finding = Finding.AGREES;
    for (int axis = 0; axis < 2; axis++) {
      boolean past = motors.get(axis).pastHome();
      boolean crossed = before != null && past != wasPast[axis];
      wasPast[axis] = past;
      if (fitted && finding == Finding.AGREES) {
        finding =
            check(axis, crossed, counts.get(axis) - (before == null ? counts : before).get(axis));
      }
    }
    return finding;
  }

  /** Whether a sensor shows a side that its axis is not on anywhere within the uncertainty. */
  boolean contradict(PositionUncertainty doubt) {
    Axes beyond = edges().map(motors.counts()::minus).orElse(null);
    if (beyond == null) {
      return false;
    }
    for (int axis = 0; axis < 2; axis++) {
      if (motors.get(axis).pastHome()
          ? beyond.plus(doubt.high()).get(axis) < -tolerance(axis)
          : beyond.plus(doubt.low()).get(axis) > tolerance(axis)) {
        return true;
      }
    }
    return false;
  }

  private double tolerance(int axis) {
    return loose[axis] ? LOOSE_TOLERANCE : TOLERANCE;
  }

  private Finding check(int axis, boolean crossed, double moved) {
    if (edges == null) {
      return Finding.AGREES;
    }
    StepperMotor motor = motors.get(axis);
    double beyond = motors.counts().get(axis) - edges[axis];
    double tolerance = tolerance(axis);
    if (!crossed) {
      return Math.abs(beyond) > tolerance && motor.pastHome() != (beyond > 0)
          ? Finding.STEPS_LOST
          : Finding.AGREES;
    }
    if (Math.abs(beyond) > tolerance
        && !motor.moving()
        && moved * (motor.pastHome() ? 1 : -1) <= 0) {
      return Finding.FAULTY;
    }
    double edge;
    try {
      edge = motor.homeEdge();
    } catch (Refused e) {
      // The next poll reports the line, and the side is still tested.
      return Finding.AGREES;
    }
    if (Math.abs(edge - edges[axis]) > tolerance) {
      return Finding.STEPS_LOST;
    }
    if (loose[axis]) {
      edges[axis] = edge;
      loose[axis] = false;
      changed.run();
    }
    return Finding.AGREES;
  }

  /**
   * A star has changed the model's index by so much. If that was a slip, the edges are now at other
   * counts.
   *
   * @param miss how far the star was from where the mount believed that it pointed
   */
  void followStar(Axes indexChange, Angle miss, boolean afresh) {
    if (edges == null || !(afresh || miss.radians() > SLIP)) {
      return;
    }
    for (int axis = 0; axis < 2; axis++) {
      edges[axis] -= indexChange.get(axis);
    }
    Arrays.fill(loose, true);
    changed.run();
  }

  /**
   * The ways across both edges with which a long slew may begin, best first; none for a short one,
   * or for one that begins there.
   */
  List<List<Axes>> crossings(Axes from, Axes goal) {
    Axes at = edges().orElse(null);
    if (at == null
        || Math.toDegrees(goal.minus(from).largest())
            <= context.settings().get(StepperSettings.CHECKED_SLEW)
        || from.minus(at).largest() < TOLERANCE) {
      return List.of();
    }
    Axes across =
        at.plus(
            new Axes(
                Math.copySign(PAST_EDGE, at.primary() - from.primary()),
                Math.copySign(PAST_EDGE, at.secondary() - from.secondary())));
    List<Axes> primaryFirst = List.of(new Axes(across.primary(), from.secondary()), across);
    List<Axes> secondaryFirst = List.of(new Axes(from.primary(), across.secondary()), across);
    return firstAxis() == 0
        ? List.of(primaryFirst, secondaryFirst)
        : List.of(secondaryFirst, primaryFirst);
  }

  Map<String, double[]> stored() {
    return edges == null
        ? Map.of()
        : Map.of(
            KEY,
            new double[] {Math.toDegrees(edges[0]), Math.toDegrees(edges[1]), isLoose() ? 1 : 0});
  }

  void restore(StateFile.Values values) {
    if (values.has(KEY)) {
      double[] numbers = values.within(KEY, 3, 1e6);
      edges = new double[] {Math.toRadians(numbers[0]), Math.toRadians(numbers[1])};
      Arrays.fill(loose, numbers[2] != 0);
    }
  }

  /** The model's index has been moved for counts that start again, with no star to show it. */
  void indexMoved(Axes by) {
    if (edges != null) {
      edges[0] -= by.primary();
      edges[1] -= by.secondary();
    }
  }
}
