package org.aptscope.core.run.task;

import java.time.Duration;
import org.aptscope.core.Command;
import org.jspecify.annotations.Nullable;

/** A one-off procedure. Its future completes when it has ended, with its figures. */
public sealed interface Task extends Command {
  /** Searches round the present position for a star, of this V magnitude if that is known. */
  record Search(@Nullable Double magnitude) implements Task {
    @Override
    public String describe() {
      return "search";
    }
  }

  /** Centres the star that is in or near the pinhole. */
  record Centre(@Nullable Double magnitude) implements Task {
    @Override
    public String describe() {
      return "centre";
    }
  }

  /** Counts where the telescope points. */
  record Measure(Duration time, int integrations) implements Task {
    @Override
    public String describe() {
      return "count";
    }
  }

  /** Counts with no light on the detector. */
  record Dark(Duration time) implements Task {
    @Override
    public String describe() {
      return "dark count";
    }
  }

  /**
   * Measures the telescope on the star that it tracks, and proposes settings without using them.
   */
  record Commission(boolean periodicError, boolean topSpeed) implements Task {
    @Override
    public String describe() {
      return "commissioning";
    }
  }

  /** Counts the star in the pinhole at rising voltages, and proposes a working voltage. */
  record Plateau(int fromVolts, int toVolts, int stepVolts, Duration dwell) implements Task {
    @Override
    public String describe() {
      return "plateau scan";
    }
  }
}
