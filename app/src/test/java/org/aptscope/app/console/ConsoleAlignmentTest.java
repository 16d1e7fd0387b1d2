package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Pattern;
import org.aptscope.app.Cli;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;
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
      centre(server, new StarCatalogue().find(name).orElseThrow());
      browser.press("Sync on " + name);
    }
  }

  private static boolean isNear(ConsoleServer server, String name) throws Exception {
    return server.status("/mount/motion").asText().equals("none")
        && truth(server)
                .separation(new StarCatalogue().find(name).orElseThrow().position())
                .degrees()
            < 5;
  }

  /** Jogs of a known length stand in for a thumb on the pad, whose timing a test cannot match. */
  private static void centre(ConsoleServer server, Star star) throws Exception {
    IcrsPosition place = star.positionAt(Instant.parse(server.status("/time").asText()));
    double top = server.get("/mount/drive").get("top_rate_arcsec_per_s").asDouble();
    for (int pass = 0; pass < 200 && truth(server).separation(place).arcseconds() > 6; pass++) {
      IcrsPosition here = truth(server);
      jog(server, place.ra().minus(here.ra()).signed().arcseconds(), "east", "west", top);
      jog(server, place.dec().minus(here.dec()).arcseconds(), "north", "south", top);
      server.awaitStatus("/mount/motion", "none");
    }
  }

  private static void jog(
      ConsoleServer server, double arcseconds, String up, String down, double top)
      throws Exception {
    server.call(
        "POST",
        "/mount/jog",
        String.format(
            Locale.ROOT,
            "{\"direction\": \"%s\", \"arcsec_per_s\": %.3f, \"lease_s\": 5}",
            arcseconds > 0 ? up : down,
            Math.min(0.99 * top, Math.abs(arcseconds) / 6)));
  }

  private static IcrsPosition truth(ConsoleServer server) throws Exception {
    JsonNode place = server.get("/simulator/truth");
    return IcrsPosition.ofDegrees(place.get("ra_deg").asDouble(), place.get("dec_deg").asDouble());
  }
}
