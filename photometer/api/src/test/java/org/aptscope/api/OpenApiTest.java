package org.aptscope.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.roof.RoofSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the server to the {@code openapi.yaml} that it generates. */
class OpenApiTest {
  @TempDir Path home;
  private ApiTestClient api;

  @Test
  void theFileSaysWhatARouteTakesAndWhetherItNeedsTheToken() throws IOException {
    try (ApiFixture server = new ApiFixture(ApiFixture.ideal(home, 1))) {
      OpenApiContract contract = server.client.contract;
      Map<String, JsonNode> operations = contract.operations();
      assertThat(operations.keySet().stream().filter(name -> operations.get(name).has("security")))
          .containsExactly("POST /mount/stop", "POST /tube/off");
      assertThat(operations.values())
          .allMatch(operation -> !operation.get("summary").asText().isEmpty());
      assertThat(contract.fields(operations.get("POST /mount/sync")))
          .containsExactlyInAnyOrder(
              "target",
              "ra_deg",
              "dec_deg",
              "hour_angle_deg",
              "azimuth_deg",
              "altitude_deg",
              "force");
      assertThat(contract.fields(operations.get("POST /programmes/import")))
          .containsExactly("file_name", "replace");
      assertThat(operations.get("DELETE /clients/{id}").get("parameters"))
          .hasToString(
              "[{\"name\":\"id\",\"in\":\"path\",\"required\":true,\"schema\":{\"type\":\"integer\"}}]");
      // YAML would read a bare on as true.
      assertThat(
              operations
                  .get("PUT /mount/tracking")
                  .at("/requestBody/content/application~1json/schema"))
          .hasToString(
              "{\"type\":\"object\",\"required\":[\"on\"],\"properties\":{\"on\":{\"type\":\"boolean\"}}}");
      assertThat(contract.file().findValuesAsText("$ref"))
          .isNotEmpty()
          .allMatch(reference -> contract.file().at(reference.substring(1)).isObject());
    }
  }

  @Test
  void anEveningUsesEveryOperationAndEachReplyIsAsTheFileSays() throws IOException {
    try (ApiFixture server = new ApiFixture(ApiFixture.ideal(home, 300))) {
      api = server.client;
      api.ok("GET /doctor");
      keepHouse();
      setUpTheMount();
      testThePmt();
      observe();
      readTheResults();
      try (ApiTestClient.Stream events = api.events("types=log")) {
        api.ok("POST /shutdown");
        events.next("closing");
      }
    }
    try (ApiFixture server =
        new ApiFixture(
            ApiFixture.ideal(home.resolve("roofed"), 300)
                .roof()
                .set(RoofSettings.REOPEN_AFTER, 0))) {
      server.client.ok("POST /roof/close");
      server.client.until("/roof", roof -> roof.get("position").asText().equals("closed"));
      server.client.ok("POST /roof/open {'force': false}");
      api.succeeded.addAll(server.client.succeeded);
    }
    // This mount is a fork and its wheel has a motor, so their refusals were checked instead.
    api.succeeded.addAll(Set.of("POST /mount/flip", "POST /filter/confirm"));
    assertThat(api.contract.operations().keySet()).isSubsetOf(api.succeeded);
  }

  private void keepHouse() throws IOException {
    assertThat(api.get("/status").get("simulated").asBoolean()).isTrue();
    assertThat(api.get("/access").get("may_change").asBoolean()).isTrue();
    assertThat(api.ok("GET /openapi.yaml").body()).startsWith("openapi: 3.1");
    assertThat(api.get("/endpoints").at("/endpoints/0/epoch").asText()).isEqualTo("j2000");
    try (ApiTestClient.Stream events = api.events("client=guest")) {
      events.next("handbox");
      api.ok("DELETE /clients/" + api.get("/clients").at("/clients/0/id"));
      events.next("kicked");
    }
    assertThat(api.get("/status").get("roof").isNull()).isTrue();
    assertThat(api.ask("POST /roof/close").error()).isEqualTo("unsupported");
    api.ok("POST /lock");
    api.ok("POST /unlock");
    api.ok("POST /clock/confirm");
    api.ok("POST /alarm/answer");
    assertThat(api.ok("POST /send {'frame': 'IDENT'}").message()).startsWith("^");
    JsonNode site = api.get("/status").get("site");
    api.ok(
        "PUT /site {'site': '%s,%s,%s'}"
            .formatted(site.get("lat_deg"), site.get("lon_deg"), site.get("height_m")));
    JsonNode display = api.get("/handbox");
    api.ok("POST /handbox/keys {'key': 'east'}");
    api.until("/handbox", now -> !now.equals(display));

    api.ok("POST /observers {'name': 'Night Owl', 'aavso_code': 'own'}");
    api.ok("PUT /observers/OWN {'baa_code': 'NO1'}");
    api.ok("POST /observers {'name': 'Guest'}");
    api.ok("DELETE /observers/guest");
    assertThat(api.get("/observers").toString()).contains("OWN", "NO1").doesNotContain("Guest");
    assertThat(api.ok("PUT /settings/tube.volts {'value': '900'}").json().get("in_use").asText())
        .isEqualTo("950");
    assertThat(api.get("/settings/tube.volts").get("value").asText()).isEqualTo("900");
    assertThat(api.get("/settings").toString()).contains("api.port");
    assertThat(api.get("/suggestion?name=U%20Cep").at("/variable/v_mag").asDouble())
        .isCloseTo(6.9, within(0.3));
    assertThat(api.get("/catalogue?search=U%20Cep").at("/stars/0/v_mag").asDouble())
        .isEqualTo(6.75);
    api.ok("POST /programmes {'name': 'U Cep'}");
    api.ok("PUT /programmes/u%20cep " + api.get("/programmes/U%20Cep"));
    api.ok("DELETE /programmes/U_Cep");
    api.ok("POST /programmes/import " + ProgrammeRoutesTest.PEP_LIST);
    assertThat(api.get("/programmes").get("programmes")).hasSize(11);
    api.ok("PUT /horizon {'points': [{'azimuth_deg': 0, 'altitude_deg': 12}]}");
    assertThat(api.get("/horizon").get("adoption").asText()).isEqualTo("in_use");
    JsonNode sky = api.get("/sky");
    assertThat(sky.get("stars").toString()).contains("Capella").doesNotContain("Canopus");
    assertThat(sky.get("closed").toString())
        .contains("\"azimuth_deg\":180,\"from_altitude_deg\":0,\"to_altitude_deg\":12,");
    assertThat(api.get("/plan").get("schedule")).isNotEmpty();
    assertThat(api.get("/setup?time_zone=Asia/Tokyo").at("/conflict/mistake").asText())
        .isEqualTo("unknown");
    assertThat(api.get("/commission/star").get("v_mag").asDouble()).isBetween(4.0, 7.0);
    api.ok("POST /setup {'site': '51.44,0.17,40', 'choose_programmes': false}");
    assertThat(
            api.ok("PUT /programmes/tv%20cas/choice {'choice': 'skip'}")
                .json()
                .at("/choices/0/programme")
                .asText())
        .isEqualTo("TV Cas");
  }

  private void setUpTheMount() {
    api.slew("POST /mount/goto {'azimuth_deg': 180, 'altitude_deg': 60}");
    api.ok("POST /mount/set-park");
    api.ok("POST /mount/set-home");
    api.ok("PUT /mount/tracking {'on': true}");
    api.ok("PUT /mount/rate-offset {'axis': 'secondary', 'arcsec_per_s': 0.5}");
    api.ok("PUT /mount/guide-rate {'axis': 'primary', 'rate_sidereal': 0.25}");
    api.ok("PUT /mount/backlash {'direction': 'east', 'steps': 3}");
    JsonNode drive = api.get("/mount/drive");
    assertThat(drive.at("/rate_offset_arcsec_per_s/secondary").asDouble())
        .isCloseTo(0.5, within(1e-9));
    assertThat(drive.at("/guide_rate_sidereal/primary").asDouble()).isEqualTo(0.25);
    assertThat(drive.at("/backlash_steps/east").asInt()).isEqualTo(3);
    api.ok("PUT /mount/backlash {'direction': 'east', 'steps': 0}");
    api.ok("PUT /mount/tracking-mode {'mode': 'sidereal'}");
    api.ok("POST /mount/guide {'direction': 'north', 'duration_ms': 100}");
    api.ok("POST /mount/jog {'direction': 'east', 'speed': 'slow'}");
    api.ok("POST /mount/jog/keep");
    api.slew("POST /mount/jog/end {'direction': 'east'}");
    api.ok("POST /mount/stop");

    String flat = api.ok("GET /mount/periodic-error.csv").body();
    api.ok("PUT /mount/periodic-error {'first_bin': 2, 'corrections_arcsec': [1.5]}");
    assertThat(api.ok("GET /mount/periodic-error.csv").body()).contains("\n2,1.5");
    api.ok("PUT /mount/periodic-error.csv " + flat);
    api.ok("PUT /mount/periodic-error/mode {'mode': 'off'}");
    assertThat(api.get("/mount/periodic-error").at("/corrections_arcsec/2").asDouble()).isZero();
    assertThat(api.ask("POST /mount/flip {'pier_side': 'west'}").error()).isEqualTo("unsupported");
    assertThat(api.slew("POST /mount/home").get("at_home").asBoolean()).isTrue();
    assertThat(api.slew("POST /mount/park").get("parked").asBoolean()).isTrue();
    assertThat(api.get("/mount/preview?target=RZ+Cas").at("/refusal/error").asText())
        .isEqualTo("parked");
    api.ok("POST /mount/unpark");

    api.ok("DELETE /mount/model");
    assertThat(api.get("/mount/stars").get("stars")).hasSize(8);
    api.slew("POST /mount/goto {'target': 'HD 16393'}");
    JsonNode truth = api.get("/simulator/truth");
    assertThat(
            IcrsPosition.ofDegrees(truth.get("ra_deg").asDouble(), truth.get("dec_deg").asDouble())
                .separation(IcrsPosition.ofDegrees(40.40375, 69.70964))
                .arcseconds())
        .isLessThan(5);
    JsonNode seen = api.get("/simulator/finder?field_deg=2").get("stars");
    assertThat(seen)
        .filteredOn(star -> star.get("name").asText().equals("RZ Cas"))
        .singleElement()
        .satisfies(star -> assertThat(star.get("east_deg").asDouble()).isBetween(0.6, 0.67));
    api.ok("POST /mount/sync {'target': 'HD 16393'}");
    assertThat(api.get("/mount/model").get("summary").asText()).isNotEmpty();
  }

  private void testThePmt() {
    api.ok("PUT /filter {'name': 'v'}");
    api.until("/filter", wheel -> wheel.get("name").asText().equals("V"));
    assertThat(api.ask("POST /filter/confirm").error()).isEqualTo("wrong_state");
    String saved = api.ok("GET /tube/settings.psf").body();
    api.ok("PUT /tube/volts {'volts': 800}");
    api.ok("PUT /tube/settings.psf " + saved);
    assertThat(api.get("/tube").get("set_volts").asInt()).isEqualTo(950);
    api.ok("POST /tube/reset");
    api.ok("POST /tube/on");
    api.until("/tube", tube -> tube.get("ready").asBoolean());
    api.ok("POST /search");
    api.ok("POST /centre");
    assertThat(api.ok("POST /count {'integration_s': 1}").json().get("figures")).isNotEmpty();
    api.ok("POST /tube/plateau {'dwell_s': 1}");
    JsonNode scan = api.get("/tube/plateau");
    assertThat(scan.get("steps")).hasSize(17);
    assertThat(scan.at("/result/figures")).isNotEmpty();
    JsonNode dark = api.ok("POST /tube/dark {'duration_s': 1}").json();
    assertThat(api.get("/tube/dark").at("/counts/0/counts_per_s").asDouble())
        .isCloseTo(dark.at("/figures/counts_per_s").asDouble(), within(1e-3));
    commission();
    api.ok("POST /tube/off");
  }

  private void commission() {
    assertThat(api.get("/commission").get("report").isNull()).isTrue();
    assertThat(api.ask("POST /commission/apply").error()).isEqualTo("wrong_state");
    api.ok("POST /mount/goto {'target': '2 Lyn'}");
    api.until("/mount", mount -> mount.get("motion").asText().equals("none"));
    api.ok("POST /tube/on");
    api.ok("POST /commission");
    assertThat(api.get("/commission").at("/report/in_use").asBoolean()).isFalse();
    api.ok("POST /commission/apply");
    assertThat(api.get("/commission").at("/report/in_use").asBoolean()).isTrue();
    JsonNode approach = api.get("/settings/mount.approach_steps");
    assertThat(approach.get("value")).isEqualTo(approach.get("in_use"));
    assertThat(approach.get("value").asInt()).isLessThan(15);
  }

  private void observe() throws IOException {
    try (ApiTestClient.Stream events = api.events("")) {
      api.ok("POST /run/start {'programme': 'RZ Cas', 'until': '03:30', 'observer': 'OWN'}");
      events.next("point");
      api.ok("POST /run/pause");
      api.until("/run", run -> run.get("phase").asText().equals("paused"));
      api.ok("POST /run/resume");
      JsonNode point = events.next("point");
      JsonNode history = api.get("/run/history");
      assertThat(history.get("points")).contains(point);
      assertThat(history.get("last_id").asLong()).isGreaterThanOrEqualTo(point.get("id").asLong());
      assertThat(history.get("acquiring").isObject()).isTrue();
      endTheRun();
      assertThat(events.next("run_ended").at("/programmes/0").asText()).isEqualTo("RZ Cas");
    }
    api.ok("POST /run/start {'programme': 'RZ Cas', 'by_eye': true}");
    api.until("/run", run -> run.hasNonNull("prompt"));
    JsonNode prompt = api.get("/run").get("prompt");
    assertThat(
            api.get(
                    "/sky/finder?ra_deg="
                        + prompt.at("/aim/ra_deg")
                        + "&dec_deg="
                        + prompt.at("/aim/dec_deg"))
                .findValuesAsText("name"))
        .contains("RZ Cas");
    api.ok("POST /run/answer {'prompt': " + prompt.get("id") + ", 'answer': 'ready'}");
    endTheRun();
    api.ok("POST /run/auto");
    endTheRun();
    assertThat(api.get("/log?lines=500").toString()).contains("start a run of RZ Cas");
  }

  private void endTheRun() {
    api.ok("POST /run/stop");
    api.until("/run", run -> run.get("phase").asText().equals("idle"));
  }

  private void readTheResults() throws IOException {
    Files.createDirectories(home.resolve("minima"));
    Files.writeString(home.resolve("minima/RZ_Cas.csv"), "hjd\n2456529.776\n");
    JsonNode star = api.get("/results/RZ%20Cas");
    assertThat(star.at("/nights/0/night").asText()).isEqualTo("2026-12-20");
    assertThat(star.at("/minima/0/o_minus_c_d").asDouble()).isCloseTo(0.01, within(1e-6));
    assertThat(api.get("/results/RZ_Cas/curves").at("/curves/0/points").size()).isGreaterThan(1);
    assertThat(api.ok("GET /results/RZ_Cas/download").body()).contains("RZ Cas");
    assertThat(api.ok("GET /results/RZ_Cas/download?format=aavso").body())
        .contains("OBSCODE=OWN", "SIMULATED");
    assertThat(api.ok("GET /results/RZ_Cas/download?format=baa&observer=night+owl").body())
        .contains("NO1");
    for (String format : List.of("aavso", "baa")) {
      assertThat(
              api.ask("GET /results/RZ_Cas/download?observer=no+such+code&format=" + format)
                  .json()
                  .get("field")
                  .asText())
          .isEqualTo("observer");
    }
    assertThat(api.ok("GET /results/RZ_Cas/download?format=counts").body())
        .isEqualTo(Files.readString(home.resolve("measurements/RZ_Cas.csv")));
    ApiTestClient.Response page =
        api.ok("GET /results/RZ_Cas/download?format=html&night=2026-12-20");
    assertThat(page.header("Content-Disposition"))
        .isEqualTo("attachment; filename=\"RZ_Cas_2026-12-20.html\"");
    Files.writeString(
        Files.createDirectories(home.resolve("reports")).resolve("kept.html"), page.body());
    Files.writeString(home.resolve("raw/2099-01-01_RZ_Cas.csv"), "");
    assertThat(api.get("/results").toString())
        .contains("RZ Cas", "kept.html", "\"latest_night\":\"2026-12-20\"");
    Files.delete(home.resolve("raw/2099-01-01_RZ_Cas.csv"));
    assertThat(api.ok("GET /reports/kept.html").body()).isEqualTo(page.body());
    assertThat(api.ask("GET /reports/..%2Fapi-token").status()).isEqualTo(404);
  }
}
