package org.aptscope.core.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostClockTest {
  private static final Settings WITH_BATTERY = Settings.DEFAULTS.with(HostClock.BATTERY, true);

  @TempDir Path home;

  private TimeSource of(Settings settings, TimeSource said) {
    return new HostClock(new Home(home), settings, said).timeSource();
  }

  private SystemdTime systemd(String script, Duration timeout) throws IOException {
    Path program = Files.writeString(home.resolve("timedatectl"), "#!/bin/sh\n" + script + "\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return new SystemdTime(home, program.toString(), timeout);
  }

  @ParameterizedTest
  @CsvSource({
    "echo yes, TIME_SERVER, TIME_SERVER",
    "echo no, UNSET, UNSET",
    "exit 1, UNKNOWN, UNSET",
    "echo yes; exit 1, UNKNOWN, UNSET",
    "echo perhaps, UNKNOWN, UNSET"
  })
  void underSystemdOnlyAYesSetsTheClock(String script, TimeSource without, TimeSource under)
      throws IOException {
    SystemdTime systemd = systemd(script, Duration.ofMinutes(1));
    assertThat(systemd.ask()).isEqualTo(without);
    Files.createDirectory(home.resolve("system"));
    assertThat(systemd.ask()).isEqualTo(under);
  }

  @Test
  void aSlowOrMissingTimedatectlLeavesTheClockUnsetUntilTimesyncdMarksIt() throws IOException {
    Files.createDirectory(home.resolve("system"));
    SystemdTime slow = systemd("exec sleep 600", Duration.ofMillis(50));
    assertThat(slow.ask()).isEqualTo(TimeSource.UNSET);
    Files.delete(home.resolve("timedatectl"));
    assertThat(slow.ask()).isEqualTo(TimeSource.UNSET);
    Files.createFile(Files.createDirectory(home.resolve("timesync")).resolve("synchronized"));
    assertThat(slow.ask()).isEqualTo(TimeSource.TIME_SERVER);
  }

  @Test
  void itKeepsAskingAfterAFailureAtBoot() throws IOException {
    Files.createDirectory(home.resolve("system"));
    SystemdTime systemd = systemd("test -e \"$0.up\" && echo yes", Duration.ofMinutes(1));
    HostClock clock =
        HostClock.of(new Home(home), Settings.DEFAULTS, systemd::ask, Duration.ofMillis(5));
    assertThat(clock.timeSource()).isEqualTo(TimeSource.UNSET);

    Files.createFile(home.resolve("timedatectl.up"));
    await().atMost(Duration.ofMinutes(1)).until(() -> clock.timeSource() == TimeSource.TIME_SERVER);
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
