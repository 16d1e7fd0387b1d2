package org.aptscope.client;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.wireMockConfig;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class PromptKeyboardTest {
  private static final long SECOND = 1_000_000_000;

  private final WireMockServer server =
      new WireMockServer(wireMockConfig().bindAddress("127.0.0.1").dynamicPort());
  private final List<String> shown = new ArrayList<>();
  private long nanos;
  private int bells;
  @TempDir Path home;

  @BeforeEach
  void start() {
    server.start();
    server.stubFor(any(anyUrl()).willReturn(ok("{}")));
  }

  @AfterEach
  void stop() {
    server.stop();
  }

  private static JsonNode run(int id, String kind, String answers) throws IOException {
    return JsonTrees.read(
        ("{\"prompt\": {\"id\": %d, \"kind\": \"%s\", \"instructions\": [\"centre it\"], \"answers\": [%s]}}")
            .formatted(id, kind, answers)
            .getBytes(UTF_8));
  }

  private void type(Invocation call) throws IOException, InterruptedException {
    PromptKeyboard keyboard =
        new PromptKeyboard(call.server(), shown::add, () -> bells++, () -> nanos);
    assertThat(keyboard.answer("")).isFalse();
    keyboard.follow(run(7, "centre", "\"ready\""));
    nanos += SECOND;
    keyboard.follow(run(7, "centre", "\"ready\""));
    assertThat(keyboard.answer("status")).isFalse();
    keyboard.answer("");
    keyboard.follow(run(8, "doubt", "\"repeat\", \"reject\", \"keep\""));
    keyboard.answer("");
    nanos += SECOND;
    keyboard.answer(" Keep ");
  }

  @Test
  void enterAnswersThePromptThatWasShownButASecondPressDoesNotAnswerTheNext() {
    NativeClient.Setup setup = ClientRun.setup(Map.of(), home);
    int status =
        new CommandLine(
                new ClientCommand("")
                    .runs(this::type)
                    .spec("watch", call -> ApiClient.of(call, setup)))
            .execute("--timeout", "60", "--server", "127.0.0.1:" + server.port());

    assertThat(status).isZero();
    assertThat(server.getAllServeEvents())
        .extracting(event -> event.getRequest().getBodyAsString().replaceAll("\\s", ""))
        .containsExactlyInAnyOrder(
            "{\"prompt\":7,\"answer\":\"ready\"}", "{\"prompt\":8,\"answer\":\"keep\"}");
    assertThat(shown.get(0)).endsWith("Centre it, then press Enter");
    assertThat(bells).isEqualTo(2);
  }
}
