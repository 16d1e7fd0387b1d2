package org.aptscope.core.run.procedure;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.aptscope.core.Waiter;

/** A waiter that throws a procedure out of its wait as soon as it must not go on. */
public final class AbortableWaiter implements Waiter {
  /** A command has taken the telescope from the procedure, and has already said why. */
  public static final class Halted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Halted() {
      super("halted", null, false, false);
    }
  }

  private final Waiter waiter;
  private Runnable abortCheck = () -> {};
  private boolean halted;

  public AbortableWaiter(Waiter waiter) {
    this.waiter = waiter;
  }

  /** Begins a procedure. The check is run on every turn, and throws if something is wrong. */
  public void begin(Runnable check) {
    abortCheck = check;
    halted = false;
  }

  public void halt() {
    halted = true;
  }

  void check() {
    if (halted) {
      throw new Halted();
    }
    abortCheck.run();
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
