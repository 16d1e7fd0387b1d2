package org.aptscope.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.api.http.ApiLimits;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may change what, and what the server does with requests that it must not obey. */
class GuardsTest {
  @TempDir static Path home;
  private static ApiFixture server;
  private static ApiTestClient stranger;
  private static ApiTestClient owner;

  @BeforeAll
  static void start() throws IOException {
    server = new ApiFixture(ApiFixture.ideal(home, 5).set(ApiServer.TOKEN_ON_LOOPBACK, true));
    stranger = server.client;
    owner =
        stranger.with(
            "Authorization: Bearer " + Files.readString(home.resolve("api-token")).strip());
  }

  @AfterAll
  static void stop() {
    server.close();
    assertThat(home.resolve("api-address")).doesNotExist();
  }

  @Test
  void theTokenIsPrivateAndEveryChangeButStopAndVoltageOffNeedsIt() throws IOException {
    assertThat(Files.getPosixFilePermissions(home.resolve("api-token")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    for (String operation : stranger.contract.operations().keySet()) {
      if (!operation.startsWith("GET")) {
        assertThat(stranger.ask(operation.replaceAll("[{}]", "")).error())
            .as(operation)
            .isEqualTo(operation.matches("POST /(mount/stop|tube/off)") ? "" : "token_needed");
      }
    }
    assertThat(stranger.get("/access").get("may_change").asBoolean()).isFalse();
    assertThat(owner.get("/access").get("may_change").asBoolean()).isTrue();
  }

  @Test
  void aWrongTokenIsRefusedEvenForReadingButNothingSpoilsAStop() {
    ApiTestClient mistaken = stranger.with("Authorization: Bearer of-another-home");
    assertThat(mistaken.ask("GET /status").error()).isEqualTo("wrong_token");
    mistaken.ok("POST /mount/stop?now=1 {not json");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Origin: http://example.org",
        "Origin: null",
        "Host: example.org",
        "Sec-Fetch-Site: cross-site"
      })
  void anotherSitesPageChangesNothing(String header) {
    assertThat(owner.with(header).ask("POST /lock").error()).isEqualTo("foreign_origin");
    assertThat(owner.with(header).ask("POST /mount/stop").status()).isEqualTo(403);
    assertThat(owner.get("/status").get("locked_by").isNull()).isTrue();
  }

  @Test
  void aLockOutlastsItsConnectionAndHoldsOffAllButStopAndVoltageOff() {
    ApiTestClient first = owner.with("Aptscope-Client: first");
    ApiTestClient second = owner.with("Aptscope-Client: second");
    first.ok("POST /lock");
    first.ok("PUT /tube/volts {'volts': 900}");
    for (String request :
        List.of(
            "POST /mount/park", "POST /unlock", "DELETE /programmes/RZ_Cas", "DELETE /clients/1")) {
      assertThat(second.ask(request).error()).as(request).isEqualTo("locked");
    }
    second.ok("POST /mount/stop");
    second.ok("POST /tube/off");
    assertThat(second.get("/status").get("locked_by")).isEqualTo(first.get("/access").get("you"));
    second.ok("POST /unlock {'force': true}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          POST /mount/goto {'traget': 'Vega'}                   | "traget" is not a field
          POST /mount/goto {'ra_deg': 10}                       | give one of
          POST /mount/goto {'target': 'Vega', 'ra_deg': 1}      | give one of
          POST /mount/goto {'ra_deg': 10, 'dec_deg': 91}        | dec_deg must be a number from -90 to 90
          POST /mount/goto {'ra_deg': 1e999, 'dec_deg': 'NaN'}  | ra_deg must be a number
          POST /mount/goto {'target': 'Nowhere'}                | not a known star
          POST /mount/goto {'target': 'sky'}                    | several programmes
          POST /mount/goto {'target': 'a', 'target': 'b'}       | Duplicate field
          POST /mount/goto?target=a {'target': 'b'}             | given twice
          POST /mount/goto {'target': [[[[[[[[[[1]]]]]]]]]]}    | at most 8 levels
          POST /mount/goto [1]                                  | a JSON object
          POST /mount/goto {} {}                                | not JSON
          POST /mount/jog {'direction': 'up'}                   | north or south or east or west
          POST /mount/jog {'direction': 'east', 'lease_s': 60}  | from 0.01 to 5
          PUT /tube/volts {'volts': 900.5}                      | a whole number
          PUT /tube/volts {'volts': 1200}                       | outside 0 to 1100
          PUT /mount/tracking {'on': 'yes'}                     | true or false
          PUT /tube/settings.psf?file_name=a.psf hello          | a.psf has no line
          PUT /mount/periodic-error.csv 0,1.5                   | has 1 of this mount's
          POST /run/start {'programme': 'RZ Cas', 'until': 'x'} | until:
          GET /plan?night=2026-02-30                            | a date such as
          GET /programmes/%zz                                   | percent-encoded
          """)
  void badInputIsNamedAndMovesNothing(String request, String explanation) {
    ApiTestClient.Response response = owner.ask(request);
    assertThat(response.status()).isEqualTo(400);
    assertThat(response.message()).contains(explanation);
    assertThat(owner.get("/mount").get("target").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          PUT /programmes/RZ_Cas {'sky': {'position': '25:61'}} | sky.position
          PUT /programmes/RZ_Cas {'check': {'v_mag': 'dim'}}    | check.v_mag
          POST /mount/goto {'traget': 'Vega'}                   | traget
          POST /mount/jog                                       | direction
          POST /mount/goto {'ra_deg': 10}                       |
          """)
  void anErrorInOneFieldNamesItForAForm(String request, String field) {
    ApiTestClient.Response response = owner.ask(request);
    assertThat(response.error()).isEqualTo("invalid_value");
    assertThat(response.json().get("field").textValue()).isEqualTo(field);
    assertThat(response.json().get("field_message").isNull()).isEqualTo(field == null);
  }

  @Test
  void aRawFrameCannotRaiseTheVoltage() {
    assertThat(owner.ask("POST /send {'frame': 'HVSET 1200'}").error()).isEqualTo("not_allowed");
  }

  @Test
  void whatIsTooLargeIsRefusedWithoutWaitingForIt() {
    String head = owner.request("POST", "/api/v1/mount/goto", "");
    assertThat(owner.raw(head.replace("Length: 0", "Length: 2000000000")).status()).isEqualTo(413);
    String chunk = "1000\r\n" + " ".repeat(0x1000) + "\r\n";
    assertThat(
            owner
                .raw(
                    head.replace("Content-Length: 0", "Transfer-Encoding: chunked")
                        + chunk.repeat(9))
                .status())
        .isEqualTo(413);
    assertThat(owner.with("Cookie: " + "a".repeat(9000)).ask("GET /status").status())
        .isEqualTo(431);
    assertThat(owner.raw("\u0001\u0002 junk\r\n\r\n").status()).isEqualTo(400);
  }

  @Test
  void stalledUploadsAndTooManyStreamsAreTurnedAwayAndFreeTheirPlaces() throws IOException {
    List<Socket> held = new ArrayList<>();
    String upload =
        owner
            .with("Expect: 100-continue")
            .request("PUT", "/api/v1/tube/settings.psf", "")
            .replace("Length: 0", "Length: 9");
    for (int i = 0; i < ApiLimits.UPLOADS_AT_ONCE + ApiLimits.STREAMS; i++) {
      Socket socket = owner.connect();
      held.add(socket);
      String request =
          i < ApiLimits.UPLOADS_AT_ONCE ? upload : owner.request("GET", "/api/v1/events", "");
      socket.getOutputStream().write(request.getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .matches("HTTP/1.1 [12]00");
    }
    assertThat(owner.ask("GET /events").error()).isEqualTo("busy");
    assertThat(owner.ask("PUT /tube/settings.psf 0 0 0 900").error()).isEqualTo("busy");
    owner.ok("POST /mount/stop");
    for (Socket socket : held) {
      socket.close();
    }
    owner.until("/clients", all -> all.get("clients").isEmpty());
    owner.ok("PUT /tube/settings.psf 0 0 0 900");
  }

  @Test
  void aListenerThatNeverReadsIsDroppedAndTheOthersMissNothing() throws IOException {
    try (ApiTestClient.Stream deaf = stranger.events("client=deaf");
        ApiTestClient.Stream keen = stranger.events("client=keen&types=log")) {
      deaf.next("status");
      for (int line = 0; stranger.get("/clients").toString().contains("deaf"); line++) {
        assertThat(line).isLessThan(1000);
        server.rig.context().events().info(line + " " + "x".repeat(100_000));
        assertThat(keen.next("log").get("text").asText()).startsWith(line + " ");
      }
    }
    owner.until("/clients", all -> all.get("clients").isEmpty());
  }

  @Test
  void oneConnectionCarriesRequestAfterRequest() {
    String last = owner.request("GET", "/api/v1/tube", "");
    String kept = owner.request("GET", "/api/v1/run", "").replace("Connection: close\r\n", "");
    assertThat(owner.raw(kept + kept.replace("GET", "HEAD") + last).body())
        .containsOnlyOnce("phase")
        .containsOnlyOnce("set_volts");
  }

  @Test
  void unknownPathsAndMethodsAreToldWhereToLook() {
    assertThat(owner.raw(owner.request("GET", "/api/v1/nothing", "")).message())
        .contains("openapi.yaml");
    ApiTestClient.Response response = owner.raw(owner.request("GET", "/api/v1/mount/stop", ""));
    assertThat(response.status()).isEqualTo(405);
    assertThat(response.header("Allow")).isEqualTo("POST");
  }

  @Test
  void theConsolesFilesComeUnderAStrictPolicyAndNothingElseOfTheProgramDoes() {
    ApiTestClient.Response library =
        stranger.raw(stranger.request("GET", "/vendor/uplot/uPlot.esm.js", ""));
    assertThat(library.header("Content-Type")).startsWith("text/javascript");
    assertThat(library.header("Content-Security-Policy"))
        .contains("default-src 'none'", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
    for (String path :
        List.of("/console/..%2Fconsole%2Fmain.js", "/console/../Pages.class", "/console/none.js")) {
      assertThat(stranger.raw(stranger.request("GET", path, "")).status()).isEqualTo(404);
    }
  }
}
