package org.aptscope.drivers.indi;

import static org.aptscope.drivers.indi.ScriptedIndiServer.message;
import static org.aptscope.drivers.indi.ScriptedIndiServer.position;
import static org.aptscope.drivers.indi.ScriptedIndiServer.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.drivers.RemoteRigs;
import org.aptscope.drivers.remote.MountProtocol.Reading;
import org.aptscope.drivers.remote.RemoteSettings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What real INDI drivers are known to do, one message at a time, on a clock that the test moves.
 */
class IndiMountTest {
  private static final String GOTO = "EQUATORIAL_EOD_COORD";
  private static final String TRACK = "TELESCOPE_TRACK_STATE";
  private static final String PARK = "TELESCOPE_PARK";
  private static final double HERE = 2.33333;
  private static final ApparentPosition TARGET = ApparentPosition.ofDegrees(45, 40);
  private static final String NOT_TRACKING =
      update("Switch", TRACK, "Idle", "TRACK_ON=Off TRACK_OFF=On");
  private static final String TRACKING =
      update("Switch", TRACK, "Busy", "TRACK_ON=On TRACK_OFF=Off");
  private static final PerAxis<Integer> AS_LABELLED = new PerAxis<>(1, 1);

  @TempDir Path home;
  private final SimulatedClock clock = new SimulatedClock(RemoteRigs.EVENING);
  private Settings settings = Settings.DEFAULTS.with(RemoteSettings.TIMEOUT, 60.0);
  private ScriptedIndiServer server;
  private Context context;
  private IndiMount mount;

  @BeforeEach
  void start() throws IOException {
    server = new ScriptedIndiServer().asMount();
  }

  @AfterEach
  void close() throws IOException {
    server.close();
    mount.close();
  }

  private List<String> connect() throws IOException {
    context = RemoteRigs.context(home, settings);
    mount = new IndiMount(context, "127.0.0.1", server.port(), "Scope", clock);
    List<String> warnings = mount.connect(() -> {}).warnings();
    mount.prepare();
    after(0, "");
    return warnings;
  }

  /** The reading once this much time has passed and these messages have come. */
  private Reading after(double seconds, String messages) throws IOException {
    clock.sleep(Duration.ofMillis(Math.round(seconds * 1e3)));
    server.send(messages);
    // With no pulse under way, this only waits for the driver's messages.
    mount.isGuiding(Axis.SECONDARY);
    return mount.read(() -> {});
  }

  private List<String> log() {
    return context.events().recent().stream().map(Event.Notice::text).toList();
  }

  @Test
  void everyGotoSetsTheSwitchThatAnotherClientMayHaveLeftOnSyncAndASyncPutsItBack()
      throws IOException {
    connect();
    mount.slew(TARGET);
    mount.slew(TARGET);
    mount.sync(ApparentPosition.ofDegrees(360 - 1e-11, -0.5));

    assertThat(server.orders)
        .containsExactly(
            "ON_COORD_SET TRACK=On",
            GOTO + " RA=3 DEC=40",
            "ON_COORD_SET TRACK=On",
            GOTO + " RA=3 DEC=40",
            "ON_COORD_SET SYNC=On",
            GOTO + " RA=0 DEC=-0.5",
            "ON_COORD_SET TRACK=On");
  }

  @Test
  void noCoordinatesAreSentIfTheSwitchStaysOnSync() throws IOException {
    server.answer("ON_COORD_SET", update("Switch", "ON_COORD_SET", "Ok", "SYNC=On"));
    connect();

    assertThatThrownBy(() -> mount.slew(TARGET)).isInstanceOf(Refused.class);
    assertThat(server.orders).noneMatch(order -> order.startsWith(GOTO));
  }

  @Test
  void anAlertIsRememberedThoughOkFollowsAndItsReasonComesLast() throws IOException {
    server.answer(
        GOTO,
        position("Alert", HERE, 36)
            + position("Ok", HERE, 36)
            + message("[WARNING] Goto outside Horizon Limits."));
    connect();

    assertThatThrownBy(() -> mount.slew(TARGET))
        .isInstanceOf(Refused.class)
        .hasMessageContaining("Goto outside Horizon Limits");
    assertThat(after(1, "").slewing()).isFalse();
  }

  @Test
  void anAlertOnTheWayFailsTheGotoUnlessItArrives() throws IOException {
    server.answer(GOTO, position("Busy", HERE, 36));
    connect();
    mount.slew(TARGET);
    after(1, position("Alert", 3, 39.9) + position("Ok", 3, 39.9));
    assertThat(after(1, "").slewing()).isFalse();
    assertThatThrownBy(mount::checkArrival).hasMessageContaining("gave up 6.0 arcminutes");

    mount.slew(TARGET);
    assertThat(after(1, position("Alert", 3, 39) + position("Ok", 3, 40)).slewing()).isFalse();
    mount.checkArrival();
  }

  @Test
  void aGotoThatGetsNoReplyAtAllFailsEvenIfItIsSmall() throws IOException {
    server.answer(GOTO, "");
    connect();
    mount.slew(ApparentPosition.ofDegrees(HERE * 15, 36.01));

    assertThat(after(0, "").slewing()).isTrue();
    assertThat(after(1, "").slewing()).isFalse();
    assertThatThrownBy(mount::checkArrival)
        .isInstanceOf(Refused.class)
        .hasMessageContaining("0.6 arcminutes");
  }

  @Test
  void aGotoThatNeverShowsBusyIsFollowedByItsPosition() throws IOException {
    server.answer(GOTO, position("Ok", HERE, 36));
    connect();
    mount.slew(TARGET);

    for (int dec = 37; dec <= 40; dec++) {
      assertThat(after(0.2, position("Ok", 3, dec)).slewing()).isTrue();
    }
    assertThat(after(1, "").slewing()).isFalse();
    mount.checkArrival();
  }

  @Test
  void anOkBeforeTheMountHasSetOffIsNoArrival() throws IOException {
    server.answer(GOTO, position("Busy", HERE, 36));
    connect();
    mount.slew(TARGET);

    assertThat(after(0.1, position("Ok", HERE, 36)).slewing()).isTrue();
    assertThat(after(5, position("Busy", 2.9, 39)).slewing()).isTrue();
    assertThat(after(0.1, position("Ok", 3, 40)).slewing()).isFalse();
  }

  @Test
  void aDriverThatStaysBusyForEverIsAbortedAndTheMountTracksOn() throws IOException {
    server.answer(GOTO, NOT_TRACKING + position("Busy", HERE, 36));
    connect();
    mount.slew(TARGET);
    after(20, position("Busy", 3, 40));
    assertThat(after(10, "").slewing()).isTrue();
    after(10, "");

    Reading end = after(0.1, "");
    mount.checkArrival();
    assertThat(List.of(end.slewing(), end.tracking())).containsExactly(false, true);
    assertThat(server.orders).endsWith("TELESCOPE_ABORT_MOTION ABORT=On", TRACK + " TRACK_ON=On");
  }

  @Test
  void aGotoThatStallsShortOfItsTargetFails() throws IOException {
    server.answer(GOTO, position("Busy", HERE, 36));
    connect();
    mount.slew(TARGET);
    after(20, position("Busy", 3, 39.8));
    after(20, "");

    assertThatThrownBy(mount::checkArrival).hasMessageContaining("gave up 12.0 arcminutes");
  }

  @Test
  void aSlewThatTurnsOnlyThePolarAxisAtThePoleHasNotStalled() throws IOException {
    server.answer(GOTO, position("Busy", HERE, 36));
    connect();
    mount.slew(TARGET);
    for (int hours = 4; hours < 10; hours++) {
      assertThat(after(10, position("Busy", hours, 90)).slewing()).isTrue();
    }
  }

  @Test
  void aStopIsSentToAMountWhosePositionIsNonsense() throws IOException {
    server.define("Number", GOTO, "rw", "Ok", "RA=2 DEC=95");
    mount =
        new IndiMount(
            RemoteRigs.context(home, settings), "127.0.0.1", server.port(), "Scope", clock);

    assertThatThrownBy(() -> mount.connect(mount::abort)).isInstanceOf(IOException.class);
    assertThat(server.orders).contains("TELESCOPE_ABORT_MOTION ABORT=On");
  }

  @Test
  void trackingThatAnAbortStopsIsStartedAgain() throws IOException {
    connect();
    mount.abort();

    assertThat(after(0.1, NOT_TRACKING).tracking()).isTrue();
    assertThat(server.orders).endsWith(TRACK + " TRACK_ON=On");
    after(1, "");
    assertThat(after(1, NOT_TRACKING).tracking()).as("later it is someone's wish").isFalse();
  }

  @Test
  void trackingThatStartsAgainAfterAnAbortIsStopped() throws IOException {
    server.answer(GOTO, NOT_TRACKING + position("Busy", HERE, 36));
    server.answer(
        "TELESCOPE_ABORT_MOTION",
        position("Idle", HERE, 37) + update("Switch", "TELESCOPE_ABORT_MOTION", "Ok", ""));
    connect();
    mount.slew(TARGET);
    mount.abort();
    mount.track(false);

    assertThat(after(0.1, TRACKING + position("Ok", HERE, 37)).tracking()).isFalse();
    assertThat(server.orders).endsWith(TRACK + " TRACK_OFF=On");
  }

  @Test
  void trackingThatIsSwitchedOffDuringASlewStopsAtItsEnd() throws IOException {
    server.answer(GOTO, NOT_TRACKING + position("Busy", HERE, 36));
    connect();
    mount.slew(TARGET);
    assertThat(after(1, "").tracking()).isTrue();
    mount.track(false);
    after(5, "");

    assertThat(after(0.1, TRACKING + position("Ok", 3, 40)).tracking()).isFalse();
    assertThat(server.orders).endsWith(GOTO + " RA=3 DEC=40", TRACK + " TRACK_OFF=On");
  }

  @ParameterizedTest
  @CsvSource({
    "Ok, On, true",
    "Idle, On, true",
    "Busy, On, false",
    "Alert, On, false",
    "Alert, Off, false",
    "Ok, Off, false"
  })
  void parkedMeansTheSwitchAndTheState(String state, String park, boolean parked)
      throws IOException {
    connect();

    assertThat(after(1, update("Switch", PARK, state, "PARK=" + park)).parked()).isEqualTo(parked);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Alert", "Busy"})
  void aParkThatIsAbortedOrNeverEndsHasFailed(String end) throws IOException {
    server.answer(PARK, update("Switch", PARK, "Busy", "PARK=On UNPARK=Off"));
    connect();
    mount.park();
    assertThat(after(1, "").slewing()).isTrue();
    after(1, update("Switch", PARK, end, ""));
    after(20, "");

    assertThat(after(1, "").slewing()).isFalse();
    assertThatThrownBy(mount::checkArrival).isInstanceOf(Refused.class);
  }

  @Test
  void aParkedMountIsSentNoGoto() throws IOException {
    server.define("Switch", PARK, "rw", "Idle", "PARK=On UNPARK=Off");
    connect();

    assertThatThrownBy(() -> mount.slew(TARGET))
        .isInstanceOfSatisfying(
            Refused.class, e -> assertThat(e.reason()).isEqualTo(Refusal.PARKED));
    assertThat(server.orders).isEmpty();
  }

  @Test
  void aPulseIsTimedHereAndSendsAZeroForTheOtherWay() throws IOException {
    server.define(
        "Number", "TELESCOPE_TIMED_GUIDE_WE", "rw", "Idle", "TIMED_GUIDE_W=700 TIMED_GUIDE_E=0");
    server.answer(
        "TELESCOPE_TIMED_GUIDE_WE", update("Number", "TELESCOPE_TIMED_GUIDE_WE", "Idle", ""));
    server.answer(
        "TELESCOPE_TIMED_GUIDE_NS",
        update("Number", "TELESCOPE_TIMED_GUIDE_NS", "Idle", "")
            + message("[WARNING] Can not guide if not tracking."));
    connect();
    mount.pulse(Direction.EAST, Sky.SIDEREAL_RATE, Duration.ofMillis(50));

    assertThat(server.orders)
        .containsExactly("TELESCOPE_TIMED_GUIDE_WE TIMED_GUIDE_W=0 TIMED_GUIDE_E=50");
    assertThat(mount.isGuiding(Axis.PRIMARY)).isTrue();
    clock.sleep(Duration.ofMillis(100));
    assertThat(mount.isGuiding(Axis.PRIMARY)).isFalse();
    assertThatThrownBy(() -> mount.pulse(Direction.NORTH, Sky.SIDEREAL_RATE, Duration.ofMillis(50)))
        .hasMessageContaining("not tracking");
  }

  @ParameterizedTest
  @CsvSource({"2.33333, 100, 0.75", "2.33333, 800, 0", "2.5, 800, 6.02", "2.5, 2400, 0"})
  void aPulseCountsOnlyIfThePositionIsTooCoarseToShowIt(double hours, int millis, double arcseconds)
      throws IOException {
    server.define("Number", GOTO, "rw", "Ok", "RA=" + hours + " DEC=36");
    connect();
    mount.pulse(Direction.EAST, Sky.SIDEREAL_RATE, Duration.ofMillis(millis));
    clock.sleep(Duration.ofSeconds(3));
    mount.isGuiding(Axis.PRIMARY);

    assertThat(after(0, "").place().ra().minus(Angle.ofHours(hours)).arcseconds())
        .isCloseTo(arcseconds, within(0.01));
  }

  @Test
  void itCanDoWhatItsPropertiesSayAndFollowsThemAsTheyComeAndGo() throws IOException {
    connect();
    assertThat(after(0, "").can())
        .isEqualTo(
            new Capabilities(
                Geometry.GERMAN,
                Set.of(
                    Feature.SYNC, Feature.SET_TRACKING, Feature.HOME, Feature.PARK, Feature.GUIDE),
                Set.of(TrackingMode.SIDEREAL),
                Angle.ZERO));

    Capabilities later =
        after(
                0,
                """
        <delProperty device='Scope' name='TELESCOPE_TRACK_STATE'/>
        <delProperty device='Scope' name='TELESCOPE_PARK'/>
        <defNumberVector device='Scope' name='GUIDE_RATE' perm='ro' state='Ok'><defNumber name='GUIDE_RATE_WE'>0.25</defNumber></defNumberVector>
        <defSwitchVector device='Scope' name='TELESCOPE_TRACK_MODE' perm='rw' state='Ok'><defSwitch name='TRACK_LUNAR'>Off</defSwitch></defSwitchVector>
        <defSwitchVector device='Scope' name='TELESCOPE_MOUNT_TYPE' perm='ro' state='Ok'><defSwitch name='MOUNT_EQ_FORK'>On</defSwitch></defSwitchVector>
        """)
            .can();
    assertThat(later)
        .isEqualTo(
            new Capabilities(
                Geometry.FORK,
                Set.of(Feature.SYNC, Feature.GUIDE),
                Set.of(TrackingMode.SIDEREAL, TrackingMode.LUNAR),
                Angle.ZERO));
    assertThat(mount.pulseRate(Axis.PRIMARY, Angle.ZERO)).isEqualTo(Sky.SIDEREAL_RATE.times(0.25));
  }

  @Test
  void aMountThatDoesNotSayHowItIsBuiltIsGermanUntilASettingSays() throws IOException {
    server.defineAs("TELESCOPE_PIER_SIDE", "");
    assertThat(connect()).singleElement().asString().contains("remote.indi_geometry");
    assertThat(after(0, "").can().geometry()).isEqualTo(Geometry.GERMAN);
    mount.close();

    settings = settings.with(RemoteSettings.INDI_GEOMETRY, RemoteSettings.IndiGeometry.FORK);
    assertThat(connect()).isEmpty();
    assertThat(after(0, "").can().geometry()).isEqualTo(Geometry.FORK);
  }

  @ParameterizedTest
  @CsvSource({"8x, 64x, 800x, 120", "Guide, Centering, Max, 10800"})
  void aJogTakesTheNearestSpeedAndTheLimitsAllowForTheMostThatItMayBe(
      String slow, String middle, String fast, double most) throws IOException {
    server.define("Switch", "TELESCOPE_MOTION_WE", "rw", "Idle", "MOTION_WEST=Off MOTION_EAST=Off");
    server.defineAs(
        "TELESCOPE_SLEW_RATE",
        """
        <defSwitchVector device='Scope' name='TELESCOPE_SLEW_RATE' perm='rw' state='Idle'>
        <defSwitch name='1x' label='%s'>Off</defSwitch><defSwitch name='2x' label='%s'>Off</defSwitch><defSwitch name='3x' label='%s'>On</defSwitch>
        </defSwitchVector>"""
            .formatted(slow, middle, fast));
    connect();
    Angle west = Angle.ofArcseconds(-200);
    mount.jog(Axis.PRIMARY, west, AS_LABELLED);
    assertThat(
            mount
                .fastestJogs(new PerAxis<>(Angle.ofArcseconds(-1), Angle.ZERO))
                .primary()
                .arcseconds())
        .as("the speed in use counts, whatever was asked")
        .isCloseTo(-most, within(1.0));
    mount.jog(Axis.PRIMARY, Angle.ZERO, AS_LABELLED);

    assertThat(mount.fastestJogs(new PerAxis<>(west, Angle.ZERO)).primary().arcseconds())
        .isCloseTo(-most, within(1.0));
    assertThat(server.orders)
        .containsExactly(
            "TELESCOPE_SLEW_RATE " + (slow.equals("8x") ? "1x" : "2x") + "=On",
            "TELESCOPE_MOTION_WE MOTION_WEST=On",
            "TELESCOPE_MOTION_WE",
            "TELESCOPE_SLEW_RATE 3x=On");
  }

  @Test
  void aDriverWithNoSiteIsGivenOursAndOneThatAGpsMovesIsSentNowhere() throws IOException {
    server.define("Number", "GEOGRAPHIC_COORD", "rw", "Idle", "LAT=0 LONG=0 ELEV=0");
    server.defineAs(
        "ACTIVE_DEVICES",
        "<defTextVector device='Scope' name='ACTIVE_DEVICES' perm='rw' state='Ok'><defText name='ACTIVE_GPS'>GPS Simulator</defText></defTextVector>");
    assertThat(connect()).isEmpty();
    assertThat(server.orders).containsExactly("GEOGRAPHIC_COORD LAT=51.44 LONG=0.17 ELEV=40");

    after(1, update("Number", "GEOGRAPHIC_COORD", "Ok", "LAT=51 LONG=357.7"));
    after(1, "");
    assertThat(log())
        .filteredOn(line -> line.contains("51.00, -2.30"))
        .singleElement()
        .asString()
        .contains("GPS Simulator", "ACTIVE_GPS");
    assertThatThrownBy(() -> mount.slew(TARGET)).isInstanceOf(Refused.class);
    assertThat(server.orders).hasSize(1);
  }

  @Test
  void anotherSiteAndTheTimeAreChangedOnlyIfASettingSays() throws IOException {
    server.define("Number", "GEOGRAPHIC_COORD", "rw", "Ok", "LAT=51 LONG=0 ELEV=0");
    server.define("Text", "TIME_UTC", "rw", "Ok", "UTC=2026-12-20T12:00:00 OFFSET=1.00");
    assertThat(connect())
        .as("the time is only when it was last set")
        .singleElement()
        .asString()
        .contains("site is 51.00, 0.00");
    assertThat(server.orders).isEmpty();
    after(1, update("Text", "TIME_UTC", "Ok", "UTC=2026-12-20T21:00:00"));
    assertThat(log()).singleElement().asString().contains("3600 s ahead");
    mount.close();

    settings = settings.with(RemoteSettings.INDI_SET_TIME_AND_SITE, true);
    assertThat(connect()).isEmpty();
    assertThat(server.orders)
        .containsExactly(
            "GEOGRAPHIC_COORD LAT=51.44 LONG=0.17 ELEV=40",
            "TIME_UTC UTC=2026-12-20T20:00:00 OFFSET=1.00");
  }

  @Test
  void theClockOfTheDriversComputerIsChecked() throws IOException {
    server.defineAs(
        "CONNECTION",
        "<defSwitchVector device='Scope' name='CONNECTION' perm='rw' state='Ok' timestamp='2026-12-20T19:55:00'><defSwitch name='CONNECT'>On</defSwitch></defSwitchVector>");

    assertThat(connect()).singleElement().asString().contains("300 s behind");
  }

  @Test
  void thePollIsChangedOnlyIfASettingSaysAndIsPutBack() throws IOException {
    settings = settings.with(RemoteSettings.INDI_POLL, 100);
    connect();
    assertThat(mount.slowestAnswer()).isEqualTo(Duration.ofMillis(100));
    mount.close();

    assertThat(server.orders)
        .containsExactly("POLLING_PERIOD PERIOD_MS=100", "POLLING_PERIOD PERIOD_MS=10");
  }

  @Test
  void aDriverThatCannotReadItsMountOrGivesNonsenseCountsAsLost() throws IOException {
    connect();
    assertThatThrownBy(() -> after(1, position("Alert", HERE, 36).repeat(3)))
        .isInstanceOf(IndiLinkException.class)
        .hasMessageContaining("cannot read it");
    assertThatThrownBy(() -> after(1, position("Ok", HERE, 95)))
        .isInstanceOf(IndiLinkException.class)
        .hasMessageContaining("Dec 95");
  }
}
