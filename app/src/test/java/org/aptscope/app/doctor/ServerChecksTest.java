package org.aptscope.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.aptscope.api.control.CheckResult;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerChecksTest {
  @TempDir Path home;

  @Test
  void aMountThatIsNotAlignedIsNamedWithItsCure() throws IOException {
    try (Rig rig =
        Rig.in(home).scenario("ideal").beginning(RigBuilder.Beginning.UNALIGNED).open()) {
      assertThat(ServerChecks.of(rig.loop()))
          .filteredOn(found -> found.check().equals("mount"))
          .singleElement()
          .satisfies(
              mount -> {
                assertThat(mount.status()).isEqualTo(CheckResult.Status.WARNING);
                assertThat(mount.cure()).contains("sync");
              });
    }
  }
}
