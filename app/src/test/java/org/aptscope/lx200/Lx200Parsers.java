package org.aptscope.lx200;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aptscope.core.Caller;
import org.aptscope.core.Clients;
import org.aptscope.core.Command;
import org.aptscope.core.Context;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Snapshot;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Target;
import org.aptscope.net.Epoch;

/** Lets the fuzzer reach the two command sets with no socket and no core to wait for. */
public final class Lx200Parsers {
  /** Stands still, and agrees to everything. */
  private record Agreeable(Context context, Snapshot snapshot, Clients clients)
      implements Observatory {
    @Override
    public CompletableFuture<Outcome> submit(Caller caller, Command command) {
      return CompletableFuture.completedFuture(Outcome.done(command.describe()));
    }

    @Override
    public CompletableFuture<SlewPlan> plan(Target target) {
      throw new UnsupportedOperationException();
    }
  }

  private final Observatory observatory;

  public Lx200Parsers(Observatory model) {
    observatory = new Agreeable(model.context(), model.snapshot(), model.clients());
  }

  public void lx200(byte[] input) {
    hear(Caller.Protocol.LX200, Lx200::new, input);
  }

  public void nexStar(byte[] input) {
    hear(Caller.Protocol.NEXSTAR, NexStar::new, input);
  }

  private void hear(Caller.Protocol protocol, Function<Port, Dialect> dialect, byte[] input) {
    Jogs jogs = new Jogs(observatory, Duration.ofSeconds(5));
    Port port =
        new Port(
            observatory,
            Runnable::run,
            observatory.context().clock(),
            protocol,
            Epoch.J2000,
            false,
            jogs);
    Client client = new Client(port, dialect.apply(port), "fuzzer");
    String text = new String(input, StandardCharsets.ISO_8859_1);
    for (int at = 0; at < text.length(); at += Client.CHUNK_BYTES) {
      client.hear(text.substring(at, Math.min(text.length(), at + Client.CHUNK_BYTES))).join();
    }
    client.left();
  }
}
