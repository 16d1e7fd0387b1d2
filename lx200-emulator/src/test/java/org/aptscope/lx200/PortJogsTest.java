package org.aptscope.lx200;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.aptscope.core.mount.Axis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortJogsTest extends EmulatorTestBase {
  private double rate(Axis axis) {
    return bench.mount().jogRates().get(axis).arcseconds();
  }

  private void everySecond(int seconds, Runnable poll) {
    for (int i = 0; i < seconds; i++) {
      bench.pass(1);
      poll.run();
    }
  }

  @ParameterizedTest
  @CsvSource({
    ":RG#:Mn#,SECONDARY,7.5",
    ":RC#:Ms#,SECONDARY,-120.3",
    ":RM#:Me#,PRIMARY,962.6",
    ":RS#:Mw#,PRIMARY,-10800",
    ":Sw2#:RS#:Mn#,SECONDARY,7200"
  })
  void eachRateAndDirectionReachesTheMount(String commands, Axis axis, double arcsecondsASecond) {
    lx200.ask(commands);
    assertThat(rate(axis)).isCloseTo(arcsecondsASecond, within(0.1));
    lx200.expect(":D#", "#");
  }

  @Test
  void aJogLastsWhileItsClientPollsAndAStopEndsOnlyItsAxis() {
    lx200.expect(":Mn#:Me#", "");
    everySecond(30, () -> lx200.ask(":GR#"));
    lx200.expect(":Qe#", "");
    bench.pass(1);
    assertThat(rate(Axis.PRIMARY)).isZero();
    assertThat(rate(Axis.SECONDARY)).isPositive();
  }

  @Test
  void aJogEndsWhenItsClientFallsSilentThoughOthersPoll() {
    EmulatorFixture.Way port = bench.lx200();
    EmulatorFixture.Talk neighbour = port.connect();
    neighbour.ask(":GR#");
    port.connect().expect(":Mn#", "");
    everySecond(
        6,
        () -> {
          neighbour.ask(":GR#");
          port.connect("192.168.1.8").ask(":GR#");
        });
    assertThat(bench.mount().isMoving()).isFalse();
    assertThat(bench.mount().tracking()).isTrue();
  }

  @Test
  void aJogEndsAtOnceWhenALastingConnectionCloses() {
    lx200.ask(":GR#:GD#:GR#:GD#:Mn#");
    lx200.hangUp();
    bench.pass(1);
    assertThat(bench.mount().isMoving()).isFalse();
  }

  @Test
  void aClientWithAConnectionForEachCommandCanJogAndStop() {
    EmulatorFixture.Way port = bench.lx200();
    port.once(":RC#:Mn#");
    everySecond(12, () -> port.once(":GR#"));
    assertThat(rate(Axis.SECONDARY)).isPositive();
    port.once(":Qn#");
    bench.pass(1);
    assertThat(bench.mount().isMoving()).isFalse();
  }

  @Test
  void suchAJogEndsEvenIfItsStopIsLostAndThePollingGoesOn() {
    EmulatorFixture.Way port = bench.lx200();
    port.once(":Mn#");
    everySecond(16, () -> port.once(":GR#"));
    assertThat(bench.mount().isMoving()).isFalse();
  }

  @Test
  void aNexStarJogIsKeptByPollsAndEndsWithoutThem() {
    nexStar.expect("P\2\020$\4\0\0\0", "#");
    everySecond(8, () -> nexStar.ask("e"));
    assertThat(rate(Axis.PRIMARY)).isNegative();
    bench.pass(6);
    assertThat(bench.mount().isMoving()).isFalse();
  }
}
