package org.aptscope.reduction.counts;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import org.aptscope.files.ContinuedTable;

/** Files a variable's measurements, raw counts and minima under another name. */
public final class DataRename {
  private DataRename() {}

  /** Each step is whole or not at all, and a second call finishes what a crash cut short. */
  public static void move(DataFolder folder, String from, String to) throws IOException {
    // A reduction takes the star's name from the rows, and keeps its minima under that.
    Path measurements = folder.measurements(from);
    new ContinuedTable(measurements, MeasurementFile.COLUMNS)
        .amend("var_name", row -> renamed(row.text("var_name", ""), from, to));
    ContinuedTable.move(measurements, folder.measurements(to));
    for (LocalDate night : folder.nights(from)) {
      Path raw = folder.raw(from, night);
      new ContinuedTable(raw, RawFile.COLUMNS)
          .amend("object", row -> renamed(row.text("object", ""), from, to));
      ContinuedTable.move(raw, folder.raw(to, night));
    }
    ContinuedTable.move(folder.minima(from), folder.minima(to));
  }

  private static String renamed(String name, String from, String to) {
    return ObservedStar.sameName(name, from) ? to : name;
  }
}
