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
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aptscope.astro.Site;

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

  public Path calibrations() {
    return home.resolve("calibrations.csv");
  }

  /** Every variable's measurement file, in order of name. */
  public List<Path> measurementFiles() {
    return list(home.resolve("measurements")).stream()
        .filter(file -> name(file).endsWith(".csv") && !name(file).startsWith("."))
        .toList();
  }

  private Path file(String kind, String prefix, String star, String suffix) {
    Path folder = home.resolve(kind);
    String name = Normalizer.normalize(star.strip(), Normalizer.Form.NFC);
    String stem = name.replaceAll("[^A-Za-z0-9+-]+", "_").replaceAll("^[_+-]+", "");
    stem = stem.isEmpty() ? "star" : stem.substring(0, Math.min(60, stem.length()));
    Path marked = folder.resolve(prefix + stem + "~" + digest(name) + suffix);
    if (!PLAIN.matcher(name).matches() || name.contains("  ") || Files.exists(marked)) {
      return marked;
    }
    // mu Cep and MU Cep are different stars, but would share a file where names ignore case, as on
    // Windows or a memory stick.
    String plain = prefix + stem + suffix;
    List<String> alike =
        list(folder).stream().map(DataFolder::name).filter(plain::equalsIgnoreCase).toList();
    return alike.isEmpty() || alike.contains(plain) ? folder.resolve(plain) : marked;
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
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
