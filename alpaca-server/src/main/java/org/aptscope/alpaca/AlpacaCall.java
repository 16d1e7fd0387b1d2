package org.aptscope.alpaca;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.aptscope.alpaca.AscomException.Code;
import org.aptscope.core.Command;
import org.aptscope.core.Event;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Subscription;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.settings.Setting;

/**
 * One request to a member.
 *
 * @param now the one snapshot from which it is answered
 * @param abandoned whether its connection has closed
 */
record AlpacaCall(
    Observatory observatory,
    Snapshot now,
    AlpacaSession client,
    AlpacaForm form,
    BooleanSupplier abandoned) {
  static CompletableFuture<?> done() {
    return CompletableFuture.completedFuture(Outcome.DONE);
  }

  <T> T get(Parameter<T> parameter) {
    return form.get(parameter);
  }

  <T extends Number> T get(Parameter<T> parameter, double min, double max) {
    T value = get(parameter);
    if (value.doubleValue() < min || value.doubleValue() > max) {
      throw Code.INVALID_VALUE.because(
          parameter.name() + " " + value + " is outside " + plain(min) + " to " + plain(max));
    }
    return value;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  Capabilities can() {
    return now.mount().capabilities();
  }

  /** The mount's state. Throws if it is stale because the mount has stopped answering. */
  MountState mount() {
    if (!now.mount().connected()) {
      throw Code.NOT_CONNECTED.because(
          Objects.requireNonNullElse(now.deviceProblem(), "the mount does not answer"));
    }
    return now.mount();
  }

  /**
   * The snapshot. Throws if its PMT and wheel values are stale because the board does not answer.
   */
  Snapshot board() {
    if (now.deviceProblem() != null) {
      throw Code.NOT_CONNECTED.because(now.deviceProblem());
    }
    return now;
  }

  <T> T setting(Setting<T> setting) {
    return observatory.context().settings().get(setting);
  }

  /** Gives the core's message, or fails with a {@link AscomException}, on the core's thread. */
  CompletableFuture<String> submit(Command command) {
    return observatory
        .submit(client.caller(), command)
        .thenApply(
            outcome -> {
              if (outcome instanceof Outcome.Denied denied) {
                throw AscomException.of(denied.reason(), denied.message());
              }
              return outcome.message();
            });
  }

  /** Gives the first snapshot to come that passes the test, holding no thread meanwhile. */
  CompletableFuture<Snapshot> until(Predicate<Snapshot> test) {
    CompletableFuture<Snapshot> found = new CompletableFuture<>();
    Subscription watching =
        observatory
            .context()
            .events()
            .subscribe(
                event -> {
                  if (event instanceof Event.Updated updated && test.test(updated.snapshot())) {
                    found.complete(updated.snapshot());
                  } else if (event instanceof Event.Closing || abandoned.getAsBoolean()) {
                    found.completeExceptionally(
                        Code.CANCELLED.because("aptscope is shutting down"));
                  }
                });
    return found.whenComplete((snapshot, failure) -> watching.close());
  }
}
