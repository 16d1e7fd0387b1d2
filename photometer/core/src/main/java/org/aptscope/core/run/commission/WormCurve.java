package org.aptscope.core.run.commission;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.aptscope.core.mount.AxisReading;

/**
 * How much further than the axis the RA motor has to have turned, round the worm.
 *
 * @param periodSteps motor steps in a turn of the worm, which are counted westwards
 * @param harmonics arcseconds: the sine and cosine of the first harmonic, then of the second
 */
public record WormCurve(double periodSteps, List<Double> harmonics) {
  private static final int SAMPLES = 90;

  public WormCurve {
    harmonics = List.copyOf(harmonics);
  }

  double arcsecondsAt(double steps) {
    double phase = 2 * Math.PI * steps / periodSteps;
    return harmonics.get(0) * Math.sin(phase)
        + harmonics.get(1) * Math.cos(phase)
        + harmonics.get(2) * Math.sin(2 * phase)
        + harmonics.get(3) * Math.cos(2 * phase);
  }

  double peakToPeak() {
    DoubleSummaryStatistics curve =
        IntStream.range(0, SAMPLES)
            .mapToDouble(i -> arcsecondsAt(i * periodSteps / SAMPLES))
            .summaryStatistics();
    return curve.getMax() - curve.getMin();
  }

  /** The correction during each bin of the turn in which the motor now is, as the mount has it. */
  List<Double> table(AxisReading motor, int wormTeeth, int bins) {
    double turnSteps = 2 * Math.PI / wormTeeth / motor.step().radians();
    double start = Math.floor(motor.steps() / turnSteps) * turnSteps;
    return IntStream.range(0, bins)
        .mapToObj(
            bin ->
                arcsecondsAt(start + (bin + 1) * turnSteps / bins)
                    - arcsecondsAt(start + bin * turnSteps / bins))
        .toList();
  }
}
