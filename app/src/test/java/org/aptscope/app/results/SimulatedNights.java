package org.aptscope.app.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.simulator.Scenario;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.night.EclipseNight;
import org.aptscope.testbed.night.SimulatedRun;

/** Observes in the scenario "clear", each time in a new home, and reduces by the commands. */
record SimulatedNights(Path folder) {
  /** Measured minus true, and the error that the command stated. */
  record Result(double miss, double error) {}

  private static final Scenario CLEAR = Scenario.builtIn("clear");

  /** Two hours of a field that sinks from airmass 1.4 to 2.4. */
  Result extinction(int seed) throws IOException {
    Path home = Files.createTempDirectory(folder, "home");
    Programme field = new Programmes(Home.open(home)).get("CD Tau");
    observe(home, field, "clear", seed, Instant.parse("2026-12-10T03:00:00Z"), 120);
    return calibrate(CLEAR.get("sky.extinction"), home, "extinction", file(home, field));
  }

  /** 25 minutes on a V = 2.3 star, then the same through a mask: by catalogue, and by mask. */
  List<Result> deadTime(int seed) throws IOException {
    Path home = Files.createTempDirectory(folder, "home");
    Programme usual = new Programmes(Home.open(home)).get("RZ Cas");
    Path mask =
        Files.writeString(
            home.resolve("mask.toml"), "[sky]\ncounts_at_v7 = 2000\naperture_cm = 10.6\n");
    Programme open = bright(usual);
    Path masked = Files.createTempDirectory(folder, "home");
    observe(home, open, "clear", seed, Instant.parse("2026-12-10T20:00:00Z"), 25);
    observe(masked, open, mask.toString(), seed + 1000, Instant.parse("2026-12-10T20:30:00Z"), 25);
    double truth = CLEAR.get("tube.dead_time_ns");
    Path file = file(home, open);
    return List.of(
        calibrate(truth, home, "dead-time", file, "--with-variable"),
        calibrate(
            truth, home, "dead-time", file, "--with-variable", "--masked", file(masked, open)));
  }

  private static Programme bright(Programme field) {
    FieldObject star = field.variable();
    return new Programme(
        new FieldObject("Bright", star.position(), star.offset(), 2.3, star.colour()),
        field.comparison(),
        field.check(),
        field.sky(),
        null,
        List.of(),
        field.sequence(),
        null,
        null);
  }

  /** An eclipse of RZ Cas that comes up to 20 minutes early or late; in seconds. */
  Result minimum(int seed, double minutesLate) throws IOException {
    Path home = Files.createTempDirectory(folder, "home");
    Programme programme = new Programmes(Home.open(home)).get("RZ Cas");
    Duration length = Duration.ofHours(3);
    try (Rig rig =
        Rig.in(home)
            .seed(seed)
            .start(EclipseNight.start(programme, Location.CRAYFORD, length))
            .late(Duration.ofMillis(Math.round(minutesLate * 60e3)))
            .open()) {
      SimulatedRun run = SimulatedRun.observe(rig, programme, length, null);
      JsonNode found = json(home, "minimum", file(home, programme));
      double hjd = found.get("minimum_hjd").asDouble();
      return new Result(
          (hjd - run.trueMinimum(hjd)) * 86400, found.get("error").asDouble() * 86400);
    }
  }

  private static void observe(
      Path home, Programme programme, String scenario, int seed, Instant start, int minutes)
      throws IOException {
    Programmes programmes = new Programmes(Home.open(home));
    programmes.remove("RZ Cas");
    programmes.save(programme);
    try (Rig rig =
        Rig.in(home)
            .scenario(scenario)
            .seed(seed)
            .start(start)
            .set(RunSettings.ZERO_POINT, scenario.equals("clear") ? 7000.0 : 1750.0)
            .open()) {
      SimulatedRun.observe(rig, programme, Duration.ofMinutes(minutes), null);
    }
  }

  private static Path file(Path home, Programme programme) {
    return new DataFolder(home).measurements(programme.name());
  }

  private static Result calibrate(double truth, Path home, Object... arguments) throws IOException {
    Object[] line = Stream.concat(Stream.of("calibrate"), Stream.of(arguments)).toArray();
    JsonNode found = json(home, line).get("calibrations").get(0);
    return new Result(found.get("value").asDouble() - truth, found.get("error").asDouble());
  }

  private static JsonNode json(Path home, Object... arguments) throws IOException {
    Cli run =
        Cli.run(Stream.concat(Stream.of(arguments), Stream.of("--home", home, "--json")).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.json();
  }
}
