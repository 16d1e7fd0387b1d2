package org.aptscope.app.notify;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.aptscope.app.Cli;
import org.aptscope.core.settings.Settings;
import org.aptscope.reduction.time.SiteTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One try at a time, against each kind of service. */
class NotificationServicesTest {
  private static final String SECRET = "s3cr3t-topic";
  private static final Duration AMPLE = Duration.ofMinutes(1);

  @RegisterExtension
  static final WireMockExtension SERVICE =
      WireMockExtension.newInstance()
          .options(options().dynamicPort().bindAddress("127.0.0.1"))
          .build();

  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({
    "https://ntfy.sh/topic, NTFY",
    "https://NTFY.example.org/topic, NTFY",
    "https://hooks.slack.com/services/T/B/x, SLACK",
    "https://discord.com/api/webhooks/1/x, DISCORD",
    "https://ptb.discordapp.com/api/webhooks/1/x/slack, SLACK",
    "https://notdiscord.com/hooks.slack.com, JSON"
  })
  void theAddressTellsTheForm(String address, NotificationFormat form) {
    assertThat(url(address).usualFormat()).isEqualTo(form);
  }

  @Test
  void ntfyGetsAnEncodedTitleALoginAndNoMoreThanItTakes() throws Exception {
    SERVICE.stubFor(any(anyUrl()).willReturn(ok()));
    Notification alarm =
        Notification.of(
            "alarm", Instant.EPOCH, SiteTime.UTC, "Ondřejov\r\nX: y", true, "🔭".repeat(3000));
    assertThat(
            url(address().replace("//", "//:tk_1@")).post(NotificationFormat.NTFY.of(alarm), AMPLE))
        .isEqualTo(Delivery.SENT);
    LoggedRequest got = only();
    assertThat(
            new String(
                Base64.getDecoder()
                    .decode(got.getHeader("Title").replaceAll("^=\\?UTF-8\\?B\\?|\\?=$", "")),
                StandardCharsets.UTF_8))
        .isEqualTo("SIMULATED Ondřejov  X: y: ALARM");
    assertThat(got.getHeader("Priority")).isEqualTo("5");
    assertThat(got.getHeader("Authorization")).isEqualTo("Basic OnRrXzE=");
    assertThat(got.getBody().length).isBetween(3990, 4095);
    assertThat(got.getBodyAsString())
        .startsWith("SIMULATED 1970-01-01 00:00:00 UTC: ")
        .endsWith("🔭 [cut short]");
  }

  @Test
  void slackAndDiscordGetNeitherMentionsNorMarkup() throws Exception {
    Notification note =
        Notification.of(
            "summary",
            Instant.EPOCH,
            SiteTime.UTC,
            "",
            false,
            "<!channel> @everyone *a* [b](c) & " + "_".repeat(5000));
    JsonNode slack = new ObjectMapper().readTree(NotificationFormat.SLACK.of(note).body());
    assertThat(slack.path("text").asText())
        .contains("&lt;!channel&gt; @everyone *a* [b](c) &amp; _")
        .hasSize(4000);
    assertThat(slack.path("mrkdwn").asBoolean(true)).isFalse();
    JsonNode discord = new ObjectMapper().readTree(NotificationFormat.DISCORD.of(note).body());
    assertThat(discord.path("content").asText())
        .contains("\\<!channel\\> \\@everyone \\*a\\* \\[b\\](c) & \\_")
        .endsWith("\\_ [cut short]")
        .hasSizeBetween(1999, 2000);
    assertThat(discord.path("allowed_mentions")).hasToString("{\"parse\":[]}");
  }

  @ParameterizedTest
  @CsvSource({
    "204, '', SENT, 0",
    "302, '', REFUSED, 0",
    "404, '', REFUSED, 0",
    "500, '', FAILED, 0",
    "503, 7, FAILED, 7",
    "429, 1.5, FAILED, 2",
    "429, soon, FAILED, 60",
    "429, 'Fri, 31 Dec 9999 23:59:59 GMT', FAILED, 3600"
  })
  void eachAnswerIsUnderstood(int status, String retryAfter, Delivery.Status meaning, int pause)
      throws Exception {
    SERVICE.stubFor(
        any(anyUrl())
            .willReturn(
                aResponse()
                    .withStatus(status)
                    .withHeader("Retry-After", retryAfter)
                    .withHeader("Location", address())
                    .withBody(status == 204 ? "" : SECRET)));
    Delivery delivery = url(address()).ping(false, AMPLE);
    assertThat(delivery.status()).isEqualTo(meaning);
    assertThat(delivery.pause()).hasSeconds(pause);
    assertThat(delivery.why()).doesNotContain(SECRET);
    assertThat(only().getUrl()).endsWith(SECRET);
  }

  @ParameterizedTest
  @ValueSource(strings = {"CONNECTION_RESET_BY_PEER", "EMPTY_RESPONSE", "RANDOM_DATA_THEN_CLOSE"})
  void aBrokenConnectionMayWorkLater(Fault fault) throws Exception {
    SERVICE.stubFor(any(anyUrl()).willReturn(aResponse().withFault(fault)));
    assertThat(url(address()).ping(false, AMPLE).status()).isEqualTo(Delivery.Status.FAILED);
  }

  @Test
  void aSlowServiceIsGivenUp() throws Exception {
    SERVICE.stubFor(any(urlPathMatching("/slow")).willReturn(ok().withFixedDelay(30_000)));
    assertThat(
            url("http://127.0.0.1:" + SERVICE.getPort() + "/slow")
                .ping(false, Duration.ofMillis(500))
                .status())
        .isEqualTo(Delivery.Status.FAILED);
  }

  @Test
  void theOwnerSetsUpAndTestsWithoutTheAddressBeingShown() throws Exception {
    assertThat(Cli.run("notify", "test", "--home", home).status()).isEqualTo(1);
    Cli wrong = Cli.run("config", "notify.url", "127.0.0.1/" + SECRET, "--home", home);
    assertThat(wrong.status()).isNotZero();
    Cli set = Cli.run("config", "notify.url", address(), "--home", home);
    assertThat(set.out()).contains("notify.url = (hidden)");
    assertThat(Files.getPosixFilePermissions(home.resolve("aptscope.toml")))
        .doesNotContain(PosixFilePermission.OTHERS_READ);
    assertThat(Cli.run("config", "notify.command", "cat > told", "--home", home).status()).isZero();

    SERVICE.stubFor(any(anyUrl()).willReturn(aResponse().withStatus(403).withBody(SECRET)));
    Cli refused = Cli.run("notify", "test", "--home", home, "--json");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.json().findValuesAsText("sent")).containsExactly("false", "true");
    assertThat(home.resolve("told")).content().contains("test");
    assertThat(new ObjectMapper().readTree(only().getBody()).path("event").asText())
        .isEqualTo("test");
    SERVICE.stubFor(any(anyUrl()).willReturn(ok()));
    assertThat(Cli.run("notify", "test", "--home", home).status()).isZero();
    assertThat(List.of(wrong, set, refused, Cli.run("config", "--home", home, "--json")).toString())
        .doesNotContain(SECRET);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "url = URL",
        "url = \"URL",
        "url = [\"URL\"]",
        "url = \"x URL\"",
        "URL",
        "uri = \"URL\"",
        "url = “URL”"
      })
  void aMistakeInTheFileDoesNotQuoteTheAddress(String line) throws IOException {
    Files.writeString(
        home.resolve("aptscope.toml"), "[notify]\n" + line.replace("URL", address()) + "\n");
    Cli test = Cli.run("notify", "test", "--home", home);
    assertThat(test.status()).isEqualTo(2);
    assertThat(test.toString() + Cli.run("config", "--home", home)).doesNotContain(SECRET);
  }

  private static LoggedRequest only() {
    List<LoggedRequest> all = SERVICE.findAll(anyRequestedFor(urlPathMatching("/" + SECRET)));
    assertThat(all).hasSize(1);
    return all.get(0);
  }

  private static String address() {
    return "http://127.0.0.1:" + SERVICE.getPort() + "/" + SECRET;
  }

  private static SecretUrl url(String address) {
    return SecretUrl.in(Settings.DEFAULTS.with(NotifySettings.URL, address), NotifySettings.URL)
        .orElseThrow();
  }
}
