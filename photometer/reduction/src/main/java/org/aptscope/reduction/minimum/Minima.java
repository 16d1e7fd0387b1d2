package org.aptscope.reduction.minimum;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.files.ContinuedTable;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;
import org.jspecify.annotations.Nullable;

/** One star's stored minima. Rows are only ever added; observers may type in published ones. */
public final class Minima {
  /**
   * One time of minimum.
   *
   * @param hjd UTC
   * @param error in days
   * @param bjd TDB, or NaN
   */
  public record Entry(
      double hjd,
      double error,
      double bjd,
      String filter,
      String source,
      boolean simulated,
      Details details) {
    public Entry(
        double hjd, double error, double bjd, String filter, String source, boolean simulated) {
      this(hjd, error, bjd, filter, source, simulated, Details.NONE);
    }

    /** Whether it was timed from this home's own counts. */
    public boolean isOwn() {
      return source.equals(OWN_SOURCE);
    }

    /** A later row for the same eclipse, filter and source is a better reduction of it. */
    private boolean repeats(Entry other) {
      return Math.abs(hjd - other.hjd) < 0.03
          && filter.equalsIgnoreCase(other.filter)
          && source.equalsIgnoreCase(other.source)
          && details.observer.equalsIgnoreCase(other.details.observer)
          && simulated == other.simulated;
    }
  }

  public enum Kind {
    PRIMARY,
    SECONDARY;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What else a list may say of a minimum.
   *
   * @param kind as the observer states it, or null. It overrules any ephemeris, so it must never be
   *     taken from one.
   * @param depth in magnitudes, or NaN
   * @param points how many it was timed from, or 0
   * @param errorStated false if the error is only the usual one
   */
  public record Details(
      @Nullable Kind kind,
      double depth,
      int points,
      String method,
      String observer,
      boolean errorStated) {
    public static final Details NONE = new Details(null, Double.NaN, 0, "", "", true);

    /** Of a minimum that aptscope has timed. */
    public static Details measured(Timing timing, String observer) {
      Kind kind =
          switch (timing.kind()) {
            case PRIMARY -> Kind.PRIMARY;
            case SECONDARY -> Kind.SECONDARY;
            case UNKNOWN -> null;
          };
      String method =
          timing.method() == Timing.Method.FOLDING ? "Kwee-van Woerden" : "template fit";
      return new Details(kind, timing.depth(), timing.points(), method, observer, true);
    }
  }

  private static final String OWN_SOURCE = "aptscope";

  private final Path file;
  private final ContinuedTable table;
  private final boolean simulated;
  private Consumer<String> warnings = warning -> {};

  /**
   * Opens nothing until it is used.
   *
   * @param simulated whether simulated minima count; they must never move a real prediction
   */
  public Minima(DataFolder folder, String star, boolean simulated) {
    file = folder.minima(star);
    table = new ContinuedTable(file, MinimaTable.COLUMNS);
    this.simulated = simulated;
  }

  /** Who is told of a damaged file. */
  public Minima warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  public Path file() {
    return file;
  }

  /** In order of time. */
  public List<Entry> all() {
    return with(List.of());
  }

  /** As they would be if these were added. */
  public List<Entry> with(List<Minimum> more) {
    List<Entry> entries = new ArrayList<>();
    Stream.concat(
            parts().stream()
                .flatMap(
                    part ->
                        MinimaTable.entries(part.toString(), table.open(part, warnings), warnings)
                            .stream()),
            more.stream().map(Minima::entry))
        .filter(entry -> Double.isFinite(entry.hjd) && (simulated || !entry.simulated))
        .forEach(
            entry -> {
              entries.removeIf(entry::repeats);
              entries.add(entry);
            });
    entries.sort(Comparator.comparingDouble(Entry::hjd));
    return entries;
  }

  private List<Path> parts() {
    if (!ContinuedTable.exists(file)) {
      return List.of();
    }
    // A later row replaces an earlier one, so the order must not change when a file is saved.
    List<Path> readable = table.readableParts(warnings);
    return ContinuedTable.parts(file).stream().filter(readable::contains).toList();
  }

  /** For each of our columns that the list has, what it calls it; empty if there is no list. */
  public Map<String, String> columns() {
    List<Path> parts = parts();
    if (parts.isEmpty()) {
      return Map.of();
    }
    try (Table first = table.open(parts.get(0), warning -> {})) {
      return first.titles();
    }
  }

  private static Entry entry(Minimum one) {
    return new Entry(
        one.hjd(),
        one.error(),
        one.bjd(),
        one.filter(),
        OWN_SOURCE,
        one.simulated(),
        Details.measured(one.timing(), ""));
  }

  /** Stores a minimum, in place of an earlier reduction of the same eclipse. */
  public void add(Minimum minimum) {
    add(entry(minimum));
  }

  public void add(Entry entry) {
    if (!(entry.hjd > 2_300_000 && entry.hjd < 2_600_000)) {
      throw new BadInput(
          "a stored minimum needs a whole HJD, and so the star's position; give it with --stars");
    }
    if (all().stream().anyMatch(e -> e.repeats(entry) && Math.abs(e.hjd - entry.hjd) < 1e-6)) {
      return;
    }
    table.append(List.of(MinimaTable.cells(entry)), warnings);
  }

  /** The best prediction: a catalogue's ephemeris refitted to these minima. */
  public Ephemeris improve(Ephemeris catalogued) {
    return catalogued.refit(all());
  }
}
