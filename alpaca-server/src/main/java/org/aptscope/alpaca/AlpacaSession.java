package org.aptscope.alpaca;

import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aptscope.astro.Angle;
import org.aptscope.core.Caller;
import org.aptscope.core.Observatory;
import org.aptscope.core.Subscription;
import org.aptscope.core.mount.Direction;
import org.aptscope.wire.jog.JogRenewer;
import org.jspecify.annotations.Nullable;

/**
 * One client: an address and a ClientID. HTTP has no lasting connection, so a client counts as
 * there for as long as its requests keep coming. For the event loop.
 */
final class AlpacaSession {

  private static final long LISTED_NANOS = Duration.ofSeconds(30).toNanos();

  private final Observatory observatory;
  private final Caller caller;
  private final EventLoop loop;
  private final JogRenewer<Caller> jogs;
  private final Map<AlpacaDevice, Boolean> connected = new HashMap<>();
  private @Nullable Subscription listing;
  private boolean kicked;

  private long heardAt;

  AlpacaSession(Observatory observatory, EventLoop loop, Caller caller) {
    this.observatory = observatory;
    this.loop = loop;
    this.caller = caller;
    int silence = observatory.context().settings().get(AlpacaServer.JOG_SILENCE);
    jogs = new JogRenewer<>(observatory, Duration.ofSeconds(silence), Function.identity());
  }

  Caller caller() {
    return caller;
  }

  /** Any request shows that the client is still there, and so keeps its jogs going. */
  void heard() {
    heardAt = System.nanoTime();
    if (listing == null && !kicked) {
      listing = observatory.clients().join(caller, () -> loop.execute(this::kick));
    }
    jogs.renew(jog -> true);
  }

  CompletableFuture<?> jog(AlpacaCall call, Direction direction, Angle rate) {
    return call.submit(jogs.command(direction, rate))
        .thenRunAsync(() -> jogs.started(caller, direction), loop);
  }

  boolean isConnected(AlpacaDevice device, boolean ifUnsaid) {
    return connected.getOrDefault(device, ifUnsaid && !kicked);
  }

  void setConnected(AlpacaDevice device, boolean wanted) {
    connected.put(device, wanted);
    kicked &= !wanted;
    if (!connected.containsValue(true)) {
      leave();
    }
  }

  private void kick() {
    connected.replaceAll((device, was) -> false);
    kicked = true;
    leave();
  }

  void leaveIfSilent() {
    if (System.nanoTime() - heardAt > LISTED_NANOS) {
      leave();
    }
  }

  /** Takes it off the list of clients, and lets its jogs run out. */
  void leave() {
    jogs.forgetAll();
    if (listing != null) {
      listing.close();
      listing = null;
    }
  }
}
