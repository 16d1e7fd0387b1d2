package org.aptscope.testbed.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.core.Event;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandFloodTest {
  @TempDir Path home;

  @Test
  void aFloodOfStopsAndRefusalsIsSummedUpAndHidesNoOtherCommand() throws IOException {
    try (Rig rig = Rig.in(home).open()) {
      for (int i = 0; i < 1000; i++) {
        rig.submit(new MountCommand.Stop());
        rig.submit(new PmtCommand.SetVolts(5000));
      }
      rig.perform(new MountCommand.Track(true));
      rig.pass(Duration.ofMinutes(1));

      assertThat(rig.context().events().recent())
          .extracting(Event.Notice::text)
          .hasSizeLessThan(120)
          .contains("the PD board is connected", "client simulation: tracking on")
          .anyMatch(text -> text.startsWith("stops came too fast to log"))
          .anyMatch(text -> text.startsWith("refusals came too fast to log"));
    }
  }

  @Test
  void aHandboxThatDiesInASlewNeverKeepsTheHostFromTheMountForLong() throws IOException {
    try (Rig rig = Rig.in(home).open()) {
      rig.attachHandbox();
      List<Long> turns = new ArrayList<>();
      rig.context().events().subscribe(event -> turns.add(rig.context().clock().nanos()));
      rig.after(Duration.ofSeconds(4), () -> rig.simulator().hb().mute(true));
      rig.perform(
          new MountCommand.Goto(new MountTarget.HourAngle(ObservedPosition.ofDegrees(50, 60))));

      assertThat(
              IntStream.range(1, turns.size())
                  .mapToLong(i -> turns.get(i) - turns.get(i - 1))
                  .max()
                  .orElseThrow())
          .isLessThan(Duration.ofMillis(350).toNanos());
      assertThat(rig.context().events().recent())
          .anyMatch(notice -> notice.text().contains("HB board does not answer"));
    }
  }
}
