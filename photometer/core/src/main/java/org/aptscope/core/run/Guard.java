package org.aptscope.core.run;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.aptscope.core.Waiter;

/** A waiter that throws a procedure out of its wait as soon as it must not go on. */
final class Guard implements Waiter {
  /** A command has taken the telescope from the procedure, and has already said why. */
  static final class Halted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Halted() {
      super("halted", null, false, false);
    }
  }

  private final Waiter waiter;
  private Runnable vigil = () -> {};
  private boolean halted;

  Guard(Waiter waiter) {
    this.waiter = waiter;
  }

  /** Begins a procedure. The vigil is run on every turn, and throws if something is wrong. */
  void begin(Runnable newVigil) {
    vigil = newVigil;
    halted = false;
  }

  void halt() {
    halted = true;
  }

  void check() {
    if (halted) {
      throw new Halted();
    }
    vigil.run();
  }

  @Override
  public boolean until(BooleanSupplier condition, Duration atMost) {
    return waiter.until(
        () -> {
          check();
          return condition.getAsBoolean();
        },
        atMost);
  }
}
