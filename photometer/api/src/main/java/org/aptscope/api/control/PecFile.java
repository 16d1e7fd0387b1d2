package org.aptscope.api.control;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.aptscope.api.http.ApiReply;
import org.aptscope.api.http.ApiRequest;
import org.aptscope.astro.BadInput;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.files.Columns;
import org.aptscope.files.Csv;
import org.aptscope.files.Table;

/** The periodic-error table as a file. */
final class PecFile {
  private static final List<String> HEADER = List.of("bin", "correction_arcsec");

  private PecFile() {}

  static ApiReply write(PeriodicError table) {
    StringBuilder text = new StringBuilder(Csv.line(HEADER)).append('\n');
    for (int bin = 0; bin < table.arcseconds().size(); bin++) {
      text.append(
              Csv.line(List.of(Integer.toString(bin), Csv.number(table.arcseconds().get(bin), 4))))
          .append('\n');
    }
    return ApiReply.smallFile("periodic-error.csv", ApiReply.CSV, text.toString());
  }

  /** A whole table, in any order of rows: part of one would mix two turns of the worm. */
  static List<Double> read(ApiRequest request, int bins) {
    Map<Integer, Double> table = new TreeMap<>();
    Table.open(
            request.fileName(),
            new ByteArrayInputStream(request.upload()),
            Columns.of(HEADER.toArray(String[]::new)))
        .forEach(
            row -> {
              int bin = row.integer("bin");
              if (bin < 0
                  || bin >= bins
                  || table.put(bin, row.number("correction_arcsec")) != null) {
                throw row.error(
                    "this mount has " + bins + " bins, numbered from 0; give each once");
              }
            });
    if (table.size() != bins) {
      throw new BadInput(
          request.fileName() + " has " + table.size() + " of this mount's " + bins + " bins");
    }
    return new ArrayList<>(table.values());
  }
}
