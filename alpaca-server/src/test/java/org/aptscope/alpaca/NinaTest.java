package org.aptscope.alpaca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The calls that N.I.N.A. 3 makes, in its order, as read from its source. */
class NinaTest {
  private AlpacaFixture server;
  private AlpacaTestClient scope;

  @BeforeEach
  void start(@TempDir Path home) throws IOException {
    server = new AlpacaFixture(Rig.in(home));
    scope = server.connected("telescope");
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private Map<String, JsonNode> poll() throws IOException {
    assertThat(scope.is("connected")).isTrue();
    for (String member :
        List.of(
            "trackingrate",
            "rightascensionrate",
            "declinationrate",
            "guideraterightascension",
            "guideratedeclination")) {
      assertThat(scope.get(member).isNumber()).isTrue();
    }
    Map<String, JsonNode> state = scope.state();
    // A name that dropped out of a later DeviceState would silently show a default.
    assertThat(state)
        .containsOnlyKeys(
            "Altitude AtHome AtPark Azimuth Declination IsPulseGuiding RightAscension SideOfPier SiderealTime Slewing Tracking UTCDate TimeStamp"
                .split(" "));
    return state;
  }

  private void slew(double hours, double degrees) throws IOException {
    assertThat(poll().get("AtPark").booleanValue()).isFalse();
    scope.pollUntil("slewing", "false");
    scope.put("tracking", "Tracking=True");
    scope.put("slewtocoordinatesasync", "RightAscension=" + hours + "&Declination=" + degrees);
    assertThat(poll().get("Slewing").booleanValue()).isTrue();
    scope.pollUntil("slewing", "false");
    server.pass(5);
    ApparentPosition truth = server.rig.context().skyNow().apparent(server.rig.truth().pointing());
    assertThat(truth.separation(ApparentPosition.ofDegrees(hours * 15, degrees)).arcseconds())
        .isLessThan(5);
  }

  @Test
  void connectingFindsAllThatMustNotFailAndCannotSetTheClockOrSite() throws IOException {
    poll();
    assertThat(scope.get("equatorialsystem").intValue()).isEqualTo(1);
    assertThat(scope.get("trackingrates")).isNotEmpty();
    for (String can :
        ("setrightascensionrate moveaxis?Axis=0 moveaxis?Axis=1 slew slewasync slewaltaz slewaltazasync"
                + " sync syncaltaz park unpark setpark findhome pulseguide settracking setguiderates"
                + " setdeclinationrate")
            .split(" ")) {
      assertThat(scope.is("can" + can)).as(can).isTrue();
    }
    assertThat(scope.is("cansetpierside")).isFalse();
    assertThat(scope.number("sitelatitude")).isCloseTo(51.44, within(0.01));
    assertThat(scope.get("supportedactions").toString()).contains("\"RunStart\"");
    assertThat(scope.write("utcdate", "UTCDate=2030-01-01T00%3A00%3A00.1234567Z").error())
        .isEqualTo(0x400);
    assertThat(scope.write("sitelongitude", "SiteLongitude=-75").error()).isEqualTo(0x400);
    assertThat(scope.get("utcdate").textValue()).startsWith("2026-12-20");
  }

  @Test
  void aSlewArrivesAndASyncReadsBackWithinAnArcsecond() throws IOException {
    slew(2.8, 69.6);
    scope.put("synctocoordinates", "RightAscension=2.81&Declination=69.7");
    Map<String, JsonNode> state = poll();
    ApparentPosition shown =
        ApparentPosition.ofDegrees(
            state.get("RightAscension").doubleValue() * 15, state.get("Declination").doubleValue());
    assertThat(shown.separation(ApparentPosition.ofDegrees(2.81 * 15, 69.7)).arcseconds())
        .isLessThan(1);
  }

  @Test
  void anAltAzimuthSlewGoesWithTrackingOff() throws IOException {
    scope.put("tracking", "Tracking=False");
    scope.put("slewtoaltazasync", "Azimuth=90&Altitude=45");
    scope.pollUntil("slewing", "false");
    assertThat(poll().get("Altitude").doubleValue()).isCloseTo(45, within(0.002));
  }

  @Test
  void parkingIsFollowedThroughAtPark() throws IOException {
    scope.put("park", "");
    scope.pollUntil("atpark", "true");
    assertThat(poll().get("Slewing").booleanValue()).isFalse();
    scope.put("unpark", "");
    scope.pollUntil("atpark", "false");
    slew(1, 30);
  }

  @ParameterizedTest
  @CsvSource({"0, RightAscension, 15", "1, Declination, 1"})
  void aHeldHandPadButtonIsKeptGoingByThePollingAlone(
      int axis, String coordinate, double degreesPerUnit) throws IOException {
    scope.put("tracking", "Tracking=True");
    double top = scope.get("axisrates?Axis=" + axis).get(0).get("Maximum").doubleValue();
    double before = poll().get(coordinate).doubleValue();
    scope.put("moveaxis", "Axis=" + axis + "&Rate=" + top);
    for (int i = 0; i < 5; i++) {
      server.pass(2);
      assertThat(poll().get("Slewing").booleanValue()).isTrue();
    }
    scope.put("moveaxis", "Axis=" + axis + "&Rate=0");
    scope.pollUntil("slewing", "false");
    assertThat((poll().get(coordinate).doubleValue() - before) * degreesPerUnit)
        .isCloseTo(10 * top, within(1.0));
  }

  @Test
  void aMeridianFlipOnAForkIsJustASlewBackToTheStar() throws IOException {
    slew(2.05, 40);
    scope.put("tracking", "Tracking=False");
    server.pass(600);
    slew(2.05, 40);
    assertThat(poll().get("SideOfPier").intValue()).isZero();
  }

  @Test
  void theWheelReadsMinusOneUntilItIsAtTheGoal() throws IOException {
    AlpacaTestClient wheel = server.connected("filterwheel");
    assertThat(wheel.get("interfaceversion").intValue()).isEqualTo(3);
    assertThat(wheel.get("names")).hasToString("[\"U\",\"B\",\"V\",\"R\",\"I\",\"C\"]");
    assertThat(wheel.get("focusoffsets")).hasToString("[0,0,0,0,0,0]");
    server.pass(15);
    wheel.put("position", "Position=0");
    assertThat(wheel.get("position").intValue()).isEqualTo(-1);
    while (wheel.get("position").intValue() == -1) {
      server.pass(0.5);
    }
    assertThat(wheel.state().get("Position").intValue()).isZero();
    assertThat(server.rig.snapshot().wheel().filter()).contains("U");
    assertThat(wheel.write("position", "Position=6").error()).isEqualTo(0x401);
    assertThat(wheel.write("position", "Position=-1").error()).isEqualTo(0x401);

    server.rig.simulator().jamWheel(true);
    wheel.put("position", "Position=3");
    server.pass(60);
    assertThat(wheel.read("position").body()).contains(":1280,", "jammed");
  }

  @Test
  void aWritableSwitchReadsBackItsSetPointAndMayOnlyBeLowered() throws IOException {
    AlpacaTestClient tube = server.connected("switch");
    assertThat(tube.get("maxswitch").intValue()).isEqualTo(4);
    for (int id = 0; id < 4; id++) {
      assertThat(tube.get("getswitchname?Id=" + id).textValue()).isNotEmpty();
      assertThat(tube.is("canwrite?Id=" + id)).isEqualTo(id < 2);
      assertThat(tube.is("canasync?Id=" + id)).isFalse();
      assertThat(tube.number("getswitchvalue?Id=" + id))
          .isBetween(
              tube.number("minswitchvalue?Id=" + id), tube.number("maxswitchvalue?Id=" + id));
    }
    tube.put("setswitchvalue", "Id=1&Value=900");
    assertThat(tube.number("getswitchvalue?Id=1")).isEqualTo(900);
    assertThat(tube.write("setswitch", "Id=1&State=true").body())
        .contains(":1035,", "clients_may_raise");
    assertThat(tube.write("setswitchvalue", "Id=0&Value=1").error()).isEqualTo(0x40B);
    assertThat(tube.write("setswitchvalue", "Id=1&Value=1101").error()).isEqualTo(0x401);
    assertThat(tube.write("setswitchvalue", "Id=2&Value=0").error()).isEqualTo(0x400);
    assertThat(tube.write("setasync", "Id=0&State=false").error()).isEqualTo(0x400);
    assertThat(tube.write("setasync", "Id=4&State=false").error()).isEqualTo(0x401);

    server.rig.perform(new PmtCommand.Power(true));
    server.pass(15);
    Map<String, JsonNode> state = tube.state();
    assertThat(state.get("GetSwitch0").booleanValue()).isTrue();
    assertThat(state.get("GetSwitchValue2").doubleValue()).isCloseTo(900, within(20.0));
    assertThat(state.get("GetSwitchValue3").doubleValue()).isPositive();
    tube.put("setswitchvalue", "Id=0&Value=0");
    assertThat(tube.is("getswitch?Id=0")).isFalse();
  }
}
