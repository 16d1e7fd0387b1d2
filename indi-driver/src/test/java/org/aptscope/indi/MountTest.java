package org.aptscope.indi;

import static org.aptscope.indi.IndiTestClient.last;
import static org.aptscope.indi.IndiTestClient.states;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.net.Epoch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mount's properties, with the states from which KStars works out what it is doing. */
class MountTest {
  private static final String COORDS = "EQUATORIAL_EOD_COORD";
  private static final String PARK = "TELESCOPE_PARK";
  private static final String NS = "TELESCOPE_MOTION_NS";
  private static final String WE = "TELESCOPE_MOTION_WE";

  @TempDir Path home;
  private IndiFixture server;
  private IndiTestClient client;

  @BeforeEach
  void start() throws IOException {
    server = new IndiFixture(Rig.in(home).site(Site.ofDegrees(51.5, -2.25, 60)));
    client = server.connected("APT Mount");
  }

  private <T> void restartWith(Setting<T> setting, T value) throws IOException {
    server.close();
    server = new IndiFixture(Rig.in(home).set(setting, value));
    client = server.connected("APT Mount");
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private List<String> goTo(double ra, double dec) throws IOException {
    return client.write(COORDS, "RA", ra, "DEC", dec);
  }

  private List<String> andOnArrival(List<String> before) throws IOException {
    server.settle();
    return Stream.concat(before.stream(), client.unread().stream()).toList();
  }

  @Test
  void theStandardPropertiesHaveTheirKindsPermissionsAndElementsInOrder() throws IOException {
    Pattern names = Pattern.compile("(?:name|perm|rule)='(\\w+)'");
    assertThat(
            client.ask("<getProperties version='1.7' device='APT Mount'/>").stream()
                .filter(line -> line.startsWith("<def"))
                .map(
                    line ->
                        IndiTestClient.find("<def(\\w+)Vector", line)
                            + names
                                .matcher(line)
                                .results()
                                .map(found -> " " + found.group(1))
                                .collect(Collectors.joining())))
        .containsExactlyInAnyOrderElementsOf(
            """
            Switch CONNECTION rw OneOfMany CONNECT DISCONNECT
            Text DRIVER_INFO ro DRIVER_NAME DRIVER_EXEC DRIVER_VERSION DRIVER_INTERFACE
            Number EQUATORIAL_EOD_COORD rw RA DEC
            Switch ON_COORD_SET rw OneOfMany TRACK SLEW SYNC
            Number TARGET_EOD_COORD ro RA DEC
            Switch TELESCOPE_ABORT_MOTION rw AtMostOne ABORT
            Switch TELESCOPE_PARK rw OneOfMany PARK UNPARK
            Switch TELESCOPE_PARK_OPTION rw AtMostOne PARK_CURRENT
            Switch TELESCOPE_TRACK_STATE rw OneOfMany TRACK_ON TRACK_OFF
            Switch TELESCOPE_TRACK_MODE rw OneOfMany TRACK_SIDEREAL TRACK_SOLAR TRACK_LUNAR TRACK_CUSTOM TRACK_KING
            Number TELESCOPE_TRACK_RATE rw TRACK_RATE_RA TRACK_RATE_DE
            Switch TELESCOPE_MOTION_NS rw AtMostOne MOTION_NORTH MOTION_SOUTH
            Switch TELESCOPE_MOTION_WE rw AtMostOne MOTION_WEST MOTION_EAST
            Switch TELESCOPE_SLEW_RATE rw OneOfMany SLEW_GUIDE SLEW_CENTERING SLEW_FIND SLEW_MAX
            Switch CONFIG_PROCESS rw AtMostOne CONFIG_LOAD CONFIG_SAVE CONFIG_DEFAULT CONFIG_PURGE
            Text ACTIVE_DEVICES rw ACTIVE_DOME
            Switch DOME_POLICY rw OneOfMany DOME_IGNORED DOME_LOCKS
            Switch TELESCOPE_HOME rw AtMostOne FIND SET GO
            Number GEOGRAPHIC_COORD ro LAT LONG ELEV
            Text TIME_UTC ro UTC OFFSET
            Number TELESCOPE_TIMED_GUIDE_NS rw TIMED_GUIDE_N TIMED_GUIDE_S
            Number TELESCOPE_TIMED_GUIDE_WE rw TIMED_GUIDE_W TIMED_GUIDE_E
            Number GUIDE_RATE rw GUIDE_RATE_WE GUIDE_RATE_NS
            """
                .lines()
                .toList());
    assertThat(client.definition(COORDS))
        .contains("state='Idle'", "format='%010.6m' min='0' max='24'");
  }

  @Test
  void aGotoGoesBusyThenOkAtTheTargetOfDate() throws IOException {
    List<String> heard = andOnArrival(client.write(COORDS, "RA", "2:30:00", "DEC", "-0:30:00"));
    assertThat(states(COORDS, heard)).endsWith("Busy", "Ok");
    ApparentPosition truth = server.rig.context().skyNow().apparent(server.rig.truth().pointing());
    assertThat(truth.separation(ApparentPosition.ofDegrees(37.5, -0.5)).arcseconds()).isLessThan(5);
    assertThat(Double.parseDouble(IndiTestClient.find("'DEC'>([^<]*)", last(COORDS, heard))))
        .isCloseTo(-0.5, within(3 / 3600.0));
    assertThat(client.value("TARGET_EOD_COORD", "RA")).isEqualTo("2.5");
    assertThat(last("TELESCOPE_TRACK_STATE", heard)).contains("state='Busy'", "'TRACK_ON'>On<");

    assertThat(states(COORDS, andOnArrival(goTo(2.5, -0.5)))).endsWith("Busy", "Ok");
  }

  @Test
  void aNumberLeftOutKeepsItsValue() throws IOException {
    double ra = client.number(COORDS, "RA");
    andOnArrival(client.write(COORDS, "DEC", 40));
    assertThat(client.number(COORDS, "RA")).isCloseTo(ra, within(1e-4));
    assertThat(client.number(COORDS, "DEC")).isCloseTo(40, within(1e-3));
  }

  @Test
  void aSyncChangesThePositionWithoutGoingBusy() throws IOException {
    client.turnOn("ON_COORD_SET", "SYNC");
    assertThat(states(COORDS, client.write(COORDS, "DEC", 33))).doesNotContain("Busy", "Alert");
    assertThat(client.number(COORDS, "DEC")).isCloseTo(33, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 95, from -90 to 90",
    "25, 10, from 0 to 24",
    "2, north, north",
    "2, -60, horizon"
  })
  void aRefusedGotoIsAnAlertWithTheReason(String ra, String dec, String why) throws IOException {
    List<String> heard = client.write(COORDS, "RA", ra, "DEC", dec);
    assertThat(heard)
        .anySatisfy(line -> assertThat(line).contains(COORDS, "Alert", "[ERROR]", why));
    assertThat(states(COORDS, heard)).doesNotContain("Busy");
    assertThat(server.mount().isMoving()).isFalse();
  }

  @Test
  void anAbortedSlewIsNotShownAsAnArrivalAndTrackingGoesOn() throws IOException {
    client.turnOn("TELESCOPE_TRACK_STATE", "TRACK_ON");
    goTo(4, 60);
    server.pass(2);
    List<String> heard = new ArrayList<>(client.turnOn("TELESCOPE_ABORT_MOTION", "ABORT"));
    assertThat(heard)
        .contains(
            "<setSwitchVector device='APT Mount' name='TELESCOPE_ABORT_MOTION' state='Ok'>"
                + "<oneSwitch name='ABORT'>Off</oneSwitch></setSwitchVector>");
    server.pass(5);
    heard.addAll(client.unread());
    assertThat(states(COORDS, heard)).endsWith("Idle", "Ok");
    assertThat(client.number(COORDS, "DEC")).isLessThan(50);
  }

  @Test
  void abortIsObeyedEvenWhileTheDeviceIsDisconnected() throws IOException {
    goTo(4, 60);
    client.turnOn("CONNECTION", "DISCONNECT");
    client.turnOn("TELESCOPE_ABORT_MOTION", "ABORT");
    server.settle();
    assertThat(server.mount().pointing().apparent().dec().degrees()).isLessThan(40);
  }

  @Test
  void parkingGoesBusyBeforeTheCoordinatesAndEndsOkWithParkOn() throws IOException {
    IndiTestClient other = server.connected("APT Mount");
    other.unread();
    server.rig.submit(new MountCommand.Park());
    assertThat(other.unread().stream().filter(line -> line.contains("state='Busy'")))
        .extracting(line -> IndiTestClient.find("name='(\\w+)'", line))
        .containsSubsequence(PARK, COORDS);

    List<String> heard = andOnArrival(client.turnOn(PARK, "PARK"));
    assertThat(states(PARK, heard)).endsWith("Busy", "Ok");
    assertThat(last(PARK, heard)).contains("'PARK'>On<", "'UNPARK'>Off<");
    assertThat(states(COORDS, heard)).endsWith("Busy", "Idle");

    assertThat(goTo(2, 40))
        .anySatisfy(line -> assertThat(line).contains(COORDS, "state='Idle'", "[WARNING]", "park"));
    assertThat(last(PARK, client.turnOn(PARK, "UNPARK"))).contains("state='Ok'", "'UNPARK'>On<");
  }

  @Test
  void theParkAndHomePositionsCanBeSetAndReturnedTo() throws IOException {
    double dec = client.number(COORDS, "DEC");
    client.turnOn("TELESCOPE_HOME", "SET");
    client.turnOn("TELESCOPE_PARK_OPTION", "PARK_CURRENT");
    andOnArrival(goTo(2, 50));
    assertThat(states("TELESCOPE_HOME", andOnArrival(client.turnOn("TELESCOPE_HOME", "GO"))))
        .endsWith("Busy", "Ok");
    assertThat(client.number(COORDS, "DEC")).isCloseTo(dec, within(0.01));
    andOnArrival(client.turnOn(PARK, "PARK"));
    assertThat(client.number(COORDS, "DEC")).isCloseTo(dec, within(0.01));
  }

  @Test
  void trackModesAndCustomRatesAreInArcsecondsASecondWestAndNorth() throws IOException {
    String mode = "TELESCOPE_TRACK_MODE";
    String rate = "TELESCOPE_TRACK_RATE";
    assertThat(client.value(rate, "TRACK_RATE_RA")).isEqualTo("15.041067");
    client.turnOn(mode, "TRACK_LUNAR");
    assertThat(server.mount().trackingMode()).isEqualTo(TrackingMode.LUNAR);

    client.write(rate, "TRACK_RATE_RA", 14.041067, "TRACK_RATE_DE", -2);
    assertThat(last(mode, client.turnOn(mode, "TRACK_CUSTOM"))).contains("'TRACK_CUSTOM'>On<");
    assertThat(server.mount().rateOffsets().primary().arcseconds()).isCloseTo(1, within(1e-6));
    assertThat(client.value(rate, "TRACK_RATE_DE")).isEqualTo("-2");

    assertThat(last(mode, client.turnOn(mode, "TRACK_SIDEREAL"))).contains("'TRACK_SIDEREAL'>On<");
    assertThat(client.value(rate, "TRACK_RATE_RA")).isEqualTo("15.041067");
  }

  @Test
  void aButtonMovesAtTheChosenSpeedForAsLongAsItIsHeld() throws IOException {
    client.turnOn("TELESCOPE_TRACK_STATE", "TRACK_ON");
    client.turnOn("TELESCOPE_SLEW_RATE", "SLEW_FIND");
    double ra = client.number(COORDS, "RA");
    assertThat(last(WE, client.turnOn(WE, "MOTION_EAST"))).contains("Busy", "'MOTION_EAST'>On<");
    server.pass(10);
    assertThat(client.state(COORDS)).isEqualTo("Ok");
    List<String> heard =
        andOnArrival(
            client.ask(client.vector("Switch", WE, "MOTION_WEST", "Off", "MOTION_EAST", "Off")));
    assertThat(last(WE, heard)).contains("Idle", "'MOTION_EAST'>Off<");
    assertThat((client.number(COORDS, "RA") - ra) * 3600).isCloseTo(640, within(40.0));
  }

  @Test
  void aJogEndsByItselfWhenItsClientHasGone() throws IOException {
    client.turnOn(NS, "MOTION_NORTH");
    server.connected("APT Mount");
    client.close();
    server.until(() -> server.rig.loop().clients().list().size() == 1);
    assertThat(server.mount().isMoving()).isTrue();
    server.pass(3);
    assertThat(server.mount().isMoving()).isFalse();
  }

  @Test
  void aJogEndsWhenAClientThatAnswersPingsFallsSilentOnAnOpenSocket() throws IOException {
    restartWith(IndiServer.LONGEST_JOG, 3600);
    client.turnOn(NS, "MOTION_NORTH");
    server.pass(1);
    assertThat(client.unread()).contains("<pingRequest uid='aptscope'/>");
    client.ask("<pingReply uid='aptscope'/>");
    // Silence is measured in real time, as the network's is.
    await().pollDelay(Duration.ofMillis(3100)).until(() -> true);
    server.pass(3);
    assertThat(server.mount().isMoving()).isFalse();
  }

  @Test
  void aJogIsNotKeptGoingForEverBehindIndiserver() throws IOException {
    client.turnOn(NS, "MOTION_SOUTH");
    server.pass(28);
    assertThat(client.state(NS)).isEqualTo("Busy");
    server.pass(6);
    assertThat(client.state(NS)).isEqualTo("Idle");
  }

  @Test
  void aGuidePulseGoesBusyThenIdleAndLeavesBothLengthsZero() throws IOException {
    String guide = "TELESCOPE_TIMED_GUIDE_NS";
    client.turnOn("TELESCOPE_TRACK_STATE", "TRACK_ON");
    client.write("GUIDE_RATE", "GUIDE_RATE_NS", 0.8);
    double dec = client.number(COORDS, "DEC");
    assertThat(states(guide, client.write(guide, "TIMED_GUIDE_N", 0, "TIMED_GUIDE_S", 5000)))
        .containsExactly("Busy");
    server.pass(6);
    assertThat(client.unread())
        .contains(
            "<setNumberVector device='APT Mount' name='TELESCOPE_TIMED_GUIDE_NS' state='Idle'>"
                + "<oneNumber name='TIMED_GUIDE_N'>0</oneNumber>"
                + "<oneNumber name='TIMED_GUIDE_S'>0</oneNumber></setNumberVector>");
    assertThat((client.number(COORDS, "DEC") - dec) * 3600).isCloseTo(-60.2, within(3.0));
    assertThat(states(guide, client.write(guide, "TIMED_GUIDE_N", 1, "TIMED_GUIDE_S", 1)))
        .containsExactly("Alert");
  }

  @Test
  void aPlanetariumsClockAndSiteChangeNothing() throws IOException {
    client.write("GEOGRAPHIC_COORD", "LAT", 40, "LONG", 285, "ELEV", 100);
    client.ask(client.vector("Text", "TIME_UTC", "UTC", "2001-01-01T00:00:00", "OFFSET", "5.8"));
    assertThat(client.definition("GEOGRAPHIC_COORD")).contains(">51.5<", ">357.75<", ">60<");
    assertThat(client.value("TIME_UTC", "UTC")).matches("2026-12-20T20:00:0\\d");
  }

  @Test
  void aSettingLetsAClientMoveTheSiteWithItsLongitudeCountedEast() throws IOException {
    restartWith(SiteSettings.CLIENTS_MAY_SET, true);
    assertThat(
            last(
                "GEOGRAPHIC_COORD",
                client.write("GEOGRAPHIC_COORD", "LONG", 285, "ELEV", "-0:30:00")))
        .contains("state='Ok'", ">285<", ">-0.5<");
    assertThat(server.rig.snapshot().site().longitude().degrees()).isCloseTo(-75, within(1e-9));
  }

  @Test
  void j2000CoordinatesGoUnderIndisOwnNameForThem() throws IOException {
    restartWith(IndiServer.EPOCH, Epoch.J2000);
    assertThat(client.definition(COORDS)).isEmpty();
    andOnArrival(client.write("EQUATORIAL_COORD", "RA", 2, "DEC", 40));
    assertThat(
            server.rig.truth().pointing().separation(IcrsPosition.ofDegrees(30, 40)).arcseconds())
        .isLessThan(5);
  }

  @Test
  void aLostBoardIsAnAlertAndRefusesNewConnections() throws IOException {
    server.rig.simulator().pd().plug(false);
    server.pass(10);
    assertThat(client.state(COORDS)).isEqualTo("Alert");
    assertThat(
            last("CONNECTION", server.client("APT Filter Wheel").turnOn("CONNECTION", "CONNECT")))
        .contains("state='Alert'", "cannot connect", "'CONNECT'>Off<");
  }

  @Test
  void onlyAGermanMountShowsASideOfThePier() throws IOException {
    String side = "TELESCOPE_PIER_SIDE";
    assertThat(client.definition(side)).isEmpty();
    restartWith(LimitSettings.GEOMETRY, Geometry.ALT_AZIMUTH);
    assertThat(client.definition(side)).isEmpty();
    restartWith(LimitSettings.GEOMETRY, Geometry.GERMAN);
    assertThat(client.definition(side)).containsSubsequence("perm='ro'", "PIER_WEST", "PIER_EAST");
    andOnArrival(goTo(5, 30));
    assertThat(client.value(side, "PIER_WEST")).isEqualTo("On");
  }

  @Test
  void aLongitudeMayBeNegativeAndIsShownCountedEast() throws IOException {
    restartWith(SiteSettings.CLIENTS_MAY_SET, true);
    client.write("GEOGRAPHIC_COORD", "LAT", 40.123456789, "LONG", "-75:30");
    assertThat(server.rig.snapshot().site().longitude().degrees()).isCloseTo(-75.5, within(1e-9));
    assertThat(client.value("GEOGRAPHIC_COORD", "LONG")).isEqualTo("284.5");
    assertThat(client.value("GEOGRAPHIC_COORD", "LAT")).isEqualTo("40.123456789");
  }

  @ParameterizedTest
  @CsvSource({
    "GUIDE_RATE, GUIDE_RATE_NS, 0.001",
    "TELESCOPE_TRACK_RATE, TRACK_RATE_RA, 14.12345678",
    "TELESCOPE_TRACK_RATE, TRACK_RATE_DE, -0.001"
  })
  void aNumberReadsBackAsItWasWritten(String property, String element, String value)
      throws IOException {
    client.write(property, element, value);
    assertThat(client.value(property, element)).isEqualTo(value);
  }

  @Test
  void aFirstSyncNearThePoleIsRefusedWithTheReason() throws IOException {
    andOnArrival(goTo(3, 89.3));
    client.turnOn("ON_COORD_SET", "SYNC");
    assertThat(last(COORDS, goTo(3.1, 89.3))).contains("state='Alert'", "near the pole");
  }
}
