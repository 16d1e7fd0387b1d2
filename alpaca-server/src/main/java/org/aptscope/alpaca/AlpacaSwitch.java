package org.aptscope.alpaca;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.aptscope.alpaca.AscomException.Code;
import org.aptscope.core.Command;
import org.aptscope.core.Snapshot;
import org.aptscope.core.pmt.PmtCommand;
import org.jspecify.annotations.Nullable;

/** ISwitchV3: the photomultiplier. Every switch runs from 0 in steps of 1. */
final class AlpacaSwitch {
  private static final Parameter<Integer> ID = Parameter.integer("Id");
  private static final Parameter<Boolean> STATE = Parameter.bool("State");
  private static final Parameter<Double> VALUE = Parameter.number("Value");
  private static final Parameter<String> NAME = Parameter.text("Name");

  /** {@code setter} is null for one that is only read. */
  private record Switch(
      String name,
      String description,
      ToIntFunction<Snapshot> max,
      ToDoubleFunction<Snapshot> reading,
      @Nullable Function<Integer, Command> setter) {
    double max(AlpacaCall call) {
      return max.applyAsInt(call.now());
    }

    double value(AlpacaCall call) {
      double value = Math.round(reading.applyAsDouble(call.board()));
      return Math.max(0, Math.min(max(call), value));
    }
  }

  private static final List<Switch> VOLTAGE =
      List.of(
          new Switch(
              "High voltage",
              "The photomultiplier's supply, on or off",
              now -> 1,
              now -> now.requirePmt().on() ? 1 : 0,
              value -> new PmtCommand.Power(value > 0)),
          new Switch(
              "Set-point",
              "The volts that the supply gives when on",
              now -> now.requirePmt().ceiling(),
              now -> now.requirePmt().setPoint(),
              PmtCommand.SetVolts::new),
          new Switch(
              "Measured voltage",
              "The volts at the PMT",
              now -> 2000,
              now -> now.requirePmt().measuredVolts(),
              null));
  private static final Switch COUNT_RATE =
      new Switch(
          "Count rate",
          "Pulses a second",
          now -> 100_000_000,
          now -> now.requirePhotometer().countRate(),
          null);

  private final List<Switch> all;

  private AlpacaSwitch(List<Switch> all) {
    this.all = all;
  }

  static AlpacaDevice device(boolean hasHighVoltage) {
    return new AlpacaSwitch(
            Stream.concat(hasHighVoltage ? VOLTAGE.stream() : Stream.empty(), Stream.of(COUNT_RATE))
                .toList())
        .members();
  }

  private AlpacaDevice members() {
    AlpacaDevice device =
        new AlpacaDevice(
            "Switch",
            3,
            "APT Photometer",
            all.size() > 1
                ? "The photomultiplier's voltage and count rate"
                : "The photometer's count rate",
            AlpacaCall::board);
    device.integer("MaxSwitch", call -> all.size());
    device.text("GetSwitchName", call -> chosen(call).name).taking(ID);
    device.text("GetSwitchDescription", call -> chosen(call).description).taking(ID);
    device.bool("CanWrite", call -> chosen(call).setter != null).taking(ID);
    device.number("MinSwitchValue", call -> forAny(call, 0)).taking(ID);
    device.number("MaxSwitchValue", call -> chosen(call).max(call)).taking(ID);
    device.number("SwitchStep", call -> forAny(call, 1)).taking(ID);
    device.bool("GetSwitch", call -> chosen(call).value(call) > 0).taking(ID);
    device.number("GetSwitchValue", call -> chosen(call).value(call)).taking(ID);
    device.put("SetSwitch", call -> set(call, max -> call.get(STATE) ? max : 0)).taking(ID, STATE);
    device
        .put("SetSwitchValue", call -> set(call, max -> call.get(VALUE, 0, max)))
        .taking(ID, VALUE);
    device.put("SetSwitchName", call -> refuse(call, "the names are fixed")).taking(ID, NAME);

    String notAsync = "a switch takes its value at once; use SetSwitch or SetSwitchValue";
    device.bool("CanAsync", call -> forAny(call, false)).taking(ID);
    device.put("SetAsync", call -> refuse(call, notAsync)).taking(ID, STATE);
    device.put("SetAsyncValue", call -> refuse(call, notAsync)).taking(ID, VALUE);
    device.get("StateChangeComplete", false, call -> refuse(call, notAsync)).taking(ID);
    device.put("CancelAsync", call -> forAny(call, AlpacaCall.done())).taking(ID);
    device.alsoInState(this::state);
    RunActions.addTo(device);
    return device;
  }

  private Switch chosen(AlpacaCall call) {
    return all.get(call.get(ID, 0, all.size() - 1));
  }

  /** The same answer for every switch that exists. */
  private <T> T forAny(AlpacaCall call, T answer) {
    chosen(call);
    return answer;
  }

  private CompletableFuture<?> refuse(AlpacaCall call, String why) {
    throw Code.NOT_IMPLEMENTED.because(chosen(call).name + ": " + why);
  }

  private CompletableFuture<?> set(AlpacaCall call, UnaryOperator<Double> valueFromMax) {
    Switch chosen = chosen(call);
    if (chosen.setter == null) {
      return refuse(call, "it is measured, not set");
    }
    return call.submit(chosen.setter.apply((int) Math.round(valueFromMax.apply(chosen.max(call)))));
  }

  private Map<String, Object> state(AlpacaCall call) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int id = 0; id < all.size(); id++) {
      double value = all.get(id).value(call);
      values.put("GetSwitch" + id, value > 0);
      values.put("GetSwitchValue" + id, value);
    }
    return values;
  }
}
