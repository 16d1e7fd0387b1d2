package org.aptscope.app.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.app.Cli;
import org.aptscope.app.Served;
import org.aptscope.app.remote.Bridges.BackEnd;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The choice of pier side, from the command line and through another make of mount. */
class PierSideTest {
  private static final Settings GERMAN =
      Settings.DEFAULTS.with(LimitSettings.GEOMETRY, Geometry.GERMAN);

  @TempDir Path home;

  private Cli run(String line) {
    return Cli.run((Object[]) (line + " --timeout 90 --home " + home).split(" "));
  }

  private JsonNode json(String line) throws IOException {
    Cli result = run(line + " --json");
    assertThat(result.status()).as(result.err()).isZero();
    return new ObjectMapper().readTree(result.out());
  }

  @Test
  void theClientChoosesTheSideAndShowsTheChainFromStepsToTheSky() throws Exception {
    Files.writeString(home.resolve("aptscope.toml"), "[mount]\ngeometry = \"german\"\n");
    try (Served server = Served.simulating(home, "--scenario", "ideal", "--speed", "100")) {
      assertThat(server.home()).isEqualTo(home);
      assertThat(json("goto hadec 0.2h +60 --pier-side west --preview").get("pier_side").asText())
          .isEqualTo("west");
      assertThat(json("goto hadec 0.2h +60 --pier-side West").get("pier_side").asText())
          .isEqualTo("west");

      JsonNode drive = json("mount");
      assertThat(drive.at("/axes/primary/angle_deg").asDouble()).isCloseTo(183, within(0.002));
      assertThat(drive.at("/axes/primary/steps").asDouble()).isCloseTo(183 * 2400, within(3.0));
      assertThat(drive.at("/axes/secondary/angle_deg").asDouble()).isCloseTo(120, within(0.002));
      assertThat(drive.at("/sky/hour_angle_deg").asDouble()).isCloseTo(3, within(0.002));
      assertThat(drive.at("/sky/observed_dec_deg").asDouble()).isCloseTo(60, within(0.002));
      assertThat(run("mount").out())
          .containsPattern("Pier side +west")
          .containsPattern("axis angle +\\+18[23]\\.\\d+ deg +\\+1[12]\\d\\.");

      assertThat(run("goto hadec 2h +60 --pier-side west --json").out()).contains("beyond_limit");
      assertThat(run("goto hadec 2h +60 --pier-side up").status()).isEqualTo(2);
    }
  }

  @Test
  void anAlpacaMountThatArrivesOnTheOtherSideIsFlipped() throws IOException {
    try (Bridges bridges =
        new Bridges(home, BackEnd.ALPACA, "ideal", 40, Bridges.EVENING, GERMAN)) {
      IcrsPosition star = IcrsPosition.ofDegrees(28, 60);
      bridges.perform(new MountCommand.Goto(new MountTarget.Catalogue(star), PierSide.WEST));

      assertThat(bridges.far.truth().now().axes().side()).isEqualTo(PierSide.WEST);
      assertThat(bridges.missArcseconds(star)).isLessThan(30);
    }
  }
}
