package org.aptscope.app.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoTest {
  @TempDir Path home;

  @Test
  void aFadingVariableIsNotTakenForCloudInTheAavsoSequence() throws IOException {
    Cli.run("programme", "edit", "RZ Cas", "--sequence", "aavso", "--home", home);
    JsonNode night =
        Cli.run("demo", "--home", home, "--start", "2026-10-02T00:15", "--hours", 0.6, "--json")
            .json();
    assertThat(night.get("rounds").asInt()).isGreaterThan(1);
    assertThat(night.get("flagged_points").asInt()).isZero();
  }

  @Test
  void aSouthernObserverCanGiveTheSite() {
    Cli demo = Cli.run("demo", "U Oph", "--home", home, "--site", "-33.9,18.4,10", "--hours", 0.2);
    assertThat(demo.status()).isZero();
    assertThat(home.resolve("measurements/U_Oph.csv")).content().contains("-33.90000,18.40000");
  }

  @Test
  void whereNoProgrammeRisesAStarAndANightAreChosen() throws IOException {
    Cli demo =
        Cli.run("demo", "--home", home, "--site", "75.1S 123.35E 3233", "--hours", 0.2, "--json");
    assertThat(demo.err()).contains("is added from the catalogue");
    assertThat(demo.json().get("rounds").asInt()).isPositive();
  }

  @Test
  void anEclipseThatComesLateIsTimedWithinThirtySeconds() throws IOException {
    Cli demo = Cli.run("demo", "--home", home, "--late", -20, "--hours", 4, "--json");

    JsonNode night = demo.json();
    assertThat(night.get("minimum_hjd").asDouble())
        .isCloseTo(night.get("true_minimum_hjd").asDouble(), within(30 / 86400.0));
    // The catalogue's elements of RZ Cas.
    assertThat(
            1440
                * Math.IEEEremainder(
                    night.get("true_minimum_hjd").asDouble() - 2456529.766, 1.1952503))
        .isCloseTo(-20, within(0.01));
    assertThat(night.get("minimum_error_d").asDouble()).isPositive();
    assertThat(night.get("rounds").asInt()).isGreaterThan(90);
    assertThat(night.get("acquire_seconds_mean").asDouble()).isBetween(0.5, 5.0);
    assertThat(night.get("centring_miss_arcsec_p95").asDouble()).isBetween(0.5, 4.0);
    assertThat(night.get("counting_fraction").asDouble()).isBetween(0.8, 1.0);
    assertThat(night.get("scatter_mag").asDouble())
        .isCloseTo(night.get("noise_limit_mag").asDouble(), withinPercentage(30));
    assertThat(demo.err()).contains("observing RZ Cas", "variable - comparison");
  }

  @Test
  void oneSeedGivesTheSameFilesEvenOverAnEarlierDemonstration() throws IOException {
    Path fresh = home.resolve("fresh");
    Path used = home.resolve("used");
    Cli.run("demo", "TV", "Cas", "--home", used, "--hours", 0.3, "--seed", 2);
    String otherSeed = Files.readString(used.resolve("measurements/TV_Cas.csv"));
    Cli.run("demo", "TV Cas", "--home", used, "--hours", 0.3);
    Cli demo = Cli.run("demo", "TV Cas", "--home", fresh, "--hours", 0.3);

    assertThat(demo.out())
        .contains("TV Cas in V", fresh.resolve("measurements/TV_Cas.csv").toString());
    assertThat(fresh.resolve("measurements/TV_Cas.csv")).content().isNotEqualTo(otherSeed);
    try (Stream<Path> files = Files.walk(fresh)) {
      assertThat(
              files.filter(Files::isRegularFile).filter(file -> !file.toString().endsWith(".log")))
          .hasSizeGreaterThan(5)
          .allSatisfy(
              file ->
                  assertThat(file).hasSameBinaryContentAs(used.resolve(fresh.relativize(file))));
    }
  }

  @Test
  void realRowsOfTheSameNightAreLeftAlone() throws IOException {
    Path file = home.resolve("measurements/RZ_Cas.csv");
    Cli.run("demo", "--home", home, "--hours", 0.2);
    String real = Files.readString(file).replace(",yes,", ",no,");
    Files.writeString(file, real);

    assertThat(Cli.run("demo", "--home", home, "--hours", 0.2).status()).isZero();
    assertThat(file).content().startsWith(real).contains(",yes,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Nonesuch                                     | 2 | no programme is called
      ZZ Boo --start 2026-12-20T19:00Z --hours 2   | 1 | below the horizon
      --start 2026-12-20T10:00Z --hours 2          | 1 | outside the dark
      --hours 0                                    | 2 | --hours
      --late NaN                                   | 2 | --late
      --scenario foggy                             | 2 | no scenario is called
      --start whenever                             | 2 | whenever
      """)
  void aMistakeGetsOneClearLine(String words, int status, String message) {
    Cli demo =
        Cli.run(
            Stream.concat(Stream.of("demo", "--home", home), Arrays.stream(words.split(" ")))
                .toArray());

    assertThat(demo.status()).isEqualTo(status);
    assertThat(demo.err()).hasLineCount(1).contains(message);
  }

  @Test
  void commissioningSavesANightWithAReversedAxisButNoSetting() throws IOException {
    Path scenario = Files.writeString(home.resolve("wired.toml"), "mount.dec_reversed = true");
    Cli demo =
        Cli.run(
            "demo",
            "--commission",
            "--scenario",
            scenario,
            "--home",
            home,
            "--hours",
            0.2,
            "--json");

    assertThat(demo.json().get("rounds").asInt()).isGreaterThan(1);
    assertThat(demo.err()).contains("mount.secondary_reversed = true");
    assertThat(home.resolve("aptscope.toml")).content().doesNotContain("reversed = true");
  }
}
