package org.aptscope.app;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.Star;

/**
 * What an observer at the eyepiece of a simulated telescope sees, and does with the direction pad.
 */
public record Eyepiece(Served served) {
  /** Where the telescope really points. */
  public IcrsPosition truth() throws IOException, InterruptedException {
    JsonNode place = served.get("/simulator/truth");
    return IcrsPosition.ofDegrees(place.get("ra_deg").asDouble(), place.get("dec_deg").asDouble());
  }

  /** Jogs of a known length stand in for a thumb on the pad, whose timing a test cannot match. */
  public void centre(Star star) throws IOException, InterruptedException {
    IcrsPosition place = star.positionAt(Instant.parse(served.get("/status").get("time").asText()));
    double top = served.get("/mount/drive").get("top_rate_arcsec_per_s").asDouble();
    for (int pass = 0; pass < 200 && truth().separation(place).arcseconds() > 6; pass++) {
      IcrsPosition here = truth();
      jog(place.ra().minus(here.ra()).signed().arcseconds(), "east", "west", top);
      jog(place.dec().minus(here.dec()).arcseconds(), "north", "south", top);
      await()
          .atMost(Duration.ofSeconds(60))
          .pollInterval(Duration.ofMillis(20))
          .until(() -> served.get("/status").at("/mount/motion").asText().equals("none"));
    }
  }

  private void jog(double arcseconds, String up, String down, double top)
      throws IOException, InterruptedException {
    served.call(
        "POST",
        "/mount/jog",
        String.format(
            Locale.ROOT,
            "{\"direction\": \"%s\", \"arcsec_per_s\": %.3f, \"lease_s\": 5}",
            arcseconds > 0 ? up : down,
            Math.min(0.99 * top, Math.abs(arcseconds) / 6)));
  }
}
