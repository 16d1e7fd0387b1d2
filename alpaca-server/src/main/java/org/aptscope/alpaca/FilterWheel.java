package org.aptscope.alpaca;

import java.util.Collections;
import java.util.List;
import org.aptscope.alpaca.DeviceError.Code;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;

/** IFilterWheelV3. ASCOM counts positions from 0, and the core its slots from 1. */
final class FilterWheel {
  static final String TYPE = "FilterWheel";

  private FilterWheel() {}

  static Device device() {
    Device device =
        new Device(TYPE, 3, "APT Filter Wheel", "The photometer's filter wheel", Call::board);
    device.list("Names", FilterWheel::names);
    device.list("FocusOffsets", call -> Collections.nCopies(names(call).size(), 0));
    device.integer("Position", FilterWheel::position).inState();
    device.write(
        Parameter.integer("Position"),
        (call, position) ->
            call.submit(
                new WheelCommand.Select(call.get(position, 0, names(call).size() - 1) + 1)));
    return device;
  }

  private static List<String> names(Call call) {
    return call.now().wheel().names();
  }

  private static int position(Call call) {
    WheelState wheel = call.board().wheel();
    // Otherwise N.I.N.A. would wait five minutes for a wheel that will never arrive.
    if (wheel.jammed()) {
      throw Code.FAILED.because(
          "the filter wheel is jammed; free it, then choose the filter again");
    }
    return wheel.slot() - 1;
  }
}
