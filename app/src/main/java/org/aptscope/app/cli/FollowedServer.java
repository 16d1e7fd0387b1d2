package org.aptscope.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Sites;
import org.aptscope.client.RunningServer;
import org.aptscope.reduction.time.SiteTime;

/**
 * What a command takes from the running server.
 *
 * @param home on the server's computer
 * @param now by the server's clock, which may be simulated
 */
public record FollowedServer(
    RunningServer api, Path home, Site site, Instant now, SiteTime siteTime, boolean simulated) {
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
        new SiteTime(ZoneId.of(status.path("time_zone").asText("Z"))),
        status.path("simulated").asBoolean());
  }

  /** Whether this user can read the home's files here. */
  boolean hasReadableHome() {
    return api.isLocal() && Files.isReadable(home);
  }

  String describe() {
    return "the running "
        + (simulated ? "SIMULATED " : "")
        + "server: home "
        + home
        + (hasReadableHome() ? "" : " (which cannot be read here)")
        + ", site "
        + Sites.format(site)
        + ", clock "
        + siteTime.dateAndMinute(now);
  }
}
