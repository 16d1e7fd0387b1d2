package org.aptscope.app.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.aptscope.app.Served;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real {@code serve}, not simulating, on both boards' firmware, driven by INDI's own client. */
class ServeOnFirmwareTest {
  private static final double STEPS_A_DEGREE = 3600 / 1.5;
  private static final double SECONDS_A_DAY = 86_400;
  private static final int DEC = 1;
  private static final int DEC_PULSES = 3;

  @TempDir Path home;
  private Sky sky;
  private Emulator pd;
  private Emulator hb;
  private Served served;

  @BeforeEach
  void serveWhereItIsMidnight() throws IOException {
    double longitude =
        Math.IEEEremainder(-360 * (Instant.now().getEpochSecond() / SECONDS_A_DAY), 360);
    sky = new Sky(Site.ofDegrees(30, longitude, 0), Atmosphere.STANDARD);
    pd = new Emulator("pd", home.resolve("pd-port"));
    hb = new Emulator("hb", home.resolve("hb-port"));
    Emulator.connect(home, pd.port(), hb.port());
    Files.writeString(
        home.resolve("location.csv"), String.format(Locale.ROOT, "Night,30,%.6f,0%n", longitude));
    // Without refraction, degrees are steps.
    Files.writeString(home.resolve("aptscope.toml"), "[site]\nsea_level_pressure_hpa = 0\n");
    served = Served.start(home);
    connect();
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
    pd.close();
    hb.close();
  }

  private void await(Callable<Boolean> condition) throws IOException {
    try {
      Awaitility.await().atMost(Duration.ofSeconds(60)).until(condition);
    } catch (RuntimeException e) {
      throw new AssertionError(status() + "\n" + served.output(), e);
    }
  }

  private JsonNode status() throws IOException {
    try (InputStream body = served.api("/api/v1/status").toURL().openStream()) {
      return new ObjectMapper().readTree(body);
    }
  }

  private JsonNode mount(String field) throws IOException {
    return status().get("mount").get(field);
  }

  private void indi(String setting) throws IOException {
    Process client =
        new ProcessBuilder(
                "indi_setprop",
                "-h",
                "127.0.0.1",
                "-p",
                Integer.toString(served.port(7624)),
                "-t",
                "30",
                "APT Mount." + setting)
            .redirectErrorStream(true)
            .start();
    String output = new String(client.getInputStream().readAllBytes(), UTF_8);
    assertThat(client.onExit().join().exitValue()).as(output).isZero();
  }

  private void connect() throws IOException {
    await(() -> mount("connected").asBoolean());
    indi("CONNECTION.CONNECT=On");
  }

  private void point(String how, Angle ra, double dec) throws IOException {
    indi("ON_COORD_SET." + how + "=On");
    indi("EQUATORIAL_EOD_COORD.RA;DEC=" + ra.positive().hours() + ";" + dec);
  }

  private Angle meridian() {
    return sky.at(Instant.now()).siderealTime();
  }

  private Angle syncOnTheMeridian() throws IOException {
    Angle ra = meridian();
    point("SYNC", ra, 20);
    await(() -> mount("trusted").asBoolean());
    return ra;
  }

  private void awaitArrivalAt(double dec) throws IOException {
    await(
        () -> {
          JsonNode mount = status().get("mount");
          return Math.abs(mount.get("dec_of_date_deg").asDouble() - dec) < 0.001
              && mount.get("tracking").asBoolean();
        });
  }

  @Test
  void anIndiGotoMakesTheRightStepsAndThePositionSurvivesARestart() throws IOException {
    Angle target = syncOnTheMeridian().minus(Angle.ofDegrees(0.4));
    double startHourAngle = mount("hour_angle_deg").asDouble();
    assertThat(pd.numbers("steps")).containsOnly(0);

    point("TRACK", target, 20.5);
    awaitArrivalAt(20.5);
    double least = (meridian().minus(target).signed().degrees() - startHourAngle) * STEPS_A_DEGREE;
    long[] steps = pd.numbers("steps");
    double most = (meridian().minus(target).signed().degrees() - startHourAngle) * STEPS_A_DEGREE;
    assertThat(steps[DEC]).isEqualTo(1200).isEqualTo(steps[DEC_PULSES]);
    // Thirty steps are three seconds of tracking, which an emulator on a busy computer may lose.
    assertThat((double) steps[0]).isBetween(least - 30, most + 2).isGreaterThan(960);
    await(() -> !hb.ask("display").contains("Waiting for Pi"));

    served.close();
    long[] parted = pd.numbers("steps");
    pd.order("run 2000");
    assertThat(pd.numbers("steps")).as("steps after SIGTERM").isEqualTo(parted);
    assertThat(hb.ask("display")).contains("has stopped");

    served = Served.start(home);
    connect();
    assertThat(mount("trusted").asBoolean()).isTrue();
    assertThat(mount("hour_angle_deg").asDouble())
        .isCloseTo(startHourAngle + parted[0] / STEPS_A_DEGREE, within(1 / STEPS_A_DEGREE));
    assertThat(mount("dec_of_date_deg").asDouble()).isCloseTo(20.5, within(1 / STEPS_A_DEGREE));
  }

  @Test
  void aBoardUnpluggedInMidSlewStopsAndAfterASyncTheBridgeSlewsAgain() throws IOException {
    Angle ra = syncOnTheMeridian();
    point("TRACK", ra, 40);
    await(() -> pd.numbers("steps")[DEC] > 100);

    pd.order("unplug");
    long atUnplugging = pd.numbers("steps")[DEC];
    await(() -> status().get("board_problem").isTextual());
    pd.order("run 2000");
    long stopped = pd.numbers("steps")[DEC];
    assertThat(stopped - atUnplugging).as("steps in 2 s at 400 a second").isLessThanOrEqualTo(800);

    pd.order("plug");
    await(() -> mount("connected").asBoolean());
    assertThat(mount("trusted").asBoolean()).isFalse();
    point("TRACK", ra, 40);
    Awaitility.await()
        .during(Duration.ofMillis(500))
        .until(() -> pd.numbers("steps")[DEC] == stopped);

    point("TRACK", syncOnTheMeridian(), 20.125);
    awaitArrivalAt(20.125);
    assertThat(pd.numbers("steps")[DEC] - stopped).isEqualTo(300);
  }
}
