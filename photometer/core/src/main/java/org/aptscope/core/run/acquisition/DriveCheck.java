package org.aptscope.core.run.acquisition;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.procedure.BlockingTelescope;
import org.aptscope.core.search.EdgeTests;
import org.aptscope.core.search.Offset;
import org.aptscope.core.search.Pinhole;

/**
 * Checks centrings against the pinhole's edges: at a field's first star, and now and then after it.
 * Ringing, backlash or a pinhole of another size than the settings say would each make them miss in
 * silence. The run allows for what is found, and the observer is told the cause and the cure.
 */
final class DriveCheck {
  private static final double BETWEEN_SIZES_SECONDS = 1800;
  private static final double BETWEEN_DRIVE_TESTS_SECONDS = 7200;
  private static final double BETWEEN_TRIES_SECONDS = 240;
  private static final double CAUTIOUS_SETTLING_SECONDS = 2.5;
  private static final int CAUTIOUS_APPROACH_STEPS = 200;
  private static final int LONGEST_APPROACH_STEPS = 2000;
  private static final int MOST_LENGTHENINGS = 4;
  private static final double HARMLESS_SWING = 4;
  private static final double SIZE_TOLERANCE = 0.08;
  private static final double OUT_OF_ROUND = 0.25;
  private static final int SIZES_TO_BE_SURE = 2;
  private static final String CURE = "; run 'aptscope commission' to put the settings right";

  private final BlockingTelescope telescope;
  private final SearchTuning tuning;
  private double sizeDueAt = Double.NEGATIVE_INFINITY;
  private double drivesDueAt = Double.NEGATIVE_INFINITY;
  private double triedAt = Double.NEGATIVE_INFINITY;
  private double settling;
  private int approach;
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
        || telescope.seconds()
            < drivesDueAt - BETWEEN_DRIVE_TESTS_SECONDS + BETWEEN_SIZES_SECONDS) {
      return false;
    }
    cautious = true;
    drivesDueAt = Double.NEGATIVE_INFINITY;
    triedAt = Double.NEGATIVE_INFINITY;
    apply();
    return true;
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
        >= Math.max(triedAt + BETWEEN_TRIES_SECONDS, Math.min(sizeDueAt, drivesDueAt));
  }

  /** The star that gave the pinhole's first size was not alone. */
  void doubtSize() {
    if (tuning.sizesMeasured() == 1) {
      tuning.forgetDiameters();
      sizeDueAt = Double.NEGATIVE_INFINITY;
      triedAt = Double.NEGATIVE_INFINITY;
    }
  }

  /**
   * Starts with a star centred, and leaves it so. The rates are the sky's, and the star's without
   * it.
   */
  void run(Pinhole pinhole, double sky, double rate) {
    triedAt = telescope.seconds();
    try {
      if (triedAt >= drivesDueAt && !testDrives(pinhole, sky, rate)) {
        return;
      }
    } finally {
      apply();
    }
    measureSize(new EdgeTests(pinhole, sky, rate));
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
      tests.endInTheMiddle();
      return false;
    }
    double allowed = Math.max(settling, telescope.setting(RunSettings.SETTLE));

    double neededSettling =
        swinging.getAsDouble() > Math.max(0, allowed - 0.5)
            ? 1 + 1.5 * swinging.getAsDouble()
            : settling;
    tuning.settleFor(neededSettling);
    int neededApproach =
        telescope.approachSteps().isEmpty() ? approach : approachNeeded(tests, pinhole);
    useApproach(Math.max(approach, CAUTIOUS_APPROACH_STEPS));
    if (!tests.endInTheMiddle()) {
      return false;
    }
    if (neededSettling > settling) {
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

  private int approachNeeded(EdgeTests tests, Pinhole pinhole) {
    int steps = approach;
    useApproach(steps);
    double tolerance = 2 + 2 * pinhole.edge().jitter();
    for (Offset way : List.of(EdgeTests.NORTH, EdgeTests.WEST)) {
      double step = way.equals(EdgeTests.NORTH) ? pinhole.scale().north() : pinhole.scale().west();
      for (int tries = 0; tries < MOST_LENGTHENINGS; tries++) {
        int runUp = steps + CAUTIOUS_APPROACH_STEPS / 2;
        // An edge that cannot be found from behind is over a pinhole's width out.
        double lost = tests.lostMotion(way, runUp).orElse(2 * pinhole.edge().radius());
        if (lost > tolerance) {
          lost = Math.min(lost, tests.lostMotion(way, runUp).orElse(lost));
        }
        if (lost <= tolerance) {
          break;
        }
        steps = (int) Math.min(LONGEST_APPROACH_STEPS, steps + 1.3 * (lost + tolerance) / step);
        useApproach(steps);
      }
    }
    return steps;
  }

  private void measureSize(EdgeTests tests) {
    double across = tests.width(EdgeTests.WEST).orElse(Double.NaN);
    double up = tests.width(EdgeTests.NORTH).orElse(Double.NaN);
    if (!tests.endInTheMiddle() || !(Math.abs(Math.log(across / up)) < OUT_OF_ROUND)) {
      return;
    }
    tuning.addDiameter(Math.sqrt(across * up));
    double listed = telescope.setting(RunSettings.PINHOLE);
    boolean differs = Math.abs(tuning.diameter() / listed - 1) > SIZE_TOLERANCE;
    boolean sure = tuning.sizesMeasured() >= SIZES_TO_BE_SURE;
    sizeDueAt = telescope.seconds() + (differs && !sure ? 0 : BETWEEN_SIZES_SECONDS);
    if (differs && sure && !toldOfSize) {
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
  }

  private void warn(String message) {
    telescope.context.events().warn(message);
  }
}
