package org.aptscope.app.sky;

import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.serverError;
import static com.github.tomakehurst.wiremock.client.WireMock.urlMatching;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkyCommandsTest {
  /** The time and site of the second row of astrometry.csv. */
  private static final String THEN = " --time 1996-05-26T13:22:41Z --site -15.90686,9.22916,2759";

  private static final String MARCH = " --start 2024-03-01T12:00";

  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "46.8539858 -30.7780657",
        "03:07:24.9566 -30:46:41.037",
        "3h07m24.9566s -30d46m41.037s",
        "03 07 24.9566 -30 46 41.037",
        "46.33431023 -30.96942452 B1950",
        "apparent 46.81020781 -30.79323647"
      })
  void coordsGivesTheReferenceRowHoweverTheTargetIsTyped(String target) throws IOException {
    JsonNode place = json("coords " + target + THEN);
    assertThat(place.get("ra_app_deg").asDouble()).isCloseTo(46.81020781, within(2e-6));
    assertThat(place.get("alt_refr_deg").asDouble()).isCloseTo(44.33361935, within(2e-6));
    assertThat(place.get("bjd_tdb").asDouble()).isCloseTo(2450230.054737988, within(2e-8));
  }

  @Test
  void quotesSayWhereAPairDivides() throws IOException {
    JsonNode place = Cli.run("coords", "12 30", "45 15", "--json", "--home", home).json();
    assertThat(place.get("ra_icrs_deg").asDouble()).isEqualTo(187.5);
    assertThat(place.get("dec_icrs_deg").asDouble()).isEqualTo(45.25);
  }

  @Test
  void coordsShowsAStarForPeople() {
    assertThat(
            run("coords RZ Cas --time J2000 --equinox J2026.5 --to HIP12567 --ra-format H0.1")
                .out())
        .contains(
            "HIP 13133, V 6.26, B-V 0.15", "02h48m55.5s +69:38:03.48", "J2026.5", "location.csv")
        .containsPattern("Separation +0d38m\\S+ to HD 16393");
  }

  @Test
  void properMotionIsAppliedFromJ2000() throws IOException {
    JsonNode place = json("coords 10 0 --pm -1800,3600 --time J2010");
    assertThat(place.get("ra_icrs_deg").asDouble()).isCloseTo(9.995, within(1e-7));
    assertThat(place.get("dec_icrs_deg").asDouble()).isCloseTo(0.01, within(1e-7));
  }

  @Test
  void theMoonHasAPhaseAndNoHeliocentricTime() throws IOException {
    JsonNode moon = json("coords moon --time 2024-03-25T07:00");
    assertThat(moon.get("illuminated_fraction").asDouble()).isGreaterThan(0.999);
    assertThat(moon.get("hjd_utc").isNull()).isTrue();
  }

  @Test
  void theSiteIsTheHomesUnlessOneIsGiven() throws IOException {
    Files.writeString(home.resolve("location.csv"), "name,latitude,longitude\nCape,33 54 S,18.5\n");
    assertThat(json("time").get("lat_deg").asDouble()).isEqualTo(-33.9);
    assertThat(json("time --site 10,20,30").get("lat_deg").asDouble()).isEqualTo(10);
  }

  @Test
  void anEphemerisHasEventsTwilightsAndRowsThatStopAtTheEnd() throws IOException {
    JsonNode night = json("ephemeris Sirius --span 8h10m --step 30m" + MARCH);
    assertThat(night.get("rise").asText()).startsWith("2024-03-01T15:30");
    assertThat(night.get("astronomical_dusk").asText()).startsWith("2024-03-01T19:31");
    assertThat(night.at("/observable/0/start")).isEqualTo(night.get("nautical_dusk"));
    assertThat(night.get("rows")).hasSize(17);
    assertThat(night.at("/rows/16/utc").asText()).isEqualTo("2024-03-01T20:00:00Z");
    assertThat(night.at("/rows/16/observable").asBoolean()).isTrue();
    assertThat(night.at("/rows/0/airmass").isNull()).isTrue();
    assertThat(run("ephemeris Sirius --csv --end 2024-03-01T12:00" + MARCH).out())
        .startsWith("utc,")
        .hasLineCount(2);
  }

  @Test
  void anEphemerisTellsNeverRisesFromNeverSets() throws IOException {
    assertThat(run("ephemeris Canopus" + MARCH).out()).contains("never rises", "not tonight");
    assertThat(json("ephemeris RZ Cas" + MARCH).get("horizon").asText()).isEqualTo("never_sets");
    assertThat(json("ephemeris RZ Cas --horizon 40" + MARCH).get("horizon").asText())
        .isEqualTo("crosses");
  }

  @Test
  void whatIsObservableFollowsTheHomesLimitsAndSkyline() throws IOException {
    Files.writeString(home.resolve("aptscope.toml"), "[limits]\nlowest_altitude_deg = 20\n");
    JsonNode spans = json("ephemeris Sirius" + MARCH).get("observable");
    assertThat(spans).hasSize(1);
    JsonNode setting = json("coords Sirius --time " + spans.at("/0/end").asText());
    assertThat(setting.get("alt_refr_deg").asDouble()).isCloseTo(20, within(0.01));
    assertThat(setting.get("within_limits").asBoolean()).isFalse();
    Files.writeString(home.resolve("horizon.csv"), "azimuth,altitude\n0,25\n180,25\n");
    assertThat(json("ephemeris Sirius" + MARCH).get("observable")).isEmpty();
  }

  @Test
  void theHomesOwnObjectsAreKnownAtTheirOwnEpochs() throws IOException {
    Files.writeString(
        home.resolve("objectlist.csv"),
        "My star,46.33431023,-30.96942452,B1950,0,0,C,47,-31,J2000,0,0,K,47,-30,J2000,0,0,sky,46,-31,J2000,0,0\n");
    assertThat(json("coords my star").get("ra_icrs_deg").asDouble())
        .isCloseTo(46.8539858, within(1e-6));
  }

  @Test
  void aConversionWithItsOwnSiteLeavesTheHomeAlone() {
    assertThat(run("coords Vega" + THEN).status()).isZero();
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void aPolarNightHasNoSunsetOrSunrise() throws IOException {
    JsonNode day = json("time 2024-12-21 --site 78.2,15.6,0");
    assertThat(day.get("sunset").isNull()).isTrue();
    assertThat(day.get("sunrise").isNull()).isTrue();
    assertThat(day.get("nautical_dawn").isNull()).isFalse();
    assertThat(Cli.run("time", "2024-12-21", "--site", "78.2,15.6,0", "--home", home).out())
        .containsPattern("Sun down +all day");
  }

  @Test
  void timeConvertsAddsAndSubtracts() throws IOException {
    JsonNode time = json("time 2018 2 28 12 47 40.234 --plus -12m45s --since 20180225123455.234");
    assertThat(time.get("utc").asText()).isEqualTo("2018-02-28T12:34:55.234Z");
    assertThat(time.get("jd_utc").asDouble()).isCloseTo(2458178.0242503937, within(1e-9));
    assertThat(86400 * (time.get("jd_tt").asDouble() - time.get("jd_utc").asDouble()))
        .isCloseTo(69.184, within(1e-3));
    assertThat(time.get("since_d").asDouble()).isEqualTo(3);
  }

  @Test
  void timeTurnsAHeliocentricDateBackIntoUtc() throws IOException {
    JsonNode time =
        json(
            "time 2450230.054019468 --from-hjd --star 46.8539858,-30.7780657 --site -15.90686,9.22916,2759");
    assertThat(time.get("utc").asText()).isEqualTo("1996-05-26T13:22:41Z");
    assertThat(time.get("last_hours").asDouble()).isCloseTo(6.286122381, within(1e-7));
  }

  @Test
  void sesameIsAskedOnlyWithOnlineAndOnlyOnce() throws IOException {
    WireMockServer service = new WireMockServer(options().dynamicPort().bindAddress("127.0.0.1"));
    service.start();
    try {
      service.stubFor(get(anyUrl()).willReturn(ok("# x\n#! *** Nothing found ***\n")));
      service.stubFor(
          get(urlMatching(".*M%2031")).willReturn(ok("# M 31\n%J 10.6847 +41.2688 = \n")));
      service.stubFor(get(urlMatching(".*M%2032")).willReturn(serverError()));
      String mirror = " --sesame http://127.0.0.1:" + service.port();
      assertThat(run("coords M 31" + mirror).err()).contains("--online");
      assertThat(service.getAllServeEvents()).isEmpty();
      assertThat(json("coords M 31 --online" + mirror).get("ra_icrs_deg").asDouble())
          .isEqualTo(10.6847);
      assertThat(json("coords m31" + mirror).get("ra_icrs_deg").asDouble()).isEqualTo(10.6847);
      assertThat(service.getAllServeEvents()).hasSize(1);
      assertThat(run("coords Nonesuch --online" + mirror).status()).isEqualTo(2);
      Cli failed = run("coords M 32 --online" + mirror);
      assertThat(failed.status()).isEqualTo(1);
      assertThat(failed.err()).contains("HTTP status 500").hasLineCount(1);
    } finally {
      service.stop();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coords                                 | name a target
          coords Vega --jsno                     | no option --jsno
          coords 12:61:00 +10:00:00              | minutes must be under 60
          coords Vega --time 3/4/2026            | put the year first
          coords Vega --site 95,0,0              | not a latitude
          coords Vega --pressure 101325          | hPa
          coords Mars --pm 1,2                   | for stars
          coords Vega --batch places.csv         | from the file
          coords Vega --sesame file:/x           | web address
          ephemeris Vega --step 10               | needs a unit
          ephemeris Vega --step 0s               | or more
          ephemeris Vega --step 1s               | longer --step
          ephemeris Vega --end 2001-01-01        | end before it starts
          time --from-hjd                        | needs --star
          time --star Mars                       | moves
          """)
  void badInputGetsOneLineAndStatusTwo(String command, String cause) {
    Cli run = run(command);
    assertThat(run.err()).contains(cause).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  private Cli run(String command) {
    return Cli.run(
        Stream.concat(Stream.of(command.split(" ")), Stream.of("--home", home)).toArray());
  }

  private JsonNode json(String command) throws IOException {
    Cli run = run(command + " --json");
    assertThat(run.err()).isEmpty();
    return run.json();
  }
}
