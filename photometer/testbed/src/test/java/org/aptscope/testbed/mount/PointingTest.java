package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PointingTest {
  private static final double PINHOLE_RADIUS = 30;

  @TempDir Path home;

  private static IcrsPosition goAnywhere(MountFixture fixture, SplittableRandom random) {
    while (true) {
      double altitude = Math.asin(random.nextDouble(Math.sin(Math.toRadians(25)), 1));
      IcrsPosition star = fixture.starAtAzimuth(random.nextDouble(360), Math.toDegrees(altitude));
      if (fixture.refusal(MountFixture.to(star)) == null) {
        fixture.settle();
        return star;
      }
    }
  }

  /** Centres 8 stars, each with an error of up to 6 arcseconds in each axis. */
  private static void align(MountFixture fixture, SplittableRandom random) {
    for (int i = 0; i < 8; i++) {
      IcrsPosition star = goAnywhere(fixture, random);
      fixture.centre(star);
      fixture.moveBy(random.nextInt(-4, 5), random.nextInt(-4, 5));
      fixture.start(new MountCommand.Centred(star));
    }
  }

  @Test
  void afterEightCentredStarsNineteenGotosInTwentyEndInsideThePinhole() throws IOException {
    List<Double> misses = new ArrayList<>();
    for (int seed = 1; seed <= Integer.getInteger("mounts", 5); seed++) {
      try (MountFixture fixture = MountFixture.aligned(Rig.in(home).seed(seed))) {
        SplittableRandom random = new SplittableRandom(seed);
        align(fixture, random);
        for (int i = 0; i < 20; i++) {
          misses.add(fixture.miss(goAnywhere(fixture, random)));
        }
      }
    }
    Collections.sort(misses);
    double worstOfMost = misses.get(misses.size() * 95 / 100);
    System.out.printf(
        Locale.ROOT,
        "%d gotos missed by: median %.1f\", 95 %% %.1f\", worst %.1f\"%n",
        misses.size(),
        misses.get(misses.size() / 2),
        worstOfMost,
        misses.get(misses.size() - 1));
    assertThat(worstOfMost).isLessThan(PINHOLE_RADIUS);
  }

  @Test
  void sixteenStarsMeasureLongStepsAndFlexure() throws IOException {
    Path scenario =
        Files.writeString(
            home.resolve("bent.toml"), "[mount]\nstep_ratio = 1.001\nflexure_arcsec = 60");
    try (MountFixture fixture = MountFixture.aligned(Rig.in(home).scenario(scenario.toString()))) {
      SplittableRandom random = new SplittableRandom(1);
      align(fixture, random);
      align(fixture, random);

      assertThat(fixture.state().alignment())
          .startsWith("16 stars, ")
          .containsPattern("steps \\+0\\.(09|10|11) % and \\+0\\.(08|09|10|11|12) %");
      for (int i = 0; i < 20; i++) {
        assertThat(fixture.miss(goAnywhere(fixture, random))).isLessThan(PINHOLE_RADIUS / 2);
      }
    }
  }

  @Test
  void centringTheWrongStarSpoilsNothing() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(Rig.in(home))) {
      SplittableRandom random = new SplittableRandom(3);
      align(fixture, random);
      IcrsPosition star = goAnywhere(fixture, random);
      fixture.moveBy(0, 200);
      fixture.start(new MountCommand.Centred(star));
      assertThat(fixture.state().alignment())
          .startsWith("8 stars (1 more rejected)")
          .contains("polar axis is");
      assertThat(fixture.miss(goAnywhere(fixture, random))).isLessThan(PINHOLE_RADIUS);
      IcrsPosition here = fixture.state().pointing().icrs();
      fixture.start(new MountCommand.ClearModel());
      assertThat(fixture.state().alignment()).startsWith("no stars");
      assertThat(fixture.reportedMiss(here)).isLessThan(0.1);
    }
  }

  private static double worstGoto(MountFixture fixture) {
    return Stream.of(-60, 0, 60)
        .mapToDouble(hourAngle -> fixture.miss(fixture.goTo(hourAngle, 20)))
        .max()
        .orElseThrow();
  }

  private static MountCommand exactSync(MountFixture fixture, boolean force) {
    return new MountCommand.Sync(new MountTarget.Catalogue(fixture.rig.truth().pointing()), force);
  }

  @Test
  void aStarNearThePoleIsRefusedAsTheFirstSyncAndSpoilsNothingAsALaterOne() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(Rig.in(home))) {
      fixture.goTo(-15, 89.3);
      assertThat(fixture.refusal(exactSync(fixture, false))).isEqualTo(Refusal.NEAR_POLE);
      fixture.goTo(0, 30);
      fixture.start(exactSync(fixture, false));
      double before = worstGoto(fixture);

      fixture.goTo(-15, 89.3);
      fixture.start(exactSync(fixture, false));
      assertThat(fixture.reportedMiss(fixture.rig.truth().pointing())).isLessThan(1);
      assertThat(worstGoto(fixture)).isLessThan(before);
    }
  }

  @Test
  void notEvenAForcedSyncNearThePoleRestoresALostPosition() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(Rig.in(home))) {
      fixture.start(exactSync(fixture, false));
      fixture.goTo(40, 80);
      fixture.rig.simulator().pd().resetBoard();
      fixture.pass(10);
      assertThat(fixture.refusal(exactSync(fixture, true))).isEqualTo(Refusal.NEAR_POLE);
      assertThat(fixture.state().trusted()).isFalse();
    }
  }

  @Test
  void aPulseIsTrueToTheSkyOnAMountWhosePolarAxisIsOut() throws IOException {
    try (MountFixture fixture = MountFixture.aligned(Rig.in(home))) {
      align(fixture, new SplittableRandom(1));
      fixture.goTo(135, 85);
      ApparentPosition before = fixture.state().pointing().apparent();
      fixture.start(new MountCommand.Guide(Direction.NORTH, Duration.ofSeconds(5), 1.0));
      fixture.start(new MountCommand.Guide(Direction.EAST, Duration.ofSeconds(2), 1.0));
      fixture.pass(6);
      ApparentPosition after = fixture.state().pointing().apparent();
      assertThat(after.ra().minus(before.ra()).arcseconds()).isBetween(29.6, 30.6);
      assertThat(after.dec().minus(before.dec()).arcseconds()).isBetween(74.7, 75.7);
    }
  }
}
