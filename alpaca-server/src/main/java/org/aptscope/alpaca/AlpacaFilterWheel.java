package org.aptscope.alpaca;

import java.util.Collections;
import java.util.List;
import org.aptscope.alpaca.AscomException.Code;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.core.wheel.WheelState;

/** IFilterWheelV3. ASCOM counts positions from 0, and the core its slots from 1. */
final class AlpacaFilterWheel {
  static final String TYPE = "FilterWheel";

  private AlpacaFilterWheel() {}

  static AlpacaDevice device() {
    AlpacaDevice device =
        new AlpacaDevice(
            TYPE, 3, "APT Filter Wheel", "The photometer's filter wheel", AlpacaCall::board);
    device.list("Names", AlpacaFilterWheel::names);
    device.list("FocusOffsets", call -> Collections.nCopies(names(call).size(), 0));
    device.integer("Position", AlpacaFilterWheel::position).inState();
    device.write(
        Parameter.integer("Position"),
        (call, position) ->
            call.submit(
                new WheelCommand.Select(call.get(position, 0, names(call).size() - 1) + 1)));
    return device;
  }

  private static List<String> names(AlpacaCall call) {
    return call.now().requireWheel().names();
  }

  private static int position(AlpacaCall call) {
    WheelState wheel = call.board().requireWheel();
    // Otherwise N.I.N.A. would wait five minutes for a wheel that will never arrive.
    if (wheel.jammed()) {
      throw Code.FAILED.because(
          "the filter wheel is jammed; free it, then choose the filter again");
    }
    return wheel.slot() - 1;
  }
}
