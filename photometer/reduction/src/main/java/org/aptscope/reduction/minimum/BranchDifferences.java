package org.aptscope.reduction.minimum;

import java.util.ArrayList;
import java.util.List;

/**
 * Half the difference between the rise and the fall, outwards from the minimum. Whatever the
 * eclipse's shape, this is noise alone if the time is right. No point is used twice and none is
 * interpolated, so independent noise stays independent.
 */
final class BranchDifferences {
  /** The weighted sums of some neighbouring points of one branch. */
  private static final class Group {
    double weight;
    double distance;
    double residual;
    double slope;
  }

  private BranchDifferences() {}

  /**
   * @param shape is taken off first, as points opposite each other are not at quite equal distances
   * @param scale the multiple of the sigmas that is the independent noise
   */
  static List<TimingError.Residual> of(
      Trace trace, double middle, EclipseShape shape, double scale) {
    List<TimingError.Residual> differences = new ArrayList<>();
    double farthest = trace.longestUsualStep() / 2;
    Group[] branches = {new Group(), new Group()};
    int before = trace.floor(middle);
    int after = before + 1;
    while (before >= 0 || after < trace.size()) {
      boolean rising =
          before < 0
              || (after < trace.size() && trace.time[after] - middle < middle - trace.time[before]);
      int point = rising ? after++ : before--;
      double distance = Math.abs(trace.time[point] - middle);
      for (int side = 0; side < 2; side++) {
        Group old = branches[side];
        if (distance - old.distance / old.weight > farthest) {
          branches[side] = new Group();
        }
      }
      Group own = branches[rising ? 1 : 0];
      double weight = Math.pow(scale * trace.sigma[point], -2);
      own.weight += weight;
      own.distance += weight * distance;
      own.residual += weight * (trace.depth[point] - shape.at(distance));
      own.slope += weight * shape.slope(distance);
      if (branches[0].weight > 0 && branches[1].weight > 0) {
        differences.add(difference(branches[0], branches[1]));
        branches = new Group[] {new Group(), new Group()};
      }
    }
    return differences;
  }

  /** Their rms, less a straight slope and all that their independent noise could explain. */
  static double irregularity(List<TimingError.Residual> differences) {
    double slope =
        differences.stream().mapToDouble(one -> one.offset() * one.value()).sum()
            / differences.stream().mapToDouble(one -> one.offset() * one.offset()).sum();
    double allowance = 1 + 3 * Math.sqrt(2.0 / differences.size());
    double excess =
        differences.stream()
            .mapToDouble(
                one -> Math.pow(one.value() - slope * one.offset(), 2) - allowance * one.variance())
            .average()
            .orElse(0);
    return Math.sqrt(Math.max(0, excess));
  }

  private static TimingError.Residual difference(Group fall, Group rise) {
    return new TimingError.Residual(
        (rise.distance / rise.weight + fall.distance / fall.weight) / 2,
        (rise.residual / rise.weight - fall.residual / fall.weight) / 2,
        (1 / rise.weight + 1 / fall.weight) / 4,
        (rise.slope / rise.weight + fall.slope / fall.weight) / 2);
  }
}
