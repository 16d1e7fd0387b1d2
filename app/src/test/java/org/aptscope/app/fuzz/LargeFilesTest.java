package org.aptscope.app.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aptscope.app.Served;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files too large for the launcher's heap, in a process that has only that. */
class LargeFilesTest {
  @TempDir Path home;

  private void assertRefused(String cause, String... arguments) throws IOException {
    Process process =
        new ProcessBuilder(Served.command(arguments)).redirectErrorStream(true).start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains(cause);
    assertThat(process.onExit().join().exitValue()).isEqualTo(2);
  }

  @Test
  void aHugeFileInPlaceOfASmallTableIsRefused() throws IOException {
    Files.writeString(home.resolve("location.csv"), "a,1,2,3\n".repeat(1_000_000));
    assertRefused("too long to hold", "plan", "--home", home.toString());
  }

  @Test
  void aNightWithNoEndIsRefused() throws IOException {
    String round = "2461395.3001,9,2461395.3002,5,2461395.3003,4,2461395.3004,1\n";
    Path file = Files.writeString(home.resolve("RZ_Cas.csv"), round.repeat(100_000));
    assertRefused("too many readings", "reduce", file.toString(), "--home", home.toString());
  }
}
