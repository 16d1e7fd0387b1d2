package org.aptscope.wire.jog;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.aptscope.astro.Angle;
import org.aptscope.core.Caller;
import org.aptscope.core.Observatory;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PerAxis;

/**
 * Keeps jogs going while their clients are there. In INDI, Alpaca, LX200 and NexStar a jog lasts
 * until a stop, which may never come. So each is started with a lease, which the core ends by
 * itself unless it is renewed here. For the event loop.
 *
 * @param <C> the protocol's record of a client
 */
public final class JogRenewer<C> {
  /** A jog that is under way, since a time on the observatory's clock. */
  public record ClientJog<C>(C client, Direction direction, long startedNanos) {}

  private static final long RENEWAL_NANOS = Duration.ofMillis(100).toNanos();

  private final Observatory observatory;
  private final Duration lease;
  private final Function<C, Caller> callerOf;
  private final Map<Axis, ClientJog<C>> jogs = new EnumMap<>(Axis.class);
  private final Map<Axis, Long> renewedAt = new EnumMap<>(Axis.class);

  /** A jog ends one {@code lease} after its client was last known to be there. */
  public JogRenewer(Observatory observatory, Duration lease, Function<C, Caller> callerOf) {
    this.observatory = observatory;
    this.lease = lease;
    this.callerOf = callerOf;
  }

  /** The command that starts a jog. Once the core has accepted it, call {@link #started}. */
  public MountCommand command(Direction direction, Angle rate) {
    return new MountCommand.Jog(direction, rate, lease);
  }

  public void started(C client, Direction direction) {
    jogs.put(direction.axis(), new ClientJog<>(client, direction, now()));
    renewedAt.put(direction.axis(), now());
  }

  /**
   * Renews the jogs whose clients the protocol's rule finds present. Call it as often as you like.
   */
  public void renew(Predicate<ClientJog<C>> clientIsThere) {
    for (ClientJog<C> jog : running()) {
      Axis axis = jog.direction.axis();
      if (now() - renewedAt.getOrDefault(axis, jog.startedNanos) >= RENEWAL_NANOS
          && clientIsThere.test(jog)) {
        renewedAt.put(axis, now());
        observatory.submit(callerOf.apply(jog.client), new MountCommand.KeepJogging(lease));
      }
    }
  }

  /** Those that have not been ended since, by a stop, a limit or their lease. */
  public List<ClientJog<C>> running() {
    if (jogs.isEmpty()) {
      return List.of();
    }
    PerAxis<Angle> rates = observatory.snapshot().mount().jogRates();
    jogs.values()
        .removeIf(jog -> rates.get(jog.direction.axis()).radians() * jog.direction.sign() <= 0);
    return List.copyOf(jogs.values());
  }

  public boolean isYoungerThan(ClientJog<C> jog, Duration age) {
    return now() - jog.startedNanos < age.toNanos();
  }

  public void forget(Axis axis) {
    jogs.remove(axis);
  }

  /** Lets every jog run out. */
  public void forgetAll() {
    jogs.clear();
  }

  private long now() {
    return observatory.context().clock().nanos();
  }
}
