package org.aptscope.core.handbox;

import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.core.mount.Direction;

/** The keys, row by row from the top left. */
public enum Key {
  EXIT,
  NORTH,
  SELECT,
  FAST,
  EAST,
  STOP,
  WEST,
  MEDIUM,
  COUNTS,
  SOUTH,
  CENTRE,
  SLOW,
  DIMMER,
  BRIGHTER,
  VOLTAGE_OFF,
  TOP;

  /** The way that it moves the telescope while jogging, if it does. */
  Optional<Direction> direction() {
    return Stream.of(Direction.values())
        .filter(direction -> direction.name().equals(name()))
        .findFirst();
  }
}
