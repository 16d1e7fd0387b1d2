package org.aptscope.app.fuzz;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** One target's share of a campaign. It prints each different finding once, and goes on. */
final class FuzzTally {
  static final String FINDING = "FINDING ";
  static final String SUMMARY = "TRIED ";

  private static final Duration SLOW = Duration.ofSeconds(10);

  final FuzzTarget target;
  private final Set<String> places = new HashSet<>();
  private long nanosLeft;
  private long tried;

  FuzzTally(FuzzTarget target, Duration time) {
    this.target = target;
    nanosLeft = time.toNanos();
  }

  boolean hasTime() {
    return nanosLeft > 0;
  }

  /** {@code line} is the input as the target's seed file would have it. */
  void attempt(byte[] input, Supplier<String> line) {
    long began = System.nanoTime();
    try {
      target.accepts(input);
    } catch (Exception | Error thrown) {
      Throwable cause = thrown;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String text = cause.toString();
      report(place(cause), text.substring(0, Math.min(text.length(), 700)), line);
    }
    long spent = System.nanoTime() - began;
    if (spent > SLOW.toNanos()) {
      report("slow", "it took " + spent / 1_000_000 + " ms", line);
    }
    // The first input pays for loading classes.
    nanosLeft -= tried++ == 0 ? 0 : spent;
  }

  private static String place(Throwable cause) {
    return Arrays.stream(cause.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("org.aptscope"))
        .limit(3)
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .toList()
        .toString();
  }

  private void report(String place, String what, Supplier<String> line) {
    if (places.add(place)) {
      System.out.printf(
          Locale.ROOT,
          "%s%s %s %s: %s%n",
          FINDING,
          target,
          place,
          what.replaceAll("\\p{Cc}", " "),
          line.get());
    }
  }

  void summarise(String how) {
    System.out.printf(Locale.ROOT, "%s%-14s %,9d inputs %s%n", SUMMARY, target, tried, how);
  }
}
