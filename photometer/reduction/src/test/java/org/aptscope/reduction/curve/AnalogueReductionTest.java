package org.aptscope.reduction.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.aptscope.reduction.MadeNight;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.Integration;
import org.aptscope.reduction.counts.ObservedStar;
import org.aptscope.reduction.counts.Reading;
import org.aptscope.reduction.counts.ReadingPlace;
import org.aptscope.reduction.counts.Recorder;
import org.aptscope.reduction.counts.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Readings with a gain, through the files and the reduction. */
class AnalogueReductionTest {
  private static final double OFFSET = 5;
  // The true gain of the position marked 100, against that marked 10.
  private static final double HIGH_GAIN = 95;

  @TempDir Path home;
  private Instant now = MadeNight.DUSK;

  private Reading reading(Role role, double light, int gain) {
    long counts = Math.round(10 * (OFFSET + light) * (gain == 100 ? HIGH_GAIN : gain));
    List<Integration> integrations = new ArrayList<>();
    for (int i = -1; i <= 1; i++) {
      integrations.add(new Integration(now, Duration.ofSeconds(10), counts + 3L * i));
      now = now.plusSeconds(10);
    }
    return new Reading(
        role,
        ObservedStar.named(role.word()),
        "V",
        Double.NaN,
        null,
        integrations,
        Set.of(),
        ReadingPlace.UNKNOWN,
        gain);
  }

  /** The curves from the raw file and from the measurement file. */
  private List<LightCurve> reduce(int[]... gains) {
    DataFolder folder = new DataFolder(home);
    Recorder recorder = new Recorder(folder, "variable", MadeNight.SITE, false);
    for (int[] round : gains) {
      recorder.record(reading(Role.COMPARISON, 10, round[0]));
      recorder.record(reading(Role.VARIABLE, 100, round[1]));
      Arrays.stream(round).distinct().forEach(gain -> recorder.record(reading(Role.SKY, 0, gain)));
      recorder.endRound(Set.of());
    }
    Reducer reducer = Reducer.of(folder);
    return List.of(
        reducer.read(recorder.rawFile(MadeNight.DUSK)).get(0),
        reducer.read(recorder.measurementFile()).get(0));
  }

  @Test
  void aChangeOfGainLeavesNoStep() {
    for (LightCurve curve : reduce(new int[] {100, 100}, new int[] {100, 10}, new int[] {10, 10})) {
      assertThat(curve.good())
          .hasSize(3)
          .allSatisfy(point -> assertThat(point.difference()).isCloseTo(-2.5, within(1e-4)));
      assertThat(curve.warnings()).noneMatch(warning -> warning.contains("different gains"));
    }
  }

  @Test
  void twoGainsThatCannotBeAvoidedAreWarnedOf() {
    for (LightCurve curve : reduce(new int[] {100, 10})) {
      assertThat(curve.good()).hasSize(1);
      assertThat(curve.warnings()).anyMatch(warning -> warning.contains("different gains"));
    }
  }

  @Test
  void noSkyIsInterpolatedAcrossATurnOfTheOffset() {
    Recorder recorder = new Recorder(new DataFolder(home), "variable", MadeNight.SITE, false);
    for (int round = 0; round < 6; round++) {
      double turned = round < 3 ? 0 : 2;
      recorder.record(reading(Role.COMPARISON, 10 + turned, 10));
      recorder.record(reading(Role.SKY, turned, 10));
      recorder.record(reading(Role.VARIABLE, 1 + turned, 10));
      recorder.endRound(Set.of());
    }

    assertThat(Reducer.of(new DataFolder(home)).read(recorder.measurementFile()).get(0).good())
        .hasSize(6)
        .allSatisfy(point -> assertThat(point.difference()).isCloseTo(2.5, within(1e-4)));
  }

  @Test
  void singleCountsTakeTheirErrorsFromTheSkies() throws IOException {
    StringBuilder rows = new StringBuilder("start_utc,seconds,counts,role,gain\n");
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 120; i++) {
      long counts = Math.round(List.of(6300, 6300, 5300).get(i % 3) + 30 * random.nextGaussian());
      rows.append(
          "%s,10,%d,%s,100\n"
              .formatted(
                  MadeNight.DUSK.plusSeconds(20L * i),
                  counts,
                  List.of("comparison", "variable", "sky").get(i % 3)));
    }
    LightCurve curve =
        Reducer.of(new DataFolder(home))
            .read(Files.writeString(home.resolve("raw.csv"), rows))
            .get(0);

    // Each count is good to 3 % of the star.
    assertThat(curve.good())
        .hasSizeGreaterThan(30)
        .allSatisfy(point -> assertThat(point.error()).isBetween(0.025, 0.07));
  }

  /** The square root of the comparison's 4,500 counts would give 0.027 mag. */
  @Test
  void errorsComeFromTheScatter() {
    for (LightCurve curve : reduce(new int[] {10, 10}, new int[] {10, 10})) {
      assertThat(curve.good())
          .allSatisfy(point -> assertThat(point.error()).isBetween(0.0025, 0.006));
    }
  }

  @Test
  void aCheckStarWithoutANameIsNotTakenForTheComparison() throws IOException {
    Path file =
        Files.writeString(
            home.resolve("raw.csv"),
            """
            start_utc,seconds,counts,role,gain
            2026-12-20T21:00:00.000Z,10,1500,comparison,10
            2026-12-20T21:01:00.000Z,10,10500,variable,10
            2026-12-20T21:02:00.000Z,10,900,check,10
            2026-12-20T21:03:00.000Z,10,500,sky,10
            """);

    assertThat(Reducer.of(new DataFolder(home)).read(file).get(0).points().get(0).difference())
        .isCloseTo(-2.5, within(1e-4));
  }
}
