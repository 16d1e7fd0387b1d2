package org.aptscope.drivers.apt.stepper;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.store.StateFile;

/**
 * The steps added when a jog or a guide pulse reverses an axis. They cross the gap between the
 * gears without moving the telescope, so the position leaves them out.
 */
final class Backlash {
  private static final int MOST = 2000;

  private final boolean[] backwards = new boolean[2];
  private final int[] hidden = new int[2];
  private Map<Direction, Integer> steps =
      Map.of(Direction.NORTH, 0, Direction.SOUTH, 0, Direction.EAST, 0, Direction.WEST, 0);

  Map<Direction, Integer> steps() {
    return steps;
  }

  void set(Direction direction, int count) {
    if (count < 0 || count > MOST) {
      throw new Refused(
          Refusal.INVALID_VALUE, "backlash is from 0 to " + MOST + " steps, not " + count);
    }
    Map<Direction, Integer> changed = new EnumMap<>(steps);
    changed.put(direction, count);
    steps = Map.copyOf(changed);
  }

  /** The steps in an axis's count that have not moved the telescope. */
  int hidden(int axis) {
    return hidden[axis];
  }

  /**
   * The steps to add before an axis starts at this rate, which moves it in this direction on the
   * sky.
   */
  int turn(int axis, double rate, Direction direction) {
    if (rate == 0 || backwards[axis] == (rate < 0)) {
      return 0;
    }
    int count = steps.getOrDefault(direction, 0);
    backwards[axis] = rate < 0;
    hidden[axis] = rate < 0 ? -count : 0;
    return rate < 0 ? -count : count;
  }

  /**
   * Resets the compensation for a move, which always ends going forwards with the gears in contact.
   */
  void forget() {
    Arrays.fill(backwards, false);
    Arrays.fill(hidden, 0);
  }

  Map<String, double[]> stored() {
    return Map.of(
        "backlash.north_south_east_west",
        Arrays.stream(Direction.values())
            .mapToDouble(direction -> steps.getOrDefault(direction, 0))
            .toArray());
  }

  void restore(StateFile.Values values) {
    Direction[] directions = Direction.values();
    double[] counts = values.get("backlash.north_south_east_west", directions.length);
    for (int i = 0; i < counts.length; i++) {
      set(directions[i], (int) Math.max(0, Math.min(MOST, counts[i])));
    }
  }
}
