package org.aptscope.app.console;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Rain on a telescope that is moved by hand, from the weather station to the owner's answer. */
class ConsoleAlarmTest {
  private static final String SECRET = "s3cr3t-topic";

  @RegisterExtension
  static final WireMockExtension SERVICE =
      WireMockExtension.newInstance()
          .options(options().dynamicPort().bindAddress("127.0.0.1"))
          .build();

  @Test
  void theAlarmIsSentAnsweredAndOverAndItsAddressIsNeverShown() throws Exception {
    SERVICE.stubFor(any(anyUrl()).willReturn(okJson("{\"Value\": true}")));
    String service = "127.0.0.1:" + SERVICE.getPort();
    String address = "http://" + service + "/" + SECRET;
    String settings =
        "[network]\nlog_wire = true\n[weather]\nurl = \"alpaca://"
            + service
            + "/0\"\n[notify]\nurl = \""
            + address
            + "\"\n";
    try (ConsoleServer server = new ConsoleServer(settings, "--mount", "manual");
        Browser browser = new Browser()) {
      Path home = server.served().home();
      browser.open(server, "tonight");
      setSafe(false);
      awaitEvents("alarm");
      browser.press("Answer");
      browser.awaitText("#banners", "Alarm, answered");
      browser.go("about:blank");
      assertThat(Cli.run("alarm", "--home", home).out()).contains("(answered)");
      setSafe(true);
      awaitEvents("alarm", "alarm_over");
      setSafe(false);
      awaitEvents("alarm", "alarm_over", "alarm");
      assertThat(server.status("/alarm_answered").asBoolean()).isFalse();
      assertThat(Cli.run("alarm", "answer", "--home", home).status()).isZero();
      assertThat(server.status("/alarm_answered").asBoolean()).isTrue();

      Cli program = Cli.run("config", "notify.command", "true", "--home", home, "--json");
      assertThat(program.json().path("error").asText()).isEqualTo("not_over_network");
      Cli changed = Cli.run("config", "notify.url", address + "2", "--home", home);
      assertThat(changed.out()).contains("in use after a restart");
      Cli doctor = Cli.run("doctor", "--home", home);
      assertThat(doctor.out()).contains("notify.url gets the form json");
      assertThat(List.of(changed, doctor, server.get("/settings"), server.get("/log")).toString())
          .doesNotContain(SECRET);
      server.served().close();
      // The traffic is logged sixteen bytes to a line.
      String log =
          Files.readString(server.file("logs/aptscope.log"))
              .replaceAll("\\|\\s*\\|[0-9a-f]{8}\\|[ 0-9a-f]+\\|", "");
      assertThat(log.contains("POST /api/v1/alarm/answer")).isTrue();
      assertThat(log.contains(SECRET)).isFalse();
    }
  }

  private static void setSafe(boolean safe) {
    SERVICE.stubFor(
        any(urlPathMatching(".*/issafe")).willReturn(okJson("{\"Value\": " + safe + "}")));
  }

  private static void awaitEvents(String... events) {
    Browser.soon()
        .untilAsserted(
            () -> {
              List<String> got = new ArrayList<>();
              for (LoggedRequest request :
                  SERVICE.findAll(anyRequestedFor(urlPathMatching("/" + SECRET)))) {
                got.add(new ObjectMapper().readTree(request.getBody()).path("event").asText());
              }
              assertThat(got)
                  .filteredOn(event -> event.startsWith("alarm"))
                  .containsExactly(events);
            });
  }
}
