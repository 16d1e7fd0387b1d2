package org.aptscope.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NightMinimaTest {
  private static final double PRIMARY = 2461395.5;

  @TempDir Path home;

  /** A contact binary with a period of half a day, as rows of a measurement file. */
  private static String counts(double from, double to) {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder();
    for (double jd = from; jd < to; jd += 0.002) {
      double cosine = Math.cos(4 * Math.PI * (jd - PRIMARY));
      double light =
          1 - (cosine > 0 ? 0.5 : 0.3) * Math.pow(cosine, 4) + 0.001 * random.nextGaussian();
      rows.append(
          String.format(
              Locale.ROOT,
              "%.6f,%.0f,%.6f,200000,0,0,%.6f,3000,42.2,69.6\n",
              jd,
              3000 + 400_000 * light,
              jd + 0.0005,
              jd + 0.001));
    }
    return rows.toString();
  }

  @Test
  void everyEclipseOfANightIsShownAndAShortOneIsTimedByAnEarlierShape() throws IOException {
    Files.writeString(
        Files.createDirectories(home.resolve("measurements")).resolve("W_Test.csv"),
        "var_jd,var_counts,comp_jd,comp_counts,check_jd,check_counts,sky_jd,sky_counts,var_ra_deg,var_dec_deg\n"
            + counts(PRIMARY - 0.11, PRIMARY + 0.36)
            + counts(PRIMARY + 0.89, PRIMARY + 1.009));
    try (ApiFixture server = new ApiFixture(ApiFixture.ideal(home, 1))) {
      JsonNode star = server.client.get("/results/W_Test");
      assertThat(star.get("minima")).hasSize(3);
      JsonNode first = star.at("/nights/0");
      assertThat(first.get("minima").findValuesAsText("kind"))
          .containsExactly("primary", "secondary");
      assertThat(first.get("minimum")).isEqualTo(first.at("/minima/0"));
      assertThat(first.at("/minimum/depth_mag").asDouble()).isCloseTo(0.75, within(0.02));
      JsonNode latest = server.client.get("/results/W_Test/curves").at("/curves/0/summary");
      assertThat(latest).isEqualTo(star.at("/nights/1"));
      assertThat(latest.at("/minimum/method").asText()).isEqualTo("shape");
      assertThat(latest.at("/minimum/hjd").asDouble() - first.at("/minimum/hjd").asDouble())
          .isCloseTo(1, within(2e-4));

      // Only one of them is near enough in time and depth to be an eclipse of RZ Cas.
      Files.copy(home.resolve("measurements/W_Test.csv"), home.resolve("measurements/RZ_Cas.csv"));
      JsonNode other = server.client.get("/results/RZ_Cas");
      assertThat(other.at("/nights/0/minima")).hasSize(2);
      assertThat(other.get("minima")).hasSize(1);
      assertThat(other.at("/nights/0/warnings").toString()).contains("held back");
    }
  }
}
