package org.aptscope.drivers.apt.stepper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.model.Axes;
import org.aptscope.core.mount.model.Kinematics;

/**
 * A route to a target through some waypoints. On each leg both axes go as fast as they can.
 *
 * @param points where the axes are, where they can stop, the waypoints, and the end
 */
record SlewLegs(StepperMotors motors, Kinematics kinematics, List<Axes> points) {
  /**
   * The direct route, then routes that move one axis after the other, then detours high above the
   * horizon. For a long slew, the same routes by way of the home sensors come first.
   */
  static List<SlewLegs> all(
      AxisState axisState, Kinematics kinematics, TargetTrack track, PierSide side, long nanos) {
    StepperMotors motors = axisState.motors;
    Axes here = axisState.counted();
    Axes rest =
        here.plus(motors.angles(motors.get(0).brakingSteps(), motors.get(1).brakingSteps()));
    Axes goal = kinematics.destination(track.at(nanos, 0), side, rest);
    List<List<Axes>> ways = new ArrayList<>();
    for (List<Axes> crossing : axisState.sensors.crossings(rest, goal)) {
      ways(kinematics, crossing.get(crossing.size() - 1), goal)
          .forEach(way -> ways.add(Stream.concat(crossing.stream(), way.stream()).toList()));
    }
    ways.addAll(ways(kinematics, rest, goal));
    List<SlewLegs> all = new ArrayList<>();
    for (List<Axes> waypoints : ways) {
      List<Axes> points = new ArrayList<>(List.of(here, rest));
      points.addAll(waypoints);
      points.add(goal);
      SlewLegs way = new SlewLegs(motors, kinematics, points);
      for (int pass = 0; pass < 2; pass++) {
        points.set(points.size() - 1, kinematics.near(track.at(nanos, way.seconds()), goal));
      }
      all.add(way);
    }
    return all;
  }

  private static List<List<Axes>> ways(Kinematics kinematics, Axes from, Axes goal) {
    List<List<Axes>> ways = new ArrayList<>();
    ways.add(List.of());
    ways.add(List.of(new Axes(goal.primary(), from.secondary())));
    ways.add(List.of(new Axes(from.primary(), goal.secondary())));
    for (double high : kinematics.detourDeclinations()) {
      ways.add(List.of(new Axes(from.primary(), high), new Axes(goal.primary(), high)));
    }
    return ways;
  }

  static double seconds(StepperMotors motors, Axes leg) {
    return Math.max(ramp(motors, 0, leg).seconds(), ramp(motors, 1, leg).seconds());
  }

  private static Ramp ramp(StepperMotors motors, int axis, Axes leg) {
    return motors.get(axis).ramp(leg.get(axis) / motors.get(axis).step());
  }

  List<Axes> waypoints() {
    return points.subList(2, points.size() - 1);
  }

  Axes end() {
    return points.get(points.size() - 1);
  }

  private double seconds() {
    double sum = Approach.seconds(motors, motors.get(0).approach(), motors.get(1).approach());
    for (int i = 1; i < points.size(); i++) {
      sum += seconds(motors, points.get(i).minus(points.get(i - 1)));
    }
    return sum;
  }

  MountPath path() {
    return path(seconds());
  }

  /** The same, but resting at its end until the given time is up. */
  MountPath path(double lasting) {
    Axes speeds = motors.angles(motors.get(0).speed(), motors.get(1).speed());
    return new MountPath(
        lasting,
        new Angle(speeds.primary() + speeds.secondary()),
        seconds -> kinematics.pose(at(seconds)));
  }

  private Axes at(double seconds) {
    for (int i = 1; i < points.size(); i++) {
      Axes leg = points.get(i).minus(points.get(i - 1));
      double length = seconds(motors, leg);
      if (seconds < length) {
        return points
            .get(i - 1)
            .plus(
                motors.angles(
                    ramp(motors, 0, leg).after(seconds), ramp(motors, 1, leg).after(seconds)));
      }
      seconds -= length;
    }
    return end();
  }
}
