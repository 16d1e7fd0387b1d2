package org.aptscope.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnerCommandTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  @TempDir Path folder;

  @Test
  void dataIsNeverReadAsShellText() throws Exception {
    String text = "$(touch made); `touch made` \"'";
    OwnerCommand.Result result =
        command("printf '%s|' \"$TEXT\"; cat; echo oh >&2; exit 3")
            .run(Map.of("TEXT", text), text, AMPLE);
    assertThat(result).isEqualTo(new OwnerCommand.Result(3, text + "|" + text, "oh"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void neitherMuchOutputNorUnreadInputHoldsItUp() throws Exception {
    OwnerCommand.Result result =
        command("head -c 1000000 /dev/zero | tr '\\0' x")
            .run(Map.of(), "y".repeat(1_000_000), AMPLE);
    assertThat(result.output()).isEqualTo("x".repeat(8192));
  }

  @Test
  void oneThatDoesNotEndIsGivenUp() {
    assertThatThrownBy(() -> command("sleep 600; true").run(Map.of(), "", Duration.ofMillis(200)))
        .isInstanceOf(TimeoutException.class)
        .hasMessageNotContaining("sleep");
  }

  private OwnerCommand command(String line) {
    return new OwnerCommand(new Home(folder), line);
  }
}
