package org.aptscope.core;

import java.util.concurrent.CompletableFuture;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.SlewPlan;
import org.jspecify.annotations.Nullable;

/** All that a front end may use. Thread-safe, and nothing here waits for the hardware. */
public interface Observatory {
  /** The latest state. It already shows the effect of every command whose future has completed. */
  Snapshot snapshot();

  /**
   * Queues a command. The future completes when the command is accepted or refused (a slew has then
   * begun), or for a {@code Task} when it has ended. It completes on the owner thread, so what is
   * chained to it must not block.
   */
  CompletableFuture<Outcome> submit(Caller caller, Command command);

  /** What a goto would involve, without moving. A null side is the one that suits the target. */
  CompletableFuture<SlewPlan> plan(MountTarget target, @Nullable PierSide side);

  default CompletableFuture<SlewPlan> plan(MountTarget target) {
    return plan(target, null);
  }

  /** Who is connected, over every protocol. */
  Clients clients();

  /** The home, settings, clock, sky and events. */
  Context context();
}
