package org.aptscope.alpaca;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aptscope.alpaca.AscomException.Code;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.jspecify.annotations.Nullable;

/**
 * One row of a device's table: the GET or PUT of a property or a method, and when it may be used.
 */
final class AlpacaMember {
  final String name;

  /** The Value that goes with an error, as typed clients insist on one; null if there is none. */
  final @Nullable Object blank;

  private final Function<AlpacaCall, CompletableFuture<?>> action;
  private List<Parameter<?>> parameters = List.of();
  private @Nullable Feature feature;
  private boolean open;
  private boolean unparked;
  private boolean inState;

  AlpacaMember(
      String name, @Nullable Object blank, Function<AlpacaCall, CompletableFuture<?>> action) {
    this.name = name;
    this.blank = blank;
    this.action = action;
  }

  AlpacaMember taking(Parameter<?>... required) {
    parameters = List.of(required);
    return this;
  }

  /** Not implemented on a mount that lacks the feature. */
  AlpacaMember needing(Feature needed) {
    feature = needed;
    return this;
  }

  /** Answered without connecting first. */
  AlpacaMember open() {
    open = true;
    return this;
  }

  /** ASCOM refuses it while parked, even where it would do nothing. */
  AlpacaMember unparked() {
    unparked = true;
    return this;
  }

  /** Listed in DeviceState. */
  AlpacaMember inState() {
    inState = true;
    return this;
  }

  boolean isInState(Capabilities can) {
    return inState && isImplemented(can);
  }

  private boolean isImplemented(Capabilities can) {
    return feature == null || can.has(feature);
  }

  /** Makes the standard's checks, in the order in which ConformU expects their errors. */
  CompletableFuture<?> invoke(AlpacaDevice device, AlpacaCall call) {
    for (Parameter<?> parameter : parameters) {
      call.get(parameter);
    }
    if (!open) {
      device.requireConnected(call);
    }
    if (!isImplemented(call.can())) {
      throw Code.NOT_IMPLEMENTED.because(name + " is more than this mount can do");
    }
    if (unparked) {
      requireUnparked(call);
    }
    return action.apply(call);
  }

  static void requireUnparked(AlpacaCall call) {
    if (call.now().mount().parked()) {
      throw Code.PARKED.because("the mount is parked; unpark it first");
    }
  }
}
