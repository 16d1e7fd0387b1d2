package org.aptscope.reduction.counts;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Csv;

/** Writes a night's raw counts as a .raw file of Optec's SSPDataq, in that program's columns. */
public final class OptecWriter {
  /** In the heading of a simulated night, where {@link OptecReader} looks for it. */
  static final String SIMULATED = "SIMULATED DATA - NOT AN OBSERVATION - DO NOT SUBMIT";

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("MM-dd-uuuu HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("MM/dd/uuuu", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int COUNTS_IN_A_LINE = 4;
  private static final int MOST_COUNTS = 99_999;
  private static final int MOST_SECONDS = 99;
  private static final int LONGEST_NAME = 12;

  private final String telescope;
  private final String observer;
  private final Map<String, String> names = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** The two are for the heading, and may be empty. */
  public OptecWriter(String telescope, String observer) {
    this.telescope = plain(telescope);
    this.observer = plain(observer);
  }

  /**
   * Gives the lines, without their ends. The format has no flags, so flagged readings are left out.
   */
  public void write(Path rawFile, Consumer<String> lines, Consumer<String> warnings) {
    List<Round> rounds = new ArrayList<>();
    CountsFile.rounds(rawFile, rounds::add, warnings);
    List<Reading> good =
        rounds.stream()
            .filter(round -> round.flags().isEmpty())
            .flatMap(round -> round.readings().stream())
            .filter(reading -> reading.flags().isEmpty())
            .toList();
    if (good.stream().anyMatch(reading -> reading.gain() == 0)) {
      throw new BadInput(
          rawFile.getFileName()
              + " has readings without a gain; only an SSP's counts can be written in its maker's format");
    }
    List<String> body = good.stream().flatMap(reading -> lines(reading).stream()).toList();
    if (body.isEmpty()) {
      throw new BadInput(
          rawFile.getFileName()
              + " has no reading that is unflagged and in a filter of one letter");
    }
    heading(rounds).forEach(lines);
    body.forEach(lines);
    int flagged = rounds.stream().mapToInt(round -> round.readings().size()).sum() - good.size();
    if (flagged > 0) {
      warnings.accept(
          "flagged readings are left out, as the format has no flags: "
              + flagged
              + " of "
              + (flagged + good.size()));
    }
    notes.forEach(warnings);
  }

  private List<String> heading(List<Round> rounds) {
    return List.of(
        " FILENAME=       RAW OUTPUT DATA FROM SSP DATA ACQUISITION PROGRAM",
        " UT DATE= "
            + DATE.format(rounds.get(0).start())
            + "   TELESCOPE= "
            + telescope
            + "      OBSERVER= "
            + observer,
        " CONDITIONS= " + (rounds.stream().anyMatch(Round::simulated) ? SIMULATED : ""),
        " MO-DY-YEAR    UT    CAT  OBJECT         F  ----------COUNTS---------- INT SCLE COMMENTS");
  }

  private List<String> lines(Reading reading) {
    String filter = reading.filter().equalsIgnoreCase("clear") ? "C" : reading.filter();
    if (!filter.matches("[A-Za-z]")) {
      notes.add(
          "the readings in the filter \""
              + plain(filter)
              + "\" are left out, as the format names a filter by one letter");
      return List.of();
    }
    if (reading.gain() != 1 && reading.gain() != 10 && reading.gain() != 100) {
      throw new BadInput(
          "a reading has the gain " + reading.gain() + ", but the format has only 1, 10 and 100");
    }
    List<Integration> all = reading.integrations();
    int lines = (all.size() + COUNTS_IN_A_LINE - 1) / COUNTS_IN_A_LINE;
    return IntStream.range(0, lines)
        .mapToObj(
            i ->
                line(
                    reading,
                    filter,
                    all.subList(i * all.size() / lines, (i + 1) * all.size() / lines)))
        .toList();
  }

  private String line(Reading reading, String filter, List<Integration> integrations) {
    int seconds = seconds(integrations);
    StringBuilder counts = new StringBuilder();
    for (Integration one : integrations) {
      counts.append(String.format(Locale.ROOT, "  %05d", Math.round(rate(one) * seconds)));
    }
    return String.format(
        Locale.ROOT,
        " %s %-4s %-14s %s%s  %02d %d ",
        TIME.format(IntegrationSum.of(integrations).middle().toInstant().plusMillis(500)),
        switch (reading.role()) {
          case VARIABLE -> "V";
          case COMPARISON -> "C";
          case CHECK -> "Q";
          case SKY -> "";
        },
        reading.role() == Role.SKY ? "SKY" : name(reading.object().name()),
        filter,
        counts + "      0".repeat(COUNTS_IN_A_LINE - integrations.size()),
        seconds,
        Math.round(reading.gain()));
  }

  /**
   * The true length if the format can hold it and its counts; otherwise the nearest that it can.
   */
  private int seconds(List<Integration> integrations) {
    double fastest = integrations.stream().mapToDouble(OptecWriter::rate).max().orElseThrow();
    if (fastest > MOST_COUNTS) {
      throw new BadInput("a reading has more counts a second than an SSP can give");
    }
    int seconds =
        (int)
            Math.max(
                1,
                Math.min(
                    Math.min(MOST_SECONDS, MOST_COUNTS / fastest), integrations.get(0).seconds()));
    if (integrations.stream().anyMatch(one -> one.seconds() != seconds)) {
      notes.add(
          "some counts are scaled to "
              + seconds
              + " s, as the format holds only whole seconds and five digits");
    }
    return seconds;
  }

  private static double rate(Integration one) {
    return (double) one.counts() / one.seconds();
  }

  private String name(String full) {
    String plain = plain(full);
    String name = plain.substring(0, Math.min(LONGEST_NAME, plain.length())).strip();
    String other = names.putIfAbsent(name, full);
    if (name.isEmpty()
        || OptecReader.SKY.matcher(name).matches()
        || (other != null && !other.equals(full))) {
      throw new BadInput(
          "the star \""
              + Csv.safe(full)
              + "\" needs a name of its own within "
              + LONGEST_NAME
              + " plain characters; rename it in a copy of the raw file");
    }
    if (!name.equals(full)) {
      notes.add(Csv.safe(full) + " is written as " + name);
    }
    return name;
  }

  /** Without anything that would end a field or a line. */
  private static String plain(String text) {
    return text.replaceAll("[^\\p{Graph}]|[\",;]", " ").replaceAll(" +", " ").strip();
  }
}
