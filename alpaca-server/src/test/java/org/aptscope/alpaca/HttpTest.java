package org.aptscope.alpaca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.aptscope.core.Clients;
import org.aptscope.core.Event;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that every request follows, and the server as a whole. */
class HttpTest {
  private static final String ROOT = "/api/v1/telescope/0/";

  @TempDir Path home;
  private AlpacaFixture server;
  private AlpacaTestClient client;

  @BeforeEach
  void start() throws IOException {
    server = new AlpacaFixture(Rig.in(home));
    client = server.connected("telescope");
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  @Test
  void repliesHaveTheEnvelopeInExactCase() throws IOException {
    AlpacaTestClient.Response reply =
        client.ask("GET", ROOT + "name?clienttransactionID=4294967295&Unheard=of", "");
    assertThat(reply.head()).contains("content-type: application/json");
    assertThat(reply.body())
        .isEqualTo(
            "{\"Value\":\"APT Mount\",\"ClientTransactionID\":4294967295,\"ServerTransactionID\":2,"
                + "\"ErrorNumber\":0,\"ErrorMessage\":\"\"}");
    assertThat(client.ask("PUT", ROOT + "tracking", "Tracking=tRUE&clienttransactionid=9").body())
        .isEqualTo(
            "{\"ClientTransactionID\":0,\"ServerTransactionID\":3,\"ErrorNumber\":0,\"ErrorMessage\":\"\"}");
    assertThat(client.read("targetdeclination").body())
        .isEqualTo(
            "{\"Value\":0.0,\"ClientTransactionID\":7,\"ServerTransactionID\":4,\"ErrorNumber\":1026,"
                + "\"ErrorMessage\":\"TargetDeclination has not been set\"}");
  }

  @Test
  void whatIsNotUnderstoodGets400AndPlainText() throws IOException {
    String requests =
        """
        GET /api/v1/TELESCOPE/0/name
        GET /api/v1/telescope/0/Name
        GET /api/v1/teapot/0/name
        GET /api/v1/telescope/-1/name
        GET /api/v1/telescope/99999/name
        GET /api/v1/telescope/A/name
        GET /api/v1/
        GET /api/v2/telescope/0/name
        GET /api/v1/telescope/0/park
        POST /api/v1/telescope/0/park
        PUT /api/v1/telescope/0/name
        PUT /management/apiversions
        GET /api/v1/telescope/0/name?ClientID=
        GET /api/v1/telescope/0/name?ClientID=+
        GET /api/v1/telescope/0/name?ClientTransactionID=-5
        GET /api/v1/telescope/0/name?ClientTransactionID=4294967296
        GET /api/v1/telescope/0/name?ClientID=five
        GET /api/v1/telescope/0/name?x=%zz
        GET /api/v1/telescope/0/canmoveaxis
        PUT /api/v1/telescope/0/tracking?Tracking=true
        PUT /api/v1/telescope/0/tracking tracking=true
        PUT /api/v1/telescope/0/tracking Tracking=1
        PUT /api/v1/telescope/0/tracking Tracking=
        PUT /api/v1/telescope/0/targetdeclination TargetDeclination=1,5
        PUT /api/v1/telescope/0/targetdeclination TargetDeclination=NaN
        PUT /api/v1/telescope/0/targetdeclination TargetDeclination=Infinity
        PUT /api/v1/telescope/0/targetdeclination TargetDeclination=1e999
        PUT /api/v1/telescope/0/targetdeclination TargetDeclination=5d
        PUT /api/v1/telescope/0/pulseguide Direction=0&Duration=4294967297
        PUT /api/v1/telescope/0/utcdate UTCDate=tomorrow
        PUT /api/v1/telescope/0/sideofpier SideOfPier=east
        """;
    for (String line : requests.lines().toList()) {
      String[] parts = (line + " ").split(" ", 3);
      AlpacaTestClient.Response reply = client.ask(parts[0], parts[1], parts[2].strip());
      assertThat(reply.status()).as(line).isEqualTo(400);
      assertThat(reply.head()).contains("text/plain", "nosniff");
    }
    assertThat(server.mount().tracking() || server.mount().isMoving()).isFalse();
  }

  @Test
  void aBodyThatComesLateHoldsUpNobody() throws IOException {
    AlpacaTestClient slow = server.client("telescope", 2);
    String[] request =
        AlpacaTestClient.request(
                "PUT",
                ROOT + "targetdeclination",
                "Expect: 100-continue\r\n",
                "TargetDeclination=1E-05")
            .split("(?<=\r\n\r\n)");
    slow.send(request[0]);
    assertThat(slow.receive().status()).isEqualTo(100);
    assertThat(client.is("connected")).isTrue();
    slow.send(request[1]);
    assertThat(slow.receive().error()).isZero();
    assertThat(client.number("targetdeclination")).isEqualTo(1e-5);
  }

  @Test
  void pipelinedRequestsAreAnsweredInOrder() throws IOException {
    client.send(
        AlpacaTestClient.request("PUT", ROOT + "tracking", "", "Tracking=true")
            + AlpacaTestClient.request("GET", ROOT + "tracking", "Connection: close\r\n", ""));
    assertThat(client.receive().json().has("Value")).isFalse();
    assertThat(client.receive().value().booleanValue()).isTrue();
    assertThat(client.receive().status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Origin: http://elsewhere.example",
        "Origin: null",
        "Host: rebound.example:11111",
        "Sec-Fetch-Site: cross-site"
      })
  void aWebPageCannotMoveTheMount(String header) throws IOException {
    client.send(AlpacaTestClient.request("PUT", ROOT + "park", header + "\r\n", ""));
    assertThat(client.receive().status()).isEqualTo(403);
    assertThat(client.is("slewing")).isFalse();
  }

  @Test
  void oversizedOrBinaryInputIsRefusedAndMovesNothing() throws IOException {
    String park = ROOT + "park";
    Map<String, Integer> statuses =
        Map.of(
            AlpacaTestClient.request(
                "PUT", park + "?" + "x".repeat(AlpacaServer.LIMITS.lineBytes()), "", ""),
            400,
            AlpacaTestClient.request(
                "PUT", park, "X: " + "x".repeat(AlpacaServer.LIMITS.headerBytes()) + "\r\n", ""),
            400,
            AlpacaTestClient.request("PUT", park, "", "x".repeat(AlpacaHandler.MAX_BODY_BYTES + 1)),
            413,
            "\26\3\1ÿ binary\r\n\r\n",
            400);
    for (Map.Entry<String, Integer> input : statuses.entrySet()) {
      AlpacaTestClient hostile = server.client("telescope", 2);
      hostile.send(input.getKey());
      assertThat(hostile.receive().status()).isEqualTo(input.getValue());
      assertThat(client.is("slewing")).isFalse();
    }
  }

  @Test
  void aClientThatNeverReadsIsDropped() throws IOException {
    AlpacaTestClient deaf = server.client("telescope", 2);
    // Long enough that few come in one read, so that it is not dropped for pipelining.
    String flood = AlpacaTestClient.request("GET", "/setup", "", "x".repeat(1000));
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 100_000; i++) {
                deaf.send(flood);
              }
            })
        .isInstanceOf(SocketException.class);
    assertThat(client.is("connected")).isTrue();
  }

  @Test
  void aClientThatSendsManyRequestsWithoutWaitingIsDropped() throws IOException {
    AlpacaTestClient hasty = server.client("telescope", 2);
    hasty.send(
        AlpacaTestClient.request("GET", ROOT + "name", "", "")
                .repeat(AlpacaServer.LIMITS.pipelined())
            + AlpacaTestClient.request("PUT", ROOT + "park", "", ""));
    while (hasty.receive().status() != 0) {
      assertThat(client.is("slewing")).isFalse();
    }
    assertThat(client.is("slewing")).isFalse();
  }

  @Test
  void madeUpClientIdsDoNotFillTheListOfClients() throws IOException {
    for (int id = 0; id < AlpacaSessions.MOST + 50; id++) {
      client.ask("GET", ROOT + "name?ClientID=" + id, "");
    }
    assertThat(server.rig.loop().clients().list()).hasSize(AlpacaSessions.MOST);
  }

  @Test
  void oneClientsDisconnectLeavesTheOtherAndTheMountAlone() throws IOException {
    AlpacaTestClient other = server.client("telescope", 2);
    other.put("connect", "");
    other.put("tracking", "Tracking=true");
    other.put("disconnect", "");
    assertThat(other.is("connected") || other.is("connecting")).isFalse();
    assertThat(other.read("rightascension").error()).isEqualTo(0x407);
    assertThat(other.get("interfaceversion").intValue()).isEqualTo(4);
    assertThat(client.is("tracking")).isTrue();
  }

  @Test
  void aClientIsListedLoggedAndCanBeKicked() throws IOException {
    client.put("tracking", "Tracking=true");
    assertThat(server.rig.context().events().recent())
        .extracting(Event.Notice::text)
        .contains("Alpaca 127.0.0.1 #1: tracking on");
    Clients clients = server.rig.loop().clients();
    clients.kick(clients.list().get(0).id());
    server.network.loop().submit(() -> {}).syncUninterruptibly();
    assertThat(client.write("park", "").error()).isEqualTo(0x407);
    assertThat(clients.list()).isEmpty();
  }

  @Test
  void managementListsThreeDevicesWhoseIdsOutlastARestart(@TempDir Path otherHome)
      throws IOException {
    assertThat(client.ask("GET", "/management/apiversions", "").value()).hasToString("[1]");
    assertThat(client.ask("GET", "/management/v1/description", "").value().fieldNames())
        .toIterable()
        .containsExactly("ServerName", "Manufacturer", "ManufacturerVersion", "Location");
    JsonNode devices = devices(server);
    assertThat(devices.findValuesAsText("DeviceType"))
        .containsExactly("Telescope", "FilterWheel", "Switch");
    assertThat(devices.findValuesAsText("UniqueID")).doesNotHaveDuplicates();
    server.close();
    server = new AlpacaFixture(Rig.in(home));
    assertThat(devices(server)).isEqualTo(devices);
    try (AlpacaFixture other = new AlpacaFixture(Rig.in(otherHome))) {
      assertThat(devices(other).findValuesAsText("UniqueID"))
          .doesNotContainAnyElementsOf(devices.findValuesAsText("UniqueID"));
    }
  }

  private static JsonNode devices(AlpacaFixture server) throws IOException {
    return server.client("", 1).ask("GET", "/management/v1/configureddevices", "").value();
  }

  @Test
  void setUpPagesAreHtmlInWhichAFiltersNameStaysText() throws IOException {
    for (String path :
        List.of("/setup", "/setup/v1/telescope/0/setup", "/setup/v1/switch/0/setup")) {
      assertThat(client.ask("GET", path, "").head()).contains(" 200 ", "text/html");
    }
    server.close();
    Path scope = home.resolve("scope.csv");
    Files.writeString(scope, Files.readString(scope).replace("filter 1,U", "filter 1,<b>U&"));
    server = new AlpacaFixture(Rig.in(home));
    assertThat(server.client("", 1).ask("GET", "/setup/v1/filterwheel/0/setup", "").body())
        .contains("&lt;b&gt;U&amp;")
        .doesNotContain("<b>");
  }

  @Test
  void discoveryNamesThePortAndIgnoresJunk() throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      socket.connect(InetAddress.getLoopbackAddress(), server.network.endpoints().get(1).port());
      for (String text : List.of("", "hello", "ÿ".repeat(3000), "alpacadiscovery1")) {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        socket.send(new DatagramPacket(bytes, bytes.length));
      }
      DatagramPacket reply = new DatagramPacket(new byte[99], 99);
      socket.setSoTimeout(60_000);
      socket.receive(reply);
      assertThat(new String(reply.getData(), 0, reply.getLength(), StandardCharsets.UTF_8))
          .isEqualTo("{\"AlpacaPort\":" + server.port() + "}");
      socket.setSoTimeout(100);
      assertThatThrownBy(() -> socket.receive(reply)).isInstanceOf(SocketTimeoutException.class);
    }
  }
}
