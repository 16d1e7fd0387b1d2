package org.aptscope.reduction.report;

import java.util.List;
import java.util.Locale;

/** A scatter plot as inline SVG. It holds numbers only: all words are in its caption. */
final class SvgPlot {
  private static final int WIDTH = 640;
  private static final int LEFT = 58;
  private static final int RIGHT = 14;
  private static final int TOP = 8;
  private static final int BOTTOM = 26;

  private final PlotAxis across;
  private final PlotAxis down;
  private final int height;
  private final boolean lowAtTop;
  private final StringBuilder svg = new StringBuilder();

  /**
   * @param lowAtTop true for magnitudes
   */
  SvgPlot(PlotAxis across, PlotAxis down, int height, boolean lowAtTop) {
    this.across = across;
    this.down = down;
    this.height = height;
    this.lowAtTop = lowAtTop;
    for (PlotAxis.Tick tick : across.ticks(9)) {
      double x = x(tick.share());
      add("<path class='grid' d='M%.1f %dV%d'/>", x, TOP, height - BOTTOM);
      add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, height - 8, tick.label());
    }
    for (PlotAxis.Tick tick : down.ticks(Math.max(4, height / 36))) {
      double y = y(tick.share());
      add("<path class='grid' d='M%d %.1fH%d'/>", LEFT, y, WIDTH - RIGHT);
      add("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 6, y + 4, tick.label());
    }
  }

  SvgPlot dots(List<Dot> dots) {
    for (Dot dot : dots) {
      double x = x(across.share(dot.x()));
      double y = y(down.share(dot.y()));
      if (dot.flagged()) {
        add("<path class='flagged' d='M%.1f %.1fl6 6m0-6l-6 6'/>", x - 3, y - 3);
        continue;
      }
      if (dot.error() > 0) {
        double from = y(down.share(dot.y() - dot.error()));
        add(
            "<path class='bar' d='M%.1f %.1fV%.1f'/>",
            x, from, y(down.share(dot.y() + dot.error())));
      }
      add("<circle cx='%.1f' cy='%.1f' r='2.4'/>", x, y);
    }
    return this;
  }

  /** A dashed vertical line. */
  SvgPlot mark(double at) {
    add("<path class='mark' d='M%.1f %dV%d'/>", x(across.share(at)), TOP, height - BOTTOM);
    return this;
  }

  /** A dashed line from side to side, if it comes within the plot. */
  SvgPlot line(double atLow, double atHigh) {
    add(
        "<svg x='%1$d' y='%2$d' width='%3$d' height='%4$d' viewBox='%1$d %2$d %3$d %4$d'>",
        LEFT, TOP, WIDTH - LEFT - RIGHT, height - TOP - BOTTOM);
    add(
        "<path class='mark' d='M%d %.1fL%d %.1f'/></svg>",
        LEFT, unclipped(down.share(atLow)), WIDTH - RIGHT, unclipped(down.share(atHigh)));
    return this;
  }

  /**
   * @param caption already safe as HTML
   */
  String figure(String caption) {
    return String.format(
        Locale.ROOT,
        "<figure><figcaption>%1$s</figcaption><svg viewBox='0 0 %2$d %3$d' role='img'"
            + " aria-label='%1$s'>%4$s</svg></figure>\n",
        caption,
        WIDTH,
        height,
        svg);
  }

  private double x(double share) {
    return LEFT + share * (WIDTH - LEFT - RIGHT);
  }

  private double y(double share) {
    return unclipped(Math.max(0, Math.min(1, share)));
  }

  private double unclipped(double share) {
    return TOP + (lowAtTop ? share : 1 - share) * (height - TOP - BOTTOM);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
