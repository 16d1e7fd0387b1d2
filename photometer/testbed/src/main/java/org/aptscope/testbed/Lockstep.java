package org.aptscope.testbed;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aptscope.core.Caller;
import org.aptscope.core.Clients;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Snapshot;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.SlewPlan;
import org.jspecify.annotations.Nullable;

/**
 * A rig for a server under test. Each turn takes a little simulated time, so the core gets one only
 * when it has been asked something.
 */
public final class Lockstep implements Observatory {
  private final Rig rig;
  private final AtomicBoolean asked = new AtomicBoolean();

  public Lockstep(Rig rig) {
    this.rig = rig;
  }

  /** Lets the core answer what it has been asked. For the thread that owns the rig. */
  public void turn() {
    if (asked.getAndSet(false)) {
      rig.pass(Duration.ZERO);
    }
  }

  /** Whether something has been asked since the last turn. */
  public boolean isAsked() {
    return asked.get();
  }

  @Override
  public CompletableFuture<Outcome> submit(Caller caller, Command command) {
    return noted(rig.loop().submit(caller, command));
  }

  @Override
  public CompletableFuture<SlewPlan> plan(MountTarget target, @Nullable PierSide side) {
    return noted(rig.loop().plan(target, side));
  }

  private <T> CompletableFuture<T> noted(CompletableFuture<T> answer) {
    asked.set(true);
    return answer;
  }

  @Override
  public Snapshot snapshot() {
    return rig.snapshot();
  }

  @Override
  public Clients clients() {
    return rig.loop().clients();
  }

  @Override
  public Context context() {
    return rig.context();
  }
}
