package org.aptscope.lx200;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.aptscope.astro.ApparentPosition;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.wire.net.Epoch;
import org.aptscope.wire.nexstar.NexStarBytes;
import org.junit.jupiter.api.Test;

/** What INDI 1.9.9, Stellarium 0.22.2 and NexStarCtl 0.15 send. Escapes are octal. */
class NexStarTest extends EmulatorTestBase {
  private static String motor(int... bytes) {
    return "P" + NexStarBytes.of(bytes);
  }

  @Test
  void indiGetsAnAnswerToEverythingThatItAsksOnConnecting() {
    bench.waitUntil("04:35:35.5");
    nexStar.expect("Kx", "x#", "V", "\4\025#", "m", "\011#", "v", "\021#");
    nexStar.expect("P\1\020\376\0\0\0\2", "\7\013#", "P\1\021\376\0\0\0\2", "\7\013#");
    nexStar.expect("P\1\022\376\0\0\0\4", "\0\0\0\0\0#", "t", "\2#");
    nexStar.expect("P\1\020G\0\0\0\1", "\200#", "P\1\021G\0\0\0\1", "\200#");
    nexStar.expect("h", "\4##\014\024\032\0\0#", "w", "!\036\0\0p\5\0\1#", "J", "\1#");
    assertThat(nexStar.ask("e")).matches("3AAA[0-9A-F]{4},0E38[0-9A-F]{4}#");
    assertThat(nexStar.ask("p")).matches("[EW]#");
  }

  @Test
  void indisGotoIsBusyFromItsStartUntilTheMountIsThere() {
    nexStar.expect("L", "0#", "r3AE51295,0DF01234", "#", "L", "1#");
    nexStar.pollUntil("L", "0#");
    nexStar.expect("T\2", "#", "E", "3AE5,0DF0#");
    assertThat(bench.missFrom(ApparentPosition.ofDegrees(82.820833, 19.6))).isLessThan(5);
  }

  @Test
  void stellariumGoesToANegativeDeclinationInJ2000() {
    bench.nexStar(Epoch.J2000).connect().expect("rFFE4B17E,FFC962FD", "#");
    bench.settle();
    IcrsPosition target = IcrsPosition.ofDegrees(359.85, -0.3);
    assertThat(bench.rig.truth().pointing().separation(target).arcseconds()).isLessThan(5);
  }

  @Test
  void theShortFormsGoAndSyncInBothFrames() {
    nexStar.expect("B6000,2000", "#");
    bench.settle();
    nexStar.expect("Z", "6000,2000#", "t", "\0#", "b70000000,20000000", "#");
    bench.settle();
    HorizonPosition place = bench.mount().pointing().horizon();
    assertThat(place.separation(HorizonPosition.ofDegrees(157.5, 45)).arcseconds()).isLessThan(5);
    assertThat(nexStar.ask("z")).matches("(6FFF|7000)[0-9A-F]{4},(1FFF|2000)[0-9A-F]{4}#");
    nexStar.expect("R3000,1000", "#");
    bench.settle();
    nexStar.expect("E", "3000,1000#", "S3010,1010", "#", "E", "3010,1010#");
    nexStar.expect("s30200000,10200000", "#", "E", "3020,1020#");
  }

  @Test
  void aRefusalCanOnlyBeLogged() {
    nexStar.expect("r3B000000,D0000000", "#", "L", "0#", "sFFFFF902,FFA4FA4F", "#");
    nexStar.expect("r3B000000,50000000", "#", "r3B00000G,10000000", "#", "T\4", "#", "t", "\2#");
    assertThat(bench.missFrom(EmulatorFixture.START)).isLessThan(5);
    assertThat(bench.log().lines().filter(line -> line.matches("NexStar .*refused.*"))).hasSize(5);
  }

  @Test
  void aCancelEndsTheGotoAndLeavesTrackingOn() {
    nexStar.expect("r3B05B05A,FFA4FA4E", "#", "L", "1#", "M", "#");
    nexStar.pollUntil("L", "0#");
    nexStar.expect("t", "\2#");
    assertThat(bench.missFrom(EmulatorFixture.START)).isLessThan(3600);
  }

  @Test
  void dataMayBeAHashAndMayComeByteByByte() {
    bench.waitUntil("04:35:35.5");
    nexStar.expect("K#", "##", "W##\0\0\013\030\0\0", "#", "W!\036\0\1p\6\0\1", "#");
    for (char next : "H\025##\014\023\032\371".toCharArray()) {
      nexStar.expect(Character.toString(next), "");
    }
    nexStar.expect("\0", "#", "h", "\025##\014\023\032\371\0#", "w", "!\036\0\0p\5\0\1#");
    assertThat(bench.log()).contains("site.clients_may_set").doesNotContain("clock");
  }

  @Test
  void aWrongClockIsLoggedAndNotTaken() {
    bench.waitUntil("04:35:35.5");
    nexStar.expect("H\025##\014\023\032\371\1", "#", "h", "\026##\014\023\032\371\1#");
    nexStar.expect(motor(3, 0xB2, 0x84, 7, 0xEA, 0, 0), "#", motor(4, 0xB2, 0xB3, 1, 2, 3, 0), "#");
    assertThat(bench.log()).contains("its clock is 3600 s behind");
  }

  @Test
  void indiParksByAGotoAndTrackingOffAndAWakeUnparks() {
    nexStar.expect("b00000000,00000000", "#");
    nexStar.pollUntil("L", "0#");
    nexStar.expect("T\0", "#", "t", "\0#", "x", "#", "u", "#", "Y", "#");
    bench.rig.perform(new MountCommand.Park());
    nexStar.expect("y", "#", "T\2", "#", "t", "\2#");
  }

  @Test
  void southOfTheEquatorTrackingIsModeThree() throws IOException {
    try (EmulatorFixture south =
        new EmulatorFixture(
            home.resolve("south"), rig -> rig.site(Site.ofDegrees(-20.5, -70, 0)))) {
      south.nexStar().connect().expect("t", "\3#", "w", "\024\036\0\1F\0\0\1#");
    }
  }

  @Test
  void positiveRatesGoWestAndNorthAndZeroStops() {
    nexStar.expect("P\2\020$\011\0\0\0", "#", "P\3\021\7\0#\0\0", "#", "L", "0#");
    assertThat(bench.mount().jogRates().primary().degrees()).isCloseTo(-3, within(1e-6));
    assertThat(bench.mount().jogRates().secondary().arcseconds()).isCloseTo(-8.75, within(0.01));
    nexStar.expect("P\2\020%\1\0\0\0", "#", "P\3\021\6\1\0\0\0", "#");
    assertThat(bench.mount().jogRates().primary().arcseconds()).isCloseTo(7.52, within(0.01));
    assertThat(bench.mount().jogRates().secondary().arcseconds()).isCloseTo(64, within(0.01));
    nexStar.expect("P\2\020$\0\0\0\0", "#", "P\3\021\6\0\0\0\0", "#", "P\2\020$\012\0\0\0", "#");
    bench.pass(2);
    assertThat(bench.mount().isMoving()).isFalse();
  }

  @Test
  void indisThreeHighestRatesChooseTheTrackingAndDoNotSlew() {
    nexStar.expect("P\3\020\6\377\375\0\0", "#");
    assertThat(bench.mount().trackingMode()).isEqualTo(TrackingMode.LUNAR);
    nexStar.expect("P\3\020\7\377\376\0\0", "#");
    assertThat(bench.mount().trackingMode()).isEqualTo(TrackingMode.SOLAR);
    nexStar.expect("P\3\020\6\377\377\0\0", "#");
    assertThat(bench.mount().trackingMode()).isEqualTo(TrackingMode.SIDEREAL);
    assertThat(bench.mount().isMoving()).isFalse();
  }

  @Test
  void aPulseRunsForItsTimeAtItsSignedRate() {
    nexStar.expect("P\3\020&2#\0\0", "#", "P\1\020'\0\0\0\1", "\1#", "P\1\021'\0\0\0\1", "\0#");
    nexStar.expect(motor(3, 0x11, 0x26, -100, 200, 0, 0), "#");
    nexStar.pollUntil("P\1\021'\0\0\0\1", "\0#");
    assertThat(
            bench
                .mount()
                .pointing()
                .apparent()
                .dec()
                .minus(EmulatorFixture.START.dec())
                .arcseconds())
        .isCloseTo(-30, within(3.0));
  }

  @Test
  void guideRatesAndBacklashAreTheMountsOwn() {
    nexStar.expect("P\2\020F\201\0\0\0", "#", "P\1\020G\0\0\0\1", "\201#");
    nexStar.expect("P\2\021\020#\0\0\0", "#", "P\1\021@\0\0\0\1", "##");
    nexStar.expect(
        "P\2\021\021\5\0\0\0", "#", "P\2\021\021d\0\0\0", "#", "P\1\021A\0\0\0\1", "\5#");
    assertThat(bench.mount().guideRates().primary()).isEqualTo(129 / 256.0);
    assertThat(bench.mount().backlash()).containsEntry(Direction.SOUTH, 5);
  }

  @Test
  void aPeriodicErrorTableIsWrittenReadAndPlayed() {
    nexStar.expect(
        motor(1, 0x10, 0x19, 0, 0, 0, 0), "#", motor(1, 0x10, 0x18, 0, 0, 0, 1), "\377#");
    nexStar.expect(motor(2, 0x10, 0x30, 0x3F, 0, 0, 1), "X#");
    nexStar.expect(motor(4, 0x10, 0x31, 0x43, -13, 0, 0), "#");
    nexStar.expect(motor(3, 0x10, 0x31, 0x44, 13, 0, 1), "\0#");
    nexStar.expect(motor(2, 0x10, 0x30, 0x43, 0, 0, 1), "\363#");
    assertThat(bench.mount().periodicError().arcseconds().get(3)).isCloseTo(-1, within(0.01));
    nexStar.expect(motor(2, 0x10, 0x0D, 1, 0, 0, 0), "#", motor(1, 0x10, 0x16, 0, 0, 0, 0), "#");
    assertThat(bench.mount().periodicError().mode()).isEqualTo(PeriodicError.Mode.PLAYING);
    nexStar.expect(
        motor(1, 0x10, 0x0E, 0, 0, 0, 1),
        NexStarBytes.of(bench.mount().periodicError().bin(), '#'));
    nexStar.expect(motor(2, 0x10, 0x0D, 0, 0, 0, 0), "#");
    assertThat(bench.mount().periodicError().mode()).isEqualTo(PeriodicError.Mode.OFF);
  }

  @Test
  void aRecordingEndsByItselfOrWhenStopped() {
    String start = motor(1, 0x10, 0x0C, 0, 0, 0, 0);
    String isDone = motor(1, 0x10, 0x15, 0, 0, 0, 1);
    nexStar.expect(start, "#", isDone, "\0#", motor(1, 0x10, 0x16, 0, 0, 0, 0), "#");
    nexStar.expect(isDone, "\377#", start, "#", isDone, "\0#");
    nexStar.pollUntil(isDone, "\377#");
  }

  @Test
  void anAbsentDeviceOrUnknownMessageGetsOneByteMore() {
    nexStar.expect(motor(1, 0xB0, 0x37, 0, 0, 0, 1), "\0\0#");
    nexStar.expect(motor(1, 0x10, 0x77, 0, 0, 0, 0), "\0#");
    nexStar.expect(motor(1, 0x11, 0x18, 0, 0, 0, 1), "\0\0#");
  }
}
