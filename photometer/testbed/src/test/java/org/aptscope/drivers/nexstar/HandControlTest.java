package org.aptscope.drivers.nexstar;

import static org.aptscope.core.mount.Axis.PRIMARY;
import static org.aptscope.core.mount.Axis.SECONDARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.PierSide;
import org.aptscope.drivers.nexstar.HandControl.Tracking;
import org.aptscope.drivers.remote.MountProtocol;
import org.aptscope.wire.nexstar.AnglePair;
import org.aptscope.wire.nexstar.HandSite;
import org.aptscope.wire.nexstar.HandTime;
import org.aptscope.wire.nexstar.NexStarCommand;
import org.aptscope.wire.nexstar.PassThrough;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The tests that name a program have the bytes that it was seen to send and accept. */
class HandControlTest {
  private final ScriptedLine line = new ScriptedLine();
  private HandControl hand;
  private MotorPassThrough motors;

  @BeforeEach
  void connect() throws IOException {
    hand = line.version("\\x04\\x15#");
    motors = hand.motors();
  }

  @AfterEach
  void nothingIsLeftUnsent() {
    assertThat(line.isOver()).isTrue();
  }

  private static AnglePair pair(double first, double second) {
    return new AnglePair(Angle.ofDegrees(first), Angle.ofDegrees(second));
  }

  private static Angle angle(int degrees, int minutes, int seconds) {
    return Angle.ofArcseconds(degrees * 3600 + minutes * 60 + seconds);
  }

  private static void assertIs(AnglePair angles, double first, double second) {
    assertThat(angles.longitude().degrees()).isCloseTo(first, within(1e-4));
    assertThat(angles.latitude().degrees()).isCloseTo(second, within(1e-4));
  }

  @Test
  void theWholeSessionOfNexStarCtlIsRepeatedByteForByte() throws IOException {
    line.then(
        "K#", "##",
        "J", "\\x01#",
        "m", "\\x06#",
        "e", "3AAAAAAB,0E38E38E#",
        "r3B05B05A,FFA4FA4E", "#",
        "L", "1#",
        "M", "#",
        "w", "###\\x00p\\x05\\x00\\x01#",
        "W##\\x02\\x00p\\x1e\\x00\\x01", "#",
        "h", "\\x11\\x1a\\x1f\\x0c\\x13\\x1a\\xf9\\x00#",
        "t", "\\x02#",
        "T\\x02", "#",
        "P\\x02\\x10$\\x09\\x00\\x00\\x00", "#",
        "P\\x03\\x11\\x07\\x00#\\x00\\x00", "#",
        "P\\x02\\x10F\\x81\\x00\\x00\\x00", "#",
        "P\\x01\\x10G\\x00\\x00\\x00\\x01", "\\x80#",
        "P\\x02\\x11\\x10#\\x00\\x00\\x00", "#",
        "P\\x01\\x11A\\x00\\x00\\x00\\x01", "\\x00#");

    assertThat(hand.version()).hasToString("4.21");
    assertThat(hand.echo('#')).isEqualTo('#');
    assertThat(hand.isAligned()).isTrue();
    assertThat(hand.model().name()).contains("Advanced GT");
    assertIs(hand.raDec(true), 82.5, 20);
    // 83 and -0.5 degrees, less the third of a milliarcsecond a unit that NexStarCtl truncates.
    hand.goToRaDec(pair(82.99999988, -0.50000015), true);
    assertThat(hand.isSlewing()).isTrue();
    hand.cancelGoto();
    assertThat(hand.site()).isEqualTo(new HandSite(angle(35, 35, 35), angle(-112, -5, 0)));
    hand.setSite(new HandSite(angle(35, 35, 2), angle(-112, -30, 0)));
    assertThat(hand.time())
        .isEqualTo(new HandTime(Instant.parse("2026-12-20T00:26:31Z"), -7, false));
    assertThat(hand.tracking()).isEqualTo(Tracking.EQUATORIAL_NORTH);
    hand.setTracking(Tracking.EQUATORIAL_NORTH);
    motors.slewFixed(PRIMARY, true, 9);
    motors.slewVariable(SECONDARY, false, Angle.ofArcseconds(8.75));
    motors.setGuideRate(PRIMARY, 50);
    assertThat(motors.guideRate(PRIMARY)).isEqualTo(50);
    motors.setBacklash(SECONDARY, true, 35);
    assertThat(motors.backlash(SECONDARY, false)).isZero();
  }

  @Test
  void whatIndisCelestronDriverSendsBesidesIsTheSameToo() throws IOException {
    line.then(
        "P\\x01\\x10\\xfe\\x00\\x00\\x00\\x02", "\\x07\\x0b#",
        "P\\x01\\x12\\xfe\\x00\\x00\\x00\\x04", "\\x00\\x00\\x00\\x00\\x00#",
        "p", "W#",
        "J", "\\x00#",
        "W!\\x1e\\x00\\x01p\\x06\\x00\\x01", "#",
        "H\\x15##\\x0c\\x13\\x1a\\xf9\\x00", "#",
        "m", "\\x06#",
        "sFFFFF902,FFA4FA4F", "#",
        "P\\x03\\x11&2#\\x00\\x00", "#",
        "P\\x01\\x11'\\x00\\x00\\x00\\x01", "\\x00#",
        "P\\x02\\x10$\\x00\\x00\\x00\\x00", "#",
        "b00000000,00000000", "#",
        "L", "0#",
        "T\\x00", "#");

    assertThat(motors.firmware(PRIMARY)).isEqualTo(711);
    assertThatThrownBy(() -> hand.passThrough(new PassThrough(0x12, 0xFE, "", 4)))
        .isInstanceOf(Refused.class)
        .hasMessageContaining("device 12 is absent");
    assertThat(hand.pierSide(false)).isEqualTo(PierSide.EAST);
    assertThat(hand.isAligned()).isFalse();
    hand.setSite(new HandSite(angle(-33, -30, 0), angle(-112, -6, 0)));
    hand.setTime(new HandTime(Instant.parse("2026-12-20T04:35:35Z"), -7, false));
    hand.sync(pair(359.99984996, -0.50000007), true);
    motors.pulse(SECONDARY, 50, Duration.ofMillis(350));
    assertThat(motors.isGuiding(SECONDARY)).isFalse();
    motors.slewFixed(PRIMARY, true, 0);
    hand.goToAzAlt(pair(0, 0), true);
    assertThat(hand.isSlewing()).isFalse();
    hand.setTracking(Tracking.OFF);
  }

  @Test
  void stellariumsGotoAcrossZeroHoursIsTheSame() throws IOException {
    line.then("rFFE4B17E,FFC962FD", "#", "e", "FFF6E547,FFFFFF73#");

    hand.goToRaDec(pair(359.85, -0.3), true);
    assertIs(hand.raDec(true), 359.95, 0);
  }

  @Test
  void thePlainFormsAndAzimuthHaveSixteenBits() throws IOException {
    line.then(
        "E",
        "4000,E000#",
        "Z",
        "8000,2000#",
        "z",
        "C0000000,10000000#",
        "R4000,F000",
        "#",
        "B8000,2000",
        "#",
        "S0000,4000",
        "#");

    assertIs(hand.raDec(false), 90, -45);
    assertIs(hand.azAlt(false), 180, 45);
    assertIs(hand.azAlt(true), 270, 22.5);
    hand.goToRaDec(pair(90, -22.5), false);
    hand.goToAzAlt(pair(180, 45), false);
    hand.sync(pair(360, 90), false);
  }

  @Test
  void anAdvancedVxHasItsOwnClockSetToUtcAsWell() throws IOException {
    line.then(
        "H\\x01\\x1e\\x05\\x07\\x01\\x1a\\x01\\x01",
        "#",
        "m",
        "\\x14#",
        "P\\x03\\xb2\\x84\\x07\\xea\\x00\\x00",
        "#",
        "P\\x03\\xb2\\x83\\x06\\x1e\\x00\\x00",
        "#",
        "P\\x04\\xb2\\xb3\\x17\\x1e\\x05\\x00",
        "#");

    hand.setTime(new HandTime(Instant.parse("2026-06-30T23:30:05Z"), 1, true));
  }

  @Test
  void periodicErrorIsIndexedRecordedPlayedReadAndWritten() throws IOException {
    String length = "P\\x02\\x10\\x30\\x3f\\x00\\x00\\x01";
    line.then(
        "P\\x01\\x10\\x19\\x00\\x00\\x00\\x00",
        "#",
        "P\\x01\\x10\\x18\\x00\\x00\\x00\\x01",
        "\\xff#",
        "P\\x01\\x10\\x0c\\x00\\x00\\x00\\x00",
        "#",
        "P\\x01\\x10\\x15\\x00\\x00\\x00\\x01",
        "\\x00#",
        "P\\x01\\x10\\x16\\x00\\x00\\x00\\x00",
        "#",
        "P\\x02\\x10\\x0d\\x01\\x00\\x00\\x00",
        "#",
        "P\\x01\\x10\\x0e\\x00\\x00\\x00\\x01",
        "##",
        length,
        "\\x02#",
        "P\\x02\\x10\\x30\\x40\\x00\\x00\\x01",
        "\\x0d#",
        "P\\x02\\x10\\x30\\x41\\x00\\x00\\x01",
        "\\xf3#",
        length,
        "\\x02#",
        "P\\x03\\x10\\x31\\x40\\xe6\\x00\\x00",
        "#",
        "P\\x03\\x10\\x31\\x41\\x1a\\x00\\x00",
        "#",
        length,
        "\\x02#",
        length,
        "\\x02#");

    motors.seekPecIndex();
    assertThat(motors.isPecIndexFound()).isTrue();
    motors.recordPec(true);
    assertThat(motors.isPecRecorded()).isFalse();
    motors.recordPec(false);
    motors.playPec(true);
    assertThat(motors.pecBin()).isEqualTo(35);
    assertThat(motors.pecData(() -> {})).map(Math::round).containsExactly(1L, -1L);
    motors.setPecData(0, List.of(-2.0, 2.0));
    assertThatThrownBy(() -> motors.setPecData(0, List.of(0.0, 0.0, 0.0)))
        .hasMessageContaining("has 2 bins");
    assertThatThrownBy(() -> motors.setPecData(0, List.of(0.0, 12.0)))
        .hasMessageContaining("9.8 arcseconds");
  }

  @Test
  void aValueOutOfRangeIsNeverSent() {
    List<MountProtocol.Gap> calls =
        List.of(
            () -> hand.goToRaDec(pair(361, 0), true),
            () -> hand.goToAzAlt(pair(0, 91), false),
            () -> hand.sync(pair(Double.NaN, 0), true),
            () -> hand.setSite(new HandSite(Angle.ofDegrees(91), Angle.ZERO)),
            () -> hand.setTime(new HandTime(Instant.EPOCH, 0, false)),
            () -> motors.slewFixed(PRIMARY, true, 10),
            () -> motors.slewVariable(PRIMARY, true, Angle.ofDegrees(5)),
            () -> motors.setGuideRate(PRIMARY, 100),
            () -> motors.setBacklash(PRIMARY, false, 100),
            () -> motors.pulse(PRIMARY, 50, Duration.ofSeconds(3)));

    calls.forEach(
        call ->
            assertThatThrownBy(call::use)
                .isInstanceOf(Refused.class)
                .hasMessageContaining("is outside"));
  }

  @Test
  void anOlderHandControlIsNotSentWhatItLacks() throws IOException {
    HandControl first = line.version("\\x01\\x02#");
    HandControl second = line.version("\\x02\\x02#");
    HandControl third = line.version("\\x04\\x09#");
    List<MountProtocol.Gap> calls =
        List.of(
            () -> first.raDec(true),
            () -> first.motors().slewFixed(PRIMARY, true, 1),
            first::model,
            second::time,
            second::tracking,
            () -> third.sync(pair(0, 0), true),
            () -> third.pierSide(false));

    calls.forEach(
        call ->
            assertThatThrownBy(call::use)
                .isInstanceOf(Refused.class)
                .hasMessageContaining("lacks command"));
  }

  @Test
  void aStarSenseAndASkyWatcherAreNotTakenForOldOnes() throws IOException {
    assertThat(line.version("\\x01\\x14#").version().has(NexStarCommand.SYNC_PRECISE)).isTrue();
    HandControl synScan = line.version("032507#");
    line.then("m", "\\x01#", "T\\x02", "#");

    assertThat(synScan.version()).isEqualTo(new HandControlVersion(3, 37, true));
    assertThat(synScan.model().isGerman()).isTrue();
    synScan.setTracking(Tracking.EQUATORIAL_SOUTH);
  }

  @Test
  void aSilentCutOrGarbledReplyIsAnErrorAndAStrayByteShiftsNothing() throws IOException {
    line.then(
        "J",
        "",
        "e",
        "3AAAAA",
        "e",
        "3AAAAAAB;0E38E38E#",
        "L",
        "7#",
        "M",
        "oops#",
        "M",
        "#\\x00#",
        "J",
        "\\x01#");

    assertThatThrownBy(hand::isAligned)
        .isInstanceOf(IOException.class)
        .hasMessageContaining("no reply to command J");
    assertThatThrownBy(() -> hand.raDec(true))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("3AAAAA");
    assertThatThrownBy(() -> hand.raDec(true))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("two angles");
    assertThatThrownBy(hand::isSlewing).isInstanceOf(IOException.class);
    assertThatThrownBy(hand::cancelGoto).isInstanceOf(IOException.class);
    hand.cancelGoto();
    assertThat(hand.isAligned()).isTrue();
  }
}
