package org.aptscope.app.remote;

import static org.aptscope.app.remote.Bridges.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every mount does, held against where its simulated telescope really points. */
class MountContractTest {
  /** The last two are Debian's own INDI drivers, which move in real time. */
  enum Make {
    STEPPERS,
    NEXSTAR,
    ALPACA,
    INDI_SIMULATOR,
    INDI_EQMOD
  }

  /** EQMod's simulated motors take no pulses, so it has only the goto and park cases. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "INDI_EQMOD")
  @Retention(RetentionPolicy.RUNTIME)
  @interface OnEveryMake {}

  private static final IcrsPosition STAR = IcrsPosition.ofDegrees(35, 36);
  private static final IcrsPosition FAR_STAR = IcrsPosition.ofDegrees(140, 65);

  @TempDir Path folder;

  private TestedMount bridges;

  private void open(Make make) throws IOException {
    open(make, Bridges.EVENING, Settings.DEFAULTS);
  }

  private void open(Make make, Instant start, Settings settings) throws IOException {
    bridges =
        switch (make) {
          case STEPPERS, NEXSTAR, ALPACA ->
              new Bridges(
                  folder, Bridges.BackEnd.valueOf(make.name()), "ideal", 30, start, settings);
          case INDI_SIMULATOR ->
              new IndiBridge(folder, DebianIndiMount.Driver.SIMULATOR, start, settings);
          case INDI_EQMOD ->
              new IndiBridge(
                  folder,
                  DebianIndiMount.Driver.EQMOD,
                  start,
                  settings.with(RemoteSettings.TOLERANCE, 4.0));
        };
  }

  @AfterEach
  void close() {
    bridges.close();
  }

  private static MountCommand goTo(IcrsPosition place) {
    return new MountCommand.Goto(new MountTarget.Catalogue(place));
  }

  private Refusal refusalOf(Command command) {
    return ((Outcome.Denied) bridges.near().submit(command)).reason();
  }

  private TestedMount.Actual real() {
    return bridges.actual();
  }

  private IcrsPosition truth() {
    return bridges.truth();
  }

  @ParameterizedTest
  @EnumSource(Make.class)
  void aGotoShowsAtOnceArrivesWithinTenArcsecondsAndTracks(Make make) throws IOException {
    open(make);

    bridges.near().submit(goTo(FAR_STAR));
    assertThat(bridges.mount().motion()).isEqualTo(Motion.SLEWING);
    bridges.perform(goTo(STAR));
    assertThat(bridges.missArcseconds(STAR)).isLessThan(10);

    bridges.near().pass(Duration.ofSeconds(5));
    assertThat(bridges.mount().tracking()).isTrue();
    assertThat(bridges.missArcseconds(STAR)).isLessThan(10);
    assertThat(bridges.mount().pointing().icrs().separation(STAR).arcseconds()).isLessThan(10);

    bridges.perform(new MountCommand.Track(false));
    assertThat(bridges.mount().tracking()).isFalse();
    eventually(() -> bridges.missArcseconds(STAR) > 30);
  }

  @OnEveryMake
  void aStopEndsASlewAndLeavesTrackingAsItWas(Make make) throws IOException {
    open(make);
    bridges.whenMoving(() -> bridges.near().loop().submit(Rig.CALLER, new MountCommand.Stop()));

    bridges.near().perform(goTo(FAR_STAR));

    assertThat(bridges.mount().interrupted()).contains("stopped by");
    eventually(() -> !real().moving() && !real().tracking());
    assertThat(bridges.missArcseconds(FAR_STAR)).isGreaterThan(3600);
  }

  @OnEveryMake
  void theHorizonAndTheSunAreRefusedBeforeTheMountHearsOfThem(Make make) throws IOException {
    open(make, Instant.parse("2026-12-20T12:00:00Z"), Settings.DEFAULTS);

    assertThat(refusalOf(goTo(IcrsPosition.ofDegrees(270, -70)))).isEqualTo(Refusal.BELOW_HORIZON);
    assertThat(refusalOf(goTo(bridges.near().context().skyNow().sun())))
        .isEqualTo(Refusal.NEAR_SUN);
    assertThat(real().sent()).isFalse();
  }

  @OnEveryMake
  void aSyncMovesThePositionAndNotTheTelescope(Make make) throws IOException {
    open(make);
    bridges.perform(goTo(STAR));
    IcrsPosition claimed = IcrsPosition.ofDegrees(35, 36.5);

    bridges.perform(new MountCommand.Sync(new MountTarget.Catalogue(claimed), false));

    assertThat(bridges.mount().pointing().icrs().separation(claimed).arcseconds()).isLessThan(10);
    eventually(() -> real().believed().separation(claimed).arcseconds() < 10);
    assertThat(bridges.missArcseconds(STAR)).isLessThan(10);
    assertThat(refusalOf(new MountCommand.Sync(new MountTarget.Catalogue(FAR_STAR), false)))
        .isEqualTo(Refusal.SYNC_TOO_LARGE);
  }

  @ParameterizedTest
  @EnumSource(Make.class)
  void aParkedMountStandsStillAndRefusesToMoveUntilItIsUnparked(Make make) throws IOException {
    open(make);
    bridges.perform(new MountCommand.SetPark());
    bridges.perform(goTo(STAR));

    bridges.perform(new MountCommand.Park());

    assertThat(bridges.mount().parked()).isTrue();
    eventually(() -> !real().tracking());
    assertThat(real().parked()).as("parked by its own means too").isEqualTo(make != Make.NEXSTAR);
    assertThat(bridges.fromStart().degrees()).isLessThan(0.5);
    assertThat(refusalOf(goTo(STAR))).isEqualTo(Refusal.PARKED);

    bridges.perform(new MountCommand.Unpark());
    bridges.perform(goTo(STAR));
    assertThat(bridges.missArcseconds(STAR)).isLessThan(10);
  }

  @OnEveryMake
  void guidePulsesAndJogsGoTheWayThatTheyAreTold(Make make) throws IOException {
    open(make);
    bridges.perform(goTo(STAR));

    bridges.perform(new MountCommand.Guide(Direction.NORTH, Duration.ofSeconds(4), 0.5));
    bridges.perform(new MountCommand.Guide(Direction.WEST, Duration.ofSeconds(2), 1.0));
    eventually(() -> bridges.mount().guiding().equals(new PerAxis<>(false, false)));
    assertThat(truth().dec().minus(STAR.dec()).arcseconds()).isCloseTo(30, within(5.0));
    assertThat(truth().ra().minus(STAR.ra()).arcseconds()).isCloseTo(-30, within(5.0));

    for (Direction way : List.of(Direction.EAST, Direction.SOUTH)) {
      bridges
          .near()
          .submit(new MountCommand.Jog(way, Angle.ofArcseconds(300), Duration.ofMinutes(10)));
      assertThat(bridges.mount().motion()).isEqualTo(Motion.JOGGING);
      eventually(
          () ->
              (way == Direction.EAST
                          ? truth().ra().minus(STAR.ra())
                          : STAR.dec().minus(truth().dec()))
                      .arcseconds()
                  > 100);
      bridges.perform(new MountCommand.EndJog(way.axis()));
      eventually(() -> !real().moving());
    }
    assertThat(real().tracking()).isTrue();
  }

  @OnEveryMake
  void aGermanMountEndsOnTheProperSideOfThePier(Make make) throws IOException {
    open(make, Bridges.EVENING, Settings.DEFAULTS.with(LimitSettings.GEOMETRY, Geometry.GERMAN));

    // An INDI mount slews in real time, so it has a nearer star.
    bridges.perform(goTo(make == Make.INDI_SIMULATOR ? STAR : IcrsPosition.ofDegrees(70, 70)));

    assertThat(bridges.mount().capabilities().geometry()).isEqualTo(Geometry.GERMAN);
    assertThat(bridges.mount().pierSide()).isEqualTo(PierSide.WEST).isEqualTo(real().side());
  }
}
