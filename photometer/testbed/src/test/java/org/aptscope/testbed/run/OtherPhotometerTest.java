package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Waiter;
import org.aptscope.core.device.Count;
import org.aptscope.core.device.HighVoltage;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A photometer that is nothing but the one interface: no supply, no wheel, and slow counts. */
class OtherPhotometerTest {
  private static final Duration SHORTEST = Duration.ofSeconds(1);

  @TempDir Path home;

  /** It sees the simulated sky through the APT's counter, whose supply it keeps to itself. */
  private record Sealed(Photometer counter, HighVoltage supply) implements Photometer {
    @Override
    public void poll() {
      if (supply.status().filter(now -> !now.on()).isPresent()) {
        supply.setVoltage(950);
      }
    }

    @Override
    public Optional<String> problem() {
      return counter.problem();
    }

    @Override
    public Duration shortestCount() {
      return SHORTEST;
    }

    @Override
    public Duration longestCount() {
      return Duration.ofSeconds(10);
    }

    @Override
    public Count count(Duration time, Waiter waiter) {
      assertThat(time).isBetween(shortestCount(), longestCount());
      return counter.count(time, waiter);
    }

    @Override
    public double countRate() {
      return counter.countRate();
    }

    @Override
    public double variance(double rate, double seconds) {
      return 4 * rate / seconds;
    }
  }

  private RecordedRig open() throws IOException {
    RecordedRig run =
        new RecordedRig(
            Rig.in(home)
                .devices(
                    devices ->
                        devices.withPhotometer(
                            new Sealed(devices.photometer(), devices.highVoltage()), null, null)));
    run.rig.pass(Duration.ofMinutes(3));
    return run;
  }

  @Test
  void aWholeRunNeedsNeitherASupplyNorAWheel() throws IOException {
    try (RecordedRig run = open()) {
      run.perform(RecordedRig.rounds(3));

      assertThat(run.rig.snapshot().pmt()).isNull();
      assertThat(run.rig.snapshot().wheel()).isNull();
      assertThat(run.rig.snapshot().mount().parked()).as(run.log()).isTrue();
      assertThat(run.flags()).containsExactly("", "", "");
    }
  }

  @Test
  void itsOwnNoiseAndShortestCountApply() throws IOException {
    try (RecordedRig run = open()) {
      Map<String, Double> figures =
          ((Outcome.Done) run.rig.submit(new Task.Measure(SHORTEST, 1))).figures();

      assertThat(figures.get("error_counts_per_s"))
          .isEqualTo(2 * Math.sqrt(figures.get("counts_per_s")));
      assertThat(refusal(run, new Task.Measure(SHORTEST.dividedBy(2), 1)))
          .isEqualTo(Refusal.INVALID_VALUE);
    }
  }

  @Test
  void whatNeedsAnAbsentDeviceIsRefused() throws IOException {
    try (RecordedRig run = open()) {
      assertThat(
              List.of(
                  new PmtCommand.Power(true),
                  new WheelCommand.Select(1),
                  new Task.Plateau(700, 900, 50, SHORTEST),
                  new RunCommand.Start(
                      List.of(RunCommand.Entry.of(RecordedRig.STAR)), null, null, "B")))
          .allMatch(command -> refusal(run, command) == Refusal.UNSUPPORTED);
    }
  }

  private static Refusal refusal(RecordedRig run, Command command) {
    return ((Outcome.Denied) run.rig.submit(command)).reason();
  }
}
