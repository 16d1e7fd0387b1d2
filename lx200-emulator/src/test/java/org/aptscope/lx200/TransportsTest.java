package org.aptscope.lx200;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Caller;
import org.aptscope.core.Clients;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.wire.net.Endpoint;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.net.Network;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The emulators on real sockets and terminals. */
class TransportsTest {
  /** Stellarium 0.22.2's own goto to 5.55 h, -20.4 degrees. */
  private static final String STELLARIUM_GOTO =
      NexStarBytes.of(20, 0, 0, 0, 0xBE, 0, 0x2E, 0xD7, 5, 0x63, 6, 0)
          + NexStarBytes.of(0x33, 0x33, 0x33, 0x3B, 0x18, 0x4B, 0x7E, 0xF1);

  @TempDir private Path home;
  private Rig rig;
  private Network network;

  private void serve(UnaryOperator<RigBuilder> changes) throws IOException {
    RigBuilder builder =
        Rig.in(home).scenario("ideal").start(Instant.parse("2026-12-20T23:30:00Z"));
    rig = changes.apply(builder.speed(40)).open().inBackground();
    network = new Network(rig.context().settings(), Network.ANY_PORTS);
    Emulators.start(rig.loop(), network);
  }

  private void serve() throws IOException {
    serve(UnaryOperator.identity());
  }

  @AfterEach
  void close() {
    rig.close();
    network.close();
  }

  private Endpoint endpoint(String name) {
    return network.endpoints().stream()
        .filter(it -> it.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private Socket connect(String name) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), endpoint(name).port());
    socket.setSoTimeout(60_000);
    return socket;
  }

  private static void write(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static String read(InputStream in, int count) throws IOException {
    return new String(in.readNBytes(count), StandardCharsets.ISO_8859_1);
  }

  /** Sends, closes its half of the connection, and reads to the end. */
  private String exchange(String name, String text) throws IOException {
    try (Socket socket = connect(name)) {
      write(socket.getOutputStream(), text);
      socket.shutdownOutput();
      return read(socket.getInputStream(), 1000);
    }
  }

  private static String ask(Path terminal, String text, int count) throws IOException {
    try (RandomAccessFile line = new RandomAccessFile(terminal.toFile(), "rw")) {
      line.writeBytes(text);
      byte[] reply = new byte[count];
      line.readFully(reply);
      return new String(reply, StandardCharsets.ISO_8859_1);
    }
  }

  private static void eventually(Callable<Boolean> condition) {
    await().atMost(Duration.ofSeconds(60)).pollInterval(Duration.ofMillis(10)).until(condition);
  }

  private boolean logged(String text) {
    return rig.context().events().recent().stream().anyMatch(line -> line.text().contains(text));
  }

  @Test
  void aClientThatClosesItsHalfStillGetsEveryReplyInOrder() throws IOException {
    serve();
    assertThat(exchange("LX200", ":Sr05:30:00#")).isEqualTo("1");
    assertThat(exchange("LX200", ":Sd-10*00:00#:MS#:Gc#")).isEqualTo("1024#");
    assertThat(exchange("NexStar", "K#MKx")).isEqualTo("###x#");
  }

  @Test
  void stellariumIsSentPositionsUnaskedAndItsGotoArrives() throws IOException {
    serve();
    IcrsPosition target = IcrsPosition.ofDegrees(83.25, -20.4);
    try (Socket socket = connect("Stellarium")) {
      write(
          socket.getOutputStream(),
          NexStarBytes.of(6, 0, 9, 0, 1, 2) + STELLARIUM_GOTO.substring(0, 7));
      assertThat(read(socket.getInputStream(), 24)).startsWith(NexStarBytes.of(24, 0, 0, 0));
      write(socket.getOutputStream(), STELLARIUM_GOTO.substring(7));
      eventually(
          () -> {
            ByteBuffer position =
                ByteBuffer.wrap(socket.getInputStream().readNBytes(24))
                    .order(ByteOrder.LITTLE_ENDIAN);
            assertThat(position.getLong(4) / 1e6).isBetween(1797809400.0, 1797809400.0 + 3600);
            assertThat(position.getInt(20)).isZero();
            double unit = 90.0 / (1 << 30);
            return IcrsPosition.ofDegrees(position.getInt(12) * unit, position.getInt(16) * unit)
                    .separation(target)
                    .arcseconds()
                < 3;
          });
    }
    eventually(() -> !rig.snapshot().mount().isMoving());
    assertThat(rig.truth().pointing().separation(target).arcseconds()).isLessThan(5);
  }

  @Test
  void aBadLengthOrABrowserIsHungUpOnAndNothingMoves() throws IOException {
    serve();
    String post =
        "POST / HTTP/1.1\r\nHost: a\r\n\r\n:Sr05:30:00#:Sd+40*00:00#:MS#r3C000000,20000000";
    assertThat(exchange("LX200", post)).isEmpty();
    assertThat(exchange("NexStar", post)).isEmpty();
    for (String opening : new String[] {post, "\0\0", "\377\377"}) {
      try (Socket socket = connect("Stellarium")) {
        write(socket.getOutputStream(), opening + STELLARIUM_GOTO);
        assertThat(read(socket.getInputStream(), 2400)).hasSizeLessThan(2400);
      }
    }
    assertThat(exchange("NexStar", "ML")).isEqualTo("#0#");
    assertThat(logged("goto")).isFalse();
  }

  @Test
  void aClientThatNeverReadsIsDroppedAndTheOthersAreServed() throws IOException {
    serve();
    try (Socket deaf = connect("NexStar")) {
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 10_000; i++) {
                  write(deaf.getOutputStream(), "P\1\022\376\0\0\0\377".repeat(1000));
                }
              })
          .isInstanceOf(IOException.class);
    }
    assertThat(exchange("NexStar", "Kx")).isEqualTo("x#");
  }

  @Test
  void aConnectionIsListedUntilItIsKicked() throws IOException {
    serve();
    try (Socket socket = connect("LX200")) {
      Clients clients = rig.loop().clients();
      eventually(() -> clients.list().size() == 1);
      assertThat(clients.list().get(0).caller())
          .isEqualTo(new Caller(Caller.Protocol.LX200, "127.0.0.1"));
      clients.kick(clients.list().get(0).id());
      assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void thePtysReplaceStaleLinksPassEveryByteAndGoOnClosing() throws IOException {
    Files.createSymbolicLink(home.resolve("lx200"), home.resolve("gone"));
    serve(rig -> rig.set(Emulators.LX200.ptyEpoch, PortSettings.LineEpoch.J2000));
    assertThat(ask(home.resolve("lx200"), "\6:Gc#", 4)).isEqualTo("P24#");
    assertThat(ask(home.resolve("lx200"), ":Sr05:00:00#:Sd-80ß00:00#:MS#", 17))
        .isEqualTo("111Below horizon#");
    for (char next = 0; next < 256; next++) {
      assertThat(ask(home.resolve("nexstar"), "K" + next, 2)).isEqualTo(next + "#");
    }
    assertThat(endpoint("LX200 pty").epoch()).isEqualTo(Epoch.J2000);
    assertThat(endpoint("NexStar pty").epoch()).isEqualTo(Epoch.OF_DATE);
    network.close();
    assertThat(Files.exists(home.resolve("lx200"), LinkOption.NOFOLLOW_LINKS)).isFalse();
  }

  @Test
  void repliesThatNobodyReadNeitherBlockAPtyNorReachItsNextClient() throws IOException {
    serve();
    Path terminal = home.resolve("nexstar");
    ask(terminal, "e".repeat(5000) + "M", 0);
    eventually(() -> logged("stop"));
    try (FileInputStream unread = new FileInputStream(terminal.toFile())) {
      await()
          .atMost(Duration.ofSeconds(60))
          .during(Duration.ofMillis(1200))
          .until(() -> unread.available() == 0);
    }
    assertThat(ask(terminal, "Kx", 2)).isEqualTo("x#");
  }

  @Test
  void aFileWhereALinkShouldGoIsKeptAndTheRestStillWorks() throws IOException {
    Files.writeString(home.resolve("lx200"), "notes");
    serve();
    assertThat(home.resolve("lx200")).hasContent("notes");
    assertThat(logged("is in the way")).isTrue();
    assertThat(exchange("LX200", "\6")).isEqualTo("P");
  }

  @Test
  void aSerialPortIsServedOnceItIsPluggedInAndAgainAfterItWasPulled() throws Exception {
    Path ours = home.resolve("client-adapter");
    Path theirs = home.resolve("far-end");
    serve(rig -> rig.set(Emulators.LX200.serial, ours.toString()));
    eventually(() -> logged("is not there; plug in the serial adapter"));
    for (int time = 1; time <= 2; time++) {
      int opened = time;
      Process cable =
          new ProcessBuilder("socat", "pty,rawer,link=" + theirs, "pty,rawer,link=" + ours).start();
      try {
        eventually(
            () ->
                rig.context().events().recent().stream()
                        .filter(line -> line.text().contains("is open again"))
                        .count()
                    == opened);
        assertThat(ask(theirs, "\6:Gc#", 4)).isEqualTo("P24#");
      } finally {
        cable.destroy();
        cable.waitFor();
      }
    }
  }
}
