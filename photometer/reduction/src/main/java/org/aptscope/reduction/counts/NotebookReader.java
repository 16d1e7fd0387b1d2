package org.aptscope.reduction.counts;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** Reads counts copied from a photometer's display: a row for each star and the sky beside it. */
final class NotebookReader {
  private static final int MOST_COUNTS = 6;

  private NotebookReader() {}

  static void read(Path file, Assumptions assumed, Consumer<CountSample> samples) {
    Columns columns =
        StarList.described(Columns.of("star", "star_utc", "star1", "sky1"))
            .optional("role", "filter", "seconds", "gain")
            .alias("star", "name", "object")
            .alias("star_utc", "utc", "time");
    for (int i = 2; i <= MOST_COUNTS; i++) {
      columns = columns.optional("star" + i, "sky" + i);
    }
    Table.open(file, columns).forEach(row -> read(row, assumed, samples));
  }

  private static void read(Row row, Assumptions assumed, Consumer<CountSample> samples) {
    String filter = CommonCells.filter(row.text("filter", assumed.filter()));
    double gain = row.has("gain") ? CommonCells.within(row, "gain", 0, 1e6) : 1;
    if (gain > 0 && gain < 1e-6) {
      throw row.error(
          "gain is "
              + row.text("gain")
              + "; give the amplifier's setting, or 0 for a pulse counter");
    }
    CountSample.Setup setup = new CountSample.Setup(null, filter, Double.NaN, gain, false);
    double seconds = row.has("seconds") ? CommonCells.seconds(row, "seconds") : assumed.seconds();
    // The sky reading belongs to this star, so it is given the star's time.
    Instant time = CommonCells.time(row, "star_utc");
    Role role = row.optional("role", Role::parse).orElse(Role.COMPARISON);
    IntegrationSum star = IntegrationSum.of(time, seconds, counts(row, "star"));
    IntegrationSum sky = IntegrationSum.of(time, seconds, counts(row, "sky"));
    samples.accept(
        new CountSample(
            role, StarList.star(row, "star", false), setup, row.line(), star, Set.of()));
    samples.accept(
        new CountSample(Role.SKY, ObservedStar.named("sky"), setup, row.line(), sky, Set.of()));
  }

  private static List<Long> counts(Row row, String prefix) {
    List<Long> counts = new ArrayList<>();
    for (int i = 1; i <= MOST_COUNTS; i++) {
      if (i == 1 || row.has(prefix + i)) {
        counts.add(Math.round(CommonCells.counts(row, prefix + i)));
      }
    }
    return counts;
  }
}
