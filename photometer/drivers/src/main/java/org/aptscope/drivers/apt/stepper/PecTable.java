package org.aptscope.drivers.apt.stepper;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.Angle;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.PeriodicError;
import org.aptscope.core.mount.PeriodicError.Mode;
import org.aptscope.core.mount.store.StateFile;

/**
 * The periodic-error correction. The worm has no index sensor, so its phase is that of the step
 * count. Angles are in radians unless named otherwise.
 */
final class PecTable {
  // As many as a NexStar has, so that programs made for one can upload their tables.
  static final int BINS = 88;
  private static final double MAX_BIN_ARCSECONDS = 30;
  private static final double ARCSECOND = Angle.ofArcseconds(1).radians();

  private final double binAngle;
  private final double[] recorded = new double[BINS];
  // The correction at the start of each bin, with no drift over a turn and centred on zero.
  private final double[] sums = new double[BINS + 1];
  private List<Double> table = List.of();
  private Mode mode = Mode.OFF;
  private double recordedFrom;

  PecTable(int teeth) {
    binAngle = 2 * Math.PI / teeth / BINS;
    setTable(new double[BINS]);
  }

  private void setTable(double[] arcseconds) {
    table = List.copyOf(Arrays.stream(arcseconds).boxed().toList());
    double drift = Arrays.stream(arcseconds).sum() / BINS;
    sums[0] = 0;
    for (int i = 0; i < BINS; i++) {
      sums[i + 1] = sums[i] + (arcseconds[i] - drift) * ARCSECOND;
    }
    double middle = Arrays.stream(sums, 0, BINS).sum() / BINS;
    Arrays.setAll(sums, i -> sums[i] - middle);
  }

  private double[] tableCopy() {
    return table.stream().mapToDouble(Double::doubleValue).toArray();
  }

  Mode mode() {
    return mode;
  }

  int bin(double turned) {
    return Math.floorMod((long) Math.floor(turned / binAngle), BINS);
  }

  PeriodicError state(double turned) {
    return new PeriodicError(mode, bin(turned), table);
  }

  /** How much further than the axis the motor has to have turned, at this point of the worm. */
  double correction(double turned) {
    double within = turned - Math.floor(turned / binAngle) * binAngle;
    return mode == Mode.PLAYING ? sums[bin(turned)] + slope(turned) * within : 0;
  }

  /** The fraction by which the motor must go faster here. */
  double slope(double turned) {
    int bin = bin(turned);
    return mode == Mode.PLAYING ? (sums[bin + 1] - sums[bin]) / binAngle : 0;
  }

  void setMode(Mode wanted, double turned) {
    mode = wanted;
    recordedFrom = turned;
    Arrays.fill(recorded, 0);
  }

  void load(int firstBin, List<Double> arcseconds) {
    if (firstBin < 0 || firstBin > BINS - arcseconds.size()) {
      throw new Refused(
          Refusal.INVALID_VALUE, "the periodic-error table has bins 0 to " + (BINS - 1));
    }
    if (!arcseconds.stream().allMatch(value -> Math.abs(value) <= MAX_BIN_ARCSECONDS)) {
      throw new Refused(
          Refusal.INVALID_VALUE, "a periodic-error bin holds at most 30 arcseconds either way");
    }
    double[] changed = tableCopy();
    for (int i = 0; i < arcseconds.size(); i++) {
      changed[firstBin + i] = arcseconds.get(i);
    }
    setTable(changed);
  }

  /** A guide pulse moved the axis west by this much. */
  void guided(double turned, double west) {
    recorded[bin(turned)] += west / ARCSECOND;
  }

  /** Ends a recording that has covered a whole turn, and plays it; true if it did. */
  boolean finishRecording(double turned) {
    if (mode != Mode.RECORDING || turned - recordedFrom < binAngle * BINS) {
      return false;
    }
    // Guide pulses are irregular and the worm's error is smooth, so each bin is averaged with its
    // neighbours.
    double[] smoothed = new double[BINS];
    Arrays.setAll(
        smoothed,
        i -> (recorded[(i + BINS - 1) % BINS] + 2 * recorded[i] + recorded[(i + 1) % BINS]) / 4);
    setTable(smoothed);
    mode = Mode.PLAYING;
    return true;
  }

  Map<String, double[]> stored() {
    return Map.of(
        "worm.arcseconds", tableCopy(), "worm.playing", StateFile.flag(mode == Mode.PLAYING));
  }

  void restore(StateFile.Values values) {
    // A recording, unlike an upload, may have gone somewhat over the limit.
    setTable(values.within("worm.arcseconds", BINS, 10 * MAX_BIN_ARCSECONDS));
    mode = values.flag("worm.playing") ? Mode.PLAYING : Mode.OFF;
  }
}
