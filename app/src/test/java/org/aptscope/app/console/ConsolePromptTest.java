package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Scanner;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A rehearsal on a manual mount, through the page and the command line. */
@ExtendWith(ConsoleExtension.class)
class ConsolePromptTest {
  private static final String NO_WAITING =
      "[tube]\nwarm_up_seconds = 0\nramp_volts_per_second = 1000\n";

  private static String cli(ConsoleServer server, int status, Object... words) {
    Cli done =
        Cli.run(
            Stream.concat(Stream.of(words), Stream.of("--home", server.served().home())).toArray());
    assertThat(done.status()).as(done.err()).isEqualTo(status);
    return done.out() + done.err();
  }

  @Test
  void anObserverIsPromptedThroughToAReportAndIsShownNoMount(Browser browser)
      throws IOException, InterruptedException {
    try (ConsoleServer server =
        new ConsoleServer(NO_WAITING, "--mount", "manual", "--scenario", "ideal")) {
      assertThat(server.status("/mount").isNull()).isTrue();
      assertThat(server.get("/endpoints").findValuesAsText("name"))
          .noneMatch(name -> name.matches("(LX200|NexStar|Stellarium).*"));
      assertThat(alpacaDevices(server)).contains("Switch").doesNotContain("Telescope");
      assertThat(indiDevices(server)).doesNotContain("APT Mount");
      assertThat(cli(server, 1, "park")).contains("the mount is manual");
      assertThat(cli(server, 0, "status")).doesNotContain("Pointing");
      cli(server, 0, "observer", "add", "Observer", "--aavso", "TST01");
      cli(server, 0, "programme", "edit", "RZ Cas", "--sequence", "aavso", "--seconds", "0.5");

      browser.open(server, "tonight");
      assertThat(browser.text("#nav")).doesNotContain("Mount");
      cli(server, 0, "run", "start", "RZ Cas");
      browser.awaitText("#prompt-notes", "no transformation coefficient for V");
      Browser.soon().until(() -> browser.find("button", "Go on anyway").isEnabled());
      // The second click comes at the moment at which the next prompt does.
      browser.run(
          """
          const answers = document.querySelector(".answers");
          new MutationObserver((changes, watcher) => {
            if (answers.innerText !== "Count") return;
            answers.firstChild.click();
            watcher.disconnect();
          }).observe(answers, { childList: true });
          answers.firstChild.click();
          """);
      browser.awaitText("#prompt-text", "Centre the comparison star, HD 16393");
      Browser.soon()
          .until(
              () ->
                  browser.find("button", "Count").isEnabled()
                      && browser.count(".finder .star") > 3);
      assertThat(server.status("/tube/on").asBoolean()).isFalse();
      assertThat(browser.pixelsNotRed()).isZero();
      assertThat(browser.run("return document.querySelector('.prompt .pad').checkVisibility()"))
          .isEqualTo(false);
      int first = server.status("/run/prompt/id").asInt();
      browser.press("Count");
      browser.awaitText("#prompt-text", "Check the centring");

      assertThat(cli(server, 1, "run", "answer", first)).contains("is not open");
      for (int i = 1; i <= 3; i++) {
        assertThat(cli(server, 0, "run", "prompt"))
            .contains("degrees across", "aptscope run answer " + (first + i));
        cli(server, 0, "run", "answer", first + i);
      }
      browser.awaitText("#prompt-notes", "Last read: RZ Cas in V");
      assertThat(cli(server, 0, "run", "stop")).contains("NOT ready to submit", "V = 6.");
      browser.press("Save the report");
      assertThat(browser.downloaded("_aavso.txt")).contains("#OBSCODE=TST01", "RZ Cas,");
      browser.go("about:blank");
    }
  }

  private static String alpacaDevices(ConsoleServer server) throws IOException {
    URI list =
        URI.create(
            "http://127.0.0.1:" + server.served().port(11111) + "/management/v1/configureddevices");
    try (InputStream in = list.toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** All that is defined up to the photometer, which comes last. */
  private static String indiDevices(ConsoleServer server) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.served().port(7624))) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write("<getProperties version='1.7'/>".getBytes(StandardCharsets.UTF_8));
      return new Scanner(socket.getInputStream(), StandardCharsets.UTF_8)
          .findWithinHorizon("(?s).*?APT Photometer", 0);
    }
  }
}
