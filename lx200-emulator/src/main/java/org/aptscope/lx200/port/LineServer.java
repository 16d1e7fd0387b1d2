package org.aptscope.lx200.port;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import org.aptscope.core.Context;
import org.aptscope.core.Subscription;
import org.aptscope.wire.net.NetworkSettings;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.Connector;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves a protocol on a serial port or pseudo-terminal. It has a thread of its own because these
 * can block, and it opens the line again whenever that is lost, as when an adapter is unplugged.
 */
public final class LineServer {
  private static final Logger LOG = LoggerFactory.getLogger(LineServer.class);
  private static final Duration READ_TIMEOUT = Duration.ofSeconds(1);

  /** A line has no connections, so a client counts as gone after this many reads have timed out. */
  private static final int SILENT_READS = 30;

  private record ActiveClient(EmulatorClient client, Subscription listing) {}

  private final String device;
  private final Connector connector;
  private final EmulatorPort port;
  private final CommandProtocol commandSet;
  private final Context context;
  private final Thread thread;
  private volatile boolean closed;
  private volatile boolean kicked;
  private boolean lost;
  private @Nullable ActiveClient active;

  public LineServer(
      String device, Connector connector, EmulatorPort port, CommandProtocol commandSet) {
    this.device = device;
    this.connector = connector;
    this.port = port;
    this.commandSet = commandSet;
    context = port.observatory().context();
    thread = new Thread(this::run, "line " + device);
    thread.setDaemon(true);
  }

  public void start() {
    thread.start();
  }

  public void close() {
    closed = true;
    thread.interrupt();
  }

  private void run() {
    try {
      while (!closed) {
        serveUntilLost();
        Thread.sleep(READ_TIMEOUT.toMillis());
      }
    } catch (InterruptedException | RejectedExecutionException e) {
      LOG.debug("{} closed", device);
    }
  }

  private void serveUntilLost() throws InterruptedException {
    try (ByteLink line = connector.connect()) {
      if (lost) {
        context.events().info(device + " is open again");
      }
      lost = false;
      serve(line);
    } catch (IOException e) {
      if (!lost && !closed) {
        context.events().warn(device + ": " + e.getMessage() + "; trying again every second");
      }
      lost = true;
    } catch (ExecutionException e) {
      if (!closed) {
        LOG.error("a command on {} failed", device, e);
      }
    } finally {
      endClient();
    }
  }

  private void serve(ByteLink line) throws IOException, InterruptedException, ExecutionException {
    byte[] buffer = new byte[EmulatorClient.CHUNK_BYTES];
    int silentReads = 0;
    while (!closed) {
      int count = line.read(buffer, READ_TIMEOUT);
      silentReads = count > 0 ? 0 : Math.min(silentReads + 1, SILENT_READS);
      if (kicked || silentReads == SILENT_READS) {
        endClient();
      }
      if (count > 0) {
        String reply = answer(new String(buffer, 0, count, StandardCharsets.ISO_8859_1));
        if (!reply.isEmpty()) {
          line.write(reply.getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
  }

  private String answer(String bytes) throws InterruptedException, ExecutionException {
    if (active == null) {
      EmulatorClient client = new EmulatorClient(port, commandSet, device);
      active =
          new ActiveClient(
              client, port.observatory().clients().join(client.caller(), () -> kicked = true));
    }
    EmulatorClient client = active.client;
    String reply =
        CompletableFuture.completedFuture(bytes).thenComposeAsync(client::hear, port.loop()).get();
    if (context.settings().get(NetworkSettings.LOG_WIRE)) {
      LoggerFactory.getLogger("wire.line")
          .debug("{} > {} < {}", device, NexStarBytes.show(bytes), NexStarBytes.show(reply));
    }
    return reply;
  }

  private void endClient() {
    ActiveClient ended = active;
    active = null;
    kicked = false;
    if (ended != null) {
      ended.listing.close();
      port.loop().execute(ended.client::left);
    }
  }
}
