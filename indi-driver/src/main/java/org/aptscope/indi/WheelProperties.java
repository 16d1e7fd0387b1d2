package org.aptscope.indi;

import java.util.List;
import java.util.stream.IntStream;
import org.aptscope.core.Snapshot;
import org.aptscope.core.wheel.WheelCommand;

/** {@code APT Filter Wheel}. */
final class WheelProperties implements DeviceProperties {
  static final int FILTER_WHEEL = 16;
  private static final String GROUP = "Filter Wheel";

  @Override
  public int interfaces(Snapshot now) {
    return FILTER_WHEEL;
  }

  @Override
  public Object definitionKey(Snapshot now) {
    return now.requireWheel().names().size();
  }

  @Override
  public List<IndiProperty> properties(Snapshot first) {
    int slots = first.requireWheel().names().size();
    List<PropertyMember> names =
        IntStream.rangeClosed(1, slots)
            .mapToObj(slot -> PropertyMember.member("FILTER_SLOT_NAME_" + slot, "Slot " + slot))
            .toList();
    return List.of(
        IndiProperty.numbers(
                "FILTER_SLOT",
                "Slot",
                GROUP,
                PropertyMember.whole("FILTER_SLOT_VALUE", "Filter", 1, slots))
            .shows(now -> PropertyValue.of(state(now), now.requireWheel().wanted()))
            .takes(
                request ->
                    request.submit(
                        PropertyState.BUSY, new WheelCommand.Select((int) request.number(0)))),
        new IndiProperty(PropertyDefinition.Kind.TEXT, "FILTER_NAME", "Names", GROUP, names)
            .shows(
                now -> new PropertyValue(PropertyState.OK, List.copyOf(now.requireWheel().names())))
            .readOnlyBecause("the names label the measurements, and come from scope.csv"));
  }

  private static PropertyState state(Snapshot now) {
    if (now.requireWheel().jammed() || now.deviceProblem() != null) {
      return PropertyState.ALERT;
    }
    return now.requireWheel().slot() == 0 ? PropertyState.BUSY : PropertyState.OK;
  }
}
