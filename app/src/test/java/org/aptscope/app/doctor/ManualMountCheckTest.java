package org.aptscope.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.api.control.CheckResult;
import org.aptscope.core.settings.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualMountCheckTest {
  @Test
  void aManualMountIsAskedNothingAndIsOfNoUseWithoutAPhotometer(@TempDir Path folder)
      throws IOException {
    Path settings = folder.resolve("aptscope.toml");
    Files.writeString(settings, "[mount]\nurl = \" Manual\"\n");
    assertThat(new RemoteChecks(Home.open(folder)).mount())
        .map(CheckResult::status)
        .contains(CheckResult.Status.OK);

    Files.writeString(settings, "[mount]\nurl = \"manual\"\n[photometer]\nurl = \"none\"\n");
    RemoteChecks alone = new RemoteChecks(Home.open(folder));
    assertThat(alone.usesBoards()).isFalse();
    assertThat(alone.mount()).map(CheckResult::status).contains(CheckResult.Status.WARNING);
  }
}
