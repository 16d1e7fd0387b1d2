package org.aptscope.drivers.ssp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.core.Events;
import org.aptscope.core.Waiter;
import org.aptscope.core.device.Count;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.simulator.Scenario;
import org.aptscope.simulator.SimulatedSsp;
import org.aptscope.simulator.Simulator;
import org.aptscope.wire.serial.ByteLink;
import org.junit.jupiter.api.Test;

/** The driver alone, on the simulated instrument. */
class SspPhotometerTest {
  private final SimulatedClock clock = new SimulatedClock(Instant.parse("2026-12-09T20:00:00Z"));
  private final SimulatedSsp instrument =
      new Simulator(
              Scenario.builtIn("clear"),
              Geometry.FORK,
              SimulatedSsp.Model.SSP3,
              1,
              Location.CRAYFORD,
              clock,
              List::of)
          .ssp();
  private final List<String> sent = new ArrayList<>();
  private String injected = "";
  private SspPhotometer ssp;
  private Waiter waiter;

  private void connect(Settings settings) {
    ssp =
        new SspPhotometer(
            SspModel.SSP3, () -> tapped(instrument.connect()), settings, clock, new Events(clock));
    waiter = Waiter.polling(ssp, clock);
    assertThat(waiter.until(() -> ssp.problem().isEmpty(), Duration.ofSeconds(1))).isTrue();
  }

  private ByteLink tapped(ByteLink line) {
    return new ByteLink() {
      @Override
      public void write(byte[] bytes) throws IOException {
        sent.add(new String(bytes, StandardCharsets.US_ASCII));
        line.write(bytes);
      }

      @Override
      public int read(byte[] buffer, Duration timeout) throws IOException {
        byte[] extra = injected.getBytes(StandardCharsets.US_ASCII);
        injected = "";
        System.arraycopy(extra, 0, buffer, 0, extra.length);
        return extra.length > 0 ? extra.length : line.read(buffer, timeout);
      }

      @Override
      public void close() {
        line.close();
      }
    };
  }

  @Test
  void aLongCountIsMadeOfShortOnesAndItsButtonsAreGivenBack() {
    connect(Settings.DEFAULTS);
    Instant began = clock.now();

    Count count = ssp.count(Duration.ofMillis(2300), 10, waiter);
    Instant middle = began.plus(Duration.between(began, clock.now()).dividedBy(2));
    ssp.close();

    assertThat(sent)
        .containsExactly("SSSSSS", "SI0100", "SGNNN2", "SCnnnn", "SI0130", "SCnnnn", "SEEEEE");
    assertThat(count.time()).isEqualTo(Duration.ofMillis(2300));
    assertThat(count.rate()).isCloseTo(5.3, within(0.4));
    assertThat(count.start().plusMillis(1150)).isCloseTo(middle, within(20, ChronoUnit.MILLIS));
    assertThat(instrument.isInSerialMode()).isFalse();
  }

  @Test
  void aReplyThatComesTooSoonOrIsGarbledIsNotTheCount() {
    connect(Settings.DEFAULTS);
    Instant began = clock.now();
    Waiter noisy =
        (condition, atMost) ->
            waiter.until(
                () -> {
                  long millis = Duration.between(began, clock.now()).toMillis();
                  injected =
                      millis < 500 ? "C=09999\n\r" : millis < 900 ? "C=0999\n\rC=099x9\r\n" : "";
                  return condition.getAsBoolean();
                },
                atMost);

    assertThat(ssp.count(Duration.ofSeconds(1), 100, noisy).rate()).isCloseTo(5.3, within(0.5));
  }

  @Test
  void aLateSecondAcknowledgementDoesNotAnswerTheNextCommand() throws IOException {
    ByteLink line = tapped(instrument.connect());
    instrument.loseNextReplies(1);
    SspExchange exchange = new SspExchange(SspCommand.ENTER, line, clock);
    while (sent.size() < 2) {
      clock.sleep(exchange.maxPollInterval());
      exchange.poll();
    }
    injected = "!\n\r";
    while (exchange.poll() == SspExchange.State.PENDING) {
      clock.sleep(exchange.maxPollInterval());
    }
    clock.sleep(Duration.ofSeconds(1));

    assertThat(line.read(new byte[16], Duration.ZERO)).as("bytes left for the next").isZero();
  }

  @Test
  void theGainFollowsTheLightBothWays() {
    connect(Settings.DEFAULTS);
    List<Integer> gains = new ArrayList<>();
    for (double rate : new double[] {5, 300, 5000, 5}) {
      instrument.setZero(rate, 0);
      Count count = ssp.count(Duration.ofMillis(500), waiter);
      assertThat(count.rate()).isCloseTo(rate, within(0.6 + rate / 50));
      gains.add(count.gain());
    }

    assertThat(gains).containsExactly(100, 10, 1, 100);
  }

  @Test
  void aMotorMirrorStaysAtTheEyepieceUntilACount() {
    instrument.fitMotors(false, true);
    connect(Settings.DEFAULTS.with(SspSettings.MOTOR_MIRROR, true));
    assertThat(ssp.flipMirror()).isEqualTo(Photometer.FlipMirror.MOTOR);

    ssp.viewThroughEyepiece(waiter);
    assertThat(instrument.viewsThroughEyepiece()).isTrue();
    waiter.sleep(Duration.ofSeconds(20));
    assertThat(instrument.viewsThroughEyepiece()).isTrue();

    ssp.count(Duration.ofSeconds(1), waiter);
    assertThat(instrument.viewsThroughEyepiece()).isFalse();
  }
}
