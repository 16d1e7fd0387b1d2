package org.aptscope.reduction.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.reduction.curve.Point;
import org.aptscope.reduction.time.SiteTime;

/** Plots in plain ASCII, bright at the top, for any terminal or log. A flagged point is an x. */
public final class TerminalPlot {
  private static final int MARGIN = 9;

  private TerminalPlot() {}

  /** A title, the curve and a time axis, in at most this many columns and lines. */
  public static String of(LightCurve curve, SiteTime clock, int columns, int lines) {
    List<Dot> dots = Dot.of(curve.points(), Point::value, false);
    PlotAxis times = PlotAxis.around(dots.stream().mapToDouble(Dot::x), 10.0 / 1440, clock);
    String title =
        (curve.simulated() ? "SIMULATED " : "")
            + curve.title().replaceAll("\\p{Cc}", " ")
            + (curve.hasMagnitudes() ? ": magnitude by " : ": minus comparison, by ")
            + times.clockName();
    return draw(title, dots, times, columns, lines);
  }

  public static String of(FoldedCurve folded, int columns, int lines) {
    return draw(folded.title() + ", by phase", folded.dots(), FoldedCurve.PHASES, columns, lines);
  }

  private static String draw(
      String title, List<Dot> dots, PlotAxis across, int columns, int lines) {
    if (dots.isEmpty()) {
      return title + "\n(no points)\n";
    }
    int width = Math.max(20, columns - MARGIN);
    int height = Math.max(4, lines - 3);
    PlotAxis down = Dot.heights(dots, 0.05);
    char[][] grid = new char[height][width];
    Arrays.stream(grid).forEach(row -> Arrays.fill(row, ' '));
    for (Dot dot : dots) {
      char[] row = grid[cell(down.share(dot.y()), height)];
      int column = cell(across.share(dot.x()), width);
      row[column] = dot.flagged() && row[column] != '*' ? 'x' : '*';
    }
    StringBuilder text = new StringBuilder(title).append('\n');
    for (int row = 0; row < height; row++) {
      String label =
          row % 3 == 0 ? String.format(Locale.ROOT, "%7.2f", down.at((row + 0.5) / height)) : "";
      String line = String.format(Locale.ROOT, "%7s |%s", label, new String(grid[row]));
      text.append(line.stripTrailing()).append('\n');
    }
    StringBuilder rule = new StringBuilder(" ".repeat(MARGIN - 1) + "+" + "-".repeat(width));
    StringBuilder labels = new StringBuilder(" ".repeat(MARGIN + width));
    for (PlotAxis.Tick tick : across.ticks(width / 8)) {
      int column = MARGIN + cell(tick.share(), width);
      int length = tick.label().length();
      int start = Math.min(column - length / 2, MARGIN + width - length);
      rule.setCharAt(column, '+');
      labels.replace(start, start + length, tick.label());
    }
    return text + rule.toString() + "\n" + labels.toString().stripTrailing() + "\n";
  }

  private static int cell(double share, int count) {
    return (int) Math.max(0, Math.min(count - 1, share * count));
  }
}
