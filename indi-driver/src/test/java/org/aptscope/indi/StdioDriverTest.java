package org.aptscope.indi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.indi.IndiFramer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StdioDriverTest {
  private static final String CONNECT =
      "<newSwitchVector device='APT Mount' name='CONNECTION'>"
          + "<oneSwitch name='CONNECT'>On</oneSwitch></newSwitchVector>";

  private final List<InetSocketAddress> addresses = new CopyOnWriteArrayList<>();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private Pipe input;
  private CompletableFuture<?> running;

  private void start() throws IOException {
    input = Pipe.open();
    running =
        CompletableFuture.runAsync(
            () -> {
              try {
                StdioDriver.run(
                    () -> addresses, Channels.newInputStream(input.source()), out, log::add);
              } catch (IOException | InterruptedException e) {
                throw new CompletionException(e);
              }
            });
  }

  @AfterEach
  void theDriverEndsWithItsInput() throws IOException {
    input.sink().close();
    assertThat(running).succeedsWithin(Duration.ofSeconds(60));
  }

  private void send(String text) throws IOException {
    input.sink().write(StandardCharsets.UTF_8.encode(text));
  }

  private void expect(String... parts) {
    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(
            () ->
                assertThat(out.toString(StandardCharsets.UTF_8).replace('"', '\''))
                    .contains(parts));
    out.reset();
  }

  @Test
  void itExplainsAMissingServerAttachesWhenOneStartsAndOutlastsIt(@TempDir Path home)
      throws IOException {
    start();
    send("<getProperties version=\"1.7\"/>\n" + CONNECT);
    expect("device='APT Photometer' name='DRIVER_INFO'", "state='Alert'", "start 'aptscope serve'");
    try (IndiFixture server = new IndiFixture(Rig.in(home))) {
      addresses.add(server.address());
      expect("device='APT Photometer' name='DRIVER_INFO'");
      send("<a>" + "x".repeat(2 * IndiFramer.MAX_BYTES) + "</a> junk " + CONNECT);
      expect("<defNumberVector device='APT Mount' name='EQUATORIAL_EOD_COORD'");
      assertThat(log).anyMatch(line -> line.contains("longer than"));
      addresses.clear();
    }
    expect("<delProperty device='APT Mount' timestamp", "waiting for it to come back");
  }

  @Test
  void itDoesNotAttachToAnIndiserverWhichMayBeItsOwn() throws IOException {
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      addresses.add((InetSocketAddress) other.getLocalSocketAddress());
      start();
      try (Socket driver = other.accept()) {
        addresses.clear();
        driver
            .getOutputStream()
            .write("<pingReply uid=\"aptscope-driver\"/>\n".getBytes(StandardCharsets.UTF_8));
        send(CONNECT);
        expect("no aptscope answers");
      }
    }
  }

  @Test
  void aServerThatKeepsHangingUpIsLoggedOnce() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      addresses.add((InetSocketAddress) server.getLocalSocketAddress());
      start();
      for (int attempt = 0; attempt < 3; attempt++) {
        try (Socket driver = server.accept()) {
          new BufferedReader(new InputStreamReader(driver.getInputStream(), StandardCharsets.UTF_8))
              .readLine();
          driver
              .getOutputStream()
              .write(
                  ("<pingReply uid='" + StdioDriver.PROOF + "'/>")
                      .getBytes(StandardCharsets.UTF_8));
        }
      }
      addresses.clear();
      assertThat(log).isNotEmpty().doesNotHaveDuplicates();
    }
  }
}
