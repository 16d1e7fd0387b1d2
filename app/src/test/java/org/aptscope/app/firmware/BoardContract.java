package org.aptscope.app.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.aptscope.simulator.SupplyTraits;
import org.aptscope.wire.board.BoardFrame;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What docs/developers/board-protocol.md promises, asked alike of the simulator and of the
 * firmware.
 */
abstract class BoardContract {
  private static final int TOKEN = 0;
  private static final int MILLIS = 1;
  private static final int RA = 2;
  private static final int RA_AHEAD = 3;
  private static final int RA_OFFSET = 4;
  private static final int DEC = 5;
  private static final int DEC_AHEAD = 6;
  private static final int DEC_OFFSET = 7;
  private static final int FLAGS = 8;
  private static final int RAMP_VOLTS = 9;
  private static final int MEASURED_VOLTS = 10;
  private static final int SLOT = 11;
  private static final int MOVING = 3;
  private static final int TURNING = 1024;
  private static final int ON = 256;
  private static final int UNASKED = 16384;
  private static final int RA_PAST_HOME = 32768;
  private static final int DEC_PAST_HOME = 65536;
  private static final String NO_LIMITS = " -2147483648 2147483647";

  private BoardWire pd;
  private BoardWire hb;

  abstract Boards boards();

  @BeforeEach
  void powerUpInTheDark() throws IOException {
    powerUp(0);
  }

  private void powerUp(int pulsesPerSecond) throws IOException {
    boards().powerUp(pulsesPerSecond);
    pd = boards().pd();
    hb = boards().hb();
    assertThat(pd.next()).isEqualTo("READY PD");
    assertThat(hb.next()).isEqualTo("READY HB");
    pd.order("BEGIN 77");
  }

  private int[] state() {
    return pd.numbers("STATE");
  }

  /** Lets about this much time pass, with the host alive. */
  private int[] after(int milliseconds) {
    int[] state = state();
    for (int end = state[MILLIS] + milliseconds; state[MILLIS] < end; state = state()) {
      boards().pass(Math.min(200, end - state[MILLIS]));
    }
    return state;
  }

  private int[] afterEndOf(int flags) {
    int[] state = state();
    for (int end = state[MILLIS] + 90_000; (state[FLAGS] & flags) != 0; state = state()) {
      assertThat(state[MILLIS]).isLessThan(end);
      boards().pass(50);
    }
    return state;
  }

  @Nested
  class Frames {
    @Test
    void eachBoardSaysWhatItIs() {
      assertThat(pd.ask("IDENT")).matches("OK PD 1 \\S+");
      assertThat(hb.ask("IDENT")).matches("OK HB 1 \\S+");
      assertThat(pd.ask("KEYST")).isEqualTo("ERROR UNKNOWN");
      assertThat(hb.ask("STATE")).isEqualTo("ERROR UNKNOWN");
    }

    @Test
    void damagedUncheckedAndOverlongFramesAreIgnored() {
      String move = pd.frame("MOVTO 100 400000 0 0");
      pd.assertIgnores(move.replace("100", "101"));
      pd.assertIgnores(move.substring(1));
      pd.assertIgnores(move.replace("MOV", "MOV\n"));
      pd.assertIgnores("^MOVTO 01 100 400000 0 0$^LCDCL$^CREGIX$");
      pd.assertIgnores(pd.frame("MOVTO " + "0".repeat(105) + "1 400000 0 0"));
      assertThat(after(300)[RA]).isZero();
    }

    @Test
    void aRepeatedFrameIsAnsweredAgainButNotCarriedOutAgain() {
      String guide = pd.frame("GUIDE 1 100000000 100");
      String reply = pd.say(guide);
      boards().pass(200);
      assertThat(pd.say(guide)).isEqualTo(reply);
      assertThat(after(200)[DEC]).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "BEGIN 0,BEGIN,IDENT 1,STATE 1,HVCLR 1,HALTM 4,HALTM -1,SETPO 0,SETPO 0 2147483648",
          "AXCFG 2 400 4800 0 1,AXCFG 0 0 4800 0 1,AXCFG 0 8001 50000 0 1,AXCFG 0 400 50001 0 1",
          "AXCFG 0 7201 4800 0 1,AXCFG 0 400 4800 1 0,TRACK 400000001 0,TRACK 0 -400000001",
          "TRACK 0 1.5,MOVTO 1 -1 0 0,MOVTO 1 1 1,GUIDE 2 1 1,GUIDE 0 1 60001,GUIDE 0 1 -1",
          "COUNT 0 1,COUNT 256 1,COUNT 1 0,COUNT 1 600001,FILTR 0,FILTR 7,HVSET 1251,HVSET -1",
          "HVCFG 1251 1 1000,HVCFG 0 0 1000,HVCFG 0 1001 1000,HVCFG 0 1 999,HVCFG 0 1 5000001",
          "HVCAL 499 500 0,HVCAL 5001 500 0,HVCAL 500 499 0,HVCAL 500 5001 0,HVCAL 500 500 2"
        })
    void argumentsOutOfRangeAreRefused(String commands) {
      for (String command : commands.split(",")) {
        assertThat(pd.ask(command)).as(command).isEqualTo("ERROR ARGS");
      }
      assertThat(state()[FLAGS]).isZero();
    }

    @Test
    void aResetForgetsEverythingAndRefusesWorkUntilBegin() {
      pd.order("SETPO 5 6", "TRACK 9000000 0", "HVSET 900", "FILTR 1");
      assertThat(afterEndOf(TURNING)[TOKEN]).isEqualTo(77);
      boards().resetPd();
      assertThat(pd.next()).isEqualTo("READY PD");
      int[] state = after(300);
      state[MILLIS] = 0;
      assertThat(state).containsOnly(0).hasSize(12);
      for (String command :
          new String[] {
            "TRACK 1 1", "HVSET 1", "HVCLR", "HVCAL 500 500 0", "FILTR 1", "COUNT 1 1"
          }) {
        assertThat(pd.ask(command)).isEqualTo("ERROR RESET");
      }
      pd.order("HALTM 3", "HVSET 0");
      assertThat(pd.ask("TALLY")).isEqualTo("OK 0 0 0");
      assertThat(boards().voltsOnTube()).isZero();
    }
  }

  @Nested
  class Drives {
    @Test
    void trackingKeepsItsFractionalRateByTheBoardsClock() {
      pd.order("TRACK 10027379 -250000");
      int[] first = state();
      int[] last = after(3000);
      double seconds = (last[MILLIS] - first[MILLIS]) / 1e3;
      assertThat(last[RA] - first[RA] + (last[RA_AHEAD] - first[RA_AHEAD]) / 1e3)
          .isCloseTo(10.027379 * seconds, within(0.015));
      assertThat(last[DEC] - first[DEC] + (last[DEC_AHEAD] - first[DEC_AHEAD]) / 1e3)
          .isCloseTo(-0.25 * seconds, within(0.003));
      assertThat(last[DEC]).isEqualTo(-1);
      assertThat(last[FLAGS]).isZero();
    }

    @Test
    void eachHomeSensorShowsItsSideAndKeepsItsLatestEdge() {
      assertThat(pd.ask("EDGES")).isEqualTo("OK 0 0");
      boards().homeSensors(60, -30);
      assertThat(after(20)[FLAGS]).isEqualTo(DEC_PAST_HOME);
      pd.order("MOVTO 80 200000 -80 200000");
      assertThat(afterEndOf(MOVING)[FLAGS]).isEqualTo(RA_PAST_HOME);
      int[] edges = pd.numbers("EDGES");
      assertThat(edges[0]).isBetween(60, 61);
      assertThat(edges[1]).isBetween(-32, -31);
      assertThat(pd.ask("EDGES 1")).isEqualTo("ERROR ARGS");
    }

    @Test
    void aMoveRampsAndEndsOnItsOffsetOnTopOfTracking() {
      pd.order("AXCFG 0 2000 4000" + NO_LIMITS, "TRACK 100000000 0", "MOVTO -2000 9000000 0 0");
      int start = state()[MILLIS];
      assertThat(after(700)[RA_OFFSET]).isBetween(-1020, -880);
      int[] end = afterEndOf(MOVING);
      assertThat(end[MILLIS] - start).isBetween(1470, 1600);
      assertThat(end[RA_OFFSET]).isEqualTo(-2000);
      assertThat(end[RA] + 2000.0).isCloseTo((end[MILLIS] - start) / 10.0, within(5.0));
      assertThat(end[DEC]).isZero();
    }

    @Test
    void aNewMoveTakesOverAndSpeedZeroLeavesAnAxisAlone() {
      pd.order("MOVTO 9000 400000 300 400000");
      assertThat(after(200)[FLAGS]).isEqualTo(MOVING);
      pd.order("MOVTO -20 400000 0 0");
      int[] end = afterEndOf(MOVING);
      assertThat(new int[] {end[RA], end[DEC], end[DEC_OFFSET]}).containsExactly(-20, 300, 300);
    }

    @Test
    void aHaltBrakesOnlyTheAxesNamedAndEndsTheirGuiding() {
      pd.order("MOVTO 9000 400000 9000 400000", "GUIDE 1 100000000 60000");
      assertThat(after(200)[FLAGS]).isEqualTo(MOVING | 8);
      pd.order("HALTM 2");
      assertThat(after(150)[FLAGS]).isEqualTo(1);
      pd.order("HALTM 1");
      assertThat(after(150)[RA_AHEAD]).isZero();
      assertThat(state()[FLAGS]).isZero();
    }

    @Test
    void aHaltEndsTheSlowestMoveAtOnce() {
      pd.order("MOVTO 10 10 0 0");
      after(200);
      pd.order("HALTM 3");
      assertThat(after(100)[FLAGS]).isZero();
    }

    @Test
    void aRunningMoveObeysALowerTopSpeedButKeepsItsBrakes() {
      pd.order("AXCFG 0 4000 40000" + NO_LIMITS, "MOVTO 900000 4000000 0 0");
      after(200);
      pd.order("AXCFG 0 10 10" + NO_LIMITS);
      int slowed = after(200)[RA];
      assertThat(after(500)[RA] - slowed).isBetween(4, 7);
    }

    @Test
    void thePositionCanBeSetOnlyAtRest() {
      for (String motion : new String[] {"TRACK 0 1", "GUIDE 0 1 9000", "MOVTO 900 400000 0 0"}) {
        pd.order(motion);
        assertThat(pd.ask("SETPO 1 1")).isEqualTo("ERROR BUSY");
        pd.order("TRACK 0 0", "HALTM 3");
        afterEndOf(MOVING);
      }
      pd.order("SETPO -123456 654321");
      assertThat(pd.ask("STATE")).contains(" -123456 0 0 654321 0 0 ");
    }

    @Test
    void aMoveStopsAtASoftLimitAndMayComeBack() {
      pd.order("AXCFG 1 2000 8000 -300 300", "MOVTO 0 0 -5000 2000000");
      int[] end = afterEndOf(MOVING);
      assertThat(new int[] {end[DEC], end[FLAGS]}).containsExactly(-300, 32);
      pd.order("MOVTO 0 0 300 2000000");
      end = afterEndOf(MOVING);
      assertThat(new int[] {end[DEC], end[FLAGS]}).containsExactly(300, 0);
    }

    @Test
    void trackingAwayFromALimitOutlivesAMoveIntoIt() {
      pd.order("AXCFG 0 2000 4800 -300 9000", "TRACK 10000000 0", "MOVTO -5000 2000000 0 0");
      assertThat(afterEndOf(MOVING)[RA]).isBetween(-300, -298);
      int[] later = after(1000);
      assertThat(later[RA]).isBetween(-291, -287);
      assertThat(later[FLAGS]).isEqualTo(16);
    }

    @Test
    void trackingIntoALimitEndsForGood() {
      pd.order("AXCFG 0 400 4800 -9 9", "TRACK 100000000 0");
      assertThat(after(300)[FLAGS]).isEqualTo(16);
      pd.order("AXCFG 0 400 4800 -99 99");
      int[] later = after(300);
      assertThat(new int[] {later[RA], later[FLAGS]}).containsExactly(9, 0);
    }

    @Test
    void aLimitSwitchStopsItsAxisAndLetsItBack() {
      pd.order("AXCFG 0 7000 50000" + NO_LIMITS, "TRACK 10000000 0", "MOVTO 900000 7200000 0 0");
      int[] end = afterEndOf(MOVING);
      assertThat(end[FLAGS]).isEqualTo(64);
      assertThat(after(300)[RA]).isEqualTo(end[RA]);
      pd.order("MOVTO " + (end[RA_OFFSET] - 200) + " 7200000 0 0");
      assertThat(afterEndOf(MOVING)[RA]).isCloseTo(end[RA] - 200, within(1));
      assertThat(after(20)[FLAGS]).isZero();
    }

    @Test
    void aSilentHostLosesItsMoveAndThenItsVoltageButNotItsTracking() {
      pd.order("AXCFG 1 3000 2000" + NO_LIMITS, "TRACK 10000000 0", "HVSET 900");
      pd.order("MOVTO 0 0 -90000 3000000");
      after(1500);
      boards().pass(1950);
      int[] stopped = state();
      assertThat(stopped[FLAGS]).isEqualTo(4096 | 256);
      boards().pass(21_000);
      assertThat(boards().voltsOnTube()).isZero();
      int[] later = state();
      assertThat(later[FLAGS]).isEqualTo(4096 | 8192);
      assertThat(later[DEC]).isEqualTo(stopped[DEC]);
      assertThat(later[RA] - stopped[RA]).isBetween(209, 212);
      pd.order("HVSET 0", "MOVTO 0 0 0 0");
      assertThat(state()[FLAGS]).isZero();
    }
  }

  @Nested
  class Photometer {
    private void lightTheTube(int pulsesPerSecond) throws IOException {
      powerUp(pulsesPerSecond);
      pd.order("HVCFG 1250 1000 5000000", "HVCLR", "HVSET 950");
      after(1000);
    }

    @Test
    void aGateCountsForItsTimeAndANewOneReplacesIt() throws IOException {
      lightTheTube(100_000);
      pd.order("COUNT 8 60000");
      after(200);
      pd.order("COUNT 9 500");
      assertThat(pd.numbers("TALLY")).startsWith(9, 1);
      after(600);
      int[] tally = pd.numbers("TALLY");
      assertThat(tally).startsWith(9, 2);
      assertThat(tally[2]).isCloseTo(50_000, within(2500));
    }

    @Test
    void thePublishedCounterCommandsKeepTheirBytes() throws IOException {
      lightTheTube(400_000);
      assertThat(pd.say("^INTDU+0030$")).isEqualTo("^OK:INTDU$");
      after(100);
      assertThat(pd.say("^CREGI$")).matches("\\^OK:CREGI000(29|30)\\d{3}\\$");
      assertThat(pd.numbers("TALLY")).startsWith(0, 2);
      assertThat(pd.say("^INTDU00030$")).isEqualTo("^OK:INTDU$");
      for (String bad : new String[] {"", "00000", "-0030", "+030", "+00300", "+00x0"}) {
        assertThat(pd.say("^INTDU" + bad + "$")).isEqualTo("^ERROR:INTDU bad duration$");
      }
    }

    @Test
    void anOverflowIsReportedAndNeverWrapped() throws IOException {
      lightTheTube(4_000_000);
      pd.order("COUNT 1 4500");
      after(4600);
      assertThat(pd.ask("TALLY")).isEqualTo("OK 1 3 16777215");
      assertThat(pd.say("^CREGI$")).isEqualTo("^OK:CREGI16777216$");
    }

    @Test
    void theVoltageRampsObeysItsCeilingAndGoesOffAtOnce() {
      pd.order("HVCFG 1000 500 2000000", "HVSET 900");
      assertThat(after(1000)[RAMP_VOLTS]).isBetween(495, 530);
      assertThat(after(1300)[MEASURED_VOLTS]).isCloseTo(900, within(4));
      assertThat(pd.ask("HVSET 1001")).isEqualTo("ERROR ARGS");
      pd.order("HVCFG 800 500 2000000");
      assertThat(after(700)[RAMP_VOLTS]).isEqualTo(800);
      assertThat(boards().voltsOnTube()).isCloseTo(800, within(2.0));
      pd.order("HVSET 0");
      assertThat(boards().voltsOnTube()).isZero();
      assertThat(state()[FLAGS]).isZero();
    }

    @Test
    void tooMuchLightLatchesTheVoltageOff() throws IOException {
      lightTheTube(200_000);
      pd.order("HVCFG 1250 1000 100000");
      boards().pass(50);
      assertThat(boards().voltsOnTube()).isZero();
      pd.order("HVCFG 1250 1000 2000000", "HVSET 0");
      assertThat(pd.ask("HVSET 900")).isEqualTo("ERROR TRIPPED");
      assertThat(state()[FLAGS]).isEqualTo(512);
      pd.order("HVCLR");
      assertThat(state()[FLAGS]).isZero();
      pd.order("HVSET 900");
    }

    @Test
    void theWheelHasNoSlotUntilItHasArrived() {
      for (int slot : new int[] {3, 2}) {
        pd.order("FILTR " + slot);
        assertThat(state()[SLOT]).isZero();
        assertThat(afterEndOf(TURNING)[SLOT]).isEqualTo(slot).isEqualTo(boards().filterInBeam());
      }
      pd.order("FILTR 2");
      assertThat(state()[SLOT]).isEqualTo(2);
    }

    @Test
    void aWheelThatSticksBetweenNeighboursIsReported() {
      pd.order("FILTR 2");
      afterEndOf(TURNING);
      boards().jamWheel(true);
      pd.order("FILTR 3");
      boards().pass(15_100);
      assertThat(state()).endsWith(2048, 0, 0, 0);
      boards().jamWheel(false);
      pd.order("FILTR 3");
      assertThat(afterEndOf(TURNING | 2048)[SLOT]).isEqualTo(3).isEqualTo(boards().filterInBeam());
    }
  }

  @Nested
  class Supply {
    private static final String WATCH = "HVCAL 1250 1250 1";

    private void switchOn(String calibration) {
      pd.order("HVCFG 1250 1000 2000000", calibration, "HVSET 950");
      assertThat(after(1400)[FLAGS]).isEqualTo(ON);
    }

    @Test
    void calibrationFreesTheReadBackFromTheBoardsOwnSupply() {
      boards().supply(SupplyTraits.IDEAL.withBoardAt(4.6));
      switchOn("HVCLR");
      assertThat(state()[MEASURED_VOLTS]).isCloseTo(1033, within(4));
      switchOn(WATCH);
      assertThat(state()[MEASURED_VOLTS]).isCloseTo(950, within(5));
    }

    @Test
    void eachFullScaleIsSetApartAndANewOneSwitchesOff() {
      boards().supply(SupplyTraits.IDEAL.withFullScale(1100));
      switchOn("HVCAL 1100 550 1");
      assertThat(boards().voltsOnTube()).isCloseTo(950, within(2.0));
      assertThat(state()[MEASURED_VOLTS]).isCloseTo(475, within(3));
      assertThat(pd.ask("HVSET 1101")).isEqualTo("ERROR ARGS");
      pd.order(WATCH);
      assertThat(boards().voltsOnTube()).isZero();
    }

    @Test
    void aRunawayLatchesOffAndCannotBeClearedWhileItLasts() {
      switchOn(WATCH);
      boards().supply(SupplyTraits.IDEAL.stuckAt(1150));
      assertThat(after(300)[FLAGS]).isEqualTo(ON);
      assertThat(after(400)[FLAGS]).isEqualTo(UNASKED);
      assertThat(pd.ask("HVCLR")).isEqualTo("ERROR TRIPPED");
      boards().supply(SupplyTraits.IDEAL);
      after(100);
      pd.order("HVSET 0", WATCH);
      assertThat(pd.ask("HVSET 900")).isEqualTo("ERROR TRIPPED");
      pd.order("HVCLR", "HVSET 900");
    }

    @Test
    void aVoltageThatIsThereFromTheStartLatchesOnlyWhenWatched() {
      boards().supply(SupplyTraits.IDEAL.stuckAt(900));
      pd.order("HVCAL 1250 1250 0");
      boards().pass(11_000);
      assertThat(state()[FLAGS]).isZero();
      pd.order(WATCH);
      boards().pass(9000);
      assertThat(state()[FLAGS]).isZero();
      boards().pass(2000);
      assertThat(state()[FLAGS]).isEqualTo(UNASKED);
    }

    @Test
    void aSupplyThatStartsAtSomeHundredsOfVoltsIsNotLatched() {
      pd.order("HVCFG 1250 10 2000000", WATCH, "HVSET 950");
      after(100);
      boards().supply(SupplyTraits.IDEAL.stuckAt(300));
      assertThat(after(800)[FLAGS]).isEqualTo(ON);
    }

    @Test
    void aSlowDischargeIsNotLatched() {
      boards().supply(SupplyTraits.IDEAL.dischargingIn(60));
      switchOn(WATCH);
      pd.order("HVSET 0");
      boards().pass(12_000);
      assertThat(state()[MEASURED_VOLTS]).isCloseTo(778, within(6));
      assertThat(state()[FLAGS]).isZero();
    }
  }

  @Nested
  class Handbox {
    @Test
    void thePublishedDisplayCommandsKeepTheirBytes() {
      assertThat(hb.say("^LCDWTHello World!$")).isEqualTo("^OK:LCDWT$");
      assertThat(hb.say("^LCDL10123456789*ABCD$")).isEqualTo("^OK:LCDWB$");
      assertThat(boards().display()).containsExactly("Hello World!", "0123456789*ABCD");
      assertThat(hb.say("^TRANSABCDEF$")).isEqualTo("^OK:LCDWB$");
      assertThat(hb.say("^LCDL0FEDCBA G$")).isEqualTo("^OK:LCDWT$");
      assertThat(hb.say("^TROFF$")).isEqualTo("^OK:TROFF$");
      assertThat(hb.say("^LCDWBABC$")).isEqualTo("^OK:LCDWB$");
      assertThat(boards().display()).containsExactly("█°←↓→↑ G", "ABC");
      assertThat(hb.say("^LCDCL$")).isEqualTo("^OK:LCDCL$");
      assertThat(boards().display()).containsExactly("", "");
    }

    @Test
    void textOfTheWrongLengthIsRefused() {
      for (String body :
          new String[] {"LCDWT", "LCDL1" + "x".repeat(17), "TRANS1234567", "TROFFx"}) {
        assertThat(hb.say("^" + body + "$"))
            .isEqualTo("^ERROR:" + body.substring(0, 5) + " bad length$");
      }
      hb.order("LIGHT 0", "LIGHT 255");
      assertThat(hb.ask("LIGHT 256")).isEqualTo("ERROR ARGS");
    }

    @Test
    void keysAreReportedUnaskedAndWhenAsked() {
      boards().key(13, true);
      BoardFrame press = BoardFrame.parse(hb.next()).orElseThrow();
      assertThat(press).isEqualTo(BoardFrame.of("KEYEV", press.sequence(), 13, 1));
      assertThat(hb.ask("KEYST")).isEqualTo("OK 0 8192");
      boards().key(13, false);
      assertThat(hb.next()).isEqualTo(BoardFrame.of("KEYEV", press.sequence() + 1, 13, 0).body());
      hb.order("BEGIN 5");
      assertThat(hb.ask("KEYST")).isEqualTo("OK 5 0");
    }
  }
}
