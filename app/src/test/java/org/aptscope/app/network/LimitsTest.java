package org.aptscope.app.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aptscope.app.Served;
import org.aptscope.net.NetworkSettings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The limits of docs/network.md, on a real server with the launcher's heap. */
class LimitsTest {
  private static final int MOST = NetworkSettings.CONNECTIONS.fallback();
  private static final Duration FLOOD = Duration.ofSeconds(Integer.getInteger("flood.seconds", 3));
  private static final String ALPACA_PUT = "PUT /api/v1/telescope/0/tracking HTTP/1.1\r\n";
  private static final String API_POST = "POST /api/v1/observers HTTP/1.1\r\n";
  private static final String STREAM = "GET /api/v1/events?log_lines=500 HTTP/1.1\r\n\r\n";
  private static final String UPLOAD = "POST /api/v1/programmes/import HTTP/1.1\r\n";
  private static final String CLOSED = "";

  private static Served served;

  private final Map<Port, List<Connection>> crowd = new EnumMap<>(Port.class);

  @BeforeAll
  static void serve(@TempDir Path home) throws IOException {
    served = Served.simulating(home);
  }

  @AfterAll
  static void stop() throws IOException {
    served.close();
  }

  @AfterEach
  void theServerIsNoneTheWorse() throws IOException {
    for (List<Connection> connections : crowd.values()) {
      for (Connection connection : connections) {
        connection.close();
      }
    }
    assertOthersAreServed();
  }

  private static void assertOthersAreServed() throws IOException {
    assertThat(served.output()).doesNotContain("OutOf", "Exception", "internal fault");
    for (Port port : Port.values()) {
      // The server may not have seen yet that an earlier connection has gone.
      eventually(port, port.question, port.answer);
    }
    eventually(Port.API, "POST /api/v1/mount/stop HTTP/1.1\r\n\r\n", "HTTP/1.1 200");
    assertThat(served.output()).doesNotContain("OutOf", "Exception", "internal fault");
  }

  private static void eventually(Port port, String request, String reply) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollDelay(Duration.ZERO)
        .untilAsserted(() -> assertReply(port, request, reply));
  }

  private static void assertReply(Port port, String request, String reply) throws IOException {
    try (Connection connection = new Connection(served, port)) {
      assertThat(connection.send(request).read(Math.max(1, reply.length())))
          .as("%s", port)
          .isEqualTo(reply);
    }
  }

  private Connection join(Port port) throws IOException {
    Connection connection = new Connection(served, port);
    crowd.computeIfAbsent(port, unused -> new ArrayList<>()).add(connection);
    return connection;
  }

  /** Takes every place on every port but one, for the client that must still be served. */
  private void gather() throws IOException {
    for (Port port : Port.values()) {
      for (int i = 1; i < MOST; i++) {
        join(port);
      }
    }
  }

  private void allSend(Port port, String text) {
    crowd.get(port).forEach(connection -> connection.send(text));
  }

  private static String sized(int bytes) {
    return "Content-Length: " + bytes + "\r\n\r\n";
  }

  private static String json(String body) {
    return API_POST + sized(body.length()) + body;
  }

  static Stream<Arguments> excesses() {
    String longPath = "GET /" + "a".repeat(4100) + " HTTP/1.1\r\n\r\n";
    String longHeader = "A: " + "a".repeat(8200) + "\r\n\r\n";
    String manyHeaders = "A:a\r\n".repeat(101) + "\r\n";
    String chunks =
        "Transfer-Encoding: chunked\r\n\r\n" + ("400\r\n" + " ".repeat(1024) + "\r\n").repeat(33);
    return Stream.of(
        argumentSet("INDI size", Port.INDI, "<a>" + " ".repeat(16382), "<message"),
        argumentSet("INDI depth", Port.INDI, "<a>".repeat(5), "<message"),
        argumentSet("INDI DTD", Port.INDI, "<!DOCTYPE a>", "<message"),
        argumentSet("a page at INDI", Port.INDI, API_POST, CLOSED),
        argumentSet("a page at LX200", Port.LX200, API_POST + "\r\n:GR#", CLOSED),
        argumentSet("a page at NexStar", Port.NEXSTAR, API_POST, CLOSED),
        argumentSet("LX200 size", Port.LX200, ":" + "S".repeat(65) + "#\6", "P"),
        argumentSet("Alpaca line", Port.ALPACA, longPath, "HTTP/1.1 400"),
        argumentSet("Alpaca headers' size", Port.ALPACA, ALPACA_PUT + longHeader, "HTTP/1.1 400"),
        argumentSet(
            "Alpaca headers' number",
            Port.ALPACA,
            "GET /setup HTTP/1.1\r\n" + manyHeaders,
            "HTTP/1.1 400"),
        argumentSet("Alpaca body", Port.ALPACA, ALPACA_PUT + sized(8193), "HTTP/1.1 413"),
        argumentSet("API line", Port.API, longPath, "HTTP/1.1 431"),
        argumentSet("API headers' size", Port.API, API_POST + longHeader, "HTTP/1.1 431"),
        argumentSet("API headers' number", Port.API, API_POST + manyHeaders, "HTTP/1.1 431"),
        argumentSet("API body", Port.API, API_POST + sized(32 * 1024 + 1), "HTTP/1.1 413"),
        argumentSet("API body in chunks", Port.API, API_POST + chunks, "HTTP/1.1 413"),
        argumentSet("API upload", Port.API, UPLOAD + sized(256 * 1024 + 1), "HTTP/1.1 413"),
        argumentSet("API depth", Port.API, json("{\"name\":" + "[".repeat(9000)), "HTTP/1.1 400"),
        argumentSet(
            "API text", Port.API, json("{\"name\":\"" + "a".repeat(501) + "\"}"), "HTTP/1.1 400"));
  }

  @ParameterizedTest
  @MethodSource("excesses")
  void goingPastALimitIsRefusedWithoutWaitingForMore(Port port, String request, String reply)
      throws IOException {
    assertReply(port, request, reply);
  }

  @Test
  void aStellariumMessageTooLongAndAlpacaRequestsTooFarAheadEndTheConnection() throws IOException {
    assertThat(join(Port.STELLARIUM).send("\171\0").read(2400)).hasSizeLessThan(2400);
    String replies = join(Port.ALPACA).send(Port.ALPACA.question.repeat(20)).read(1_000_000);
    assertThat(replies.split("HTTP/1.1 200")).hasSizeLessThan(20);
  }

  @Test
  void streamsAndUploadsBeyondTheirNumberAreToldToComeBack() throws IOException {
    for (int i = 0; i < 32; i++) {
      join(Port.API).send(STREAM);
    }
    eventually(Port.API, STREAM, "HTTP/1.1 503");
    String upload = UPLOAD + "Expect: 100-continue\r\n" + sized(1000);
    join(Port.API).send(upload);
    join(Port.API).send(upload);
    eventually(Port.API, upload, "HTTP/1.1 503");
  }

  @Test
  void withEveryPortFullANewcomerIsTurnedAwayAndThoseInsideAreServed() throws IOException {
    for (Port port : Port.values()) {
      Connection first = join(port);
      // Each is seen to be inside, as an earlier test's connection may hold a place for a while.
      for (int inside = 1; inside < MOST; inside++) {
        await()
            .pollInSameThread()
            .pollDelay(Duration.ZERO)
            .atMost(Duration.ofSeconds(60))
            .until(
                () ->
                    join(port).send(port.question).read(port.answer.length()).equals(port.answer));
      }
      assertReply(port, port.question, CLOSED);
      assertThat(first.send(port.question).read(port.answer.length())).isEqualTo(port.answer);
    }
  }

  @Test
  void everyConnectionMayHoldAsMuchAsItsLimitsAllowAtOnce() throws IOException {
    String headers = ("A: " + "a".repeat(80) + "\r\n").repeat(95);
    String query =
        IntStream.range(0, 1000)
            .mapToObj(i -> Integer.toString(i, 36))
            .collect(Collectors.joining("&"));
    gather();
    allSend(Port.INDI, "<a>" + " ".repeat(16380));
    allSend(Port.LX200, ":" + "S".repeat(64));
    allSend(Port.NEXSTAR, "r12345678,1234567");
    allSend(Port.STELLARIUM, "\170\0" + " ".repeat(117));
    allSend(Port.ALPACA, ALPACA_PUT + headers + sized(8192) + "a".repeat(8191));
    crowd
        .get(Port.API)
        .subList(0, 2)
        .forEach(one -> one.send(UPLOAD + sized(256 * 1024) + "a".repeat(220_000)));
    allSend(
        Port.API,
        "POST /api/v1/observers?"
            + query
            + " HTTP/1.1\r\n"
            + headers
            + sized(32768)
            + " ".repeat(32767));
    assertOthersAreServed();
  }

  @Test
  void headsOfTinyHeadersDoNotFillTheHeap() throws IOException {
    gather();
    allSend(Port.ALPACA, ALPACA_PUT + "a:b\r\n".repeat(2700));
    allSend(Port.API, API_POST + "a:b\r\n".repeat(2700));
    assertOthersAreServed();
  }

  @Test
  void bodiesThatComeAByteAtATimeDoNotHoldABufferForEachByte() throws IOException {
    gather();
    allSend(Port.ALPACA, ALPACA_PUT + "Transfer-Encoding: chunked\r\n\r\n");
    String padded = "1;" + "a".repeat(1900) + "\r\nb\r\n";
    for (int i = 0; i < 20; i++) {
      allSend(Port.ALPACA, padded.repeat(10));
    }
    assertOthersAreServed();
  }

  @Test
  void bodiesOfTinyValuesDoNotFillTheHeapWhileTheyWaitTheirTurn() throws IOException {
    gather();
    String request = json("{\"name\":[" + "{},".repeat(10_900) + "{}]}");
    allSend(Port.API, request);
    assertThat(crowd.get(Port.API).get(0).read(12)).isEqualTo("HTTP/1.1 400");
    assertOthersAreServed();
  }

  @Test
  void everyConnectionMayAskWithoutEndAndNeverRead() throws IOException {
    gather();
    crowd.get(Port.API).subList(0, 32).forEach(connection -> connection.send(STREAM));
    Map<Port, String> questions =
        Map.of(
            Port.INDI, "<getProperties version='1.7'/>".repeat(10),
            Port.ALPACA, "GET /setup HTTP/1.1\r\n\r\n".repeat(4),
            Port.LX200, ":GVF#".repeat(100),
            Port.NEXSTAR, "e".repeat(500),
            Port.STELLARIUM, "\4\0\1\0".repeat(100),
            Port.API, "GET /api/v1/openapi.yaml HTTP/1.1\r\n\r\n");
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(50))
        .during(FLOOD)
        .atMost(FLOOD.plusSeconds(60))
        .until(
            () -> {
              crowd.forEach((port, all) -> all.forEach(one -> one.offer(questions.get(port))));
              return served.process().isAlive();
            });
    assertOthersAreServed();
  }
}
