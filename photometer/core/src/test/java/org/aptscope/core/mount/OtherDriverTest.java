package org.aptscope.core.mount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.Caller;
import org.aptscope.core.CommandTable;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.control.Mount;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.MountPath;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.SlewRoute;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SimulatedClock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guard over a mount that only goes to places, by a path of its own. */
class OtherDriverTest {
  private static final Caller CALLER = new Caller(Caller.Protocol.NATIVE, "test");

  private final SimulatedClock clock = new SimulatedClock(Instant.parse("2026-12-20T20:00:00Z"));
  private final PlainDrive drive = new PlainDrive();
  private final CommandTable commands = new CommandTable();
  private Mount mount;

  private final class PlainDrive implements MountDriver {
    ObservedPosition place = ObservedPosition.ofDegrees(0, 30);
    boolean connected = true;
    boolean moving;
    boolean tracking;

    @Override
    public Capabilities capabilities() {
      return new Capabilities(
          Geometry.FORK,
          Set.of(Capabilities.Feature.SET_TRACKING),
          Set.of(TrackingMode.SIDEREAL),
          Angle.ofDegrees(1));
    }

    @Override
    public Status status() {
      return new Status(
          connected,
          true,
          pose(place),
          clock.nanos(),
          moving,
          tracking,
          new PerAxis<>(false, false));
    }

    private Pose pose(ObservedPosition at) {
      return new Pose(at, PierSide.UNKNOWN);
    }

    @Override
    public List<SlewRoute> routes(MountTarget target, PierSide side) {
      ObservedPosition end = ((MountTarget.HourAngle) target).place();
      MountPath guess =
          new MountPath(10, Angle.ofDegrees(20), seconds -> pose(seconds < 5 ? place : end));
      return List.of(new SlewRoute(guess, () -> moving = true));
    }

    @Override
    public MountPath forecast(PerAxis<Angle> jogRates, double seconds) {
      return new MountPath(
          seconds,
          Sky.SIDEREAL_RATE,
          later ->
              pose(
                  new ObservedPosition(
                      place.hourAngle().plus(Sky.SIDEREAL_RATE.times(later)), place.dec())));
    }

    @Override
    public void halt() {
      moving = false;
    }

    @Override
    public void track(boolean on) {
      tracking = on;
    }

    @Override
    public Duration reaction() {
      return Duration.ofSeconds(2);
    }

    @Override
    public Optional<String> takeFault() {
      return Optional.empty();
    }

    @Override
    public void poll() {}

    @Override
    public SlewRoute offset(Steps steps) {
      throw new AssertionError();
    }

    @Override
    public void setRates(TrackingMode mode, PerAxis<Angle> offsets) {
      throw new AssertionError();
    }

    @Override
    public void jog(Axis axis, Angle rate) {
      throw new AssertionError();
    }

    @Override
    public void guide(Axis axis, Angle rate, Duration time) {
      throw new AssertionError();
    }

    @Override
    public void sync(MountTarget target, PierSide side, boolean afresh) {
      throw new AssertionError();
    }
  }

  @BeforeEach
  void guard(@TempDir java.nio.file.Path folder) throws IOException {
    Home home = Home.open(folder);
    Site site = Site.ofDegrees(51, 0, 0);
    mount =
        new Mount(
            new Context(home, Settings.DEFAULTS, ScopeTable.read(home), site, clock, false), drive);
    mount.addHandlers(commands);
  }

  private static MountCommand to(double hourAngle, double dec) {
    return new MountCommand.Goto(
        new MountTarget.HourAngle(ObservedPosition.ofDegrees(hourAngle, dec)));
  }

  private void assertRefused(MountCommand command, Refusal reason) {
    assertThatThrownBy(() -> commands.dispatch(CALLER, command))
        .isInstanceOfSatisfying(Refused.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  @Test
  void whatItCannotDoNeverReachesIt() {
    assertRefused(new MountCommand.Park(), Refusal.UNSUPPORTED);
    assertRefused(new MountCommand.SetTrackingMode(TrackingMode.KING), Refusal.UNSUPPORTED);
    assertRefused(new MountCommand.ClearModel(), Refusal.UNSUPPORTED);
    assertRefused(to(0, -60), Refusal.BELOW_HORIZON);
    drive.connected = false;
    assertRefused(to(0, 20), Refusal.NOT_CONNECTED);
    assertThat(drive.moving).isFalse();
  }

  @Test
  void itIsStoppedIfItsOwnPathDipsBelowTheHorizon() {
    commands.dispatch(CALLER, to(60, 20));
    assertThat(mount.state().motion()).isEqualTo(Motion.SLEWING);
    drive.place = ObservedPosition.ofDegrees(95, -5);
    mount.poll();
    assertThat(drive.moving).isFalse();
    assertThat(mount.state().interrupted()).contains("below the horizon");
  }

  @Test
  void aSlewThatLosesTouchDoesNotCountAsArrived() {
    commands.dispatch(CALLER, to(60, 20));
    drive.connected = false;
    drive.moving = false;
    clock.sleep(Duration.ofSeconds(1));
    mount.poll();
    assertThat(mount.state().interrupted()).contains("does not answer");
  }

  @Test
  void itsTrackingIsStoppedAtTheHorizon() {
    commands.dispatch(CALLER, new MountCommand.Track(true));
    drive.place = ObservedPosition.ofDegrees(90, 0);
    clock.sleep(Duration.ofSeconds(31));
    mount.poll();
    assertThat(drive.tracking).isFalse();
  }
}
