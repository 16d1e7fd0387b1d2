package org.aptscope.reduction.curve;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * How many times Young's formula a night's scintillation is, learnt from how each reading's
 * integrations scatter.
 */
public final class ScintillationFactor {
  /** More unsteadiness than this is cloud, and not scintillation. */
  public static final double MOST = 3;

  private static final int ENOUGH = 6;

  private final int memory;
  private final Deque<Double> squares = new ArrayDeque<>();

  /** It goes by the latest so many readings. */
  public ScintillationFactor(int memory) {
    this.memory = memory;
  }

  /** Takes in a reading. The three are standard deviations of one integration, in any one unit. */
  public void add(int integrations, double scatter, double photons, double young) {
    // The median of a sample variance is low by this factor (Wilson and Hilferty).
    double median = Math.pow(1 - 2.0 / (9 * (integrations - 1)), 3);
    double square = (scatter * scatter / median - photons * photons) / (young * young);
    // The scatter of a faint star tells of its photons, and hardly of the air.
    if (Double.isFinite(square) && photons < 2 * young) {
      squares.add(square);
    }
    if (squares.size() > memory) {
      squares.remove();
    }
  }

  public boolean isKnown() {
    return squares.size() >= ENOUGH;
  }

  /** From 1 to {@link #MOST}. It rests on a median, which passing cloud hardly moves. */
  public double value() {
    double square = Median.of(squares.stream().mapToDouble(each -> each).toArray());
    return isKnown() ? Math.sqrt(Math.max(1, Math.min(MOST * MOST, square))) : 1;
  }
}
