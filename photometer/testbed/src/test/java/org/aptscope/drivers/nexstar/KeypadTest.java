package org.aptscope.drivers.nexstar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.aptscope.core.handbox.Handbox;
import org.aptscope.core.handbox.Key;
import org.aptscope.drivers.remote.RemoteDriver;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeypadTest {
  @Test
  void theSetUpStoresTheVariableOnAMountThatCannotSync(@TempDir Path home) throws IOException {
    FakeHandControl mount = new FakeHandControl("\\x02\\x03", 9);
    try (Rig rig =
        Rig.in(home)
            .speed(10)
            .otherMount(context -> RemoteDriver.open(context, "the bench", mount.protocol(context)))
            .open()) {
      Handbox handbox = rig.attachHandbox();
      rig.pass(Duration.ofSeconds(3));

      for (String item : List.of("Set up", "Programme", "RZ Cas", "Centre variable", "RZ Cas")) {
        rig.until(() -> !rig.snapshot().mount().isMoving(), Duration.ofMinutes(10));
        for (int i = 0; i < 20 && !handbox.display().top().strip().equals(item); i++) {
          press(rig, Key.WEST);
        }
        press(rig, Key.SELECT);
      }

      assertThat(handbox.display().top()).startsWith("Stored RZ Cas");
    }
  }

  private static void press(Rig rig, Key key) {
    for (boolean down : new boolean[] {true, false}) {
      rig.simulator().key(key.ordinal(), down);
      rig.pass(Duration.ofMillis(250));
    }
  }
}
