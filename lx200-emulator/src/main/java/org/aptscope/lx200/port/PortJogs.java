package org.aptscope.lx200.port;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.aptscope.astro.Angle;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.wire.jog.JogRenewer;

/**
 * Keeps a port's jogs going for as long as their clients are heard from. In these protocols a move
 * lasts until a stop, which may come on another connection, or never.
 */
public final class PortJogs {
  /**
   * Some clients open a connection for each command or two. One that has carried more than this is
   * a lasting connection.
   */
  private static final int MOST_COMMANDS_OF_BRIEF_CONNECTION = 4;

  /**
   * How long new connections from the same computer may keep a jog going. They may be some other
   * program's, so this must have an end.
   */
  private static final Duration LONGEST_ON_BRIEF_CONNECTIONS = Duration.ofSeconds(10);

  private final Observatory observatory;
  private final JogRenewer<EmulatorClient> jogs;

  public PortJogs(Observatory observatory, Duration lease) {
    this.observatory = observatory;
    jogs = new JogRenewer<>(observatory, lease, EmulatorClient::caller);
  }

  /** Starts a jog at the given rate or the mount's top rate, whichever is less. */
  public CompletableFuture<Void> start(EmulatorClient client, Direction direction, Angle rate) {
    Angle top = observatory.snapshot().mount().capabilities().topRate();
    return client
        .submit(jogs.command(direction, rate.compareTo(top) < 0 ? rate : top))
        .thenAccept(
            outcome -> {
              if (outcome instanceof Outcome.Done) {
                jogs.started(client, direction);
              }
            });
  }

  public CompletableFuture<Outcome> end(EmulatorClient client, Axis axis) {
    jogs.forget(axis);
    return client.submit(new MountCommand.EndJog(axis));
  }

  /** Any command shows that its client is still there. */
  void heard(EmulatorClient client) {
    jogs.renew(
        jog ->
            jog.client() == client
                || (client.commandCount() == 1
                    && client.caller().equals(jog.client().caller())
                    && jogs.isYoungerThan(jog, LONGEST_ON_BRIEF_CONNECTIONS)));
  }

  /** A client that keeps its connection open has vanished when that closes. */
  void left(EmulatorClient client) {
    for (JogRenewer.ClientJog<EmulatorClient> jog : jogs.running()) {
      if (jog.client() == client && client.commandCount() > MOST_COMMANDS_OF_BRIEF_CONNECTION) {
        end(client, jog.direction().axis());
      }
    }
  }
}
