package org.aptscope.reduction.counts;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.jspecify.annotations.Nullable;

/**
 * A file's readings, a night at a time. A first pass finds every fault and where each night ends,
 * so the second need hold only one night, even if a spreadsheet has sorted the rows another way.
 */
public final class NightlyReadings {
  private static final double JD_OF_EPOCH_DAY_NOON = 2440588;
  private static final int MOST_HELD_FOR_ORDER = 50_000;

  private static final long MOST_HELD = Runtime.getRuntime().maxMemory() / 400;

  private final Path file;
  private final Assumptions assumed;
  private final Map<Long, Long> lastOfQuarterHour = new HashMap<>();
  private @Nullable Site site;
  private long total;
  private double sine;
  private double cosine;
  private final TreeMap<LocalDate, Long> lastOfNight = new TreeMap<>();
  private final long noon;

  /**
   * Reads the file through once. The usual site gives the time of noon if the file names no site.
   */
  public NightlyReadings(
      Path file, Assumptions assumed, @Nullable Site usual, Consumer<String> warnings) {
    this.file = file;
    this.assumed = assumed;
    CountsFile.read(file, assumed, this::survey, warnings);
    if (total == 0) {
      throw new BadInput(file.getFileName() + " holds no readings");
    }
    Site where = site != null ? site : usual;
    // With no site, noon is opposite the usual time of observing.
    double turns =
        where != null
            ? -where.longitude().degrees() / 360
            : Math.IEEEremainder(Math.atan2(sine, cosine) / (2 * Math.PI) - 0.5, 1);
    noon = Math.round(turns * 96);
    lastOfQuarterHour.forEach(
        (quarter, last) -> lastOfNight.merge(night(quarter), last, Math::max));
  }

  private void survey(CountSample sample) {
    site = site == null ? sample.setup().site() : site;
    sine += Math.sin(2 * Math.PI * (sample.jd() % 1));
    cosine += Math.cos(2 * Math.PI * (sample.jd() % 1));
    lastOfQuarterHour.put(quarterHour(sample), ++total);
  }

  private static long quarterHour(CountSample sample) {
    return (long) Math.floor((sample.jd() - JD_OF_EPOCH_DAY_NOON) * 96);
  }

  private LocalDate night(long quarterHour) {
    return LocalDate.ofEpochDay(Math.floorDiv(quarterHour - noon, 96));
  }

  public boolean namesSite() {
    return site != null;
  }

  /** The dates of the evenings, in order. */
  public List<LocalDate> dates() {
    return List.copyOf(lastOfNight.keySet());
  }

  public void forEach(BiConsumer<LocalDate, List<CountSample>> action) {
    CountsFile.read(file, assumed, new Gatherer(action), alreadySaid -> {});
  }

  private final class Gatherer implements Consumer<CountSample> {
    private final BiConsumer<LocalDate, List<CountSample>> action;
    private final TreeMap<LocalDate, Long> waiting = new TreeMap<>(lastOfNight);
    private final Map<LocalDate, List<CountSample>> held = new HashMap<>();
    private int heldCount;
    private long seen;

    Gatherer(BiConsumer<LocalDate, List<CountSample>> action) {
      this.action = action;
    }

    @Override
    public void accept(CountSample sample) {
      // A run may have added rows since the first pass.
      if (++seen > total) {
        return;
      }
      LocalDate night = night(quarterHour(sample));
      held.computeIfAbsent(night, date -> new ArrayList<>()).add(sample);
      if (++heldCount > MOST_HELD_FOR_ORDER && waiting.getOrDefault(night, 0L) == seen) {
        release(night);
      }
      while (!waiting.isEmpty() && waiting.firstEntry().getValue() <= seen) {
        release(waiting.firstKey());
      }
      if (heldCount > MOST_HELD) {
        throw new BadInput(
            file.getFileName()
                + " has too many readings in one night, or out of order; sort its rows by time, or split it");
      }
    }

    private void release(LocalDate night) {
      waiting.remove(night);
      List<CountSample> samples = held.remove(night);
      if (samples != null) {
        heldCount -= samples.size();
        action.accept(night, samples);
      }
    }
  }
}
