package org.aptscope.core.run.commission;

import java.util.List;
import java.util.stream.Collectors;

/**
 * How brightly a star reads at each place in and round the pinhole, as a fraction of its reading in
 * the middle. The square's rows run from north to south, and each from east to west.
 */
public record PinholePicture(double cellArcseconds, List<List<Double>> rows) {
  private static final String SHADES = " .:-=+*%#@";
  private static final double FULL_SHADE = 8;

  public PinholePicture {
    rows = rows.stream().<List<Double>>map(List::copyOf).toList();
  }

  /** For a terminal, whose characters are twice as tall as they are wide. */
  public List<String> lines() {
    return rows.stream()
        .map(row -> row.stream().map(PinholePicture::shade).collect(Collectors.joining()))
        .toList();
  }

  private static String shade(double response) {
    int index = (int) Math.max(0, Math.min(SHADES.length() - 1, Math.round(response * FULL_SHADE)));
    return SHADES.substring(index, index + 1).repeat(2);
  }
}
