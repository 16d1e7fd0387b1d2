package org.aptscope.app.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.aptscope.app.Main;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.Integration;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Reading;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times {@code reduce} in a JVM with the launcher's flags. It runs only when it is named. */
class ScaleBenchmark {
  private static final LocalDate FIRST = LocalDate.of(2026, 12, 20);
  private static final int FIRST_JD = 2461395;
  private static final int ROUNDS = 125;

  @TempDir Path home;

  @Test
  void aMillionReadingsFitTheDefaultHeap() throws IOException, InterruptedException {
    List<String> night = Files.readAllLines(oneNight());
    double tenth = seconds(night, 100_000);
    double whole = seconds(night, 1_000_000);
    System.out.printf(
        Locale.ROOT,
        "100,000 readings %.1f s; 1,000,000 %.1f s; ratio %.1f%n",
        tenth,
        whole,
        whole / tenth);
  }

  private Path oneNight() throws IOException {
    Programme stars = new Programmes(Home.open(home)).get("RZ Cas");
    Recorder recorder = new Recorder(new DataFolder(home), "RZ Cas", Location.CRAYFORD, true);
    Random random = new Random(1);
    Instant time = Instant.parse(FIRST + "T18:00:00Z");
    for (int round = 0; round < ROUNDS; round++) {
      for (Role role : Role.values()) {
        List<Integration> counts = new ArrayList<>();
        for (; counts.size() < 3; time = time.plusSeconds(12)) {
          int mean = role == Role.SKY ? 3000 : 50_000;
          counts.add(new Integration(time, Duration.ofSeconds(10), mean + random.nextInt(200)));
        }
        ObservedStar star = HomeResults.star(stars.objects().get(role.ordinal()));
        recorder.record(new Reading(role, star, "V", 950, null, counts, Set.of()));
      }
      recorder.endRound(Set.of());
    }
    return recorder.measurementFile();
  }

  private double seconds(List<String> night, int readings)
      throws IOException, InterruptedException {
    Path file = home.resolve("many.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(night.get(0) + "\n");
      String rows = String.join("\n", night.subList(1, night.size())) + "\n";
      for (int day = 0; day < readings / (4 * ROUNDS); day++) {
        out.write(
            rows.replace(FIRST + "T", FIRST.plusDays(day) + "T")
                .replace(FIRST_JD + ".", (FIRST_JD + day) + "."));
      }
    }
    Path curve = home.resolve("curve.csv");
    long start = System.nanoTime();
    Process reduce =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "reduce",
                file.toString(),
                "--home",
                home.toString())
            .redirectOutput(curve.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(reduce.waitFor()).isZero();
    double seconds = (System.nanoTime() - start) / 1e9;
    try (Stream<String> lines = Files.lines(curve)) {
      assertThat(lines.count()).isEqualTo(1 + readings / 4);
    }
    return seconds;
  }
}
