package org.aptscope.app.doctor;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.api.control.CheckResult;
import org.aptscope.core.settings.Home;
import org.aptscope.core.time.Clock.TimeSource;
import org.aptscope.core.time.HostClock;
import org.aptscope.reduction.time.SiteTime;

/** A Pi has no clock battery, and a minute's error in its time is a minute's in every minimum. */
final class ClockCheck {
  private static final String CHECK = "clock";
  private static final Duration SLACK = Duration.ofMinutes(1);
  private static final String CURE =
      "connect the network and run 'sudo timedatectl set-ntp true', or fit a clock or GPS module";

  private ClockCheck() {}

  static CheckResult of(Home home, Instant now, SiteTime clock) {
    String time = clock.dateAndSecond(now);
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
                      time + " is from a time server, but " + written(file, clock),
                      "check the times recorded in that night's data"))
          .orElse(CheckResult.ok(CHECK, time + ", from a time server"));
    }
    return fromTheFuture
        .map(
            file ->
                CheckResult.fault(
                    CHECK, "it reads " + time + ", but " + written(file, clock), CURE))
        .orElse(
            said == TimeSource.UNSET
                ? CheckResult.warning(CHECK, time + " is not from a time server", CURE)
                : CheckResult.warning(
                    CHECK,
                    time + " may or may not be from a time server",
                    "compare it with a radio clock or a phone"));
  }

  private static String written(File file, SiteTime clock) {
    return file.getName()
        + " was written at "
        + clock.dateAndSecond(Instant.ofEpochMilli(file.lastModified()));
  }
}
