package org.aptscope.app.doctor;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.api.control.CheckResult;
import org.aptscope.core.settings.Home;
import org.aptscope.core.time.Clock.TimeSource;
import org.aptscope.core.time.HostClock;

/** A Pi has no clock battery, and a minute's error in its time is a minute's in every minimum. */
final class ClockCheck {
  private static final String CHECK = "clock";
  private static final Duration SLACK = Duration.ofMinutes(1);
  private static final String CURE =
      "connect the network and run 'sudo timedatectl set-ntp true', or fit a clock or GPS module";

  private ClockCheck() {}

  static CheckResult of(Home home, Instant now) {
    String time = now.truncatedTo(ChronoUnit.SECONDS).toString();
    Optional<File> fromTheFuture =
        Stream.of("logs", "measurements")
            .flatMap(folder -> Stream.ofNullable(home.resolve(folder).toFile().listFiles()))
            .flatMap(Stream::of)
            .max(Comparator.comparingLong(File::lastModified))
            .filter(file -> file.lastModified() > now.plus(SLACK).toEpochMilli());
    TimeSource said = HostClock.askSystem();
    if (said == TimeSource.TIME_SERVER) {
      return fromTheFuture
          .map(
              file ->
                  CheckResult.warning(
                      CHECK,
                      time + " is from a time server, but " + written(file),
                      "check the times recorded in that night's data"))
          .orElse(CheckResult.ok(CHECK, time + ", from a time server"));
    }
    return fromTheFuture
        .map(file -> CheckResult.fault(CHECK, "it reads " + time + ", but " + written(file), CURE))
        .orElse(
            said == TimeSource.UNSET
                ? CheckResult.warning(CHECK, time + " is not from a time server", CURE)
                : CheckResult.warning(
                    CHECK,
                    time + " may or may not be from a time server",
                    "compare it with a radio clock or a phone"));
  }

  private static String written(File file) {
    return file.getName()
        + " was written at "
        + Instant.ofEpochMilli(file.lastModified()).truncatedTo(ChronoUnit.SECONDS);
  }
}
