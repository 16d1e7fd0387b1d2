package org.aptscope.reduction.counts;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.files.TextFile;

/** Reads the .raw files of Optec's SSPDataq, whose times are already mid-times. */
final class OptecReader {
  private static final String START =
      "(?<month>\\d\\d?)[-/](?<day>\\d\\d?)[-/](?<year>\\d{4})"
          + " (?<hour>\\d\\d?):(?<minute>\\d\\d):(?<second>\\d\\d)"
          + " (?:(?<type>\\p{Alpha})'? )?(?<name>.+?) (?<filter>\\p{Alpha}\\S{0,2}) ";
  private static final String SETTINGS = "(?<seconds>0?[1-9]|[1-9]\\d) (?<gain>10{0,2})";

  /**
   * In order of preference. With fewer than four counts, only their five digits or the instrument's
   * own settings tell where they end, so that neither a comment nor a torn line is misread.
   */
  private static final List<Pattern> READINGS =
      Stream.of(
              "(?<counts>(?:(?:\\d{5}|0) ){1,4})" + SETTINGS + "(?: .*)?",
              "(?<counts>(?:\\d{1,9} ){4})(?<seconds>0*[1-9]\\d{0,3}) (?<gain>0*[1-9]\\d{0,3})(?: .*)?",
              "(?<counts>(?:\\d{1,9} ){1,3})" + SETTINGS + "(?: \\p{Alpha}.*)?")
          .map(rest -> Pattern.compile(START + rest))
          .toList();

  private static final Pattern GAP = Pattern.compile("[\\s\",;]+");
  static final Pattern SKY = Pattern.compile("(?i)SKY(NEXT|LAST)?");

  private final Path file;
  private final Consumer<CountSample> samples;
  private int unread;
  private boolean simulated;

  OptecReader(Path file, Consumer<CountSample> samples) {
    this.file = file;
    this.samples = samples;
  }

  void read(Consumer<String> warnings) {
    TextFile.eachLine(file, this::read);
    if (unread > 0) {
      warnings.accept(where(unread) + " was cut short and is left out");
    }
  }

  private void read(String line, int number) {
    String text = GAP.matcher(line).replaceAll(" ").strip();
    simulated |= text.toUpperCase(Locale.ROOT).contains(OptecWriter.SIMULATED);
    if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
      return;
    }
    if (unread > 0) {
      throw new BadInput(
          where(unread)
              + " is not a reading; it needs month-day-year, time, type, name, filter, one to four"
              + " counts, seconds and gain");
    }
    Matcher found =
        READINGS.stream()
            .map(form -> form.matcher(text))
            .filter(Matcher::matches)
            .findFirst()
            .orElse(null);
    if (found == null) {
      unread = number;
      return;
    }
    List<Long> counts = new ArrayList<>();
    for (String count : found.group("counts").strip().split(" ")) {
      counts.add(Long.parseLong(count));
    }
    counts.removeIf(count -> count == 0);
    if (counts.isEmpty()) {
      counts.add(0L);
    }
    String filter = CommonCells.filter(found.group("filter"));
    samples.accept(
        new CountSample(
            role(found),
            ObservedStar.named(found.group("name")),
            new CountSample.Setup(null, filter, Double.NaN, whole(found, "gain"), simulated),
            number,
            IntegrationSum.of(time(found, number), whole(found, "seconds"), counts),
            Set.of()));
  }

  private static Role role(Matcher found) {
    if (SKY.matcher(found.group("name")).matches()) {
      return Role.SKY;
    }
    return switch (String.valueOf(found.group("type")).toUpperCase(Locale.ROOT)) {
      case "V", "M" -> Role.VARIABLE;
      case "Q", "K" -> Role.CHECK;
      default -> Role.COMPARISON;
    };
  }

  private Instant time(Matcher found, int number) {
    try {
      return LocalDateTime.of(
              whole(found, "year"),
              whole(found, "month"),
              whole(found, "day"),
              whole(found, "hour"),
              whole(found, "minute"),
              whole(found, "second"))
          .toInstant(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      throw new BadInput(where(number) + ": no such date or time; write month-day-year", e);
    }
  }

  private static int whole(Matcher found, String group) {
    return Integer.parseInt(found.group(group));
  }

  private String where(int line) {
    return file.getFileName() + " line " + line;
  }
}
