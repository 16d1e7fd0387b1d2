package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.SlewPlan;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.jspecify.annotations.Nullable;

/** A rig, with the truth in the tests' terms. */
final class MountFixture implements AutoCloseable {
  final Rig rig;
  private MountDriver driver;

  private MountFixture(RigBuilder builder) throws IOException {
    rig =
        builder
            .devices(
                devices -> {
                  driver = devices.mount();
                  return devices;
                })
            .open();
  }

  /** With the files that an alignment would have left. */
  static MountFixture aligned(RigBuilder builder) throws IOException {
    return new MountFixture(builder);
  }

  /** With the mount going by what the home has stored, as a real one does. */
  static MountFixture asStored(RigBuilder builder) throws IOException {
    return new MountFixture(builder.positionAsStored());
  }

  /** Writes a scenario whose mount is perfect but for one line, and gives its path. */
  static String idealBut(Path folder, String line) throws IOException {
    String key = line.substring(0, line.indexOf(' '));
    String others =
        Stream.of(
                "first_error_min_arcsec",
                "first_error_max_arcsec",
                "polar_error_arcmin",
                "periodic_error_arcsec",
                "backlash_steps",
                "clock_error")
            .filter(name -> !name.equals(key))
            .map(name -> name + " = 0\n")
            .collect(Collectors.joining());
    return Files.writeString(folder.resolve("scenario.toml"), "[mount]\n" + others + line)
        .toString();
  }

  MountState state() {
    return rig.snapshot().mount();
  }

  SlewPlan plan(MountTarget target) {
    CompletableFuture<SlewPlan> plan = rig.loop().plan(target);
    rig.pass(Duration.ZERO);
    return plan.join();
  }

  Duration timeToMove(Steps steps) {
    return Duration.ofNanos(Math.round(driver.offset(steps).path().seconds() * 1e9));
  }

  /** The star that is now at this hour angle and declination, in degrees. */
  IcrsPosition star(double hourAngle, double dec) {
    return rig.context().skyNow().icrs(ObservedPosition.ofDegrees(hourAngle, dec));
  }

  IcrsPosition starAtAzimuth(double azimuth, double altitude) {
    return rig.context()
        .skyNow()
        .icrs(rig.context().sky().site().observed(HorizonPosition.ofDegrees(azimuth, altitude)));
  }

  static MountCommand to(IcrsPosition star) {
    return new MountCommand.Goto(new MountTarget.Catalogue(star));
  }

  static MountCommand sync(IcrsPosition star) {
    return new MountCommand.Sync(new MountTarget.Catalogue(star), false);
  }

  static MountCommand jog(Direction way, double arcsecondsPerSecond, double seconds) {
    return new MountCommand.Jog(
        way, Angle.ofArcseconds(arcsecondsPerSecond), Duration.ofMillis((long) (seconds * 1e3)));
  }

  IcrsPosition goTo(double hourAngle, double dec) {
    IcrsPosition star = star(hourAngle, dec);
    rig.perform(to(star));
    return star;
  }

  void start(Command command) {
    assertThat(rig.submit(command)).isEqualTo(Outcome.DONE);
  }

  @Nullable Refusal refusal(Command command) {
    return rig.submit(command) instanceof Outcome.Denied denied ? denied.reason() : null;
  }

  void settle() {
    assertThat(rig.until(() -> !state().isMoving(), Duration.ofHours(1))).isTrue();
  }

  void moveBy(int west, int north) {
    start(new MountCommand.MoveBy(new Steps(west, north)));
    settle();
  }

  /** Brings a star to the middle of the pinhole, to the nearest step, as an observer would. */
  void centre(IcrsPosition star) {
    for (int pass = 0; pass < 2; pass++) {
      ObservedPosition wanted = rig.context().skyNow().observed(star);
      moveBy(
          steps(wanted.hourAngle().minus(truth().hourAngle())),
          steps(wanted.dec().minus(truth().dec())));
    }
  }

  private static int steps(Angle angle) {
    return (int) Math.round(angle.signed().arcseconds() / 1.5);
  }

  void pass(double seconds) {
    rig.pass(Duration.ofMillis((long) (seconds * 1e3)));
  }

  double seconds() {
    return rig.context().clock().nanos() / 1e9;
  }

  ObservedPosition truth() {
    return rig.truth().now().pointing();
  }

  double altitude(ObservedPosition place) {
    return rig.context().sky().site().horizon(place).altitude().degrees();
  }

  /** How far the pinhole truly is from a star, in arcseconds. */
  double miss(IcrsPosition star) {
    return rig.truth().pointing().separation(star).arcseconds();
  }

  /** How far the mount says that it is from a star, in arcseconds. */
  double reportedMiss(IcrsPosition star) {
    return state().pointing().icrs().separation(star).arcseconds();
  }

  @Override
  public void close() {
    rig.close();
  }
}
