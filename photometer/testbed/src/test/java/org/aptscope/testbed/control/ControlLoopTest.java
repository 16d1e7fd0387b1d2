package org.aptscope.testbed.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.testbed.Rig;
import org.aptscope.wire.board.BoardFrame;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlLoopTest {
  private static final Caller INDI = new Caller(Caller.Protocol.INDI, "kstars");
  private static final Command ON = new PmtCommand.Power(true);

  @TempDir Path home;
  private Rig rig;

  @AfterEach
  void close() {
    rig.close();
  }

  private static Refusal reason(Outcome outcome) {
    return outcome instanceof Outcome.Denied denied ? denied.reason() : null;
  }

  private Command gotoStar(String name) {
    return new MountCommand.Goto(
        new MountTarget.Catalogue(
            new StarCatalogue().find(name).orElseThrow().place(rig.context().skyNow())));
  }

  @Test
  void theVoltageIsOffAtTheStartRampsAndIsOffAtTheExit() throws IOException {
    rig = Rig.in(home).open();
    assertThat(rig.truth().now().volts()).isZero();
    rig.perform(ON);
    rig.pass(Duration.ofSeconds(3));
    assertThat(rig.truth().now().volts()).isBetween(280.0, 320.0);
    rig.pass(Duration.ofSeconds(15));
    assertThat(rig.snapshot().pmt().ready()).isTrue();
    assertThat(rig.snapshot().photometer().countRate()).isGreaterThan(200);
    rig.close();
    assertThat(rig.truth().now().volts()).isZero();
  }

  @Test
  void dawnCutsTheVoltageAndDaylightRefusesIt() throws IOException {
    rig = Rig.in(home).start(Instant.parse("2026-12-21T07:10:00Z")).open();
    rig.perform(ON);
    assertThat(rig.until(() -> !rig.snapshot().pmt().on(), Duration.ofHours(1))).isTrue();
    assertThat(rig.context().skyNow().sunAltitude().degrees()).isCloseTo(-6, within(0.05));
    assertThat(reason(rig.submit(ON))).isEqualTo(Refusal.DAYLIGHT);
  }

  @Test
  void aClockThatJumpsFromDayToNightDoesNotAllowTheVoltage() throws IOException {
    rig = Rig.in(home).start(Instant.parse("2026-12-20T12:00:00Z")).open();
    ((SimulatedClock) rig.context().clock()).jump(Duration.ofHours(10));
    rig.pass(Duration.ofSeconds(2));
    assertThat(rig.snapshot().clockDoubtful()).isTrue();
    assertThat(reason(rig.submit(ON))).isEqualTo(Refusal.DAYLIGHT);
  }

  @Test
  void standardClientsMayLowerTheVoltageButNotRaiseIt() throws IOException {
    rig = Rig.in(home).open();
    assertThat(reason(rig.submit(INDI, ON))).isEqualTo(Refusal.NOT_ALLOWED);
    assertThat(reason(rig.submit(INDI, new PmtCommand.SetVolts(900)))).isNull();
    assertThat(reason(rig.submit(INDI, new PmtCommand.SetVolts(901))))
        .isEqualTo(Refusal.NOT_ALLOWED);
    assertThat(reason(rig.submit(new PmtCommand.SetVolts(1101)))).isEqualTo(Refusal.INVALID_VALUE);
  }

  @Test
  void aBrightStarAndTheVoltageAreKeptApartInEitherOrder() throws IOException {
    rig = Rig.in(home).open();
    rig.perform(ON);
    assertThat(reason(rig.submit(gotoStar("Capella")))).isEqualTo(Refusal.TOO_BRIGHT);
    rig.perform(new PmtCommand.Power(false));
    rig.perform(gotoStar("Capella"));
    assertThat(reason(rig.submit(ON))).isEqualTo(Refusal.TOO_BRIGHT);
  }

  @Test
  void aTripOutlastsAResetOfTheBoard() throws IOException {
    rig = Rig.in(home).scenario("ideal").set(PmtSettings.BRIGHTEST, -2.0).open();
    rig.perform(gotoStar("Capella"));
    rig.perform(ON);
    rig.pass(Duration.ofSeconds(20));
    rig.simulator().pd().resetBoard();
    rig.pass(Duration.ofSeconds(5));
    assertThat(reason(rig.submit(ON))).isEqualTo(Refusal.TRIPPED);
    rig.perform(new PmtCommand.ResetTrip());
    assertThat(reason(rig.submit(ON))).isNull();
  }

  @Test
  void aLockBlocksOthersButNeverAStopOrVoltageOff() throws IOException {
    rig = Rig.in(home).open();
    rig.perform(ON);
    rig.perform(new ObservatoryCommand.Lock());
    assertThat(reason(rig.submit(INDI, new MountCommand.Park()))).isEqualTo(Refusal.LOCKED);
    assertThat(reason(rig.submit(INDI, new MountCommand.Stop()))).isNull();
    assertThat(reason(rig.submit(INDI, new PmtCommand.Power(false)))).isNull();
    assertThat(rig.truth().now().volts()).isZero();
    assertThat(rig.context().events().recent())
        .anyMatch(notice -> notice.text().startsWith("INDI kstars: park: refused"));
  }

  @Test
  void aRawCommandCannotBypassAnInterlock() throws IOException {
    rig = Rig.in(home).open();
    assertThat(rig.submit(new ObservatoryCommand.Send("^INTDU+0030$")).message())
        .isEqualTo("^OK:INTDU$");
    assertThat(
            reason(rig.submit(new ObservatoryCommand.Send(BoardFrame.of("HVSET", 1, 900).body()))))
        .isEqualTo(Refusal.NOT_ALLOWED);
    assertThat(
            reason(
                rig.submit(
                    new ObservatoryCommand.Send(
                        "INTDU$^" + BoardFrame.of("HVSET", 1, 900).body()))))
        .isEqualTo(Refusal.INVALID_VALUE);
    rig.pass(Duration.ofSeconds(1));
    assertThat(rig.truth().now().volts()).isZero();
  }

  @Test
  void aJammedWheelIsReportedAndCanBeTriedAgain() throws IOException {
    rig = Rig.in(home).open();
    rig.pass(Duration.ofSeconds(10));
    rig.simulator().jamWheel(true);
    rig.perform(new WheelCommand.Select(2));
    assertThat(rig.until(() -> rig.snapshot().wheel().jammed(), Duration.ofSeconds(20))).isTrue();
    rig.simulator().jamWheel(false);
    rig.perform(new WheelCommand.Select(2));
    rig.pass(Duration.ofSeconds(10));
    assertThat(rig.snapshot().wheel().filter()).contains("B");
    assertThat(rig.truth().now().filterSlot()).isEqualTo(2);
  }

  @Test
  void unsafeWeatherCutsTheVoltageAndParks() throws IOException {
    AtomicReference<String> rain = new AtomicReference<>();
    rig = Rig.in(home).weather(() -> Optional.ofNullable(rain.get())).open();
    rig.perform(ON);
    rain.set("it is raining");
    assertThat(rig.until(() -> rig.snapshot().mount().parked(), Duration.ofMinutes(2))).isTrue();
    assertThat(rig.truth().now().volts()).isZero();
    assertThat(reason(rig.submit(new MountCommand.Unpark()))).isEqualTo(Refusal.UNSAFE_WEATHER);
  }
}
