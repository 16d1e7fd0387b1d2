package org.aptscope.core.programme;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;

/** The observers of {@code observers.csv}; it behaves as {@link Programmes} does. */
public final class Observers {
  public static final String FILE = "observers.csv";

  private static final Columns COLUMNS =
      Columns.of("name")
          .optional("aavso_code", "baa_code")
          .further()
          .alias("name", "observer", "observer name");
  private static final String DEFAULT =
      """
      # One observer a row. The codes are for reports to the AAVSO and the BAA, and may be left empty.
      name,aavso_code,baa_code
      """;
  private static final Object WRITING = new Object();

  private final Home home;

  public Observers(Home home) {
    this.home = home;
  }

  public List<Observer> all() {
    return table().rows().stream().map(Observers::read).toList();
  }

  /** By name or by either code; {@link BadInput} if there is none. */
  public Observer get(String name) {
    return all().stream()
        .filter(
            observer ->
                !name.isBlank()
                    && Stream.of(observer.name(), observer.aavsoCode(), observer.baaCode())
                        .anyMatch(known -> Names.same(known, name)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "no observer is called \""
                        + name
                        + "\"; add one to "
                        + FILE
                        + " with 'aptscope observer add'"));
  }

  /** Adds an observer, or replaces the one of the same name. */
  public void save(Observer observer) {
    replace(observer.name(), List.of(observer));
  }

  public void remove(String name) {
    replace(get(name).name(), List.of());
  }

  private void replace(String name, List<Observer> with) {
    synchronized (WRITING) {
      EditedTable table = table();
      List<List<String>> rows = new ArrayList<>();
      boolean found = false;
      for (Row row : table.rows()) {
        boolean named = Names.same(read(row).name(), name);
        found |= named;
        (named ? with : List.of(read(row)))
            .forEach(observer -> rows.add(table.withOwnCells(cells(observer), row)));
      }
      if (!found) {
        with.forEach(observer -> rows.add(table.withOwnCells(cells(observer), null)));
      }
      table.replace(rows);
    }
  }

  private static List<String> cells(Observer observer) {
    return List.of(observer.name(), observer.aavsoCode(), observer.baaCode());
  }

  private static Observer read(Row row) {
    return row.parse(
        "name", name -> new Observer(name, row.text("aavso_code", ""), row.text("baa_code", "")));
  }

  private EditedTable table() {
    try {
      return new EditedTable(home.file(FILE, () -> DEFAULT), COLUMNS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
