package org.aptscope.testbed.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Planning and reporting are held up here for as long as the test likes, and a stop is not. */
class BackgroundWorkTest {
  @TempDir Path home;
  private final Deque<Runnable> waiting = new ArrayDeque<>();

  private Rig open() throws IOException {
    return Rig.in(home)
        .start(Instant.parse("2026-12-21T06:00:00Z"))
        .background(waiting::add)
        .open();
  }

  @Test
  void aStopIsAnsweredWhileTheNightIsPlannedAndCancelsTheRun() throws IOException {
    try (Rig rig = open()) {
      CompletableFuture<Outcome> auto = rig.loop().submit(Rig.CALLER, new RunCommand.Auto(null));
      rig.pass(Duration.ofSeconds(1));
      assertThat(auto).isNotDone();
      assertThat(waiting).hasSize(1);

      assertThat(rig.submit(new MountCommand.Stop())).isEqualTo(Outcome.DONE);
      waiting.remove().run();
      rig.pass(Duration.ofMinutes(1));

      assertThat(auto.join()).isInstanceOf(Outcome.Denied.class);
      assertThat(rig.snapshot().run()).isEqualTo(RunState.IDLE);
    }
  }

  @Test
  void aStopIsAnsweredWhileTheReportIsMadeAndTheRunEndsOnlyAfterIt() throws IOException {
    try (Rig rig = open()) {
      Path report = home.resolve("reports/2026-12-20_night.html");
      List<RunState.Phase> atTheStop = new ArrayList<>();
      rig.loop().submit(Rig.CALLER, new RunCommand.Auto(null));
      rig.pass(Duration.ZERO);
      waiting.remove().run();
      rig.when(
          () -> !waiting.isEmpty(),
          () ->
              rig.loop()
                  .submit(Rig.CALLER, new MountCommand.Stop())
                  .thenRun(
                      () -> {
                        atTheStop.add(rig.snapshot().run().phase());
                        waiting.remove().run();
                      }));
      rig.pass(Duration.ofSeconds(1));

      assertThat(atTheStop).containsExactly(RunState.Phase.ENDING);
      assertThat(rig.snapshot().run().phase()).isEqualTo(RunState.Phase.IDLE);
      assertThat(report).exists();
    }
  }
}
