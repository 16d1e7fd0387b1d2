package org.aptscope.indi;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.aptscope.wire.indi.BadMessageException;
import org.aptscope.wire.indi.IndiFramer;
import org.jspecify.annotations.Nullable;

/**
 * The driver that {@code indiserver} starts. It passes whole messages to and from a running server,
 * which keeps the boards, and outlasts that server's restarts.
 */
public final class StdioDriver {
  // The usual port is also indiserver's, and a driver attached to its own indiserver would pass
  // every message round for ever. So the server must first show that it is aptscope.
  static final String CHALLENGE = "aptscope-driver";
  static final String PROOF = "aptscope-server";

  private static final int ATTACH_MILLIS = 5000;
  private static final Duration RETRY = Duration.ofSeconds(1);
  private static final Duration LAST_REPLIES = Duration.ofSeconds(2);
  private static final String ASK_FOR_ALL = "<getProperties version='1.7'/>";

  private final Supplier<List<InetSocketAddress>> addresses;
  private final OutputStream out;
  private final Consumer<String> log;
  private final OfflineDevices offline = new OfflineDevices(this::print);
  // Until the server is next heard, since the problems may take turns.
  private final Set<String> logged = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Socket server;
  private volatile boolean ended;
  private boolean asked;
  private String problem = "";

  private StdioDriver(
      Supplier<List<InetSocketAddress>> addresses, OutputStream out, Consumer<String> log) {
    this.addresses = addresses;
    this.out = out;
    this.log = log;
  }

  /** Relays until the input ends. Each attempt to attach asks for the addresses to try. */
  public static void run(
      Supplier<List<InetSocketAddress>> addresses,
      InputStream in,
      OutputStream out,
      Consumer<String> log)
      throws IOException, InterruptedException {
    new StdioDriver(addresses, out, log).relay(in);
  }

  private void relay(InputStream in) throws IOException, InterruptedException {
    attach();
    Thread replies = new Thread(this::followServer, "INDI replies");
    replies.setDaemon(true);
    replies.start();
    try {
      eachMessage(in, this::forward);
    } finally {
      finish();
      replies.join(LAST_REPLIES.toMillis());
    }
  }

  private void eachMessage(InputStream stream, Consumer<String> action) throws IOException {
    InputStream bytes = new BufferedInputStream(stream);
    IndiFramer framer = new IndiFramer();
    boolean complained = false;
    for (int next = bytes.read(); next >= 0; next = bytes.read()) {
      try {
        String message = framer.accept((byte) next);
        if (message != null) {
          complained = false;
          action.accept(message);
        }
      } catch (BadMessageException e) {
        if (!complained) {
          log.accept("skipped some input: " + e.getMessage());
        }
        complained = true;
      }
    }
  }

  private synchronized void forward(String message) {
    asked |= message.startsWith("<getProperties");
    Socket socket = server;
    if (socket == null) {
      offline.answer(message, problem);
      return;
    }
    try {
      socket.getOutputStream().write(line(message));
    } catch (IOException e) {
      logOnce("a message did not reach aptscope: " + e.getMessage());
    }
  }

  /** Lets the server obey and answer what it has been sent, after which it closes its end. */
  private synchronized void finish() {
    ended = true;
    Socket socket = server;
    try {
      if (socket != null) {
        socket.shutdownOutput();
      }
    } catch (IOException e) {
      log.accept("aptscope had gone already: " + e.getMessage());
    }
  }

  private void followServer() {
    while (true) {
      try (Socket socket = server) {
        if (socket != null) {
          eachMessage(
              socket.getInputStream(),
              message -> {
                logged.clear();
                print(line(message));
              });
        }
      } catch (IOException e) {
        logOnce("lost aptscope: " + e.getMessage());
      }
      if (ended) {
        return;
      }
      detach();
      try {
        Thread.sleep(RETRY.toMillis());
      } catch (InterruptedException e) {
        return;
      }
      attach();
    }
  }

  private synchronized void detach() {
    if (server != null) {
      server = null;
      reportProblem("the connection to 'aptscope serve' was lost; waiting for it to come back");
      if (asked) {
        offline.begin(problem);
      }
    }
  }

  private void attach() {
    List<InetSocketAddress> candidates = addresses.get();
    for (InetSocketAddress address : candidates) {
      Optional<Socket> socket = open(address);
      if (socket.isPresent()) {
        attached(socket.get());
        return;
      }
    }
    reportProblem(
        "no aptscope answers"
            + candidates.stream()
                .map(address -> " at " + address.getHostString() + ":" + address.getPort())
                .distinct()
                .collect(Collectors.joining(" or"))
            + "; start 'aptscope serve', and set APTSCOPE_INDI to its INDI address if need be");
  }

  private static Optional<Socket> open(InetSocketAddress address) {
    Socket socket = new Socket();
    try {
      try {
        socket.setTcpNoDelay(true);
        socket.connect(address, ATTACH_MILLIS);
        challenge(socket);
        return Optional.of(socket);
      } catch (IOException | BadMessageException e) {
        socket.close();
        return Optional.empty();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void challenge(Socket socket) throws IOException, BadMessageException {
    socket.setSoTimeout(ATTACH_MILLIS);
    socket.getOutputStream().write(line("<pingRequest uid='" + CHALLENGE + "'/>"));
    IndiFramer framer = new IndiFramer();
    String reply = null;
    while (reply == null) {
      // At the end of the stream read() gives -1, which the framer refuses.
      reply = framer.accept((byte) socket.getInputStream().read());
    }
    if (!reply.contains(PROOF)) {
      throw new BadMessageException("this is some other INDI server");
    }
    socket.setSoTimeout(0);
  }

  private static byte[] line(String message) {
    return (message + "\n").getBytes(StandardCharsets.UTF_8);
  }

  private synchronized void attached(Socket socket) {
    server = socket;
    problem = "";
    if (asked) {
      forward(ASK_FOR_ALL);
    }
  }

  private synchronized void reportProblem(String why) {
    logOnce(why);
    problem = why;
  }

  private void logOnce(String why) {
    if (logged.add(why)) {
      log.accept(why);
    }
  }

  private void print(byte[] message) {
    try {
      synchronized (out) {
        out.write(message);
        out.flush();
      }
    } catch (IOException e) {
      // indiserver has gone. The driver ends when it sees the end of its own input.
      ended = true;
    }
  }
}
