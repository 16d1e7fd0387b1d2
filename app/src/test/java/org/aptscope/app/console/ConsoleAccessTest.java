package org.aptscope.app.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;

@ExtendWith(ConsoleExtension.class)
class ConsoleAccessTest {
  private static final String TELESCOPE = "/api/v1/telescope/0/";

  /** Each way for a page to send a body: with and without asking first, and as a form. */
  private static final String FOREIGN_SCRIPT =
      """
      const [api, alpaca] = arguments;
      const form = new URLSearchParams({ Tracking: "true", ClientID: 1 });
      const json = { "Content-Type": "application/json" };
      return Promise.allSettled([
        fetch(`${api}/mount/goto`, { method: "POST", mode: "no-cors", body: '{"target": "Capella"}' }),
        fetch(`${api}/mount/goto`, { method: "POST", headers: json, body: '{"target": "Capella"}' }),
        fetch(`${api}/mount/tracking`, { method: "PUT", headers: json, body: '{"on": true}' }),
        fetch(`${api}/mount/park`, { method: "POST", mode: "no-cors", body: new URLSearchParams() }),
        fetch(`${api}/tube/on`, { method: "POST", mode: "no-cors" }),
        fetch(`${api}/tube/on`, { mode: "no-cors" }),
        fetch(`${alpaca}tracking`, { method: "PUT", body: form }),
        fetch(`${alpaca}tracking`, { method: "POST", mode: "no-cors", body: form }),
        fetch(`${alpaca}tracking?${form}`, { mode: "no-cors" }),
        fetch(`${alpaca}park`, { method: "POST", mode: "no-cors" }),
      ]).then((results) => results.length);
      """;

  @Test
  void anotherSitesPageChangesNothingOnEitherPort(Browser browser, ConsoleServer server)
      throws Exception {
    rest(server);
    HttpServer elsewhere =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    elsewhere.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().set("Content-Type", "text/html");
          exchange.sendResponseHeaders(200, 0);
          exchange.close();
        });
    elsewhere.start();
    try {
      browser.go("http://127.0.0.1:" + elsewhere.getAddress().getPort());
      String alpaca = "http://127.0.0.1:" + server.served().port(11111) + TELESCOPE;
      assertThat(browser.run(FOREIGN_SCRIPT, server.served().api("/api/v1").toString(), alpaca))
          .isEqualTo(10L);
    } finally {
      elsewhere.stop(0);
    }

    assertAtRest(server);
    assertThat(browser.errors()).anyMatch(line -> line.contains("CORS"));
  }

  @Test
  void aForeignHostOrOriginHeaderChangesNothingOnEitherPort(ConsoleServer server) throws Exception {
    rest(server);
    String own = "Host: 127.0.0.1";
    for (String headers :
        new String[] {"Host: elsewhere.example", own + "\r\nOrigin: http://elsewhere.example"}) {
      assertThat(put(server, 8060, "/api/v1/mount/tracking", headers, "{\"on\": true}"))
          .contains("403");
      assertThat(put(server, 11111, TELESCOPE + "tracking", headers, "Tracking=true&ClientID=1"))
          .contains("403");
    }
    assertAtRest(server);

    // The same requests work from the right place, so it was the headers that were refused.
    put(server, 11111, TELESCOPE + "tracking", own, "Tracking=true&ClientID=1");
    server.awaitStatus("/mount/tracking", true);
    put(server, 8060, "/api/v1/mount/tracking", own, "{\"on\": false}");
    server.awaitStatus("/mount/tracking", false);
  }

  @Test
  void theTokenIsAskedForOnceAndStopNeedsNone(Browser browser) throws Exception {
    try (ConsoleServer server = new ConsoleServer("[api]\ntoken_on_loopback = true\n")) {
      browser.open(server, "mount");
      browser.awaitText("#banners", "Watching only");
      browser.press("Tracking is off");
      browser.find(".sheet", "Enter the token");
      browser.press("Stop");
      browser.find("#message .news", "Stopped");

      browser.type(browser.box("Token"), "not-the-token" + Keys.ENTER);
      browser.awaitText(".sheet", "not this server's token");
      assertThat(server.status("/mount/tracking").asBoolean()).isFalse();
      browser.expectFailedRequests("401");
      browser.type(
          browser.box("Token"), Files.readString(server.file("api-token")).strip() + Keys.ENTER);
      server.awaitStatus("/mount/tracking", true);

      browser.go("about:blank");
      browser.open(server, "mount");
      browser.press("Tracking is on");
      server.awaitStatus("/mount/tracking", false);
      browser.go("about:blank");
    }
  }

  private static void rest(ConsoleServer server) throws Exception {
    server.call("POST", "/mount/stop", "");
    server.awaitStatus("/mount/motion", "none");
    server.call("PUT", "/mount/tracking", "{\"on\": false}");
    server.call("POST", "/tube/off", "");
    assertThat(
            put(
                server,
                11111,
                TELESCOPE + "connected",
                "Host: 127.0.0.1",
                "Connected=true&ClientID=1"))
        .contains("200");
  }

  private static void assertAtRest(ConsoleServer server) throws Exception {
    // Commands are carried out in order, so any that got through has been by the end of this one.
    server.call("POST", "/clock/confirm", "");
    assertThat(server.status("/mount/motion").asText()).isEqualTo("none");
    assertThat(server.status("/mount/tracking").asBoolean()).isFalse();
    assertThat(server.status("/mount/parked").asBoolean()).isFalse();
    assertThat(server.status("/tube/on").asBoolean()).isFalse();
  }

  /** The status line. By hand, because Java's client will not send another Host. */
  private static String put(
      ConsoleServer server, int port, String path, String headers, String body) throws IOException {
    String type = port == 8060 ? "application/json" : "application/x-www-form-urlencoded";
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.served().port(port))) {
      socket.setSoTimeout(60_000);
      String request =
          String.join(
              "\r\n",
              "PUT " + path + " HTTP/1.1",
              headers,
              "Content-Type: " + type,
              "Content-Length: " + body.length(),
              "",
              body);
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }

  @Test
  void withNoPhotometerOnlyTheMountsControlsAreShown(Browser browser) throws Exception {
    try (ConsoleServer server = new ConsoleServer("", "--photometer", "none")) {
      browser.open(server, "tonight");
      browser.awaitText("#tonight-view", "Altitude");

      assertThat(browser.text("#nav"))
          .containsIgnoringCase("mount")
          .doesNotContainIgnoringCase("pmt")
          .doesNotContainIgnoringCase("plan");
      assertThat(browser.text("#tonight-view"))
          .doesNotContainIgnoringCase("voltage")
          .doesNotContainIgnoringCase("filter")
          .doesNotContainIgnoringCase("light curve");
      browser.show("mount");
      assertThat(browser.text("#mount-view")).doesNotContain("Search for star");
      assertThat(browser.errors()).isEmpty();
      browser.reset();
    }
  }
}
