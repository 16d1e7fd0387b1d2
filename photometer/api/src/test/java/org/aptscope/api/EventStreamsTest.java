package org.aptscope.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.api.http.ApiLimits;
import org.aptscope.core.Events;
import org.aptscope.core.run.RunEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventStreamsTest {
  private static final Instant EVENING = Instant.parse("2026-12-20T22:00:00Z");

  private ApiFixture server;
  private ApiTestClient api;

  @BeforeEach
  void start(@TempDir Path home) throws IOException {
    server = new ApiFixture(ApiFixture.ideal(home, 5));
    api = server.client;
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void everyClientSeesAnothersErrorAndTheShutdown() throws IOException {
    try (ApiTestClient.Stream one = api.events("client=one");
        ApiTestClient.Stream two = api.events("client=two&types=log")) {
      one.next("status");
      assertThat(
              api.with("Aptscope-Client: third")
                  .ask("POST /mount/goto {'target': 'Canopus'}")
                  .error())
          .isEqualTo("below_horizon");
      api.ok("POST /shutdown");
      for (ApiTestClient.Stream stream : List.of(one, two)) {
        assertThat(
                stream
                    .next("log", line -> line.get("level").asText().equals("warning"))
                    .get("text")
                    .asText())
            .contains("third", "refused");
        stream.next("closing");
        assertThat(stream.ends()).isTrue();
      }
    }
  }

  @Test
  void aLateClientGetsTonightsPointsAndOnlyTheLatestSearch() {
    Events events = server.rig.context().events();
    for (Instant time :
        List.of(EVENING.minus(Duration.ofDays(1)), EVENING, EVENING.plusSeconds(3 * 3600))) {
      events.publish(new RunEvent.Acquiring(time, "<b>", 60));
      events.publish(new RunEvent.Probe(time, 1, 2, 300, false));
      events.publish(new RunEvent.Point(time, "RZ Cas", "V", -1.4, 0.004, Double.NaN, List.of()));
    }
    JsonNode history = api.get("/run/history");
    assertThat(history.get("points")).hasSize(2);
    assertThat(history.get("probes")).hasSize(1);
    assertThat(history.at("/points/1/check_delta_mag").isNull()).isTrue();
  }

  @Test
  void aFullHistoryIsOneLargeReplyWithoutItsOldestPoints() {
    for (int i = 0; i <= ApiLimits.POINTS_KEPT; i++) {
      server
          .rig
          .context()
          .events()
          .publish(new RunEvent.Point(EVENING, "RZ Cas", "V", i, 0.004, 0.2, List.of("cloud")));
    }
    JsonNode points = api.get("/run/history").get("points");
    assertThat(points.size()).isEqualTo(ApiLimits.POINTS_KEPT);
    assertThat(points.at("/0/delta_mag").asInt()).isEqualTo(1);
  }

  @Test
  void aStreamCanBeginWithThePastOfTheLog() throws IOException {
    api.ok("POST /lock");
    try (ApiTestClient.Stream stream = api.events("types=log&log_lines=5")) {
      assertThat(stream.next("log", line -> line.toString().contains("lock")).get("text").asText())
          .isEqualTo("client 127.0.0.1: lock");
    }
  }

  @Test
  void aJogWhoseClientHasGoneEndsByItself() {
    double before = api.get("/mount").get("dec_deg").asDouble();
    JsonNode after =
        api.slew("POST /mount/jog {'direction': 'north', 'arcsec_per_s': 360, 'lease_s': 2}");
    assertThat(after.get("dec_deg").asDouble() - before).isBetween(0.1, 1.0);
  }
}
