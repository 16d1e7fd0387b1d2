package org.aptscope.app.lx200;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import org.aptscope.app.Served;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;

/** A running {@code serve} with perfect mechanics, and the truth of where it points. */
final class Bridge implements AutoCloseable {
  // Apparent places change by less than half an arcsecond in a night.
  private static final SkyView SKY =
      new Sky(Site.ofDegrees(51.44, 0.17, 0), Atmosphere.NONE)
          .at(Instant.parse("2026-12-20T20:00:00Z"));

  final Served served;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Bridge(Path home) throws IOException {
    served = Served.simulating(home, "--scenario", "ideal", "--speed", "5");
  }

  /** Half a degree away, on the whole seconds in which LX200 is written. */
  static ApparentPosition near(ApparentPosition place) {
    return ApparentPosition.ofDegrees(
        Math.round(place.ra().degrees() * 240 + 80) / 240.0,
        Math.round(place.dec().arcseconds() - 1400) / 3600.0);
  }

  JsonNode json(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> reply = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
    return new ObjectMapper().readTree(reply.body());
  }

  /** Where the simulated pinhole really points, as a place of date. */
  ApparentPosition truth() throws IOException, InterruptedException {
    JsonNode truth = json(HttpRequest.newBuilder(served.api("/api/v1/simulator/truth")));
    return SKY.apparent(
        IcrsPosition.ofDegrees(truth.get("ra_deg").asDouble(), truth.get("dec_deg").asDouble()));
  }

  /** Sends LX200 commands on a connection of their own, and gives all the replies. */
  String lx200(String commands) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), served.port(4030))) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write(commands.getBytes(StandardCharsets.ISO_8859_1));
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }

  void awaitRest() {
    RealDriver.eventually("the mount at rest", () -> lx200(":D#").equals("#"));
  }

  @Override
  public void close() throws IOException {
    served.close();
  }
}
