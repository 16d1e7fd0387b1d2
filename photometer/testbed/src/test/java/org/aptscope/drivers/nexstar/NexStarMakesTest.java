package org.aptscope.drivers.nexstar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.RemoteRigs;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the two makers' hand controls differ, and what both need for a jog. */
class NexStarMakesTest {
  private static final String CELESTRON = "\\x04\\x15";
  private static final String SYNSCAN = "042507";
  private static final int AZ_EQ6 = 5;
  private static final PerAxis<Integer> AS_BUILT = new PerAxis<>(1, 1);

  @TempDir Path home;
  private Settings settings = Settings.DEFAULTS;
  private Site site = Location.CRAYFORD;
  private FakeHandControl hand = new FakeHandControl(CELESTRON, 9);
  private Context context;
  private MountProtocol mount;

  private MountProtocol.Description connect() throws IOException {
    context = RemoteRigs.context(home, settings);
    context.moveTo(site);
    mount = hand.protocol(context);
    MountProtocol.Description found = mount.connect(() -> {});
    read();
    return found;
  }

  private MountProtocol.Reading read() throws IOException {
    return mount.read(() -> {});
  }

  private void jog(Axis axis, double arcseconds) throws IOException {
    mount.jog(axis, Angle.ofArcseconds(arcseconds), AS_BUILT);
  }

  @ParameterizedTest
  @CsvSource({"true, AUTO, true", "true, OF_DATE, false", "false, AUTO, false"})
  void theEpochGoesByTheMakeUnlessItIsSet(
      boolean synScan, RemoteSettings.MountEpoch epoch, boolean j2000) throws IOException {
    hand = new FakeHandControl(synScan ? SYNSCAN : CELESTRON, 1);
    settings = settings.with(RemoteSettings.EPOCH, epoch);
    connect();
    ApparentPosition star = context.skyNow().apparent(IcrsPosition.ofDegrees(35, 45));

    mount.slew(star);

    assertThat(hand.ra).isCloseTo(j2000 ? 35 : star.ra().degrees(), within(1e-4));
    assertThat(hand.dec).isCloseTo(j2000 ? 45 : star.dec().degrees(), within(1e-4));
    assertThat(read().place().separation(star).arcseconds()).isLessThan(0.5);
  }

  @Test
  void aSynScanMayTakeFiveSecondsOverAnyAnswerAndACelestronMayNot() throws IOException {
    connect();
    hand.replyTakes = Duration.ofSeconds(5);
    assertThatThrownBy(this::read).isInstanceOf(IOException.class);

    hand = new FakeHandControl(SYNSCAN, 0);
    hand.replyTakes = Duration.ofSeconds(5);
    connect();
    assertThat(read().aligned()).isTrue();
    assertThat(mount.slowestAnswer()).isEqualTo(hand.replyTakes);
  }

  @ParameterizedTest
  @CsvSource({
    "5, 1, ALT_AZIMUTH",
    "6, 1, ALT_AZIMUTH",
    "5, 2, GERMAN",
    "165, 2, GERMAN",
    "165, 1, ALT_AZIMUTH"
  })
  void aMountWithTwoModesKeepsTheOneThatItWasTrackingIn(int model, int mode, Geometry geometry)
      throws IOException {
    hand = new FakeHandControl(SYNSCAN, model);
    hand.replies.put('t', NexStarBytes.of(mode));
    connect();

    mount.track(false);
    mount.connect(() -> {});
    assertThat(read().can().geometry()).isEqualTo(geometry);
    mount.track(true);
    assertThat(hand.replies.get('t')).isEqualTo(NexStarBytes.of(mode));
  }

  @Test
  void aMountWithTwoModesThatIsNotTrackingGoesByTheSettingAndAsksForOne() throws IOException {
    hand = new FakeHandControl(SYNSCAN, AZ_EQ6);
    hand.replies.put('t', "\0");
    assertThat(connect().warnings()).anyMatch(text -> text.contains(LimitSettings.GEOMETRY.key()));
    assertThat(read().can().geometry()).isEqualTo(Geometry.GERMAN);

    settings = settings.with(LimitSettings.GEOMETRY, Geometry.ALT_AZIMUTH);
    assertThat(connect().warnings()).isEmpty();
    assertThat(read().can().geometry()).isEqualTo(Geometry.ALT_AZIMUTH);
  }

  @ParameterizedTest
  @CsvSource({
    "PRIMARY, 8, 7, 0",
    "PRIMARY, -8, 23, 0",
    "PRIMARY, 100, -85, 0",
    "SECONDARY, 8, 15, 8"
  })
  void aJogSwitchesTrackingOffAndGivesItsRateToTheMotor(
      Axis axis, double rate, double west, double north) throws IOException {
    connect();
    hand.heard.clear();

    jog(axis, rate);
    assertThat(hand.heard).startsWith("T\0");
    assertThat(hand.motorRates).isEqualTo(new PerAxis<>(west, north));
    assertThat(read().tracking()).isTrue();

    jog(axis, 0);
    assertThat(hand.motorRates).isEqualTo(new PerAxis<>(0.0, 0.0));
    assertThat(hand.heard).endsWith("T\2");
  }

  @Test
  void anAxisGoesOnTrackingWhileTheOtherStillJogsUnlessTrackingIsSwitchedOff() throws IOException {
    connect();
    jog(Axis.PRIMARY, 100);
    jog(Axis.SECONDARY, 100);

    jog(Axis.PRIMARY, 0);
    assertThat(hand.motorRates).isEqualTo(new PerAxis<>(15.0, 100.0));
    mount.track(false);
    assertThat(hand.motorRates).isEqualTo(new PerAxis<>(0.0, 100.0));
    jog(Axis.SECONDARY, 0);
    assertThat(read().tracking()).isFalse();
  }

  @Test
  void aMountThatIsNotTrackingGetsTheJogAlone() throws IOException {
    settings = settings.with(RemoteSettings.WEDGE, true);
    hand.replies.put('t', "\0");
    connect();

    jog(Axis.PRIMARY, 8);
    assertThat(hand.motorRates).isEqualTo(new PerAxis<>(-8.0, 0.0));
    jog(Axis.PRIMARY, 0);
    assertThat(hand.letters()).doesNotContain("T");
  }

  @Test
  void theSiderealRateIsReversedWithAReversedMotorAndInTheSouth() throws IOException {
    connect();
    mount.jog(Axis.SECONDARY, Angle.ofArcseconds(8), new PerAxis<>(-1, 1));
    assertThat(hand.motorRates).isEqualTo(new PerAxis<>(-15.0, 8.0));

    hand = new FakeHandControl(CELESTRON, 9);
    site = Site.ofDegrees(-34, 18, 0);
    connect();
    jog(Axis.SECONDARY, 8);
    assertThat(hand.motorRates).isEqualTo(new PerAxis<>(-15.0, 8.0));
  }

  /**
   * On the meridian a star keeps its altitude, and moves 15.04 cos(dec) / cos(altitude) in azimuth.
   */
  @Test
  void anAltAzimuthMountIsGivenTheRatesOfItsOwnTracking() throws IOException {
    hand.replies.put('t', "\1");
    hand.dec = 0;
    connect();

    jog(Axis.SECONDARY, 8);

    assertThat(hand.motorRates.primary()).isCloseTo(15.04 / site.latitude().sin(), within(0.25));
    assertThat(hand.motorRates.secondary()).isCloseTo(8, within(0.25));
  }
}
