package org.aptscope.testbed;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refused;
import org.aptscope.core.Snapshot;
import org.aptscope.core.control.ControlLoop;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.apt.HbBoard;
import org.aptscope.simulator.Simulator;
import org.aptscope.simulator.Truth;
import org.jspecify.annotations.Nullable;

/**
 * A whole observatory on the simulator. Either the calling thread owns it and passes time through
 * {@link #submit}, {@link #pass} and {@link #until}, or {@link #inBackground} gives it a thread.
 */
public final class Rig implements AutoCloseable {
  public static final Caller CALLER = new Caller(Caller.Protocol.NATIVE, "simulation");

  private static final Duration LONG_ENOUGH = Duration.ofDays(2);

  private final ControlLoop loop;
  private final Simulator simulator;
  private final AtomicBoolean crashed;
  private @Nullable Thread owner;

  Rig(ControlLoop loop, Simulator simulator, AtomicBoolean crashed) {
    this.crashed = crashed;
    this.loop = loop;
    this.simulator = simulator;
  }

  public static RigBuilder in(Path home) {
    return new RigBuilder(home);
  }

  public ControlLoop loop() {
    return loop;
  }

  public Context context() {
    return loop.context();
  }

  public Snapshot snapshot() {
    return loop.snapshot();
  }

  public Simulator simulator() {
    return simulator;
  }

  /** Adds the simulated handbox. Call it before {@link #inBackground}. */
  public Handbox attachHandbox() throws IOException {
    return loop.attachHandbox(new HbBoard(simulator.hb(), context()));
  }

  public Truth truth() {
    return simulator.truth();
  }

  /** Gives it an owner thread of its own, as servers need. Build it with a speed for this. */
  public Rig inBackground() {
    owner = new Thread(loop::run, "owner");
    owner.start();
    return this;
  }

  public Outcome submit(Command command) {
    return submit(CALLER, command);
  }

  /** Submits a command and waits for its outcome. Without a thread, a run goes on to its end. */
  public Outcome submit(Caller caller, Command command) {
    CompletableFuture<Outcome> outcome = loop.submit(caller, command);
    if (owner == null && !until(outcome::isDone, LONG_ENOUGH) && !outcome.isDone()) {
      loop.close();
    }
    return outcome.join();
  }

  /** Submits a command that must be accepted, and waits until the mount is at rest. */
  public void perform(Command command) {
    if (submit(command) instanceof Outcome.Denied denied) {
      throw new Refused(denied.reason(), denied.message());
    }
    until(() -> !snapshot().mount().isMoving(), LONG_ENOUGH);
  }

  /** Has the owner thread do something once the time has come, in the middle of a run or not. */
  public void after(Duration time, Runnable action) {
    long due = context().clock().nanos() + time.toNanos();
    when(() -> context().clock().nanos() >= due, action);
  }

  /** Has the owner thread do something after the first turn on which the condition holds. */
  public void when(BooleanSupplier condition, Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    context()
        .events()
        .subscribe(
            event -> {
              if (event instanceof Event.Updated
                  && !done.get()
                  && condition.getAsBoolean()
                  && !done.getAndSet(true)) {
                action.run();
              }
            });
  }

  public void pass(Duration time) {
    until(() -> false, time);
  }

  /** Passes simulated time until the condition holds; false if the time ran out first. */
  public boolean until(BooleanSupplier condition, Duration atMost) {
    if (owner == null) {
      return loop.runUntil(condition, atMost);
    }
    long deadline = context().clock().nanos() + atMost.toNanos();
    while (!condition.getAsBoolean()) {
      if (context().clock().nanos() >= deadline || !owner.isAlive()) {
        return false;
      }
      new SystemClock().sleep(Duration.ofMillis(2));
    }
    return true;
  }

  /**
   * Ends the host without a word to the PD board, which goes on alone. A procedure under way still
   * unwinds, so freeze the home's {@code FaultyFileSystem} until the thread has come back.
   */
  public void crash() {
    crashed.set(true);
    loop.requestClose();
  }

  public boolean hasCrashed() {
    return crashed.get();
  }

  @Override
  public void close() {
    if (hasCrashed()) {
      return;
    }
    if (owner == null) {
      loop.close();
      return;
    }
    loop.requestClose();
    try {
      owner.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
