package org.aptscope.app.notify;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.core.Event;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("try") // A notifier does its work by being open.
class NotifierTest {
  @RegisterExtension
  static final WireMockExtension SERVICE =
      WireMockExtension.newInstance()
          .options(options().dynamicPort().bindAddress("127.0.0.1"))
          .build();

  @TempDir Path home;

  @Test
  void messagesWaitInOrderThroughAnOutageAndARestart() throws Exception {
    SERVICE.stubFor(any(anyUrl()).willReturn(aResponse().withStatus(503)));
    try (Rig rig = posting("/down").open()) {
      // As a restart is noticed while the observatory is being put together.
      rig.context().events().alert(Event.Alert.Kind.RESTARTED, "one");
      try (Notifier notifier = notifier(rig)) {
        rig.context().events().alert(Event.Alert.Kind.SUMMARY, "two");
        soon()
            .untilAsserted(
                () ->
                    assertThat(home.resolve("simulated-notify.url.outbox"))
                        .content()
                        .contains("one", "two"));
        soon().until(() -> !notices(rig).isEmpty());
      }
      assertThat(notices(rig)).containsExactly(Event.Level.WARNING);
    }
    SERVICE.stubFor(any(urlPathMatching("/hook")).willReturn(ok()));
    try (Rig rig = posting("/hook").open();
        Notifier notifier = notifier(rig)) {
      soon().until(() -> !Files.exists(home.resolve("simulated-notify.url.outbox")));
    }
    List<String> got = new ArrayList<>();
    for (LoggedRequest request : requests("/hook")) {
      JsonNode json = new ObjectMapper().readTree(request.getBody());
      got.add(
          json.path("event").asText()
              + " "
              + json.path("text").asText()
              + " "
              + json.path("simulated"));
    }
    assertThat(got).containsExactly("restarted one true", "summary two true");
  }

  @Test
  void aRefusalIsToldOnceAndNotTriedAgain() throws Exception {
    SERVICE.stubFor(any(anyUrl()).willReturn(aResponse().withStatus(404)));
    Files.writeString(home.resolve("simulated-notify.url.outbox"), "{\"waiting\": [{}]}");
    try (Rig rig = posting("/hook").open()) {
      try (Notifier notifier = notifier(rig)) {
        for (int i = 0; i < 3; i++) {
          rig.context().events().alert(Event.Alert.Kind.STARTED, "m" + i);
        }
        soon().until(() -> requests("/hook").size() >= 3);
      }
      assertThat(requests("/hook"))
          .extracting(LoggedRequest::getBodyAsString)
          .doesNotHaveDuplicates();
      // The warning is of the damaged file.
      assertThat(notices(rig)).containsExactly(Event.Level.WARNING, Event.Level.ERROR);
    }
  }

  @Test
  void aRefusalIsToldByTheOtherChannel() throws Exception {
    SERVICE.stubFor(any(anyUrl()).willReturn(aResponse().withStatus(404)));
    try (Rig rig =
            posting("/hook")
                .set(NotifySettings.COMMAND, "echo \"$APTSCOPE_MESSAGE\" >> told")
                .open();
        Notifier notifier = notifier(rig)) {
      rig.context().events().alert(Event.Alert.Kind.STARTED, "begun");

      soon()
          .untilAsserted(
              () ->
                  assertThat(home.resolve("told")).content().contains("notify.url does not work"));
    }
  }

  @Test
  void aCommandThatHangsHoldsUpNeitherTheOwnerNorTheOtherChannel() throws Exception {
    SERVICE.stubFor(any(anyUrl()).willReturn(ok()));
    String text = "$(touch made) `touch made`; \"'";
    String command =
        "until [ -e go ]; do sleep 0.05; done; printf '%s\\n' \"$APTSCOPE_EVENT $APTSCOPE_MESSAGE\" >> told";
    try (Rig rig = posting("/hook").set(NotifySettings.COMMAND, command).open();
        Notifier notifier = notifier(rig)) {
      rig.context().events().alert(Event.Alert.Kind.NEEDS_PERSON, text);
      rig.pass(Duration.ofSeconds(5));
      soon().until(() -> requests("/hook").size() == 1);
      Files.createFile(home.resolve("go"));
      soon()
          .untilAsserted(
              () ->
                  assertThat(home.resolve("told"))
                      .content()
                      .startsWith("needs_person SIMULATED ")
                      .endsWith(text + "\n"));
    }
    assertThat(home.resolve("made")).doesNotExist();
  }

  @Test
  void theHeartbeatNeedsTheOwnerThread() throws Exception {
    SERVICE.stubFor(any(anyUrl()).willReturn(ok()));
    try (Rig rig =
            Rig.in(home)
                .set(NotifySettings.HEARTBEAT_URL, address("/ping"))
                .set(NotifySettings.HEARTBEAT, 1)
                .open();
        Notifier notifier = notifier(rig)) {
      rig.loop().turn();
      soon().during(Duration.ofMillis(2500)).until(() -> requests("/ping").size() == 1);
      soon()
          .pollInSameThread()
          .until(
              () -> {
                rig.loop().turn();
                return requests("/ping").size() > 1;
              });
    }
  }

  private static Notifier notifier(Rig rig) {
    return new Notifier(rig.context(), () -> "Shed");
  }

  private RigBuilder posting(String path) {
    return Rig.in(home).set(NotifySettings.URL, address(path));
  }

  private static List<Event.Level> notices(Rig rig) {
    return rig.context().events().recent().stream()
        .filter(notice -> notice.text().contains("notify."))
        .map(Event.Notice::level)
        .toList();
  }

  private static List<LoggedRequest> requests(String path) {
    return SERVICE.findAll(anyRequestedFor(urlPathMatching(path)));
  }

  private static String address(String path) {
    return "http://127.0.0.1:" + SERVICE.getPort() + path;
  }

  private static ConditionFactory soon() {
    return await().atMost(Duration.ofMinutes(1));
  }
}
