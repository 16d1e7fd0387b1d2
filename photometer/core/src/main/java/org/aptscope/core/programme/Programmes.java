package org.aptscope.core.programme;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Resources;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/**
 * The programmes of {@code objectlist.csv}. Each call reads the file, so an edit needs no restart.
 * Failures are {@link BadInput} or {@link UncheckedIOException}. Thread-safe.
 */
public final class Programmes {
  public static final String FILE = "objectlist.csv";

  private static final Object WRITING = new Object();

  private final Home home;

  public Programmes(Home home) {
    this.home = home;
  }

  public List<Programme> all() {
    return read(table());
  }

  /** Those that a new home starts with. */
  public static List<Programme> defaults() {
    InputStream text = Objects.requireNonNull(Programmes.class.getResourceAsStream(FILE));
    return Table.open(FILE, text, ProgrammeRow.COLUMNS).rows().stream()
        .map(ProgrammeRow::read)
        .toList();
  }

  /** The programme of this variable, whatever the case, spacing and commas of the name. */
  public Optional<Programme> find(String name) {
    return Names.matching(all(), Programme::name, name).stream().findFirst();
  }

  /** As {@link #find}, but {@link BadInput} if there is none. */
  public Programme get(String name) {
    return find(name)
        .orElseThrow(
            () -> {
              List<String> names = all().stream().map(Programme::name).toList();
              String some =
                  String.join(", ", names.subList(0, Math.min(12, names.size())))
                      + (names.size() > 12 ? " and more" : "");
              return new BadInput(
                  "no programme is called \""
                      + name
                      + "\"; "
                      + FILE
                      + " has "
                      + (names.isEmpty() ? "none" : some));
            });
  }

  /** Adds a programme, or replaces the one of the same name. */
  public void save(Programme programme) {
    saveAll(List.of(programme));
  }

  public void saveAll(List<Programme> programmes) {
    exchange(List.of(), programmes);
  }

  /** Removes some by name and saves others, in one write. */
  public void exchange(List<String> removed, List<Programme> saved) {
    change(
        all -> {
          removed.forEach(name -> all.remove(Names.key(name)));
          saved.forEach(programme -> all.put(Names.key(programme.name()), programme));
        });
  }

  /**
   * Puts a programme in the place of another, whose name may differ. Its data is for {@link
   * ProgrammeRename} to move.
   */
  public void replace(String name, Programme programme) {
    change(all -> all.put(Names.key(name), programme));
  }

  public void remove(String name) {
    String key = Names.key(get(name).name());
    change(all -> all.remove(key));
  }

  private void change(Consumer<Map<String, Programme>> change) {
    synchronized (WRITING) {
      EditedTable table = table();
      List<Programme> before = read(table);
      Map<String, Programme> all = new LinkedHashMap<>();
      Map<String, Row> rows = new HashMap<>();
      for (int i = 0; i < before.size(); i++) {
        all.put(Names.key(before.get(i).name()), before.get(i));
        rows.put(Names.key(before.get(i).name()), table.rows().get(i));
      }
      change.accept(all);
      List<List<String>> cells = new ArrayList<>();
      all.forEach(
          (key, programme) ->
              cells.add(
                  table.withOwnCells(ProgrammeRow.cells(programme, rows.get(key)), rows.get(key))));
      table.replace(cells);
    }
  }

  private static List<Programme> read(EditedTable table) {
    Set<String> seen = new HashSet<>();
    List<Programme> programmes = new ArrayList<>();
    for (Row row : table.rows()) {
      Programme programme = ProgrammeRow.read(row);
      if (!seen.add(Names.key(programme.name()))) {
        throw row.error(programme.name() + " is listed twice; remove or rename one");
      }
      programmes.add(programme);
    }
    return programmes;
  }

  private EditedTable table() {
    try {
      return new EditedTable(
          home.file(FILE, () -> Resources.text(Programmes.class, FILE)),
          ProgrammeRow.COLUMNS,
          ProgrammeRow.UNNAMED);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
