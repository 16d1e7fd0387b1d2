package org.aptscope.client;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.wireMockConfig;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ConsoleTest {
  private final WireMockServer server =
      new WireMockServer(wireMockConfig().bindAddress("127.0.0.1").dynamicPort());
  private final StringWriter printed = new StringWriter();
  @TempDir Path home;

  @BeforeEach
  void start() {
    server.start();
    server.stubFor(
        any(anyUrl()).atPriority(9).willReturn(ok("{\"programmes\": [{\"name\": \"RZ Cas\"}]}")));
  }

  @AfterEach
  void stop() {
    server.stop();
  }

  private int console(ClientCommand.Action action, String... options) {
    NativeClient.Setup setup = ClientRun.setup(Map.of(), home);
    return new CommandLine(
            new ClientCommand("").runs(action).spec("console", call -> ApiClient.of(call, setup)))
        .setOut(new PrintWriter(printed))
        .setErr(new PrintWriter(printed))
        .execute(
            Stream.concat(
                    Stream.of("--timeout", "60", "--server", "127.0.0.1:" + server.port()),
                    Stream.of(options))
                .toArray(String[]::new));
  }

  private void type(String keys) throws IOException {
    try (Terminal terminal =
        new DumbTerminal(
            "test",
            "xterm",
            new ByteArrayInputStream(keys.getBytes(UTF_8)),
            OutputStream.nullOutputStream(),
            UTF_8)) {
      assertThat(console(call -> new Console(call, commands -> {}).prompt(terminal)))
          .as("%s", printed)
          .isZero();
    }
  }

  private int pipe(String lines, String... options) {
    return console(
        call ->
            new Console(call, commands -> {}).script(new BufferedReader(new StringReader(lines))),
        options);
  }

  private List<String> posted(String path) {
    return server.findAll(postRequestedFor(urlPathEqualTo("/api/v1" + path))).stream()
        .map(LoggedRequest::getBodyAsString)
        .toList();
  }

  @Test
  void withJsonEachPipedCommandPrintsOneObject() {
    assertThat(pipe("programme list\nprogramme list --json\n", "--json")).isZero();
    assertThat(printed.toString().lines()).hasSize(2).allMatch(line -> line.startsWith("{"));
  }

  @Test
  void tabCompletesCommandsOptionsChoicesAndTheServersProgrammes() throws IOException {
    type("ru\tsta\tR\t--stra\tcl\t\rexit\r");
    assertThat(posted("/run/start"))
        .as("%s", printed)
        .singleElement()
        .asString()
        .contains("\"RZ Cas\"", "\"classic\"");
  }

  @Test
  void aLineIsRecalledInTheNextSessionButATokenIsNeverKept() throws IOException {
    type("send IDENT\rlock --token secret\rexit\r");
    type("\u0010\u0010\rexit\r");
    assertThat(posted("/send")).hasSize(2);
    assertThat(home.resolve("console-history")).content().doesNotContain("secret");
  }

  @Test
  void aMistakeDoesNotEndTheSession() throws IOException {
    type("fly\rhelp run start\rlock\rexit\r");
    assertThat(printed.toString()).contains("there is no command \"fly\"", "--until");
    assertThat(posted("/lock")).hasSize(1);
  }

  @Test
  void aScriptEndsAtItsFirstFailureWithThatStatus() {
    server.stubFor(
        any(urlPathEqualTo("/api/v1/tube/on"))
            .willReturn(
                status(409).withBody("{\"error\": \"daylight\", \"message\": \"Too early\"}")));
    assertThat(pipe("# evening\n\nunpark\nhv on\nlock\n")).isEqualTo(1);
    assertThat(printed.toString()).contains("Too early", "stopped at line 4");
    assertThat(posted("/mount/unpark")).hasSize(1);
    assertThat(posted("/lock")).isEmpty();
  }

  @Test
  void marksOfArcAndApostrophesAreNotQuotes() {
    assertThat(pipe("sync 2h48m55s +69d38'03\"\nsync Barnard's Star\nsync 'RZ  Cas'\n")).isZero();
    assertThat(posted("/mount/sync").toString())
        .contains("+69d38\\u203203\\u2033", "Barnard's Star", "\"RZ  Cas\"");
  }
}
