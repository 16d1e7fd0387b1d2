package org.aptscope.drivers.alpaca;

import static org.aptscope.drivers.RemoteRigs.eventually;
import static org.aptscope.drivers.RemoteRigs.goTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.http.Fault;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Sky;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PerAxis;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.settings.Settings;
import org.aptscope.drivers.RemoteRigs;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.drivers.remote.RemoteDriver;
import org.aptscope.drivers.remote.RemoteSettings;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlpacaMountTest {
  private static final MockAlpacaDevice SCOPE = new MockAlpacaDevice("telescope");

  @TempDir Path home;

  private Settings settings = Settings.DEFAULTS.with(RemoteSettings.TIMEOUT, 30.0);

  @BeforeEach
  void aPlainMountOfInterfaceVersion3() {
    SCOPE.reset();
    SCOPE.has(
        "interfaceversion",
        3,
        "connected",
        true,
        "name",
        "\"Shed mount\"",
        "canslewasync",
        true,
        "cansettracking",
        true,
        "equatorialsystem",
        1,
        "alignmentmode",
        1,
        "rightascension",
        2.0,
        "declination",
        40,
        "slewing",
        false,
        "tracking",
        true);
  }

  @AfterAll
  static void stop() {
    SCOPE.close();
  }

  private MountProtocol protocol(Context context) {
    return new AlpacaMount(context, "127.0.0.1", SCOPE.server.port(), 0);
  }

  private MountProtocol connected() throws IOException {
    MountProtocol mount = protocol(RemoteRigs.context(home, settings));
    mount.connect(() -> {});
    return mount;
  }

  private Rig rig() throws IOException {
    return RemoteRigs.rig(home, settings, this::protocol);
  }

  private static MountProtocol.Reading read(MountProtocol mount) throws IOException {
    return mount.read(() -> {});
  }

  @Test
  void interfaceVersion3IsConnectedByItsPropertyAndReadMemberByMember() throws IOException {
    SCOPE.has("connected", false);
    SCOPE.changes("connected", "connected", true);

    assertThat(
            read(connected()).place().separation(ApparentPosition.ofDegrees(30, 40)).arcseconds())
        .isLessThan(0.01);
    assertThat(SCOPE.puts("connected")).containsExactly("Connected=true");
    assertThat(SCOPE.puts("connect")).isEmpty();
    assertThat(SCOPE.gets("devicestate")).isZero();
  }

  @Test
  void interfaceVersion4IsReadFromDeviceStateAndWhatThatLacksIsAskedFor() throws IOException {
    SCOPE.has(
        "interfaceversion",
        4,
        "connected",
        false,
        "connecting",
        false,
        "devicestate",
        """
        [{"Name":"RightAscension","Value":3.5},{"Name":"Declination","Value":-1E-05},
         {"name":"Slewing","value":true},{"Name":"SideOfPier","Value":1},{"Name":"TimeStamp","Value":"2026-12-20T20:00:00Z"}]""");
    SCOPE.changes("connect", "connected", true);

    MountProtocol.Reading reading = read(connected());

    assertThat(reading.place().ra().hours()).isCloseTo(3.5, within(1e-9));
    assertThat(reading.slewing()).isTrue();
    assertThat(reading.side()).isEqualTo(PierSide.WEST);
    assertThat(SCOPE.gets("rightascension")).isZero();
    assertThat(SCOPE.gets("tracking")).isOne();
  }

  @Test
  void missingMembersLeaveOutTheirFeaturesAndAreNotAskedForAgain() throws IOException {
    SCOPE.onGet("cansync", WireMock.badRequest().withBody("Unknown member"));
    SCOPE.onGet("canpulseguide", WireMock.notFound());
    SCOPE.onGet("cansettracking", MockAlpacaDevice.error(0, ""));
    SCOPE.onGet("interfaceversion", MockAlpacaDevice.error(0x400, "No"));
    SCOPE.onGet("equatorialsystem", MockAlpacaDevice.error(0x400, "No"));
    MountProtocol mount = protocol(RemoteRigs.context(home, settings));

    assertThat(String.join("\n", mount.connect(() -> {}).warnings()))
        .contains("remote.epoch", "will not stop at a limit");
    assertThat(read(mount).can().features()).isEmpty();
    assertThat(read(mount).side()).isEqualTo(PierSide.UNKNOWN);
    assertThat(SCOPE.gets("sideofpier")).isOne();
  }

  @Test
  void aFullMountsCapabilitiesAndUnitsAreFollowed() throws IOException {
    Stream.of(
            "sync",
            "park",
            "unpark",
            "setpark",
            "pulseguide",
            "setguiderates",
            "setrightascensionrate",
            "setdeclinationrate",
            "setpierside",
            "moveaxis")
        .forEach(can -> SCOPE.has("can" + can, true));
    SCOPE.has(
        "alignmentmode",
        2,
        "trackingrates",
        "[0,1]",
        "guideratedeclination",
        0.002,
        "tracking",
        false,
        "axisrates",
        "[{\"Minimum\":0.1,\"Maximum\":0.1},{\"Minimum\":0.5,\"Maximum\":2}]");
    MountProtocol mount = connected();
    Capabilities can = read(mount).can();

    mount.jog(Axis.PRIMARY, Angle.ofDegrees(0.3), new PerAxis<>(-1, 1));
    mount.setRates(
        TrackingMode.SIDEREAL, new PerAxis<>(Sky.SIDEREAL_RATE.times(0.5), Angle.ofArcseconds(-2)));
    mount.pulse(Direction.WEST, Angle.ZERO, Duration.ofMillis(700));
    mount.sync(ApparentPosition.ofDegrees(359.9999999999, 1e-5));
    mount.flip(PierSide.WEST);

    assertThat(EnumSet.complementOf(EnumSet.copyOf(can.features())))
        .containsOnly(Feature.BACKLASH, Feature.PERIODIC_ERROR);
    assertThat(can.trackingModes()).containsOnly(TrackingMode.SIDEREAL, TrackingMode.LUNAR);
    assertThat(can.topRate().degrees()).isCloseTo(2, within(1e-9));
    assertThat(mount.pulseRate(Axis.SECONDARY, Sky.SIDEREAL_RATE).degrees())
        .isCloseTo(0.002, within(1e-9));
    assertThat(SCOPE.puts("moveaxis")).containsExactly("Axis=0&Rate=-0.1000000000");
    assertThatThrownBy(() -> mount.jog(Axis.PRIMARY, Angle.ofArcseconds(10), new PerAxis<>(1, 1)))
        .hasMessageContaining("no slower than 360");
    assertThat(SCOPE.puts("rightascensionrate")).containsExactly("RightAscensionRate=0.5000000000");
    assertThat(SCOPE.puts("declinationrate")).containsExactly("DeclinationRate=-2.0000000000");
    assertThat(SCOPE.puts("synctocoordinates"))
        .containsExactly("RightAscension=0.0000000000&Declination=0.0000100000");
    assertThat(SCOPE.puts("tracking")).containsExactlyInAnyOrder("Tracking=true", "Tracking=false");
    eventually(
        () ->
            SCOPE.puts("pulseguide").contains("Direction=3&Duration=700")
                && SCOPE.puts("sideofpier").contains("SideOfPier=1"));
  }

  /**
   * Capella: J2000 from Hipparcos, and for B1950 the FK4 place, which leaves out 21" of proper
   * motion.
   */
  @ParameterizedTest
  @CsvSource({"2, 5.278155, 45.99799, 0.1", "4, 5.216519, 45.94946, 30"})
  void aMountOfAnotherEpochIsReadAndSentInIt(
      int system, double hours, double dec, double arcseconds) throws IOException {
    SCOPE.has("equatorialsystem", system, "rightascension", hours, "declination", dec);
    MountProtocol mount = connected();
    ApparentPosition capella =
        RemoteRigs.context(home, settings)
            .skyNow()
            .apparent(IcrsPosition.ofDegrees(5.278155 * 15, 45.99799));

    ApparentPosition read = read(mount).place();
    mount.slew(read);

    assertThat(read.separation(capella).arcseconds()).isLessThan(arcseconds);
    String[] sent = SCOPE.puts("slewtocoordinatesasync").get(0).split("[=&]", -1);
    assertThat(Double.parseDouble(sent[1])).isCloseTo(hours, within(1e-6));
    assertThat(Double.parseDouble(sent[3])).isCloseTo(dec, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "0x400, UNSUPPORTED",
    "0x401, INVALID_VALUE",
    "0x402, WRONG_STATE",
    "0x408, PARKED",
    "0x40B, WRONG_STATE",
    "0x4FF, FAILED",
    "0x5A0, FAILED"
  })
  void anErrorNumberIsARefusalInTheDriversWords(String number, Refusal reason) throws IOException {
    SCOPE.onPut("tracking", MockAlpacaDevice.error(Integer.decode(number), "The clutch\\nis open"));
    MountProtocol mount = connected();

    assertThatThrownBy(() -> mount.track(true))
        .hasMessage("Tracking gave error " + number + ": The clutch is open")
        .isInstanceOfSatisfying(
            Refused.class, refused -> assertThat(refused.reason()).isEqualTo(reason));
  }

  @Test
  void aReplyThatIsCutHugeRedirectedOrNonsenseIsNeverTakenForAPosition() throws IOException {
    MountProtocol mount = connected();
    List<Map.Entry<ResponseDefinitionBuilder, String>> replies =
        List.of(
            Map.entry(WireMock.aResponse().withFault(Fault.MALFORMED_RESPONSE_CHUNK), "cut short"),
            Map.entry(WireMock.aResponse().withFault(Fault.EMPTY_RESPONSE), "cut short"),
            Map.entry(WireMock.okJson("{\"Value\":40.12"), "not Alpaca's JSON"),
            Map.entry(WireMock.ok("<html>Router</html>"), "not Alpaca's JSON"),
            Map.entry(WireMock.ok(), "not Alpaca's JSON"),
            Map.entry(MockAlpacaDevice.value("\"" + "9".repeat(200_000) + "\""), "over 64 KiB"),
            Map.entry(
                WireMock.temporaryRedirect("/api/v1/telescope/0/altitude"),
                "redirects are not followed"),
            Map.entry(MockAlpacaDevice.value("\"NaN\""), "not a number"),
            Map.entry(MockAlpacaDevice.value(91), "from -90 to 90"),
            Map.entry(MockAlpacaDevice.error(0x407, "Not connected"), "0x407"));

    for (Map.Entry<ResponseDefinitionBuilder, String> reply : replies) {
      SCOPE.onGet("declination", reply.getKey());
      assertThatThrownBy(() -> read(mount))
          .isInstanceOf(IOException.class)
          .hasMessageContainingAll("Declination", reply.getValue());
    }
    assertThat(SCOPE.gets("altitude")).isZero();
  }

  @Test
  void aSlowReplyIsWaitedForButALateOrDribblingOneIsNot() throws IOException {
    SCOPE.onGet("declination", MockAlpacaDevice.value(41).withFixedDelay(400));
    assertThat(read(connected()).place().dec().degrees()).isCloseTo(41, within(1e-9));

    AlpacaClient hasty =
        new AlpacaClient("127.0.0.1", SCOPE.server.port(), "telescope", 0, Duration.ofMillis(200));
    assertThatThrownBy(() -> hasty.get("Declination"))
        .hasMessageContaining("no whole reply to Declination in 0.2 s");
    SCOPE.onGet("declination", MockAlpacaDevice.value(41).withChunkedDribbleDelay(20, 1000));
    assertThatThrownBy(() -> hasty.get("Declination")).hasMessageContaining("no whole reply");
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 500})
  void aGotoThatTheServerRejectsLaterStillReachesTheObserver(int status) throws IOException {
    SCOPE.onPut(
        "slewtocoordinatesasync",
        WireMock.status(status).withBody("Motor stalled").withFixedDelay(100));
    try (Rig rig = rig()) {
      rig.perform(goTo(35, 45));

      String why =
          "the goto failed at the mount: SlewToCoordinatesAsync gave HTTP "
              + status
              + ": Motor stalled";
      assertThat(rig.snapshot().mount().interrupted()).isEqualTo(why);
      assertThat(RemoteRigs.log(rig)).contains(why);
      assertThat(rig.snapshot().mount().connected()).isTrue();
    }
  }

  @Test
  void aServerFaultInAReadingLosesTheMountUntilItIsOver() throws IOException {
    try (Rig rig = rig()) {
      SCOPE.onGet("slewing", WireMock.serverError().withBody("Serial port closed"));
      eventually(() -> !rig.snapshot().mount().connected());
      assertThat(RemoteRigs.log(rig))
          .contains("has stopped answering: Slewing gave HTTP 500: Serial port closed");
      assertThat(rig.submit(goTo(35, 45)).message()).contains("does not answer");

      SCOPE.has("slewing", false);
      eventually(() -> rig.snapshot().mount().connected());
    }
  }

  @Test
  void aStopPassesASlewThatBlocksUntilItArrives() throws IOException {
    SCOPE.has("canslewasync", false, "canslew", true);
    SCOPE.onPut("slewtocoordinates", MockAlpacaDevice.error(0, "").withFixedDelay(60_000));
    try (Rig rig = rig()) {
      rig.submit(goTo(35, 45));
      eventually(() -> !SCOPE.puts("slewtocoordinates").isEmpty());
      assertThat(rig.snapshot().mount().isMoving()).isTrue();

      rig.perform(new MountCommand.Stop());

      assertThat(SCOPE.puts("abortslew")).hasSize(1);
    }
  }

  @Test
  void smallMovesCountFromTheTargetNotFromACoarsePosition() throws IOException {
    try (Rig rig = Rig.in(home).speed(10).open()) {
      MountDriver driver = RemoteDriver.open(rig.context(), "the bench", protocol(rig.context()));
      for (int move = 1; move <= 3; move++) {
        driver.offset(new Steps(0, 4)).start().run();
        rig.until(
            () -> {
              driver.poll();
              return !driver.status().moving();
            },
            Duration.ofMinutes(10));
      }
      driver.close();

      assertThat(SCOPE.puts("slewtocoordinatesasync"))
          .map(form -> Math.round((Double.parseDouble(form.split("=", -1)[2]) - 40) * 3600))
          .containsExactlyInAnyOrder(6L, 12L, 18L);
    }
  }

  @Test
  void aMountThatWasParkedByItsOwnMeansStaysSoUntilItIsUnparked() throws IOException {
    SCOPE.has("canpark", true, "canunpark", true, "atpark", true, "tracking", false);
    SCOPE.changes("unpark", "atpark", false);
    try (Rig rig = rig()) {
      assertThat(rig.submit(goTo(35, 45)).message()).contains("parked");
      assertThat(SCOPE.puts("unpark")).isEmpty();

      rig.submit(new MountCommand.Unpark());

      assertThat(rig.snapshot().mount().parked()).isFalse();
      eventually(() -> SCOPE.puts("unpark").size() == 1);
    }
  }

  @Test
  void aServerFaultIsWarnedOfOnceHoweverItIsWordedAndAnotherKindOfFaultOnceMore()
      throws IOException {
    SCOPE.onGet("interfaceversion", WireMock.serverError().withBody("Failed: transaction 1"));
    try (Rig rig = rig()) {
      eventually(() -> warnings(rig) == 1);
      SCOPE.onGet("interfaceversion", WireMock.serverError().withBody("Failed: transaction 2"));
      int asked = SCOPE.gets("interfaceversion");
      eventually(() -> SCOPE.gets("interfaceversion") > asked);
      SCOPE.onGet("interfaceversion", WireMock.ok("<html>Router</html>"));

      eventually(() -> RemoteRigs.log(rig).contains("not Alpaca's JSON"));
      assertThat(warnings(rig)).isEqualTo(2);
    }
  }

  private static long warnings(Rig rig) {
    return rig.context().events().recent().stream()
        .filter(
            notice -> notice.level() == Event.Level.WARNING && notice.text().contains("the bench"))
        .count();
  }

  @ParameterizedTest
  @ValueSource(ints = {0x408, 0x40B, 0x500})
  void aMountThatGivesNoPositionWhileParkingOrParkedStillParksAndUnparks(int error)
      throws IOException {
    SCOPE.has(
        "canpark",
        true,
        "canunpark",
        true,
        "cansetpark",
        true,
        "atpark",
        false,
        "declination",
        89.9);
    SCOPE.changes(
        "park", "rightascension", MockAlpacaDevice.error(error, "No coordinates at park"));
    try (Rig rig = rig()) {
      rig.perform(new MountCommand.SetPark());
      rig.submit(new MountCommand.Park());
      eventually(() -> !SCOPE.puts("park").isEmpty());
      int asked = SCOPE.gets("atpark");
      eventually(() -> SCOPE.gets("atpark") > asked + 1 || !rig.snapshot().mount().connected());
      SCOPE.has("atpark", true, "tracking", false);
      eventually(() -> !rig.snapshot().mount().isMoving());

      assertThat(rig.snapshot().mount().interrupted()).isNull();
      assertThat(rig.snapshot().mount().connected()).isTrue();
      assertThat(rig.snapshot().mount().parked()).isTrue();
    }
  }

  @Test
  void aMountThatIsFoundParkedWithNoPositionIsSentNowhereUntilItHasGivenOne() throws IOException {
    SCOPE.has(
        "interfaceversion",
        4,
        "canpark",
        true,
        "canunpark",
        true,
        "atpark",
        true,
        "tracking",
        false);
    SCOPE.onGet("devicestate", WireMock.serverError());
    SCOPE.onGet("rightascension", MockAlpacaDevice.error(0x408, "No coordinates at park"));
    try (Rig rig = rig()) {
      assertThat(rig.snapshot().mount().connected()).isTrue();
      assertThat(((Outcome.Denied) rig.submit(goTo(35, 45))).reason()).isEqualTo(Refusal.PARKED);

      rig.submit(new MountCommand.Unpark());
      assertThat(((Outcome.Denied) rig.submit(goTo(35, 45))).reason())
          .isEqualTo(Refusal.WRONG_STATE);
      assertThat(((Outcome.Denied) rig.submit(new PmtCommand.Power(true))).reason())
          .isEqualTo(Refusal.TOO_BRIGHT);

      SCOPE.has("atpark", false, "rightascension", 2.0);
      eventually(() -> !rig.snapshot().mount().isMoving());
      assertThat(rig.submit(goTo(35, 45))).isEqualTo(Outcome.DONE);
    }
  }

  @Test
  void aRefusedPositionIsAFaultWhenTheMountIsNotParking() throws IOException {
    MountProtocol mount = connected();
    SCOPE.onGet("rightascension", MockAlpacaDevice.error(0x500, "Encoder fault"));

    assertThatThrownBy(() -> read(mount)).isInstanceOf(Refused.class);
  }
}
