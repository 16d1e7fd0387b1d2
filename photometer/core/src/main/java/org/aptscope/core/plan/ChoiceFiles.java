package org.aptscope.core.plan;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** Each night's pins and skips, in the home's {@code schedules} folder. Thread-safe. */
public final class ChoiceFiles {
  private static final Columns COLUMNS =
      Columns.of("programme", "choice").optional("part", "minimum").further();
  private static final Object WRITING = new Object();

  private final Home home;
  private final boolean simulated;

  /** A simulation begins with the real night's choices, but changes only a copy. */
  public ChoiceFiles(Home home, boolean simulated) {
    this.home = home;
    this.simulated = simulated;
  }

  private Path file(LocalDate night, boolean ofSimulation) {
    return home.resolve("schedules").resolve(Home.stateName(night + "-choices.csv", ofSimulation));
  }

  private Path fileToRead(LocalDate night) {
    return file(night, simulated && Files.exists(file(night, true)));
  }

  /** Whether anything has ever been chosen for the night. */
  public boolean has(LocalDate night) {
    return Files.exists(fileToRead(night));
  }

  /** The earliest first; none if the file is damaged, of which {@code warnings} is told. */
  public List<PlanChoice> read(LocalDate night, Consumer<String> warnings) {
    try {
      return read(night);
    } catch (BadInput | UncheckedIOException e) {
      warnings.accept("the night's pins and skips are not followed: " + e.getMessage());
      return List.of();
    }
  }

  private List<PlanChoice> read(LocalDate night) {
    return has(night)
        ? Table.read(fileToRead(night), COLUMNS).stream().map(ChoiceFiles::choice).toList()
        : List.of();
  }

  private static PlanChoice choice(Row row) {
    Instant minimum = row.optional("minimum", Dates::parse).orElse(null);
    PlanChoice.Part part =
        row.optional("part", text -> constant(text, PlanChoice.Part.values()))
            .orElse(minimum == null ? PlanChoice.Part.STAR : PlanChoice.Part.ECLIPSE);
    PlanChoice.Kind kind =
        row.parse("choice", text -> constant(text, PlanChoice.Kind.PIN, PlanChoice.Kind.SKIP));
    return row.parse("programme", name -> new PlanChoice(name, kind, part, minimum));
  }

  @SafeVarargs
  private static <E extends Enum<E>> E constant(String text, E... allowed) {
    List<String> words = new ArrayList<>();
    for (E constant : allowed) {
      if (constant.name().equalsIgnoreCase(text.strip())) {
        return constant;
      }
      words.add(word(constant));
    }
    throw new BadInput("\"" + text + "\" should be " + String.join(" or ", words));
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** False if that changes nothing. A pin that is made twice keeps its rank. */
  boolean add(LocalDate night, PlanChoice choice) {
    synchronized (WRITING) {
      List<PlanChoice> before = read(night);
      List<PlanChoice> all = new ArrayList<>(before);
      all.removeIf(earlier -> choice.replaces(earlier) && !earlier.equals(choice));
      if (choice.kind() != PlanChoice.Kind.NONE && !all.contains(choice)) {
        all.add(choice);
      }
      if (all.equals(before)) {
        return false;
      }
      Csv.replace(
          file(night, simulated),
          "What is pinned and skipped on the night of " + night + ". Earlier pins come first.",
          COLUMNS.names(),
          all.stream()
              .map(
                  one ->
                      List.of(
                          one.programme(),
                          word(one.kind()),
                          word(one.part()),
                          Objects.toString(one.minimum(), "")))
              .toList());
      return true;
    }
  }
}
