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
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.lx200.meade.Lx200Emulator;
import org.aptscope.lx200.nexstar.NexStarEmulator;
import org.aptscope.lx200.port.CommandProtocol;
import org.aptscope.lx200.port.EmulatorClient;
import org.aptscope.lx200.port.EmulatorPort;
import org.aptscope.lx200.port.PortJogs;
import org.aptscope.wire.net.Epoch;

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
    public CompletableFuture<SlewPlan> plan(MountTarget target, PierSide side) {
      throw new UnsupportedOperationException();
    }
  }

  private final Observatory observatory;

  public Lx200Parsers(Observatory model) {
    observatory = new Agreeable(model.context(), model.snapshot(), model.clients());
  }

  public void lx200(byte[] input) {
    hear(Caller.Protocol.LX200, Lx200Emulator::new, input);
  }

  public void nexStar(byte[] input) {
    hear(Caller.Protocol.NEXSTAR, NexStarEmulator::new, input);
  }

  private void hear(
      Caller.Protocol protocol, Function<EmulatorPort, CommandProtocol> dialect, byte[] input) {
    PortJogs jogs = new PortJogs(observatory, Duration.ofSeconds(5));
    EmulatorPort port =
        new EmulatorPort(
            observatory,
            Runnable::run,
            observatory.context().clock(),
            protocol,
            Epoch.J2000,
            false,
            jogs);
    EmulatorClient client = new EmulatorClient(port, dialect.apply(port), "fuzzer");
    String text = new String(input, StandardCharsets.ISO_8859_1);
    for (int at = 0; at < text.length(); at += EmulatorClient.CHUNK_BYTES) {
      client
          .hear(text.substring(at, Math.min(text.length(), at + EmulatorClient.CHUNK_BYTES)))
          .join();
    }
    client.left();
  }
}
