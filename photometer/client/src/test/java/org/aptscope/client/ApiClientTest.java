package org.aptscope.client;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.absent;
import static com.github.tomakehurst.wiremock.client.WireMock.anyRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.equalToJson;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.request;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.wireMockConfig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The client against a server that is slow, fails, lies or vanishes. */
class ApiClientTest {
  private static final String DONE = "{'message': 'Fine', 'figures': {}}";
  private static final String COUNTING = "event: status\ndata: {'run': {'phase': 'counting'}}\n\n";
  private static final WireMockServer SERVER =
      new WireMockServer(
          wireMockConfig()
              .bindAddress("127.0.0.1")
              .dynamicPort()
              .asynchronousResponseEnabled(true));

  @TempDir Path home;

  @BeforeAll
  static void start() {
    SERVER.start();
  }

  @AfterAll
  static void stop() {
    SERVER.stop();
  }

  @BeforeEach
  void reset() {
    SERVER.resetAll();
    on("GET /access", json("{'you': 'client me'}"));
  }

  private static void on(String operation, ResponseDefinitionBuilder response) {
    String[] parts = operation.split(" ");
    SERVER.stubFor(request(parts[0], urlPathEqualTo("/api/v1" + parts[1])).willReturn(response));
  }

  private static ResponseDefinitionBuilder json(String body) {
    return ok(body.replace('\'', '"'));
  }

  private static String address() {
    return "http://127.0.0.1:" + SERVER.port();
  }

  private ClientRun run(String line) {
    String maxPollInterval = line.contains("--timeout") ? "" : " --timeout 60";
    return ClientRun.run(
        ClientRun.setup(Map.of(), home), line + maxPollInterval + " --server " + address());
  }

  private ClientRun runInHome(String line) {
    return ClientRun.run(ClientRun.setup(Map.of(), home), line + " --timeout 60 --home " + home);
  }

  private void announce(String address) throws IOException {
    Files.writeString(home.resolve("api-address"), address + "\n");
    Files.writeString(home.resolve("api-token"), "the-homes-token\n");
  }

  @Test
  void aSlowServerIsWaitedForUpToTheTimeOut() {
    on("POST /lock", json(DONE).withFixedDelay(300));
    assertThat(run("lock")).isEqualTo(new ClientRun(0, "Fine\n", ""));
    on("POST /lock", json(DONE).withFixedDelay(20_000));
    ClientRun late = run("lock --timeout 0,2");
    assertThat(late.status()).isEqualTo(1);
    assertThat(late.err()).contains("no answer in 0.2 s", "may have been carried out");
  }

  @Test
  void aReplyThatTricklesInIsNoWayRoundTheTimeOut() {
    on("GET /status", json("{'a': '" + "x".repeat(400) + "'}").withChunkedDribbleDelay(100, 4000));
    assertThat(run("status --timeout 0.3").err()).contains("no answer in 0.3 s");
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void aBrokenConnectionIsOneLineAndTheCommandIsNeverSentTwice(Fault fault) {
    on("POST /mount/goto", aResponse().withFault(fault));
    ClientRun broken = run("goto Vega");
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.err()).startsWith("aptscope: ").contains(address()).hasLineCount(1);
    SERVER.verify(1, postRequestedFor(anyUrl()));
  }

  @ParameterizedTest
  @CsvSource({
    "200, <html>",
    "200, '{\"a\":'",
    "200, []",
    "200, ''",
    "500, oops",
    "302, ''",
    "404, {}"
  })
  void aServerOfAnotherKindIsSaidToBeSo(int status, String body) {
    on("GET /status", status(status).withBody(body).withHeader("Location", "/api/v1/access"));
    ClientRun odd = run("status");
    assertThat(odd.status()).isEqualTo(1);
    assertThat(odd.err()).contains("is that aptscope's native API?");
  }

  @ParameterizedTest
  @CsvSource({"409, parked, 1", "400, invalid_value, 2", "404, not_found, 2", "503, busy, 1"})
  void aRefusalHasItsExitStatusAndWithJsonItsObject(int status, String code, int exit) {
    on("POST /mount/goto", json("{'error': '" + code + "', 'message': 'No'}").withStatus(status));
    assertThat(run("goto Vega --json"))
        .isEqualTo(
            new ClientRun(
                exit, "{\"error\":\"" + code + "\",\"message\":\"No\"}\n", "aptscope: No\n"));
  }

  @Test
  void aTaskMayOutlastTheTimeOutWhileTheServerLivesButNotOnceItIsSilent() {
    on("POST /count", json(DONE).withFixedDelay(1500));
    assertThat(run("count").out()).isEqualTo("Fine\n");
    on("POST /count", json(DONE).withFixedDelay(20_000));
    on("GET /access", json("{}").withFixedDelay(20_000));
    assertThat(run("count --timeout 0.2").err()).contains("lost the server");
  }

  @Test
  void aServerThatVanishesDuringASlewIsAFailure() {
    on("POST /mount/goto", json(DONE));
    on("GET /mount", aResponse().withFault(Fault.CONNECTION_RESET_BY_PEER));
    assertThat(run("goto 5h35m -5d23m").err()).contains("lost the server");
    SERVER.verify(
        postRequestedFor(anyUrl()).withRequestBody(equalToJson("{\"target\": \"5h35m -5d23m\"}")));
  }

  @Test
  void aSlewThatIsCutShortIsAFailureWithTheReason() {
    on("POST /mount/park", json(DONE));
    on("GET /mount", json("{'motion': 'none', 'interrupted': 'stopped by INDI'}"));
    assertThat(run("park"))
        .isEqualTo(new ClientRun(1, "", "aptscope: the slew did not finish: stopped by INDI\n"));
  }

  @Test
  void interruptingASlewStopsTheTelescope() throws Exception {
    on("POST /mount/goto", json(DONE));
    on("POST /mount/stop", json(DONE));
    on("GET /mount", json("{'motion': 'slewing'}"));
    FutureTask<ClientRun> slew = new FutureTask<>(() -> run("goto Vega"));
    Thread thread = new Thread(slew);
    thread.start();
    await().atMost(Duration.ofSeconds(60)).until(() -> SERVER.getAllServeEvents().size() > 1);
    thread.interrupt();
    assertThat(slew.get().err()).contains("stopped the telescope");
    SERVER.verify(1, postRequestedFor(urlPathEqualTo("/api/v1/mount/stop")));
  }

  @ParameterizedTest
  @CsvSource({"'', lost the server", "closing, has shut down", "kicked, has disconnected this one"})
  void watchingEndsInFailureIfTheStreamEndsBeforeTheRun(String lastEvent, String explanation) {
    on("GET /run/history", json("{'last_id': 0, 'points': []}"));
    on(
        "GET /events",
        json(COUNTING + (lastEvent.isEmpty() ? "" : "event: " + lastEvent + "\ndata: {}\n\n")));
    ClientRun watched = run("run watch");
    assertThat(watched.status()).isEqualTo(1);
    assertThat(watched.err()).contains("counting", explanation);
  }

  @Test
  void watchingJoinsThePastToTheStreamWithNoPointTwice() throws IOException {
    String point =
        "{'id': %d, 'time': '2026-12-20T2%<d:00:00Z', 'programme': 'RZ Cas', 'filter': 'V', 'delta_mag': %s, 'flags': [%s]}";
    String second = point.formatted(2, "0.5", "");
    on(
        "GET /run/history",
        json("{'last_id': 2, 'points': [" + point.formatted(1, "-0.4", "") + "," + second + "]}"));
    on(
        "GET /events",
        json(
            COUNTING
                + ("event: point\ndata: " + second + "\n\n:\n\n")
                + ("event: point\ndata: " + point.formatted(3, "9", "'cloud'") + "\n\n")
                + COUNTING.replace("counting", "idle")));
    assertThat(run("run watch").out().lines())
        .contains("  -0.400 |*", "  +0.500 |" + " ".repeat(34) + "*" + " ".repeat(32) + "x");
    assertThat(run("run watch --json").out())
        .hasLineCount(1)
        .containsOnlyOnce("\"id\":2")
        .contains("\"id\":3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"who", "who --json"})
  void usersTextCannotSteerTheTerminal(String command) {
    on("GET /status", json("{}"));
    on(
        "GET /clients",
        json("{'clients': [{'id': 1, 'name': 'a\\u001b[2J\\u009b\\u202e\\r\\nb'}]}"));
    assertThat(run(command).out())
        .contains("[2J")
        .doesNotContain("\u001b", "\u009b", "\u202e", "\r", "\nb");
  }

  @Test
  void theHomeGivesTheAddressAndTheTokenAndNoOtherServerGetsThatToken() throws IOException {
    on("POST /lock", json(DONE));
    announce(address());
    assertThat(runInHome("lock").status()).isZero();
    SERVER.verify(
        1,
        anyRequestedFor(anyUrl()).withHeader("Authorization", equalTo("Bearer the-homes-token")));
    announce("http://127.0.0.1:" + (SERVER.port() - 1));
    assertThat(run("lock").status()).isZero();
    SERVER.verify(1, anyRequestedFor(anyUrl()).withHeader("Authorization", absent()));
  }

  @Test
  void withNoOptionsASimulationIsFoundInItsOwnHomeAndAnEditSaysSo() throws IOException {
    on("DELETE /programmes/X", json(DONE));
    announce(address());
    ClientRun edit =
        ClientRun.run(
            ClientRun.setup(Map.of(), home.resolve("real"), home),
            "programme remove X --timeout 60");
    assertThat(edit.status()).isZero();
    assertThat(edit.err()).contains("using " + home + ",");
  }

  @Test
  void anAddressLeftByACrashMeansThatNoServerIsRunning() throws IOException {
    on("POST /lock", status(401));
    announce(address());
    assertThat(runInHome("lock").err()).contains("no server is running on " + home);
    try (ServerSocket gone = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      announce("http://127.0.0.1:" + gone.getLocalPort());
    }
    assertThat(runInHome("status").err()).contains("no server is running");
    assertThat(runInHome("programme --json").out()).contains("offline");
  }

  @Test
  void aServerThatWantsItsTokenSaysWhereItIs() {
    on("POST /lock", status(401));
    assertThat(run("lock").err()).contains("wants its token", "api-token");
    assertThat(run("lock --token wrong").err()).contains("not the server's token");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hv set lots",
        "hv set 1,000",
        "goto Vega --forc",
        "goto",
        "jog north --seconds 0",
        "run fly",
        "mount offset up 1"
      })
  void badUsageIsStatusTwoAndSendsNothing(String line) {
    assertThat(run(line).status()).isEqualTo(2);
    assertThat(SERVER.getAllServeEvents()).isEmpty();
  }

  @Test
  void aQueueIsTypedWithCommas() {
    on("POST /run/start", json(DONE));
    run("run start RZ Cas until 23:30, W UMa --rounds 5");
    SERVER.verify(
        postRequestedFor(anyUrl())
            .withRequestBody(
                equalToJson(
                    "{'queue': [{'programme': 'RZ Cas', 'until': '23:30', 'rounds': 5.0}, {'programme': 'W UMa', 'rounds': 5.0}]}"
                        .replace('\'', '"'),
                    false,
                    true)));
  }
}
