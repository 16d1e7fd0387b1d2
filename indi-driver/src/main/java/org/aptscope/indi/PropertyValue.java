package org.aptscope.indi;

import java.util.List;

/**
 * What a property shows.
 *
 * @param values a number or a text for each member; for a switch, the name of the one that is On
 */
record PropertyValue(PropertyState state, List<Object> values) {
  static PropertyValue of(PropertyState state, Object... values) {
    return new PropertyValue(state, List.of(values));
  }

  PropertyValue in(PropertyState other) {
    return new PropertyValue(other, values);
  }
}
