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
import org.aptscope.wire.net.NetworkSettings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every port's limits, on a real server with the launcher's heap. */
class ConnectionLimitsTest {
  private static final int MOST = NetworkSettings.CONNECTIONS.fallback();
  private static final Duration FLOOD = Duration.ofSeconds(Integer.getInteger("flood.seconds", 3));
  private static final String ALPACA_PUT = "PUT /api/v1/telescope/0/tracking HTTP/1.1\r\n";
  private static final String API_POST = "POST /api/v1/observers HTTP/1.1\r\n";
  private static final String STREAM = "GET /api/v1/events?log_lines=500 HTTP/1.1\r\n\r\n";
  private static final String UPLOAD = "POST /api/v1/programmes/import HTTP/1.1\r\n";
  private static final String CLOSED = "";

  private static Served served;

  private final Map<ServerPort, List<RawConnection>> crowd = new EnumMap<>(ServerPort.class);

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
    for (List<RawConnection> connections : crowd.values()) {
      for (RawConnection connection : connections) {
        connection.close();
      }
    }
    assertOthersAreServed();
  }

  private static void assertOthersAreServed() throws IOException {
    assertThat(served.output()).doesNotContain("OutOf", "Exception", "internal fault");
    for (ServerPort port : ServerPort.values()) {
      // The server may not have seen yet that an earlier connection has gone.
      eventually(port, port.question, port.answer);
    }
    eventually(ServerPort.API, "POST /api/v1/mount/stop HTTP/1.1\r\n\r\n", "HTTP/1.1 200");
    assertThat(served.output()).doesNotContain("OutOf", "Exception", "internal fault");
  }

  private static void eventually(ServerPort port, String request, String reply) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollDelay(Duration.ZERO)
        .untilAsserted(() -> assertReply(port, request, reply));
  }

  private static void assertReply(ServerPort port, String request, String reply)
      throws IOException {
    try (RawConnection connection = new RawConnection(served, port)) {
      assertThat(connection.send(request).read(Math.max(1, reply.length())))
          .as("%s", port)
          .isEqualTo(reply);
    }
  }

  private RawConnection join(ServerPort port) throws IOException {
    RawConnection connection = new RawConnection(served, port);
    crowd.computeIfAbsent(port, unused -> new ArrayList<>()).add(connection);
    return connection;
  }

  /** Takes every place on every port but one, for the client that must still be served. */
  private void gather() throws IOException {
    for (ServerPort port : ServerPort.values()) {
      for (int i = 1; i < MOST; i++) {
        join(port);
      }
    }
  }

  private void allSend(ServerPort port, String text) {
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
        argumentSet("INDI size", ServerPort.INDI, "<a>" + " ".repeat(16382), "<message"),
        argumentSet("INDI depth", ServerPort.INDI, "<a>".repeat(5), "<message"),
        argumentSet("INDI DTD", ServerPort.INDI, "<!DOCTYPE a>", "<message"),
        argumentSet("a page at INDI", ServerPort.INDI, API_POST, CLOSED),
        argumentSet("a page at LX200", ServerPort.LX200, API_POST + "\r\n:GR#", CLOSED),
        argumentSet("a page at NexStar", ServerPort.NEXSTAR, API_POST, CLOSED),
        argumentSet("LX200 size", ServerPort.LX200, ":" + "S".repeat(65) + "#\6", "P"),
        argumentSet("Alpaca line", ServerPort.ALPACA, longPath, "HTTP/1.1 400"),
        argumentSet(
            "Alpaca headers' size", ServerPort.ALPACA, ALPACA_PUT + longHeader, "HTTP/1.1 400"),
        argumentSet(
            "Alpaca headers' number",
            ServerPort.ALPACA,
            "GET /setup HTTP/1.1\r\n" + manyHeaders,
            "HTTP/1.1 400"),
        argumentSet("Alpaca body", ServerPort.ALPACA, ALPACA_PUT + sized(8193), "HTTP/1.1 413"),
        argumentSet("API line", ServerPort.API, longPath, "HTTP/1.1 431"),
        argumentSet("API headers' size", ServerPort.API, API_POST + longHeader, "HTTP/1.1 431"),
        argumentSet("API headers' number", ServerPort.API, API_POST + manyHeaders, "HTTP/1.1 431"),
        argumentSet("API body", ServerPort.API, API_POST + sized(32 * 1024 + 1), "HTTP/1.1 413"),
        argumentSet("API body in chunks", ServerPort.API, API_POST + chunks, "HTTP/1.1 413"),
        argumentSet("API upload", ServerPort.API, UPLOAD + sized(1024 * 1024 + 1), "HTTP/1.1 413"),
        argumentSet(
            "API depth", ServerPort.API, json("{\"name\":" + "[".repeat(9000)), "HTTP/1.1 400"),
        argumentSet(
            "API text",
            ServerPort.API,
            json("{\"name\":\"" + "a".repeat(501) + "\"}"),
            "HTTP/1.1 400"));
  }

  @ParameterizedTest
  @MethodSource("excesses")
  void goingPastALimitIsRefusedWithoutWaitingForMore(ServerPort port, String request, String reply)
      throws IOException {
    assertReply(port, request, reply);
  }

  @Test
  void aStellariumMessageTooLongAndAlpacaRequestsTooFarAheadEndTheConnection() throws IOException {
    assertThat(join(ServerPort.STELLARIUM).send("\171\0").read(2400)).hasSizeLessThan(2400);
    String replies =
        join(ServerPort.ALPACA).send(ServerPort.ALPACA.question.repeat(20)).read(1_000_000);
    assertThat(replies.split("HTTP/1.1 200")).hasSizeLessThan(20);
  }

  @Test
  void streamsAndUploadsBeyondTheirNumberAreToldToComeBack() throws IOException {
    for (int i = 0; i < 32; i++) {
      join(ServerPort.API).send(STREAM);
    }
    eventually(ServerPort.API, STREAM, "HTTP/1.1 503");
    String upload = UPLOAD + "Expect: 100-continue\r\n" + sized(1000);
    join(ServerPort.API).send(upload);
    join(ServerPort.API).send(upload);
    eventually(ServerPort.API, upload, "HTTP/1.1 503");
  }

  @Test
  void withEveryPortFullANewcomerIsTurnedAwayAndThoseInsideAreServed() throws IOException {
    for (ServerPort port : ServerPort.values()) {
      RawConnection first = join(port);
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
    allSend(ServerPort.INDI, "<a>" + " ".repeat(16380));
    allSend(ServerPort.LX200, ":" + "S".repeat(64));
    allSend(ServerPort.NEXSTAR, "r12345678,1234567");
    allSend(ServerPort.STELLARIUM, "\170\0" + " ".repeat(117));
    allSend(ServerPort.ALPACA, ALPACA_PUT + headers + sized(8192) + "a".repeat(8191));
    crowd
        .get(ServerPort.API)
        .subList(0, 2)
        .forEach(one -> one.send(UPLOAD + sized(256 * 1024) + "a".repeat(220_000)));
    allSend(
        ServerPort.API,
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
    allSend(ServerPort.ALPACA, ALPACA_PUT + "a:b\r\n".repeat(2700));
    allSend(ServerPort.API, API_POST + "a:b\r\n".repeat(2700));
    assertOthersAreServed();
  }

  @Test
  void bodiesThatComeAByteAtATimeDoNotHoldABufferForEachByte() throws IOException {
    gather();
    allSend(ServerPort.ALPACA, ALPACA_PUT + "Transfer-Encoding: chunked\r\n\r\n");
    String padded = "1;" + "a".repeat(1900) + "\r\nb\r\n";
    for (int i = 0; i < 20; i++) {
      allSend(ServerPort.ALPACA, padded.repeat(10));
    }
    assertOthersAreServed();
  }

  @Test
  void bodiesOfTinyValuesDoNotFillTheHeapWhileTheyWaitTheirTurn() throws IOException {
    gather();
    String request = json("{\"name\":[" + "{},".repeat(10_900) + "{}]}");
    allSend(ServerPort.API, request);
    assertThat(crowd.get(ServerPort.API).get(0).read(12)).isEqualTo("HTTP/1.1 400");
    assertOthersAreServed();
  }

  @Test
  void everyConnectionMayAskWithoutEndAndNeverRead() throws IOException {
    gather();
    crowd.get(ServerPort.API).subList(0, 32).forEach(connection -> connection.send(STREAM));
    Map<ServerPort, String> questions =
        Map.of(
            ServerPort.INDI, "<getProperties version='1.7'/>".repeat(10),
            ServerPort.ALPACA, "GET /setup HTTP/1.1\r\n\r\n".repeat(4),
            ServerPort.LX200, ":GVF#".repeat(100),
            ServerPort.NEXSTAR, "e".repeat(500),
            ServerPort.STELLARIUM, "\4\0\1\0".repeat(100),
            ServerPort.API, "GET /api/v1/openapi.yaml HTTP/1.1\r\n\r\n");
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
