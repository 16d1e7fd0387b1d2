package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.util.regex.Pattern;
import org.aptscope.app.Cli;
import org.aptscope.app.Eyepiece;
import org.aptscope.astro.names.StarCatalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ConsoleExtension.class)
class ConsoleAlignmentTest {
  private static final Pattern AWAY =
      Pattern.compile("is ([\\d.]+)(°|″) (east|west) and ([\\d.]+)(°|″) (north|south)");

  @Test
  void aSouthernMountIsLedFromNoPositionToAdviceAndAParkPosition(Browser browser) throws Exception {
    try (ConsoleServer server =
        new ConsoleServer("", "--unaligned", "--site", "-35.3,20,600", "--speed", "100")) {
      browser.open(server, "mount");
      browser.awaitText("#banners", "not trusted");
      browser.awaitText("[aria-label=Alignment]", "does not know");
      browser.screenshot("align-offer");
      browser.press("Align the mount");
      browser.awaitText(".guide .finder", " is ");
      assertThat(browser.text(".guide .finder")).containsPattern(AWAY);
      browser.screenshot("align-first");
      alignOnFourStars(browser, server);

      browser.awaitText(".guide", "The alignment is good");
      assertThat(browser.text("#axis-advice")).contains("its south end", "as you face south");
      assertThat(server.get("/mount/model").at("/fit/axis/offset_arcmin").asDouble())
          .isCloseTo(4, within(1.0));
      browser.screenshot("align-fit");
      browser.press("Next: park position");
      browser.awaitText(".guide", "Park position");
      browser.screenshot("align-park");
      browser.press("Set park here");
      browser.awaitText("#message", "will park here");
      assertThat(Files.readString(server.file("simulated-mount.state")))
          .containsPattern("(?m)^park\\b");
      browser.awaitText("[aria-label=Alignment]", "4 stars");
      assertThat(Cli.run("mount", "stars", "--home", server.served().home()).out())
          .contains("Towards", "sync on it");
      browser.go("about:blank");
    }
  }

  /** Takes the guide, which must have begun, through its stars. */
  static void alignOnFourStars(Browser browser, ConsoleServer server) throws Exception {
    for (int number = 1; number <= 4; number++) {
      browser.awaitText(".guide .headline", "Star " + number);
      String name = browser.text(".guide .headline").replaceFirst(".*: ", "");
      if (number > 1) {
        browser.press("Slew to " + name);
        Browser.soon()
            .until(() -> server.status("/mount/target").isObject() && isNear(server, name));
      }
      new Eyepiece(server.served()).centre(new StarCatalogue().find(name).orElseThrow());
      browser.press("Sync on " + name);
    }
  }

  private static boolean isNear(ConsoleServer server, String name) throws Exception {
    return server.status("/mount/motion").asText().equals("none")
        && new Eyepiece(server.served())
                .truth()
                .separation(new StarCatalogue().find(name).orElseThrow().position())
                .degrees()
            < 5;
  }
}
