package org.aptscope.core.run.acquisition;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.EdgeTests;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.Pinhole;
import org.jspecify.annotations.Nullable;

/**
 * Checks centrings against the pinhole's edges: at a field's first star, and now and then after it.
 * Ringing, backlash or a pinhole of another size than the settings say would each make them miss in
 * silence. The run allows for what is found, and the observer is told the cause and the cure.
 */
final class DriveCheck {
  private static final double BETWEEN_SIZES_SECONDS = 3600;
  private static final double BETWEEN_DRIVE_TESTS_SECONDS = 14_400;
  private static final double TRUSTED_SECONDS = 1800;
  private static final double BETWEEN_TRIES_SECONDS = 240;
  private static final double CAUTIOUS_SETTLING_SECONDS = 2.5;
  private static final int CAUTIOUS_APPROACH_STEPS = 200;
  private static final int LONGEST_APPROACH_STEPS = 2000;
  private static final int MOST_LENGTHENINGS = 4;
  private static final double HARMLESS_SWING = 4;
  private static final double SIZE_TOLERANCE = 0.08;
  private static final double OUT_OF_ROUND = 0.25;
  private static final int SIZES_TO_BE_SURE = 3;
  private static final String CURE = "; run 'aptscope commission' to put the settings right";

  private final BlockingTelescope telescope;
  private final SearchTuning tuning;
  private double sizeDueAt = Double.NEGATIVE_INFINITY;
  private double drivesDueAt = Double.NEGATIVE_INFINITY;
  private double triedAt = Double.NEGATIVE_INFINITY;
  private double settling;
  private int approach;
  private @Nullable Pinhole sizedWith;
  private boolean cautious;
  private boolean toldOfSize;

  DriveCheck(BlockingTelescope telescope, SearchTuning tuning) {
    this.telescope = telescope;
    this.tuning = tuning;
    approach = telescope.approachSteps().orElse(0);
  }

  /**
   * A star was seen but would not centre, so until the drives have been tested, moves allow for bad
   * ones.
   *
   * @return false if that is no change, because they do already or the drives have just been tested
   */
  boolean beCautious() {
    if (cautious
        || telescope.seconds() < drivesDueAt - BETWEEN_DRIVE_TESTS_SECONDS + TRUSTED_SECONDS) {
      return false;
    }
    cautious = true;
    triedAt = Double.NEGATIVE_INFINITY;
    apply();
    return true;
  }

  /** Cloud explains a star that would not centre, so the drives need no test after all. */
  void blameCloud() {
    cautious = false;
    apply();
  }

  private double drivesDueAt() {
    return cautious ? Double.NEGATIVE_INFINITY : drivesDueAt;
  }

  private void apply() {
    tuning.settleFor(cautious ? Math.max(settling, CAUTIOUS_SETTLING_SECONDS) : settling);
    useApproach(cautious ? Math.max(approach, CAUTIOUS_APPROACH_STEPS) : approach);
  }

  private void useApproach(int steps) {
    if (telescope.approachSteps().orElse(steps) != steps) {
      telescope.execute(new MountCommand.SetApproach(steps));
    }
  }

  boolean isDue() {
    return telescope.seconds()
        >= Math.max(triedAt + BETWEEN_TRIES_SECONDS, Math.min(sizeDueAt, drivesDueAt()));
  }

  /** The star of this search is not alone, which spoils any size that was measured on it. */
  void doubtSize(Pinhole pinhole) {
    if (pinhole.equals(sizedWith)) {
      tuning.forgetDiameters();
      sizeDueAt = Double.NEGATIVE_INFINITY;
      triedAt = Double.NEGATIVE_INFINITY;
    }
  }

  /**
   * Starts with a star centred; true if it has ended so too. The rates are the sky's, and the
   * star's without it.
   */
  boolean run(Pinhole pinhole, double sky, double rate) {
    triedAt = telescope.seconds();
    sizedWith = pinhole;
    try {
      if (triedAt >= drivesDueAt() && !testDrives(pinhole, sky, rate)) {
        return false;
      }
    } finally {
      apply();
    }
    boolean centred;
    // One measurement that contradicts the setting must not steer a centring.
    do {
      centred = measureSize(new EdgeTests(pinhole, sky, rate));
    } while (centred && differs() && tuning.sizesMeasured() < SIZES_TO_BE_SURE);
    return centred;
  }

  private boolean testDrives(Pinhole pinhole, double sky, double rate) {
    tuning.settleFor(Math.max(settling, CAUTIOUS_SETTLING_SECONDS));
    useApproach(Math.max(approach, CAUTIOUS_APPROACH_STEPS));
    EdgeTests tests = new EdgeTests(pinhole, sky, rate);
    OptionalDouble swinging =
        tests.secondsSwinging(
            Math.min(
                pinhole.edge().radius() / 2,
                HARMLESS_SWING + 1.3 * telescope.setting(RunSettings.SEEING)));
    if (swinging.isEmpty()) {
      return false;
    }
    double allowed = Math.max(settling, telescope.setting(RunSettings.SETTLE));

    boolean endless = Double.isInfinite(swinging.getAsDouble());
    double neededSettling =
        swinging.getAsDouble() > Math.max(0, allowed - 0.5)
            ? (endless
                ? Math.max(settling, CAUTIOUS_SETTLING_SECONDS)
                : 1 + 1.5 * swinging.getAsDouble())
            : settling;
    tuning.settleFor(neededSettling);
    int neededApproach =
        telescope.approachSteps().isEmpty() ? approach : approachNeeded(tests, pinhole).orElse(-1);
    useApproach(Math.max(approach, CAUTIOUS_APPROACH_STEPS));
    if (neededApproach < 0 || !tests.endInTheMiddle()) {
      return false;
    }
    if (endless) {
      warn(
          "the telescope goes on shaking long after a move, so centrings will be poor; shelter it from the wind, or stiffen the mount");
    } else if (neededSettling > settling) {
      warn(
          String.format(
              Locale.ROOT,
              "the telescope rings after each move, for longer than %s allows; this run waits %.1f s for it. Stiffen or balance the mount, and run 'aptscope commission'",
              RunSettings.SETTLE.key(),
              neededSettling));
    }
    if (neededApproach > approach) {
      warn(
          "the gears have more backlash than the "
              + approach
              + " steps that end each move; this run uses "
              + neededApproach
              + CURE);
    }
    settling = neededSettling;
    approach = neededApproach;
    cautious = false;
    drivesDueAt = telescope.seconds() + BETWEEN_DRIVE_TESTS_SECONDS;
    return true;
  }

  /** Empty if the star was lost meanwhile. */
  private OptionalInt approachNeeded(EdgeTests tests, Pinhole pinhole) {
    int steps = approach;
    useApproach(steps);
    double tolerance = 2 + 2 * pinhole.edge().jitter();
    for (Offset way : List.of(EdgeTests.NORTH, EdgeTests.WEST)) {
      double step = way.equals(EdgeTests.NORTH) ? pinhole.scale().north() : pinhole.scale().west();
      for (int tries = 0; tries < MOST_LENGTHENINGS; tries++) {
        int runUp = steps + CAUTIOUS_APPROACH_STEPS / 2;
        double lost = tests.lostMotion(way, runUp).orElse(Double.NaN);
        if (lost > tolerance) {
          lost = Math.min(lost, tests.lostMotion(way, runUp).orElse(Double.NaN));
        }
        if (Double.isNaN(lost)) {
          return OptionalInt.empty();
        }
        if (lost <= tolerance) {
          break;
        }
        steps = (int) Math.min(LONGEST_APPROACH_STEPS, steps + 1.3 * (lost + tolerance) / step);
        useApproach(steps);
      }
    }
    return OptionalInt.of(steps);
  }

  private boolean measureSize(EdgeTests tests) {
    double across = tests.width(EdgeTests.WEST).orElse(Double.NaN);
    double up = tests.width(EdgeTests.NORTH).orElse(Double.NaN);
    if (!tests.endInTheMiddle() || !(Math.abs(Math.log(across / up)) < OUT_OF_ROUND)) {
      return false;
    }
    tuning.addDiameter(Math.sqrt(across * up));
    double listed = telescope.setting(RunSettings.PINHOLE);
    sizeDueAt = telescope.seconds() + BETWEEN_SIZES_SECONDS;
    if (differs() && tuning.sizesMeasured() >= SIZES_TO_BE_SURE && !toldOfSize) {
      toldOfSize = true;
      warn(
          String.format(
              Locale.ROOT,
              "the pinhole measures %.0f\", not the %.0f\" of %s, and this run goes by that%s",
              tuning.diameter(),
              listed,
              RunSettings.PINHOLE.key(),
              CURE));
    }
    return true;
  }

  private boolean differs() {
    return Math.abs(tuning.diameter() / telescope.setting(RunSettings.PINHOLE) - 1)
        > SIZE_TOLERANCE;
  }

  private void warn(String message) {
    telescope.context.events().warn(message);
  }
}
