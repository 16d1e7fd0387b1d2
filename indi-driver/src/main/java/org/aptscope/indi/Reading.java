package org.aptscope.indi;

import java.util.List;

/**
 * What a property shows.
 *
 * @param values a number or a text for each member; for a switch, the name of the one that is On
 */
record Reading(State state, List<Object> values) {
  static Reading of(State state, Object... values) {
    return new Reading(state, List.of(values));
  }

  Reading in(State other) {
    return new Reading(other, values);
  }
}
