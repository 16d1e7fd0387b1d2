package org.aptscope.drivers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.aptscope.core.Events;
import org.aptscope.core.Waiter;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.SystemClock;
import org.aptscope.drivers.ssp.SspModel;
import org.aptscope.drivers.ssp.SspPhotometer;
import org.junit.jupiter.api.Test;

class SspOverTcpTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** Acknowledges the two commands of a connection, and hangs up on the next. */
  private static void serve(ServerSocket server, List<String> firstCommands) {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        for (int i = 0; i < 3; i++) {
          String command =
              new String(client.getInputStream().readNBytes(6), StandardCharsets.US_ASCII);
          if (i == 0) {
            firstCommands.add(command);
          }
          if (i < 2) {
            client.getOutputStream().write("!\n\r".getBytes(StandardCharsets.US_ASCII));
          }
        }
      } catch (IOException e) {
        // The client has hung up, or the test is over.
      }
    }
  }

  @Test
  void connectsAgainWhenTheAdapterHangsUp() throws IOException {
    List<String> firstCommands = new CopyOnWriteArrayList<>();
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      new Thread(() -> serve(server, firstCommands)).start();
      Settings settings =
          Settings.DEFAULTS.with(PhotometerKind.URL, "ssp3://127.0.0.1:" + server.getLocalPort());
      Clock clock = new SystemClock();
      SspPhotometer ssp =
          new SspPhotometer(
              SspModel.SSP3,
              PhotometerUrl.chosen(settings).line(),
              settings,
              clock,
              new Events(clock));
      Waiter waiter = Waiter.polling(ssp, clock);

      for (boolean connected : new boolean[] {true, false, true}) {
        assertThat(waiter.until(() -> ssp.problem().isEmpty() == connected, PATIENCE)).isTrue();
      }
      ssp.close();
    }

    assertThat(firstCommands).hasSizeGreaterThan(1).containsOnly("SSSSSS");
  }
}
