package org.aptscope.core.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.Clock.TimeSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostClockTest {
  private static final Settings WITH_BATTERY = Settings.DEFAULTS.with(HostClock.BATTERY, true);

  @TempDir Path home;

  private TimeSource of(Settings settings, TimeSource said) {
    return new HostClock(new Home(home), settings, said).timeSource();
  }

  @Test
  void aHostWithoutATimeServerIsUnsetUnlessItHasABattery() {
    assertThat(of(Settings.DEFAULTS, TimeSource.UNSET)).isEqualTo(TimeSource.UNSET);
    assertThat(of(WITH_BATTERY, TimeSource.UNSET)).isEqualTo(TimeSource.UNKNOWN);
  }

  @Test
  void aDateBeforeTheLogsLastLineIsUnsetUnlessATimeServerGaveIt() throws IOException {
    Path log =
        Files.createFile(Files.createDirectory(home.resolve("logs")).resolve("aptscope.log"));
    assertThat(of(Settings.DEFAULTS, TimeSource.UNKNOWN)).isEqualTo(TimeSource.UNKNOWN);
    Files.setLastModifiedTime(log, FileTime.from(Instant.now().plus(Duration.ofHours(1))));

    assertThat(of(WITH_BATTERY, TimeSource.UNKNOWN)).isEqualTo(TimeSource.UNSET);
    assertThat(of(Settings.DEFAULTS, TimeSource.TIME_SERVER)).isEqualTo(TimeSource.TIME_SERVER);
  }
}
