package org.aptscope.core.handbox;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.aptscope.astro.BadInput;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Resources;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;

/** The menu of {@code menu.csv}. Items are numbered from 0 in the order of the rows. */
public final class Menu {
  public static final String FILE = "menu.csv";

  /** The action is a procedure's name, or the number of the item that it leads to. */
  record Item(Display text, int up, int next, int previous, String action) {}

  private static final Columns COLUMNS =
      Columns.of("text", "up", "next", "previous", "action").further();

  private final List<Item> items;

  private Menu(List<Item> items) {
    this.items = items;
  }

  public static Menu read(Home home) throws IOException {
    List<Row> rows = Table.read(home.file(FILE, () -> Resources.text(Menu.class, FILE)), COLUMNS);
    if (rows.isEmpty()) {
      throw new BadInput(FILE + " has no items; delete it to get the standard menu back");
    }
    return new Menu(rows.stream().map(row -> item(row, rows.size())).toList());
  }

  private static Item item(Row row, int count) {
    String action = row.text("action").toLowerCase(Locale.ROOT);
    if (action.matches("[-+\\d.,]+")) {
      action = Integer.toString(index(row, "action", count));
    } else if (!MenuActions.BY_NAME.containsKey(action)) {
      throw row.error(
          "no action is called \""
              + action
              + "\"; give an item's number or one of "
              + String.join(", ", new TreeSet<>(MenuActions.BY_NAME.keySet())));
    }
    return new Item(
        text(row),
        index(row, "up", count),
        index(row, "next", count),
        index(row, "previous", count),
        action);
  }

  private static Display text(Row row) {
    String text = row.text("text");
    // With no slash, the text runs on from the first line into the second.
    int end = Math.min(text.length(), Display.WIDTH);
    String[] lines =
        text.contains(" / ")
            ? text.split(" / ", 2)
            : new String[] {text.substring(0, end), text.substring(end)};
    if (lines[0].length() > Display.WIDTH || lines[1].length() > Display.WIDTH) {
      throw row.error(
          "the text does not fit; it is two lines of up to "
              + Display.WIDTH
              + " characters, such as Park / SELECT to park");
    }
    return new Display(lines[0], lines[1].replace('<', '←').replace('>', '→'));
  }

  private static int index(Row row, String column, int count) {
    int index = row.integer(column);
    if (index < 0 || index >= count) {
      throw row.error(column + " is " + index + ", but the items run from 0 to " + (count - 1));
    }
    return index;
  }

  Item item(int index) {
    return items.get(index);
  }
}
