package org.aptscope.core;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;

/** The connected clients of every front end. Thread-safe. */
public final class Clients {
  /** One connection. */
  public record Client(long id, Caller caller, Instant since) {}

  private record Entry(Client client, Runnable disconnect) {}

  private final Clock clock;
  private final Map<Long, Entry> entries = new TreeMap<>();
  private long lastId;

  public Clients(Clock clock) {
    this.clock = clock;
  }

  /** Lists a client until the result is closed. {@code disconnect} is how it is kicked. */
  public synchronized Subscription join(Caller caller, Runnable disconnect) {
    long id = ++lastId;
    entries.put(id, new Entry(new Client(id, caller, clock.now()), disconnect));
    return () -> leave(id);
  }

  public synchronized List<Client> list() {
    return entries.values().stream().map(Entry::client).toList();
  }

  /** Disconnects a client; false if there is none with that id. */
  public boolean kick(long id) {
    Entry entry = leave(id);
    if (entry != null) {
      entry.disconnect.run();
    }
    return entry != null;
  }

  private synchronized @Nullable Entry leave(long id) {
    return entries.remove(id);
  }
}
