package org.aptscope.alpaca;

import io.netty.channel.EventLoop;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.aptscope.core.Caller;
import org.aptscope.core.Observatory;

/** The clients heard from most recently. For the event loop. */
final class AlpacaSessions {
  static final int MOST = 256;
  private static final int SWEEP_SECONDS = 10;

  private final Observatory observatory;
  private final EventLoop loop;
  private final Map<String, AlpacaSession> byAge = new LinkedHashMap<>(16, 0.75f, true);

  AlpacaSessions(Observatory observatory, EventLoop loop) {
    this.observatory = observatory;
    this.loop = loop;
    loop.scheduleWithFixedDelay(
        () -> byAge.values().forEach(AlpacaSession::leaveIfSilent),
        SWEEP_SECONDS,
        SWEEP_SECONDS,
        TimeUnit.SECONDS);
  }

  AlpacaSession find(String address, long clientId) {
    AlpacaSession found =
        byAge.computeIfAbsent(
            address + " #" + clientId,
            name -> new AlpacaSession(observatory, loop, new Caller(Caller.Protocol.ALPACA, name)));
    if (byAge.size() > MOST) {
      Iterator<AlpacaSession> oldest = byAge.values().iterator();
      oldest.next().leave();
      oldest.remove();
    }
    return found;
  }
}
