package org.aptscope.drivers.ssp;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The commands, as the maker's own program spells them. They have no terminator.
 *
 * @param takes how long the instrument works before it can answer
 * @param allowed how much longer it is given
 * @param mustAnswer false if it is taken to be done when that time is up
 */
record SspCommand(
    String text, Pattern reply, Duration takes, Duration allowed, boolean mustAnswer) {
  private static final Pattern DONE = Pattern.compile("!");
  private static final Pattern COUNTED = Pattern.compile("C=(\\d{5})");
  private static final Duration USUAL = Duration.ofSeconds(1);

  static final SspCommand ENTER = setting("SSSSSS", USUAL);
  static final SspCommand LEAVE =
      new SspCommand("SEEEEE", Pattern.compile("END"), Duration.ZERO, USUAL, true);
  static final SspCommand HOME = setting("SHNNN", Duration.ofSeconds(10));

  static SspCommand gain(int gain) {
    return setting(
        switch (gain) {
          case 100 -> "SGNNN1";
          case 10 -> "SGNNN2";
          case 1 -> "SGNNN3";
          default -> throw new IllegalArgumentException("an SSP has no gain of " + gain);
        },
        USUAL);
  }

  static SspCommand time(Duration time) {
    return setting(String.format(Locale.ROOT, "SI%04d", time.toMillis() / 10), USUAL);
  }

  static SspCommand count(Duration time) {
    return new SspCommand("SCnnnn", COUNTED, time, USUAL, true);
  }

  static SspCommand filter(int slot) {
    return setting("SFNNN" + slot, Duration.ofSeconds(5));
  }

  static SspCommand mirror(boolean toEyepiece) {
    return new SspCommand(
        toEyepiece ? "SVIEW0" : "SVIEW1", DONE, Duration.ZERO, Duration.ofSeconds(4), false);
  }

  private static SspCommand setting(String text, Duration allowed) {
    return new SspCommand(text, DONE, Duration.ZERO, allowed, true);
  }
}
