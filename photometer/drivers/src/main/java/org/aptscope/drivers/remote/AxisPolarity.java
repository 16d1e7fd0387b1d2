package org.aptscope.drivers.remote;

import java.util.HashSet;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;

/**
 * Which way each motor turns. No protocol promises that: it varies with the make, the hemisphere
 * and the side of the pier, so it is learnt by watching the position. Jogs and pulses each have
 * their own, as one mount may take them in opposite senses.
 */
final class AxisPolarity {
  private record Motor(Axis axis, PierSide side) {}

  private final Set<Motor> reversed = new HashSet<>();

  /** 1 if the mount takes east or north as positive, otherwise -1. */
  int sense(Axis axis, PierSide side) {
    return reversed.contains(new Motor(axis, side)) ? -1 : 1;
  }

  PerAxis<Integer> senses(PierSide side) {
    return new PerAxis<>(sense(Axis.PRIMARY, side), sense(Axis.SECONDARY, side));
  }

  void reverse(Axis axis, PierSide side) {
    Motor motor = new Motor(axis, side);
    if (!reversed.remove(motor)) {
      reversed.add(motor);
    }
  }

  /** How far east or north the second place is. */
  static Angle along(Axis axis, ApparentPosition from, ApparentPosition to) {
    return axis == Axis.PRIMARY ? to.ra().minus(from.ra()).signed() : to.dec().minus(from.dec());
  }
}
