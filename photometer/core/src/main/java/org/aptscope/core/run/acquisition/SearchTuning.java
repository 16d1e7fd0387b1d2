package org.aptscope.core.run.acquisition;

import java.util.ArrayList;
import java.util.List;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.PinholeEdge;
import org.aptscope.reduction.curve.Median;

/**
 * The pinhole's size and the settling time that searches go by: those of the settings, until a run
 * learns better.
 */
final class SearchTuning {
  private static final int SIZES_KEPT = 7;
  private static final double PLAINLY_WRONG = 0.11;
  private static final int SETTING_WEIGHT = 3;

  private final BlockingTelescope telescope;
  private final List<Double> diameters = new ArrayList<>();
  private double learntSettling;

  SearchTuning(BlockingTelescope telescope) {
    this.telescope = telescope;
  }

  PinholeEdge edge() {
    return PinholeEdge.of(
        diameter() / 2, telescope.setting(RunSettings.SEEING), settlingSeconds() > 0);
  }

  /**
   * One measurement is good to a few per cent, so the setting is given up only if they plainly
   * contradict it.
   */
  double diameter() {
    double listed = telescope.setting(RunSettings.PINHOLE);
    double median =
        diameters.isEmpty() ? listed : Median.of(diameters.stream().mapToDouble(each -> each));
    return Math.abs(median / listed - 1) > PLAINLY_WRONG
        ? median
        : (SETTING_WEIGHT * listed + diameters.size() * median)
            / (SETTING_WEIGHT + diameters.size());
  }

  int sizesMeasured() {
    return diameters.size();
  }

  void addDiameter(double arcseconds) {
    diameters.add(arcseconds);
    if (diameters.size() > SIZES_KEPT) {
      diameters.remove(0);
    }
  }

  void forgetDiameters() {
    diameters.clear();
  }

  double settlingSeconds() {
    return Math.max(learntSettling, telescope.setting(RunSettings.SETTLE));
  }

  void settleFor(double seconds) {
    learntSettling = seconds;
  }
}
