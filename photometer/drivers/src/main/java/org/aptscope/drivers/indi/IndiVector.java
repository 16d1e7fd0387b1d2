package org.aptscope.drivers.indi;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.aptscope.wire.indi.IndiMessage;
import org.aptscope.wire.indi.IndiNumbers;
import org.jspecify.annotations.Nullable;

/**
 * One property of an INDI device, as its driver last described it.
 *
 * @param elements by name, in the driver's order
 * @param changedNanos the steady clock when a value last changed
 * @param updates for each state, the serial number of the last update that had it. An Alert may
 *     last for only one of the driver's polls, so the present state does not tell enough.
 * @param alertsInARow how many of the latest updates were Alerts
 */
record IndiVector(
    String name,
    boolean writable,
    State state,
    Map<String, Element> elements,
    long changedNanos,
    Map<State, Long> updates,
    int alertsInARow) {
  enum State {
    IDLE,
    OK,
    BUSY,
    ALERT;

    static Optional<State> parse(@Nullable String word) {
      return Stream.of(values()).filter(state -> state.name().equalsIgnoreCase(word)).findFirst();
    }
  }

  record Element(String label, String value) {}

  /** A definition may be repeated, and then gives the present values. */
  static IndiVector defined(
      String name, IndiMessage definition, @Nullable IndiVector before, long nanos) {
    Map<String, Element> elements = new LinkedHashMap<>();
    Stream.of(definition.defNumber, definition.defSwitch, definition.defText, definition.defLight)
        .flatMap(List::stream)
        .forEach(
            each ->
                elements.put(
                    each.name,
                    new Element(
                        Objects.requireNonNullElse(each.label, each.name), each.value.strip())));
    State state = State.parse(definition.state).orElse(State.IDLE);
    return new IndiVector(
        name,
        "rw".equals(definition.perm) || "wo".equals(definition.perm),
        state,
        elements,
        before != null && before.elements.equals(elements) ? before.changedNanos : nanos,
        before == null ? Map.of() : before.updates,
        before == null || state != State.ALERT ? 0 : before.alertsInARow);
  }

  /** An update may leave out the state and any of the elements. */
  IndiVector updated(IndiMessage update, long serial, long nanos) {
    Map<String, Element> changed = new LinkedHashMap<>(elements);
    Stream.of(update.oneNumber, update.oneSwitch, update.oneText, update.oneLight)
        .flatMap(List::stream)
        .forEach(
            each ->
                changed.computeIfPresent(
                    each.name, (key, old) -> new Element(old.label, each.value.strip())));
    State now = State.parse(update.state).orElse(state);
    Map<State, Long> seen = new HashMap<>(updates);
    seen.put(now, serial);
    return new IndiVector(
        name,
        writable,
        now,
        changed,
        changed.equals(elements) ? changedNanos : nanos,
        seen,
        now == State.ALERT ? alertsInARow + 1 : 0);
  }

  boolean updatedSince(long serial) {
    return updates.values().stream().anyMatch(update -> update > serial);
  }

  boolean wasSince(State wanted, long serial) {
    return updates.getOrDefault(wanted, 0L) > serial;
  }

  boolean has(String element) {
    return elements.containsKey(element);
  }

  /** Empty if there is no such element. */
  String text(String element) {
    Element found = elements.get(element);
    return found == null ? "" : found.value;
  }

  boolean isOn(String element) {
    return text(element).equals("On");
  }

  /** The first switch that is on. */
  Optional<String> chosen() {
    return elements.keySet().stream().filter(this::isOn).findFirst();
  }

  /** Empty if it is missing, is not a number or is out of range. */
  OptionalDouble number(String element, double least, double most) {
    return IndiNumbers.parse(text(element)).stream()
        .filter(value -> value >= least && value <= most)
        .findFirst();
  }
}
