package org.aptscope.reduction.counts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aptscope.astro.Site;
import org.aptscope.files.ContinuedTable;

/** Where the data files lie in a home folder. Any star name gives a safe file name of its own. */
public record DataFolder(Path home) {
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:con|prn|aux|nul|com\\d|lpt\\d)$)[A-Za-z0-9]([A-Za-z0-9+ -]{0,59})");

  /** The date of the evening: a night runs from one local noon to the next. */
  public static LocalDate night(Instant time, Site site) {
    long local = Math.round(site.longitude().hours() * 3600) - 12 * 3600;
    return LocalDate.ofInstant(time.plusSeconds(local), ZoneOffset.UTC);
  }

  public Path measurements(String variable) {
    return file("measurements", "", variable, ".csv");
  }

  public Path raw(String variable, LocalDate night) {
    return file("raw", night + "_", variable, ".csv");
  }

  public Path minima(String variable) {
    return file("minima", "", variable, ".csv");
  }

  public Path report(String variable, LocalDate night) {
    return file("reports", night + "_", variable, ".html");
  }

  /** {@code began} tells the runs of one night apart. */
  public Path aavsoReport(String variable, LocalDate night, String began) {
    return file("reports", night + "_", variable, "_" + began + "_aavso.txt");
  }

  public Path calibrations() {
    return home.resolve("calibrations.csv");
  }

  /**
   * Every variable's measurement file, in order of name. Of one, only a continuation may be left.
   */
  public List<Path> measurementFiles() {
    return tables("measurements");
  }

  /** The same for the lists of minima. */
  public List<Path> minimaFiles() {
    return tables("minima");
  }

  private List<Path> tables(String kind) {
    return list(home.resolve(kind)).stream()
        .filter(file -> name(file).endsWith(".csv") && !name(file).startsWith("."))
        .map(ContinuedTable::first)
        .distinct()
        .sorted()
        .toList();
  }

  /** The nights of which a variable has raw counts, in order. */
  public List<LocalDate> nights(String variable) {
    String stem = stem(variable);
    return list(home.resolve("raw")).stream()
        .map(DataFolder::name)
        .filter(name -> name.startsWith(stem, "2026-12-20_".length()))
        .flatMap(name -> date(name).stream())
        .distinct()
        .filter(night -> ContinuedTable.exists(raw(variable, night)))
        .toList();
  }

  /** The latest night of which any star has raw counts, up to a date. */
  public Optional<LocalDate> latestNight(LocalDate notAfter) {
    return list(home.resolve("raw")).stream()
        .flatMap(file -> date(name(file)).stream())
        .filter(night -> !night.isAfter(notAfter))
        .max(Comparator.naturalOrder());
  }

  private static Optional<LocalDate> date(String name) {
    try {
      return Optional.of(LocalDate.parse(name.split("_", 2)[0]));
    } catch (DateTimeParseException notOurs) {
      return Optional.empty();
    }
  }

  /** Whether there are measurements, raw counts or minima under this name. */
  public boolean hasDataOf(String variable) {
    return ContinuedTable.exists(measurements(variable))
        || ContinuedTable.exists(minima(variable))
        || !nights(variable).isEmpty();
  }

  /** The files that hold rows which a damaged file could not take. */
  public List<Path> continuations() {
    return Stream.of("measurements", "raw", "minima")
        .flatMap(kind -> list(home.resolve(kind)).stream())
        .filter(file -> !ContinuedTable.first(file).equals(file))
        .toList();
  }

  private static String stem(String star) {
    String name = Normalizer.normalize(star.strip(), Normalizer.Form.NFC);
    String stem = name.replaceAll("[^A-Za-z0-9+-]+", "_").replaceAll("^[_+-]+", "");
    return stem.isEmpty() ? "star" : stem.substring(0, Math.min(60, stem.length()));
  }

  private Path file(String kind, String prefix, String star, String suffix) {
    Path folder = home.resolve(kind);
    String name = Normalizer.normalize(star.strip(), Normalizer.Form.NFC);
    String stem = stem(star);
    Path marked = folder.resolve(prefix + stem + "~" + digest(name) + suffix);
    if (!PLAIN.matcher(name).matches() || name.contains("  ") || ContinuedTable.exists(marked)) {
      return marked;
    }
    // mu Cep and MU Cep are different stars, but would share a file where names ignore case, as on
    // Windows or a memory stick.
    String plain = prefix + stem + suffix;
    List<String> alike =
        list(
                folder,
                file ->
                    name(file).regionMatches(true, 0, plain, 0, prefix.length() + stem.length()))
            .stream()
            .map(ContinuedTable::first)
            .map(DataFolder::name)
            .filter(plain::equalsIgnoreCase)
            .toList();
    return alike.isEmpty() || alike.contains(plain) ? folder.resolve(plain) : marked;
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static List<Path> list(Path folder) {
    return list(folder, file -> true);
  }

  private static List<Path> list(Path folder, Predicate<Path> wanted) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(wanted).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String digest(String name) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(name.getBytes(UTF_8));
      return HexFormat.of().formatHex(hash, 0, 6);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
