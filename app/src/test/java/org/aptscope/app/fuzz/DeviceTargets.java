package org.aptscope.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.OtherMount;
import org.aptscope.drivers.alpaca.AlpacaMount;
import org.aptscope.drivers.apt.PdBoard;
import org.aptscope.drivers.nexstar.NexStarMount;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.wire.board.BoardFrame;
import org.aptscope.wire.board.BoardFramer;
import org.aptscope.wire.serial.ByteLink;

/** What the boards and other makers' mounts send back. */
final class DeviceTargets implements AutoCloseable {
  private final Context context;
  private HttpServer server;
  private MountProtocol alpacaMount;
  private volatile List<String> alpacaReplies;

  DeviceTargets(Path folder) throws IOException {
    Home home = Home.open(folder);
    context =
        new Context(
            home,
            Settings.DEFAULTS,
            ScopeTable.read(home),
            Location.CRAYFORD,
            new SimulatedClock(TextTargets.NOW),
            true);
  }

  List<FuzzTarget> all() {
    return List.of(
        new FuzzTarget("board", this::board),
        new FuzzTarget("mount-address", DeviceTargets::address),
        new FuzzTarget("nexstar-mount", this::nexStar),
        new FuzzTarget("alpaca-mount", this::alpaca));
  }

  /** The address is only read, never opened. */
  private static void address(byte[] input) {
    OtherMount.chosen(Settings.DEFAULTS.with(OtherMount.URL, new String(input, UTF_8)));
  }

  /** Each line is a command's letter and its reply; a pass-through's is known by its id too. */
  private void nexStar(byte[] input) {
    List<String> replies = List.of(new String(input, ISO_8859_1).split("\n"));
    ByteLink line =
        new Line(
            sent ->
                reply(
                    replies,
                    sent.startsWith("P") ? "P" + sent.charAt(3) : sent.substring(0, 1),
                    ""));
    try (MountProtocol mount = new NexStarMount(context, timeout -> line)) {
      examine(mount);
    }
  }

  /** Each line is a member's name, a space and the body of its reply. */
  private void alpaca(byte[] input) throws IOException {
    alpacaReplies = List.of(new String(input, ISO_8859_1).split("\n"));
    if (server == null) {
      // Or each reply waits 40 ms for an acknowledgement of its head.
      System.setProperty("sun.net.httpserver.nodelay", "true");
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
      server.createContext("/", this::answer);
      server.start();
      alpacaMount = new AlpacaMount(context, "127.0.0.1", server.getAddress().getPort(), 0);
    }
    examine(alpacaMount);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String member = exchange.getRequestURI().getPath().replaceFirst(".*/", "");
    String usual = member.startsWith("c") ? "{\"Value\":true}" : "{\"ErrorNumber\":1024}";
    // Connecting would be asked about until its time had run out.
    byte[] body =
        reply(alpacaReplies, member + " ", member.equals("connecting") ? "{}" : usual)
            .getBytes(ISO_8859_1);
    try (exchange) {
      exchange.getRequestBody().readAllBytes();
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static String reply(List<String> replies, String key, String otherwise) {
    return replies.stream()
        .filter(reply -> reply.startsWith(key))
        .map(reply -> reply.substring(key.length()))
        .findFirst()
        .orElse(otherwise);
  }

  private static void examine(MountProtocol mount) {
    try {
      mount.connect(() -> {});
      ApparentPosition place = mount.read(() -> {}).place();
      TextTargets.finite(place.ra().degrees(), place.dec().degrees());
    } catch (IOException e) {
      throw new Refused(Refusal.NOT_CONNECTED, e.getMessage());
    }
  }

  /** The input as it stands, and then its lines as replies that have been given a good checksum. */
  private void board(byte[] input) throws Exception {
    new BoardFramer()
        .feed(input, input.length, body -> BoardFrame.parse(body).ifPresent(BoardFrame::numbers));
    Iterator<String> replies = new String(input, ISO_8859_1).lines().iterator();
    ByteLink line =
        new Line(
            sent -> {
              BoardFrame asked = BoardFrame.parse(sent.replaceAll("[\\^$\\n]", "")).orElseThrow();
              List<String> words =
                  Arrays.asList((replies.hasNext() ? replies.next() : "").split(" ", -1));
              BoardFrame reply =
                  new BoardFrame(
                      words.get(0) + asked.head(),
                      asked.sequence(),
                      words.subList(1, words.size()));
              return "^" + reply.body() + "$";
            });
    PdBoard board = new PdBoard(() -> line, context.clock(), context.events());
    for (int i = 0; i < 3; i++) {
      board.poll();
    }
    TextTargets.finite(board.clockRate());
    board.tally();
  }

  @Override
  public void close() {
    if (server != null) {
      server.stop(0);
    }
  }

  /** Answers each write at once. It breaks rather than keep anyone waiting. */
  private static final class Line implements ByteLink {
    private final UnaryOperator<String> answer;
    private final StringBuilder unread = new StringBuilder();

    Line(UnaryOperator<String> answer) {
      this.answer = answer;
    }

    @Override
    public void write(byte[] bytes) {
      unread.append(answer.apply(new String(bytes, ISO_8859_1)));
    }

    @Override
    public int read(byte[] buffer, Duration timeout) throws IOException {
      if (unread.isEmpty() && !timeout.isZero()) {
        throw new IOException("the line is gone");
      }
      int count = Math.min(buffer.length, unread.length());
      System.arraycopy(unread.substring(0, count).getBytes(ISO_8859_1), 0, buffer, 0, count);
      unread.delete(0, count);
      return count;
    }

    @Override
    public void close() {}
  }
}
