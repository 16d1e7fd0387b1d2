package org.aptscope.core.settings;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/**
 * Reads {@code scope.csv}: the original's nineteen rows of title and value. Rows are known by their
 * titles if all are ours, and otherwise by their order, as the original's titles are free text.
 */
public final class ScopeTable {
  public static final String FILE = "scope.csv";

  private static final double TOP_STEPS_PER_SECOND = 7500;

  private enum Item {
    SIDEREAL("sidereal rate in ticks", "40"),
    RA_STEP("arcseconds per step in RA", "1.5"),
    DEC_STEP("arcseconds per step in Dec", "1.5"),
    FAST("fast slew rate in ticks", "1"),
    MEDIUM("medium slew rate in ticks", "4"),
    SLOW("slow slew rate in ticks", "20"),
    INTEGRATION("integration time in ticks", "4000"),
    INTEGRATIONS("integrations to average", "3"),
    TICKS("ticks per second", "400"),
    KEY_CHECKS("keyboard checks per second", "10"),
    HOP("spiral unit steps", "4"),
    DWELL("spiral integration time in ticks", "200"),
    FILTER_1("filter 1", "U"),
    FILTER_2("filter 2", "B"),
    FILTER_3("filter 3", "V"),
    FILTER_4("filter 4", "R"),
    FILTER_5("filter 5", "I"),
    FILTER_6("filter 6", "C"),
    DEFAULT_FILTER("default filter", "V");

    private final String title;
    private final String example;

    Item(String title, String example) {
      this.title = title;
      this.example = example;
    }
  }

  private final Map<Item, Row> rows = new EnumMap<>(Item.class);

  private ScopeTable(List<Row> read) {
    List<Item> items = List.of(Item.values());
    boolean titled = read.stream().allMatch(row -> titled(row).isPresent());
    for (int i = 0; i < read.size() && (titled || i < items.size()); i++) {
      Row row = read.get(i);
      Item item = titled(row).orElse(items.get(Math.min(i, items.size() - 1)));
      if (!titled && item != items.get(i)) {
        throw row.error(
            "\""
                + item.title
                + "\" is out of place; with titles of your own, keep all "
                + items.size()
                + " rows in order");
      }
      if (rows.put(item, row) != null) {
        throw row.error("\"" + item.title + "\" is given twice");
      }
    }
    for (Item item : items) {
      if (!rows.containsKey(item)) {
        throw new BadInput(
            FILE
                + " lacks a row; it needs "
                + items.size()
                + ", among them "
                + item.title
                + ","
                + item.example);
      }
    }
  }

  public static Scope read(Home home) throws IOException {
    Columns columns =
        Columns.of("characteristic")
            .optional("value")
            .further()
            .alias("characteristic", "title", "name", "setting");
    return new ScopeTable(Table.read(home.file(FILE, ScopeTable::defaults), columns)).scope();
  }

  private static String defaults() {
    return """
        # The drives, counting times and filters. A rate is the ticks between steps, so 1 is one step a tick; fractions are allowed.
        # The sidereal row is kept for the original program: aptscope tracks at the exact rate.
        characteristic,value
        """
        + Stream.of(Item.values())
            .map(item -> item.title + "," + item.example + "\n")
            .collect(Collectors.joining());
  }

  private static Optional<Item> titled(Row row) {
    return Stream.of(Item.values())
        .filter(item -> item.title.equalsIgnoreCase(row.text("characteristic", "")))
        .findFirst();
  }

  private Scope scope() {
    double ticks = number(Item.TICKS, 1, 100_000);
    List<String> filters = new ArrayList<>();
    for (Item item : EnumSet.range(Item.FILTER_1, Item.FILTER_6)) {
      String name = row(item).text("value", "slot " + (filters.size() + 1));
      filters.add(
          filters.stream().anyMatch(name::equalsIgnoreCase)
              ? name + " " + (filters.size() + 1)
              : name);
    }
    return new Scope(
        Angle.ofArcseconds(number(Item.RA_STEP, 0.04, 30)),
        Angle.ofArcseconds(number(Item.DEC_STEP, 0.04, 30)),
        speed(Item.FAST, ticks),
        speed(Item.MEDIUM, ticks),
        speed(Item.SLOW, ticks),
        time(Item.INTEGRATION, ticks),
        whole(Item.INTEGRATIONS),
        number(Item.KEY_CHECKS, 1, 1000),
        whole(Item.HOP),
        time(Item.DWELL, ticks),
        filters,
        defaultFilter(filters));
  }

  private String defaultFilter(List<String> filters) {
    String given = row(Item.DEFAULT_FILTER).text("value");
    return filters.stream()
        .filter(given::equalsIgnoreCase)
        .findFirst()
        .or(
            () ->
                Optional.of(given)
                    .filter(text -> text.matches("[1-6]"))
                    .map(slot -> filters.get(Integer.parseInt(slot) - 1)))
        .orElseThrow(
            () ->
                row(Item.DEFAULT_FILTER)
                    .error(
                        "the default filter \""
                            + given
                            + "\" is not a slot from 1 to 6 or one of "
                            + String.join(", ", filters)));
  }

  private double speed(Item item, double ticks) {
    return ticks / number(item, ticks / TOP_STEPS_PER_SECOND, ticks);
  }

  private Duration time(Item item, double ticks) {
    return Duration.ofMillis(Math.round(1000 * number(item, ticks / 100, ticks * 300) / ticks));
  }

  private int whole(Item item) {
    number(item, 1, 1000);
    return row(item).integer("value");
  }

  private double number(Item item, double min, double max) {
    String example = "; " + item.title + " is, for example, " + item.example;
    double value;
    try {
      value = row(item).number("value");
    } catch (BadInput e) {
      throw new BadInput(e.getMessage() + example, e);
    }
    if (value < min || value > max) {
      throw row(item)
          .error(
              row(item).text("value")
                  + " is outside "
                  + Toml.literal(Math.ceil(min * 1e4) / 1e4)
                  + " to "
                  + Toml.literal(max)
                  + example);
    }
    return value;
  }

  private Row row(Item item) {
    return Objects.requireNonNull(rows.get(item));
  }
}
