package org.aptscope.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Dates;
import org.aptscope.astro.text.Sites;
import org.aptscope.client.RunningServer;

/**
 * What a command takes from the running server.
 *
 * @param home on the server's computer
 * @param now by the server's clock, which may be simulated
 */
public record FollowedServer(
    RunningServer api, Path home, Site site, Instant now, boolean simulated) {
  static FollowedServer of(RunningServer server) {
    JsonNode status = server.status();
    JsonNode site = status.path("site");
    return new FollowedServer(
        server,
        Path.of(status.path("home").asText()),
        Site.ofDegrees(
            site.path("lat_deg").asDouble(),
            site.path("lon_deg").asDouble(),
            site.path("height_m").asDouble()),
        Instant.parse(status.path("time").asText()),
        status.path("simulated").asBoolean());
  }

  /** Whether this user can read the home's files here. */
  public boolean hasReadableHome() {
    return api.isLocal() && Files.isReadable(home);
  }

  String describe() {
    return "the running "
        + (simulated ? "SIMULATED " : "")
        + "server (home "
        + home
        + ", site "
        + Sites.format(site)
        + ", clock "
        + Dates.sql(now, 0)
        + " UTC)";
  }
}
