package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.concurrent.atomic.AtomicReference;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.disk.FaultyFileSystem;
import org.aptscope.testbed.disk.FaultyFileSystem.DiskFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailingDiskTest {
  @TempDir Path home;
  private final FaultyFileSystem disk = new FaultyFileSystem();

  @Test
  void aReadingThatTheDiskRefusedIsWrittenOnTheWayOut() throws IOException {
    AtomicReference<DiskFault> full = new AtomicReference<>();
    RecordedRig run =
        new RecordedRig(Rig.in(disk.wrap(home)).scenario("ideal").set(PmtSettings.WARM_UP, 0));
    try (run) {
      run.whileCounting(1, () -> full.set(disk.fill(100)));
      run.perform(RecordedRig.rounds(1));
      assertThat(run.stored()).hasSize(1);
      full.get().close();
    }
    assertThat(run.stored()).hasSize(2);
    assertThat(
            Files.readAllLines(
                new DataFolder(home).raw(RecordedRig.STAR, LocalDate.of(2026, 12, 20))))
        .as("a header, six integrations and the round's flags")
        .hasSize(8);
  }

  @Test
  void aStalePositionThatAReadOnlyDiskKeptGoesAsSoonAsItCan() throws IOException {
    Path position = home.resolve("simulated-position.state");
    try (Rig rig = Rig.in(disk.wrap(home)).positionAsStored().open()) {
      rig.perform(new MountCommand.Sync(new MountTarget.Catalogue(rig.truth().pointing()), false));
      rig.pass(Duration.ofSeconds(5));
      DiskFault readOnly = disk.makeReadOnly();
      try (readOnly) {
        rig.perform(new MountCommand.Track(true));
        assertThat(position).exists();
      }
      rig.pass(Duration.ofSeconds(2));
      assertThat(position).doesNotExist();
    }
  }
}
