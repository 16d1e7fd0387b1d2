package org.aptscope.alpaca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.wire.net.Epoch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ITelescopeV4, by the rules that ConformU applies. */
class TelescopeTest {
  private static final String PLACE = "RightAscension=2&Declination=40";

  @TempDir Path home;
  private AlpacaFixture server;
  private AlpacaTestClient scope;

  @BeforeEach
  void start() throws IOException {
    open(Rig.in(home));
  }

  private void open(RigBuilder builder) throws IOException {
    server = new AlpacaFixture(builder);
    scope = server.connected("telescope");
    scope.put("tracking", "Tracking=true");
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  /** Each line is an error number, a member and its form. */
  private void assertErrors(String table) throws IOException {
    for (String line : table.lines().toList()) {
      String[] parts = (line + " ").split(" ", 3);
      assertThat(scope.write(parts[1], parts[2].strip()).error())
          .as(line)
          .isEqualTo(Integer.decode(parts[0]));
    }
  }

  private void assertAt(double hours, double degrees) throws IOException {
    assertThat(scope.number("rightascension")).isCloseTo(hours, within(5 / 54000.0));
    assertThat(scope.number("declination")).isCloseTo(degrees, within(5 / 3600.0));
  }

  private void awaitMotion(Motion motion) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(2))
        .until(
            () -> {
              server.turn();
              return server.mount().motion() == motion;
            });
  }

  @Test
  void itDescribesItselfInAscomsUnits() throws IOException {
    assertThat(scope.get("alignmentmode").intValue()).isEqualTo(1);
    assertThat(scope.number("aperturediameter")).isEqualTo(0.212);
    assertThat(scope.number("aperturearea")).isCloseTo(0.0353, within(1e-4));
    assertThat(scope.number("focallength")).isEqualTo(0.848);
    assertThat(scope.is("doesrefraction")).isTrue();
    assertThat(scope.get("utcdate").textValue()).matches("2026-12-20T20:00:0\\d\\.\\d{3}Z");
    assertThat(scope.number("altitude")).isCloseTo(70, within(0.1));
    assertThat(scope.number("azimuth")).isCloseTo(180, within(0.2));
    assertThat(scope.number("siderealtime"))
        .isCloseTo(scope.number("rightascension"), within(0.01));
    assertThat(scope.get("trackingrates")).hasToString("[0,1,2,3]");
    assertThat(scope.get("axisrates?axis=1")).hasToString("[{\"Minimum\":0.0,\"Maximum\":3.0}]");
    assertThat(scope.get("axisrates?Axis=2")).isEmpty();
    assertThat(scope.get("destinationsideofpier?" + PLACE).intValue()).isZero();
    assertThat(scope.get("driverversion").textValue()).matches("\\d+\\.\\d+");
  }

  @Test
  void whatIsOutOfRangeOrCannotBeDoneGetsItsOwnErrorAndMovesNothing() throws IOException {
    assertErrors(
        """
        0x402 slewtotargetasync
        0x401 targetrightascension TargetRightAscension=-1
        0x401 targetdeclination TargetDeclination=91
        0x401 slewtocoordinatesasync RightAscension=25&Declination=0
        0x401 slewtocoordinates RightAscension=2&Declination=-100
        0x401 synctocoordinates RightAscension=-1&Declination=0
        0x402 synctotarget
        0x401 slewtoaltazasync Azimuth=370&Altitude=50
        0x401 synctoaltaz Azimuth=10&Altitude=100
        0x40B slewtoaltazasync Azimuth=180&Altitude=50
        0x40B slewtocoordinatesasync RightAscension=2&Declination=-60
        0x40B synctocoordinates RightAscension=2&Declination=60
        0x401 moveaxis Axis=0&Rate=4
        0x401 moveaxis Axis=3&Rate=0
        0x400 moveaxis Axis=2&Rate=0
        0x401 pulseguide Direction=4&Duration=10
        0x401 pulseguide Direction=0&Duration=-1
        0 pulseguide Direction=0&Duration=0
        0x401 trackingrate TrackingRate=5
        0x401 slewsettletime SlewSettleTime=-1
        0x401 guideratedeclination GuideRateDeclination=-0.001
        0x400 sideofpier SideOfPier=0
        0x400 sitelatitude SiteLatitude=10
        0x400 utcdate UTCDate=2026-12-20T21:00:00.1234567Z
        0x400 doesrefraction DoesRefraction=false
        0x400 commandstring Command=x&Raw=false
        0x40C action Action=nothing&Parameters=
        0 abortslew
        0 tracking Tracking=false
        0x40B slewtocoordinatesasync RightAscension=2&Declination=40
        """);
    assertThat(scope.is("slewing")).isFalse();
  }

  @Test
  void whileParkedEveryMoveIsRefusedAndItStaysParked() throws IOException {
    scope.put("park", "");
    scope.pollUntil("slewing", "false");
    assertErrors(
        """
        0 park
        0 targetrightascension TargetRightAscension=2
        0 targetdeclination TargetDeclination=40
        0x408 abortslew
        0x408 findhome
        0x408 moveaxis Axis=0&Rate=0
        0x408 pulseguide Direction=0&Duration=0
        0x408 slewtotarget
        0x408 slewtotargetasync
        0x408 synctotarget
        0x408 slewtocoordinatesasync RightAscension=2&Declination=40
        0x408 tracking Tracking=true
        0 tracking Tracking=false
        """);
    assertThat(scope.is("atpark")).isTrue();
    assertErrors("0 unpark\n0 unpark\n0 setpark\n0 findhome");
    scope.pollUntil("slewing", "false");
    assertThat(scope.is("athome") && !scope.is("atpark")).isTrue();
  }

  @Test
  void aBlockingSlewAnswersOnArrivalAndHoldsUpNobody() throws IOException {
    AlpacaTestClient other = server.client("telescope", 2);
    scope.begin("slewtocoordinates", PLACE);
    awaitMotion(Motion.SLEWING);
    assertThat(other.is("slewing")).isTrue();
    assertThat(other.number("targetdeclination")).isEqualTo(40);
    assertThat(scope.socket.getInputStream().available()).isZero();
    server.pass(30);
    assertThat(scope.receive().error()).isZero();
    assertAt(2, 40);
  }

  @Test
  void aStopFromAClientThatNeverConnectedStillCancelsABlockingSlew() throws IOException {
    AlpacaTestClient stranger = server.client("telescope", 2);
    stranger.put("connected", "Connected=false");
    scope.begin("slewtocoordinates", "RightAscension=4&Declination=70");
    awaitMotion(Motion.SLEWING);
    server.pass(1.5);
    assertThat(stranger.write("abortslew", "").error()).isEqualTo(0x407);
    server.pass(5);
    assertThat(scope.receive().error()).isEqualTo(0x40E);
    assertThat(scope.is("tracking") && !scope.is("slewing")).isTrue();
  }

  @Test
  void slewingLastsUntilTheSettleTimeIsOver() throws IOException {
    scope.put("slewsettletime", "SlewSettleTime=5");
    scope.put("slewtocoordinatesasync", PLACE);
    server.rig.until(() -> !server.mount().isMoving(), Duration.ofMinutes(1));
    server.pass(3);
    assertThat(scope.is("slewing")).isTrue();
    server.pass(3);
    assertThat(scope.is("slewing")).isFalse();
  }

  @Test
  void anAltAzimuthSlewStaysPutAndASyncThereShowsAtOnce() throws IOException {
    scope.put("tracking", "Tracking=false");
    scope.put("slewtoaltazasync", "Azimuth=200&Altitude=55");
    scope.pollUntil("slewing", "false");
    server.pass(60);
    assertThat(scope.number("azimuth")).isCloseTo(200, within(0.002));
    scope.put("synctoaltaz", "Azimuth=200&Altitude=55.5");
    assertThat(scope.number("altitude")).isCloseTo(55.5, within(0.002));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 36", "1, 0, -36", "2, 36, 0", "3, -36, 0"})
  void aPulseMovesByTheGuideRateTimesItsLength(int direction, double east, double north)
      throws IOException {
    scope.put("guideraterightascension", "GuideRateRightAscension=0.002");
    scope.put("guideratedeclination", "GuideRateDeclination=0.002");
    double ra = scope.number("rightascension");
    double dec = scope.number("declination");
    scope.put("pulseguide", "Direction=" + direction + "&Duration=5000");
    assertThat(scope.is("ispulseguiding") && !scope.is("slewing")).isTrue();
    scope.pollUntil("ispulseguiding", "false");
    assertAt(ra + east / 54000, dec + north / 3600);
  }

  @Test
  void rateOffsetsAreInAscomsUnitsAndOnlyAtTheSiderealRate() throws IOException {
    double ra = scope.number("rightascension");
    double dec = scope.number("declination");
    scope.put("rightascensionrate", "RightAscensionRate=2");
    scope.put("declinationrate", "DeclinationRate=-0.5");
    scope.put("trackingrate", "TrackingRate=0");
    server.pass(20);
    assertThat(scope.number("rightascensionrate")).isEqualTo(2);
    assertAt(ra + 20 * 2 * 15.041 / 54000, dec - 10 / 3600.0);

    scope.put("trackingrate", "TrackingRate=1");
    assertThat(server.mount().trackingMode()).isEqualTo(TrackingMode.LUNAR);
    assertThat(scope.number("declinationrate")).isZero();
    assertErrors("0x40B declinationrate DeclinationRate=0.05");
  }

  @Test
  void moveAxisEndsByItselfWhenItsOwnClientFallsSilent() throws IOException {
    AlpacaTestClient other = server.client("telescope", 2);
    scope.put("moveaxis", "Axis=1&Rate=-0.1");
    for (int second = 0; second < 7; second++) {
      assertThat(second > 4 || other.is("slewing")).isTrue();
      server.pass(1);
    }
    assertThat(other.is("slewing")).isFalse();
    assertThat(other.is("tracking")).isTrue();
  }

  @Test
  void aSettingLetsTheSiteBeWrittenAndTheVeryNumberComesBack() throws IOException {
    server.close();
    open(Rig.in(home).set(SiteSettings.CLIENTS_MAY_SET, true));
    for (double value : new double[] {41.44000000000001, -9.830000000000002, 0.1 + 0.2}) {
      scope.put("sitelatitude", "SiteLatitude=" + value);
      scope.put("sitelongitude", "SiteLongitude=" + value);
      assertThat(scope.number("sitelatitude")).isEqualTo(value);
      assertThat(scope.number("sitelongitude")).isEqualTo(value);
    }
    assertErrors("0x401 sitelongitude SiteLongitude=181\n0x401 siteelevation SiteElevation=-301");
  }

  @Test
  void theJ2000SettingChangesBothTheCoordinatesAndWhatItSaysOfThem() throws IOException {
    server.close();
    open(Rig.in(home).set(AlpacaServer.EPOCH, Epoch.J2000));
    assertThat(scope.get("equatorialsystem").intValue()).isEqualTo(2);
    scope.put("slewtocoordinatesasync", PLACE);
    scope.pollUntil("slewing", "false");
    assertAt(2, 40);
    assertThat(
            server.rig.truth().pointing().separation(IcrsPosition.ofDegrees(30, 40)).arcseconds())
        .isLessThan(5);
  }

  @Test
  void anotherClientsLockIsAnInvalidOperationThatNamesIt() throws IOException {
    server.rig.submit(new ObservatoryCommand.Lock());
    assertThat(scope.write("slewtocoordinatesasync", PLACE).body())
        .contains(":1035,", "has locked");
    assertErrors("0 abortslew");
  }

  @Test
  void aMountThatHasStoppedAnsweringGivesNoStalePositionButStaysConnected() throws IOException {
    server.rig.simulator().pd().plug(false);
    server.pass(10);
    assertThat(scope.read("declination").error()).isEqualTo(0x407);
    assertThat(scope.is("connected")).isTrue();
    server.rig.simulator().pd().plug(true);
    server.pass(30);
    assertThat(scope.number("declination")).isCloseTo(31.4, within(0.2));
  }

  private void slewToHourAngle(double hours, double dec) throws IOException {
    double ra = (scope.number("siderealtime") - hours + 24) % 24;
    scope.put("slewtocoordinatesasync", "RightAscension=" + ra + "&Declination=" + dec);
    assertThat(server.rig.until(() -> !server.mount().isMoving(), Duration.ofMinutes(5))).isTrue();
  }

  private void trackToALimit() throws IOException {
    slewToHourAngle(11.75, 70);
    assertThat(server.rig.until(() -> !server.mount().tracking(), Duration.ofHours(1))).isTrue();
  }

  @Test
  void atALimitTrackingIsAcceptedForTheSlewAwayButMovesNothing() throws IOException {
    trackToALimit();
    ObservedPosition stopped = server.rig.truth().now().pointing();
    scope.put("tracking", "Tracking=true");
    server.pass(50);
    assertThat(scope.is("tracking")).isTrue();
    server.pass(20);
    assertThat(scope.is("tracking")).isFalse();
    assertThat(server.rig.truth().now().pointing().separation(stopped).arcseconds()).isLessThan(2);

    scope.put("slewtocoordinatesasync", PLACE);
    assertThat(scope.is("tracking")).isTrue();
    scope.pollUntil("slewing", "false");
    server.pass(120);
    assertAt(2, 40);
  }

  @Test
  void trackingThatWasAskedForAtALimitCanBeWithdrawnOrBeginsAfterAJogAway() throws IOException {
    trackToALimit();
    assertErrors(
        "0 tracking Tracking=true\n0 tracking Tracking=false\n0x40B slewtocoordinatesasync "
            + PLACE);
    assertErrors("0 tracking Tracking=true\n0 moveaxis Axis=0&Rate=1");
    server.pass(2);
    scope.put("moveaxis", "Axis=0&Rate=0");
    server.pass(10);
    assertThat(server.mount().tracking()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GuideRateRightAscension",
        "GuideRateDeclination",
        "RightAscensionRate",
        "DeclinationRate"
      })
  void aRateReadsBackAsTheVeryNumberThatWasWritten(String name) throws IOException {
    String member = name.toLowerCase(Locale.ROOT);
    for (double value : new double[] {0.001, 1 / 480.0, 1e-14, 0, 0.002089037311}) {
      scope.put(member, name + "=" + value);
      assertThat(scope.write(member, name + "=1000").error()).isEqualTo(0x401);
      assertThat(scope.number(member)).isEqualTo(value);
    }
  }

  @Test
  void anActionNeedsNoParameters() throws IOException {
    assertThat(scope.put("action", "Action=RunStatus").textValue()).contains("\"phase\":\"idle\"");
    assertErrors("0x40C action Action=nothing\n0x401 action Action=RunStart");
  }

  /** ConformU's places and its tolerance of 1", which for right ascension is 0.067 s anywhere. */
  @ParameterizedTest
  @CsvSource({
    "FORK, -9, 85",
    "FORK, 9, 85",
    "FORK, -3, 85",
    "FORK, 3, 20",
    "GERMAN, -3, 85",
    "GERMAN, 3, 85",
    "ALT_AZIMUTH, 3, 40"
  })
  void aPulseChangesOnlyItsOwnCoordinate(Geometry geometry, double hourAngle, double dec)
      throws IOException {
    server.close();
    open(Rig.in(home).set(LimitSettings.GEOMETRY, geometry));
    slewToHourAngle(hourAngle, dec);
    double moved = 5 * 3600 * scope.number("guideratedeclination");
    double[][] eastAndNorth = {{0, moved}, {0, -moved}, {moved, 0}, {-moved, 0}};
    for (int direction = 0; direction < eastAndNorth.length; direction++) {
      double fromRa = scope.number("rightascension");
      double fromDec = scope.number("declination");
      scope.put("pulseguide", "Direction=" + direction + "&Duration=5000");
      scope.pollUntil("ispulseguiding", "false");
      server.pass(1);
      // A fifth of the tolerance, as the error that refraction caused was about equal to it.
      assertThat((scope.number("rightascension") - fromRa) * 54000)
          .as("east, after direction %d", direction)
          .isCloseTo(eastAndNorth[direction][0], within(0.2));
      assertThat((scope.number("declination") - fromDec) * 3600)
          .as("north, after direction %d", direction)
          .isCloseTo(eastAndNorth[direction][1], within(0.2));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, -0.05, 40, -40})
  void rateOffsetsAreRightToFivePerCentOverTenSeconds(double arcsecondsASecond) throws IOException {
    slewToHourAngle(3, 40);
    scope.put("rightascensionrate", "RightAscensionRate=" + arcsecondsASecond / 15.041);
    scope.put("declinationrate", "DeclinationRate=" + arcsecondsASecond);
    double ra = scope.number("rightascension");
    double dec = scope.number("declination");
    server.pass(10);
    var tolerance = within(Math.abs(arcsecondsASecond) / 20);
    assertThat((scope.number("rightascension") - ra) * 5400)
        .isCloseTo(arcsecondsASecond, tolerance);
    assertThat((scope.number("declination") - dec) * 360).isCloseTo(arcsecondsASecond, tolerance);
  }

  @Test
  void aSyncADegreeOffInBothAxesActsAtOnceAndASlewLeadsBack() throws IOException {
    for (int sign : new int[] {-1, 1}) {
      scope.put("slewtocoordinatesasync", PLACE);
      scope.pollUntil("slewing", "false");
      assertAt(2, 40);
      scope.put(
          "synctocoordinates",
          "RightAscension=" + (2 + sign / 15.0) + "&Declination=" + (40 + sign));
      assertAt(2 + sign / 15.0, 40 + sign);
    }
  }
}
