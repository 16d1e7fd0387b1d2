package org.aptscope.lx200.port;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.Angle;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;

/**
 * Keeps a port's jogs going for as long as their clients are heard from. In these protocols a move
 * lasts until a stop, which may come on another connection, or never.
 */
public final class PortJogs {
  /** A connection that has carried more commands than this is not one made for each command. */
  private static final int ONE_PACKET = 4;

  /**
   * How long new connections from the same computer may keep a jog going. They may be some other
   * program's, so this must have an end.
   */
  private static final long LONGEST_BY_PROXY = Duration.ofSeconds(10).toNanos();

  private static final long BETWEEN_RENEWALS = Duration.ofMillis(100).toNanos();

  private record Held(EmulatorClient client, Direction direction, long since) {}

  private final Observatory observatory;
  private final Duration lease;
  private final Map<Axis, Held> held = new EnumMap<>(Axis.class);
  private long renewedAt;

  public PortJogs(Observatory observatory, Duration lease) {
    this.observatory = observatory;
    this.lease = lease;
    renewedAt = now();
  }

  /** Starts a jog at the given rate or the mount's top rate, whichever is less. */
  public CompletableFuture<Void> start(EmulatorClient client, Direction direction, Angle rate) {
    Angle top = observatory.snapshot().mount().capabilities().topRate();
    return client
        .submit(new MountCommand.Jog(direction, rate.compareTo(top) < 0 ? rate : top, lease))
        .thenAccept(
            outcome -> {
              if (outcome instanceof Outcome.Done) {
                held.put(direction.axis(), new Held(client, direction, now()));
              }
            });
  }

  public CompletableFuture<Outcome> end(EmulatorClient client, Axis axis) {
    held.remove(axis);
    return client.submit(new MountCommand.EndJog(axis));
  }

  /** Any command shows that its client is still there. */
  void heard(EmulatorClient client) {
    held.values().removeIf(jog -> !isRunning(jog));
    if (!held.isEmpty()
        && now() - renewedAt >= BETWEEN_RENEWALS
        && held.values().stream().anyMatch(jog -> speaksFor(client, jog))) {
      renewedAt = now();
      client.submit(new MountCommand.KeepJogging(lease));
    }
  }

  /** A client that keeps its connection open has vanished when that closes. */
  void left(EmulatorClient client) {
    for (Held jog : List.copyOf(held.values())) {
      if (jog.client == client && client.commandCount() > ONE_PACKET && isRunning(jog)) {
        end(client, jog.direction.axis());
      }
    }
  }

  private boolean speaksFor(EmulatorClient client, Held jog) {
    return jog.client == client
        || (client.commandCount() == 1
            && client.caller().equals(jog.client.caller())
            && now() - jog.since < LONGEST_BY_PROXY);
  }

  private boolean isRunning(Held jog) {
    Angle rate = observatory.snapshot().mount().jogRates().get(jog.direction.axis());
    return rate.radians() * jog.direction.sign() > 0;
  }

  private long now() {
    return observatory.context().clock().nanos();
  }
}
