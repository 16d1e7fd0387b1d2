package org.aptscope.alpaca;

import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A number that clients write and the core keeps in other units. ASCOM wants the very number back,
 * and converting there and back changes its last digits.
 *
 * @param <T> the core's form of it
 */
final class WrittenNumber<T> {
  private final DoubleFunction<T> toCore;
  private final ToDoubleFunction<T> fromCore;
  private volatile double written;

  WrittenNumber(DoubleFunction<T> toCore, ToDoubleFunction<T> fromCore) {
    this.toCore = toCore;
    this.fromCore = fromCore;
  }

  /** Rounds away the error that a conversion leaves in the last digits. */
  static double rounded(double value) {
    return Math.round(value * 1e12) / 1e12;
  }

  /** The number is remembered only once the core has accepted it. */
  CompletableFuture<?> write(double value, Function<T, CompletableFuture<?>> submit) {
    return submit.apply(toCore.apply(value)).thenRun(() -> written = value);
  }

  double read(T present) {
    double latest = written;
    return toCore.apply(latest).equals(present) ? latest : rounded(fromCore.applyAsDouble(present));
  }
}
