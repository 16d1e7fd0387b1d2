package org.aptscope.core.run.commission;

import org.aptscope.core.mount.Axis;

/**
 * A place of the pinhole, in steps of {@code scope.csv} from where commissioning began, on top of
 * tracking. Each axis counts forwards, which is the way in which its moves end.
 */
record ScanPlace(double ra, double dec) {
  static final ScanPlace START = new ScanPlace(0, 0);

  double on(Axis axis) {
    return axis == Axis.PRIMARY ? ra : dec;
  }

  ScanPlace with(Axis axis, double steps) {
    return axis == Axis.PRIMARY ? new ScanPlace(steps, dec) : new ScanPlace(ra, steps);
  }

  ScanPlace plus(Axis axis, double steps) {
    return with(axis, on(axis) + steps);
  }

  ScanPlace rounded() {
    return new ScanPlace(Math.rint(ra), Math.rint(dec));
  }
}
