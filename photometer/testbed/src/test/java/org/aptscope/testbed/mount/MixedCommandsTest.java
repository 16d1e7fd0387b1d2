package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands and mishaps in any order, each often cutting into the last. */
class MixedCommandsTest {
  @TempDir Path home;

  private static Command anyCommand(MountFixture fixture, SplittableRandom random) {
    Direction way = Direction.values()[random.nextInt(4)];
    double top = fixture.state().capabilities().topRate().arcseconds();
    return switch (random.nextInt(14)) {
      case 0, 1, 2 ->
          MountFixture.to(fixture.starAtAzimuth(random.nextDouble(360), random.nextDouble(8, 40)));
      case 3 -> MountFixture.to(fixture.state().pointing().icrs());
      case 4, 5 ->
          MountFixture.jog(way, top * Math.pow(random.nextDouble(), 4), random.nextDouble(30));
      case 6 -> MountFixture.jog(way, top, random.nextDouble(30));
      case 7 -> new MountCommand.EndJog(way.axis());
      case 8 -> new MountCommand.Stop();
      case 9 -> new MountCommand.Track(random.nextInt(3) > 0);
      case 10 -> new MountCommand.Guide(way, Duration.ofMillis(random.nextInt(9000)), 2.0);
      case 11 ->
          new MountCommand.SetRateOffset(
              way.axis(), Angle.ofArcseconds(random.nextDouble(-40, 40)));
      case 12 -> new MountCommand.SetBacklash(way, random.nextInt(15));
      default -> random.nextInt(5) == 0 ? new MountCommand.Park() : new MountCommand.Unpark();
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"ideal", "clear", "slow-drive"})
  void nothingLosesAStepOrTakesTheTelescopeBelowItsLimit(String scenario) throws IOException {
    for (int seed = 1; seed <= Integer.getInteger("mounts", 2); seed++) {
      RigBuilder builder =
          Rig.in(home.resolve("home" + seed)).scenario(scenario).set(LimitSettings.LOWEST, 10.0);
      try (MountFixture fixture = MountFixture.aligned(builder)) {
        medley(fixture, new SplittableRandom(seed), "seed " + seed);
      }
    }
  }

  private static void medley(MountFixture fixture, SplittableRandom random, String seed) {
    DoubleSummaryStatistics altitude = new DoubleSummaryStatistics();
    fixture.rig.truth().watch(moment -> altitude.accept(fixture.altitude(moment.pointing())));
    for (int i = 0; i < 150; i++) {
      Command command = anyCommand(fixture, random);
      String when = seed + ", command " + i + ": " + command.describe();
      assertThat(fixture.refusal(command)).as(when).isNotEqualTo(Refusal.FAILED);
      if (random.nextInt(25) == 0) {
        fixture.rig.simulator().pd().mute(true);
        fixture.pass(random.nextDouble(4));
        fixture.rig.simulator().pd().mute(false);
      }
      fixture.pass(60 * Math.pow(random.nextDouble(), 4));
      assertThat(fixture.rig.truth().now().lostSteps()).as(when).isZero();
      assertThat(fixture.state().trusted()).as(when).isTrue();
      // In "clear" the truth is up to 0.15 degrees from what an unaligned mount believes.
      assertThat(altitude.getMin()).as(when).isGreaterThan(9.7);
    }
    fixture.pass(2);
    fixture.rig.perform(new MountCommand.Stop());
    fixture.start(new MountCommand.Unpark());
    fixture.start(new MountCommand.SetTrackingMode(TrackingMode.SIDEREAL));
    IcrsPosition star = fixture.goTo(0, 31);
    assertThat(fixture.reportedMiss(star)).as(seed).isLessThan(1.5);
    assertThat(fixture.miss(star)).as(seed).isLessThan(120);
    assertThat(fixture.rig.context().events().recent())
        .noneMatch(notice -> notice.text().contains("internal fault"));
  }
}
