package org.aptscope.wire.net;

import io.netty.channel.socket.SocketChannel;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides which connections one port takes. For the event loop. */
final class ConnectionLimiter {
  private static final Logger LOG = LoggerFactory.getLogger(ConnectionLimiter.class);
  private static final long QUIET_NANOS = Duration.ofMinutes(1).toNanos();

  private final String port;
  private final AllowedPeers peers;
  private final int most;
  private int open;
  private long loggedAt = System.nanoTime() - QUIET_NANOS;

  ConnectionLimiter(String port, AllowedPeers peers, int most) {
    this.port = port;
    this.peers = peers;
    this.most = most;
  }

  /** Counts the connection until it closes, if it may come in. */
  boolean admits(SocketChannel channel) {
    InetAddress peer = channel.remoteAddress().getAddress();
    // When one address is listened on, this computer's own clients come from it too.
    if (!peer.equals(channel.localAddress().getAddress())
        && !peers.allows(channel.remoteAddress())) {
      logRefusal(peer, "to let it in, add its network to " + NetworkSettings.ALLOWED.key());
      return false;
    }
    if (open >= most) {
      logRefusal(
          peer,
          "there are "
              + most
              + " clients; end some, or raise "
              + NetworkSettings.CONNECTIONS.key());
      return false;
    }
    open++;
    channel.closeFuture().addListener(closed -> open--);
    return true;
  }

  /** The client sees only a closed connection, so the log says why, at most once a minute. */
  private void logRefusal(InetAddress peer, String cure) {
    long now = System.nanoTime();
    if (now - loggedAt >= QUIET_NANOS) {
      loggedAt = now;
      LOG.warn("{}: {} was turned away; {}", port, NetUtil.toAddressString(peer), cure);
    }
  }
}
