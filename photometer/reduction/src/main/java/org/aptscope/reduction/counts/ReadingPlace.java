package org.aptscope.reduction.counts;

import org.aptscope.files.Csv;
import org.aptscope.files.Row;

/**
 * Where in its field a reading was made.
 *
 * @param east arcseconds from the star's expected place to where it was centred; NaN if it was not
 *     centred
 * @param skyRatio the sky's brightness here over that at the sky position, which moonlight makes
 *     differ from 1
 */
public record ReadingPlace(double east, double north, double skyRatio) {
  public static final ReadingPlace UNKNOWN = new ReadingPlace(Double.NaN, Double.NaN, 1);

  /** An empty cell is an even sky. */
  static double skyRatio(Row row, String column) {
    return row.has(column) ? CommonCells.within(row, column, 0.1, 10) : 1;
  }

  static String skyRatioCell(double ratio) {
    return ratio == 1 ? "" : Csv.number(ratio, 4);
  }
}
