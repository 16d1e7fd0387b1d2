package org.aptscope.app.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.aptscope.app.network.Namespaces.PRIVATE;
import static org.aptscope.app.network.Namespaces.PUBLIC;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.app.Served;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server in the shed, and clients in the house. */
class ListenTest {
  private static final String DISCOVERED = "{\"AlpacaPort\":11111}";

  @TempDir Path home;
  private Namespaces places;

  @BeforeEach
  void open() {
    places = Namespaces.open();
  }

  @AfterEach
  void close() {
    if (places != null) {
      places.close();
    }
  }

  /** The first bytes of the reply, or fewer if the server hangs up or stays silent. */
  private static String ask(
      List<String> place, String address, String question, int bytes, int seconds)
      throws IOException {
    Process socat =
        new ProcessBuilder(Namespaces.with(place, "socat", "-t0.05", "-T" + seconds, "-", address))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      try {
        socat.getOutputStream().write(question.getBytes(ISO_8859_1));
        socat.getOutputStream().flush();
      } catch (IOException e) {
        // It was refused before it had read the question.
      }
      return new String(socat.getInputStream().readNBytes(bytes), ISO_8859_1);
    } finally {
      socat.destroyForcibly();
    }
  }

  private static List<ServerPort> answering(List<String> place, String from, String to)
      throws IOException {
    Stream.Builder<ServerPort> open = Stream.builder();
    for (ServerPort port : ServerPort.values()) {
      String address = "TCP4:" + to + ":" + port.standard + ",bind=" + from;
      String reply = ask(place, address, port.question, port.answer.length(), 60);
      if (!reply.isEmpty()) {
        assertThat(reply).isEqualTo(port.answer);
        open.add(port);
      }
    }
    return open.build().toList();
  }

  private String discover(String network, int seconds) throws IOException {
    String address = "UDP4-DATAGRAM:" + network + "255:32227,broadcast,bind=" + network + 2;
    return ask(places.house, address, "alpacadiscovery1", DISCOVERED.length(), seconds);
  }

  private static String post(List<String> place, String host, String path, String headers)
      throws IOException {
    String request =
        "POST /api/v1" + path + " HTTP/1.1\r\nHost: " + host + ":8060\r\n" + headers + "\r\n";
    return ask(place, "TCP4:" + host + ":8060", request, 12, 60).replace("HTTP/1.1 ", "");
  }

  private String postFromHouse(String path, String headers) throws IOException {
    return post(places.house, PRIVATE + 1, path, headers);
  }

  @Test
  void withoutListenOnlyTheShedItselfGetsInAndNeedsNoToken() throws IOException {
    try (Served served = Served.within(places.shed, home, "--simulate")) {
      assertThat(answering(places.shed, "127.0.0.1", "127.0.0.1"))
          .as(served.output())
          .containsExactly(ServerPort.values());
      assertThat(post(places.shed, "127.0.0.1", "/mount/unpark", "")).isEqualTo("200");
      assertThat(answering(places.house, PRIVATE + 2, PRIVATE + 1)).isEmpty();
      assertThat(discover(PRIVATE, 1)).isEmpty();
    }
  }

  @Test
  void listeningEverywhereLetsInPrivateNetworksOnlyAndChangesNeedTheToken() throws IOException {
    try (Served served = Served.within(places.shed, home, "--simulate", "--listen", "0.0.0.0")) {
      assertThat(answering(places.house, PRIVATE + 2, PRIVATE + 1))
          .as(served.output())
          .containsExactly(ServerPort.values());
      assertThat(discover(PRIVATE, 60)).isEqualTo(DISCOVERED);
      assertThat(answering(places.house, PUBLIC + 2, PUBLIC + 1)).isEmpty();
      assertThat(discover(PUBLIC, 1)).isEmpty();
      assertThat(served.output())
          .contains("INDI: " + PUBLIC + 2 + " was turned away", "network.allowed");

      String token =
          "Authorization: Bearer " + Files.readString(home.resolve("api-token")).strip() + "\r\n";
      assertThat(postFromHouse("/mount/unpark", "")).isEqualTo("401");
      assertThat(post(places.shed, "127.0.0.1", "/mount/unpark", "")).isEqualTo("401");
      assertThat(postFromHouse("/mount/unpark", "Authorization: Bearer abcdefghjkmnpqrs\r\n"))
          .isEqualTo("401");
      assertThat(postFromHouse("/mount/unpark", token)).isEqualTo("200");
      assertThat(postFromHouse("/mount/unpark", token + "Origin: http://other.example\r\n"))
          .isEqualTo("403");
      assertThat(post(places.house, PUBLIC + 1, "/mount/unpark", token)).isEmpty();
      assertThat(postFromHouse("/mount/stop", "")).isEqualTo("200");
      assertThat(postFromHouse("/tube/off", "")).isEqualTo("200");
    }
  }

  @Test
  void oneAddressAndAListOfNetworksReplaceTheDefaults() throws IOException {
    Files.writeString(
        home.resolve("aptscope.toml"), "[network]\nallowed = [\"" + PUBLIC + "0/24\"]\n");
    try (Served served = Served.within(places.shed, home, "--simulate", "--listen", PRIVATE + 1)) {
      assertThat(answering(places.house, PUBLIC + 2, PRIVATE + 1))
          .as(served.output())
          .containsExactly(ServerPort.values());
      assertThat(answering(places.house, PRIVATE + 2, PRIVATE + 1)).isEmpty();
      assertThat(answering(places.house, PUBLIC + 2, PUBLIC + 1)).isEmpty();
      // The native client and indi_aptscope must get in, though the shed's address is not listed.
      assertThat(answering(places.shed, PRIVATE + 1, PRIVATE + 1))
          .containsExactly(ServerPort.values());
    }
  }
}
