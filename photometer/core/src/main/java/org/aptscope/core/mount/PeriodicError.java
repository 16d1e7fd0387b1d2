package org.aptscope.core.mount;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The periodic-error correction.
 *
 * @param bin the bin that the worm is in now
 * @param arcseconds for each bin of a worm's turn, the correction made during it, west positive
 */
public record PeriodicError(Mode mode, int bin, List<Double> arcseconds) {
  /** What it is doing. Recording learns from guide pulses, and ends by itself after one turn. */
  public enum Mode {
    OFF,
    RECORDING,
    PLAYING
  }

  public PeriodicError {
    arcseconds = List.copyOf(arcseconds);
  }

  public PeriodicError withMode(Mode changed) {
    return new PeriodicError(changed, bin, arcseconds);
  }

  /** With some bins replaced, from the given one on. */
  public PeriodicError withBins(int firstBin, List<Double> corrections) {
    List<Double> changed = new ArrayList<>(arcseconds);
    Collections.copy(changed.subList(firstBin, changed.size()), corrections);
    return new PeriodicError(mode, bin, changed);
  }
}
