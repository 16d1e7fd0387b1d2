package org.aptscope.app.doctor;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.aptscope.core.settings.Home;

/** A Pi has no clock battery, and a minute's error in its time is a minute's in every minimum. */
final class ClockCheck {
  private static final String CHECK = "clock";
  private static final Duration SLACK = Duration.ofMinutes(1);
  private static final String CURE =
      "connect the network and run 'sudo timedatectl set-ntp true', or fit a clock or GPS module";

  private ClockCheck() {}

  static Finding of(Home home, Instant now) {
    String time = now.truncatedTo(ChronoUnit.SECONDS).toString();
    Optional<File> fromTheFuture =
        Stream.of("logs", "measurements")
            .flatMap(folder -> Stream.ofNullable(home.resolve(folder).toFile().listFiles()))
            .flatMap(Stream::of)
            .max(Comparator.comparingLong(File::lastModified))
            .filter(file -> file.lastModified() > now.plus(SLACK).toEpochMilli());
    String synchronised = askSystem();
    if (synchronised.equals("yes")) {
      return fromTheFuture
          .map(
              file ->
                  Finding.warning(
                      CHECK,
                      time
                          + " is from a time server, but "
                          + written(file)
                          + "; check the times recorded in that night's data"))
          .orElse(Finding.ok(CHECK, time + ", from a time server"));
    }
    return fromTheFuture
        .map(
            file ->
                Finding.fault(CHECK, "it reads " + time + ", but " + written(file) + "; " + CURE))
        .orElse(
            Finding.warning(
                CHECK,
                time
                    + (synchronised.equals("no")
                        ? " is not from a time server; " + CURE
                        : " may or may not be from a time server; compare it with a radio clock or a phone")));
  }

  private static String written(File file) {
    return file.getName()
        + " was written at "
        + Instant.ofEpochMilli(file.lastModified()).truncatedTo(ChronoUnit.SECONDS);
  }

  /** "yes", "no", or anything else on a system that cannot say. */
  private static String askSystem() {
    try {
      Process process =
          new ProcessBuilder("timedatectl", "show", "--property=NTPSynchronized", "--value")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        return process.waitFor(5, TimeUnit.SECONDS)
            ? new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip()
            : "";
      } finally {
        process.destroy();
      }
    } catch (IOException e) {
      return "";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    }
  }
}
