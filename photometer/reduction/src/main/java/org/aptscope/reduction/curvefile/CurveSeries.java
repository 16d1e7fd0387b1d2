package org.aptscope.reduction.curvefile;

import java.util.Arrays;

/** One observer's points of one star in one band. A name that the file does not give is empty. */
public final class CurveSeries {
  /** What keeps series apart, as their zero points differ. */
  public record Label(String star, String band, String observer) {
    /** For example "RZ Cas in V by ABC". */
    public String title() {
      String what = star.isEmpty() ? "The curve" : star;
      String how =
          (band.isEmpty() ? "" : " in " + band) + (observer.isEmpty() ? "" : " by " + observer);
      return star.isEmpty() && how.isEmpty() ? "" : what + how;
    }
  }

  private final Label label;
  private double[] cells = new double[3 * 16];
  private int size;

  public CurveSeries(Label label) {
    this.label = label;
  }

  /** Adds a point, whose error is 0 if it is not known. */
  public void add(double time, double value, double error) {
    if (3 * size == cells.length) {
      cells = Arrays.copyOf(cells, 3 * (size + size / 2));
    }
    cells[3 * size] = time;
    cells[3 * size + 1] = value;
    cells[3 * size + 2] = error;
    size++;
  }

  /** Drops exact zeros among values that never come near zero, and says how many there were. */
  int dropZeros() {
    if (Arrays.stream(values()).filter(value -> value != 0).map(Math::abs).min().orElse(0) < 2) {
      return 0;
    }
    int before = size;
    size = 0;
    for (int i = 0; i < before; i++) {
      if (cells[3 * i + 1] != 0) {
        add(cells[3 * i], cells[3 * i + 1], cells[3 * i + 2]);
      }
    }
    return before - size;
  }

  public Label label() {
    return label;
  }

  public double[] times() {
    return column(0);
  }

  public double[] values() {
    return column(1);
  }

  public double[] errors() {
    return column(2);
  }

  private double[] column(int place) {
    double[] column = new double[size];
    Arrays.setAll(column, i -> cells[3 * i + place]);
    return column;
  }
}
