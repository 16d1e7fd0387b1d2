package org.aptscope.drivers.apt.ports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.core.settings.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortMemoryTest {
  @TempDir Path folder;

  private PortMemory start() {
    return new PortMemory(new Home(folder));
  }

  @Test
  void aBoardIsRememberedOnlyWhereItWasLast() {
    start().found("socket 1", BoardPort.PD);
    start().found("socket 2", BoardPort.PD);
    assertThat(start().hadABoard("socket 1")).isFalse();
    assertThat(start().hadABoard("socket 2")).isTrue();
  }

  @Test
  void anotherDeviceIsRememberedUntilItIsSeenToBePulledOut() {
    start().found("pd", BoardPort.PD);
    start().silent("roof");
    PortMemory memory = start();
    memory.notePresent(List.of("pd"));
    memory.notePresent(List.of("pd", "roof"));
    assertThat(memory.hasAnotherDevice("roof")).isTrue();
    memory.notePresent(List.of());
    assertThat(start().hasAnotherDevice("roof")).isFalse();
    assertThat(start().hadABoard("pd")).isTrue();
  }

  @Test
  void thePdBoardIsNotTakenForAnotherDeviceBeforeItIsFlashedOrWhenItIsSilent() {
    PortMemory memory = start();
    memory.silent("pd");
    assertThat(memory.hasAnotherDevice("pd")).isTrue();
    assertThat(start().hasAnotherDevice("pd")).isFalse();
    memory.found("pd", BoardPort.PD);
    memory.silent("pd");
    assertThat(memory.hasAnotherDevice("pd")).isFalse();
  }

  @Test
  void aFileThatCannotBeReadOrWrittenDoesNotStopTheSearch() throws IOException {
    Files.write(folder.resolve(PortMemory.FILE), new byte[] {'P', 'D', ' ', -1, 0});
    start().found("pd", BoardPort.PD);
    assertThat(start().hadABoard("pd")).isTrue();

    PortMemory homeless = new PortMemory(new Home(folder.resolve(PortMemory.FILE)));
    homeless.found("pd", BoardPort.PD);
    assertThat(homeless.hadABoard("pd")).isTrue();
  }
}
