package org.aptscope.app.remote;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.TangentOffset;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.time.Clock;
import org.aptscope.core.time.PacedClock;
import org.aptscope.drivers.OtherMount;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.testbed.Rig;

/**
 * A bridge to one of Debian's INDI mounts, whose counter sees the sky where that mount points.
 *
 * <p>The driver goes by the real clock. So the site is moved in longitude until its sidereal time
 * now is Crayford's at the wanted time, and the bridge's clock starts at the same local time of
 * that day. The Sun and the stars are then in the same places whenever the test is run.
 */
final class IndiBridge implements TestedMount {
  private static final ObservedPosition NEAR_THE_MERIDIAN = ObservedPosition.ofDegrees(-7, 37);

  final DebianIndiMount indi;
  private final Rig near;
  private final Sky sky;
  private final Clock clock;
  private final ObservedPosition start;
  private final TangentOffset error;

  IndiBridge(Path folder, DebianIndiMount.Driver driver, Instant atCrayford, Settings settings)
      throws IOException {
    this(
        folder,
        driver,
        atCrayford,
        settings,
        NEAR_THE_MERIDIAN,
        new TangentOffset(Angle.ZERO, Angle.ZERO),
        1);
  }

  /**
   * @param error how far the telescope points from where its driver says
   * @param speed of the bridge's clock, and so of its counts; the mount keeps to real time
   */
  IndiBridge(
      Path folder,
      DebianIndiMount.Driver driver,
      Instant atCrayford,
      Settings settings,
      ObservedPosition start,
      TangentOffset error,
      double speed)
      throws IOException {
    this.start = start;
    this.error = error;
    indi = new DebianIndiMount(folder.resolve("indi"), driver);
    try {
      Site crayford = Location.CRAYFORD;
      Sky there = new Sky(crayford, SiteSettings.atmosphere(settings, crayford));
      Angle siderealTime = there.at(atCrayford).siderealTime();
      Angle east = siderealTime.minus(there.at(Instant.now()).siderealTime()).signed();
      clock =
          new PacedClock(
              atCrayford.minusMillis(
                  Math.round(1e3 * east.radians() / Sky.SIDEREAL_RATE.radians())),
              speed);
      Site site =
          new Site(
              crayford.latitude(),
              crayford.longitude().plus(east).signed(),
              crayford.heightMetres());
      sky = new Sky(site, SiteSettings.atmosphere(settings, site));
      indi.setUp(site, start, siderealTime);
      Settings patient =
          settings.with(OtherMount.URL, indi.url()).with(RemoteSettings.TIMEOUT, 30.0);
      near =
          Rig.in(folder.resolve("near"))
              .scenario("ideal")
              .site(site)
              .settings(patient)
              .clock(clock)
              .otherMount(OtherMount.chosen(patient).orElseThrow()::open)
              .truePointing(this::truth)
              .open()
              .inBackground();
    } catch (IOException | RuntimeException e) {
      indi.close();
      throw e;
    }
  }

  @Override
  public Rig near() {
    return near;
  }

  @Override
  public Actual actual() {
    return new Actual(
        sky.at(clock.now()).icrs(indi.believed()),
        indi.is("TELESCOPE_PIER_SIDE.PIER_WEST", "On") ? PierSide.WEST : PierSide.EAST,
        Stream.of(DebianIndiMount.COORDINATES, "TELESCOPE_MOTION_NS", "TELESCOPE_MOTION_WE")
            .anyMatch(property -> indi.is(property, "Busy")),
        indi.is("TELESCOPE_TRACK_STATE.TRACK_ON", "On"),
        indi.is("TELESCOPE_PARK.PARK", "On") && indi.is("TELESCOPE_PARK", "Ok"),
        indi.hasSlewed());
  }

  @Override
  public IcrsPosition truth() {
    return sky.at(clock.now()).icrs(indi.pointing()).plus(error);
  }

  @Override
  public Angle fromStart() {
    return sky.at(clock.now()).observed(truth()).separation(start);
  }

  @Override
  public void whenMoving(Runnable action) {
    indi.whenSlewing(action);
  }

  @Override
  public void close() {
    try (indi) {
      near.close();
    }
  }
}
