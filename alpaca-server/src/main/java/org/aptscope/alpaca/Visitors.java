package org.aptscope.alpaca;

import io.netty.channel.EventLoop;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.aptscope.core.Caller;
import org.aptscope.core.Observatory;

/** The clients heard from most recently. For the event loop. */
final class Visitors {
  static final int MOST = 256;
  private static final int SWEEP_SECONDS = 10;

  private final Observatory observatory;
  private final EventLoop loop;
  private final Map<String, Visitor> byAge = new LinkedHashMap<>(16, 0.75f, true);

  Visitors(Observatory observatory, EventLoop loop) {
    this.observatory = observatory;
    this.loop = loop;
    loop.scheduleWithFixedDelay(
        () -> byAge.values().forEach(Visitor::leaveIfSilent),
        SWEEP_SECONDS,
        SWEEP_SECONDS,
        TimeUnit.SECONDS);
  }

  Visitor find(String address, long clientId) {
    Visitor found =
        byAge.computeIfAbsent(
            address + " #" + clientId,
            name -> new Visitor(observatory, loop, new Caller(Caller.Protocol.ALPACA, name)));
    if (byAge.size() > MOST) {
      Iterator<Visitor> oldest = byAge.values().iterator();
      oldest.next().leave();
      oldest.remove();
    }
    return found;
  }
}
