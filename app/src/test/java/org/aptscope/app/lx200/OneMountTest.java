package org.aptscope.app.lx200;

import static org.aptscope.app.lx200.RealDriver.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.text.Angles;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** INDI (by Debian's indi_setprop and indi_getprop), Alpaca and LX200 share one mount. */
class OneMountTest {
  private static final String INDI_PLACE = "APT Mount.EQUATORIAL_EOD_COORD.";
  private static Bridge bridge;

  enum Way {
    INDI,
    ALPACA,
    LX200
  }

  @BeforeAll
  static void serve(@TempDir Path home) throws Exception {
    bridge = new Bridge(home);
    indi("indi_setprop", "-s", "APT Mount.CONNECTION.CONNECT=On");
    alpacaPut("connected", "Connected=true");
    alpacaPut("tracking", "Tracking=true");
  }

  @AfterAll
  static void stop() throws IOException {
    bridge.close();
  }

  @ParameterizedTest
  @EnumSource
  void aGotoThroughOneIsSeenThroughAllAndEndsWithinFiveArcseconds(Way way) throws Exception {
    ApparentPosition target = Bridge.near(bridge.truth());
    goTo(way, target);
    eventually("the slew", () -> bridge.truth().separation(target).arcseconds() < 600);
    bridge.awaitRest();
    assertThat(bridge.truth().separation(target).arcseconds()).isLessThan(5);
    for (Way other : Way.values()) {
      eventually("the target by " + other, () -> read(other).separation(target).arcseconds() < 5);
    }
  }

  private static void goTo(Way way, ApparentPosition target) throws Exception {
    double hours = target.ra().hours();
    double degrees = target.dec().degrees();
    switch (way) {
      case INDI -> indi("indi_setprop", "-n", INDI_PLACE + "RA;DEC=" + hours + ";" + degrees);
      case ALPACA ->
          alpacaPut(
              "slewtocoordinatesasync", "RightAscension=" + hours + "&Declination=" + degrees);
      case LX200 -> assertThat(bridge.lx200(lx200Goto(target))).isEqualTo("110");
    }
  }

  private static ApparentPosition read(Way way) throws Exception {
    return switch (way) {
      case INDI ->
          ApparentPosition.ofDegrees(
              15 * Double.parseDouble(indi("indi_getprop", "-1", INDI_PLACE + "RA")),
              Double.parseDouble(indi("indi_getprop", "-1", INDI_PLACE + "DEC")));
      case ALPACA ->
          ApparentPosition.ofDegrees(
              15 * bridge.json(alpaca("rightascension")).get("Value").asDouble(),
              bridge.json(alpaca("declination")).get("Value").asDouble());
      case LX200 -> {
        String[] replies = bridge.lx200(":GR#:GD#").replace('ß', ':').split("#");
        yield new ApparentPosition(Angles.parseRa(replies[0]), Angles.parseDec(replies[1]));
      }
    };
  }

  /** For a place north of the equator. */
  static String lx200Goto(ApparentPosition target) {
    long ra = Math.round(target.ra().hours() * 3600);
    long dec = Math.round(target.dec().arcseconds());
    return String.format(
        Locale.ROOT,
        ":Sr%02d:%02d:%02d#:Sd+%02d*%02d:%02d#:MS#",
        ra / 3600,
        ra / 60 % 60,
        ra % 60,
        dec / 3600,
        dec / 60 % 60,
        dec % 60);
  }

  private static String indi(String tool, String flag, String property) throws Exception {
    String port = Integer.toString(bridge.served.port(7624));
    Process process =
        new ProcessBuilder(tool, "-h", "127.0.0.1", "-p", port, "-t", "60", flag, property)
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static HttpRequest.Builder alpaca(String member) {
    return HttpRequest.newBuilder(
        URI.create(
            "http://127.0.0.1:" + bridge.served.port(11111) + "/api/v1/telescope/0/" + member));
  }

  private static void alpacaPut(String member, String form) throws Exception {
    JsonNode reply =
        bridge.json(
            alpaca(member)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .PUT(HttpRequest.BodyPublishers.ofString(form)));
    assertThat(reply.get("ErrorNumber").asInt()).as(reply.toString()).isZero();
  }
}
