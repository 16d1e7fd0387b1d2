package org.aptscope.core.settings;

import java.time.Duration;
import java.util.List;
import org.aptscope.astro.Angle;

/**
 * What {@code scope.csv} says, with its interrupt ticks turned into steps a second and durations.
 *
 * @param hopSteps the classic search's smallest move in declination
 * @param searchDwell the classic search's counting time
 * @param filters the names of the six slots
 */
public record Scope(
    Angle raStep,
    Angle decStep,
    double fastStepsPerSecond,
    double mediumStepsPerSecond,
    double slowStepsPerSecond,
    Duration integration,
    int integrations,
    double keyChecksPerSecond,
    int hopSteps,
    Duration searchDwell,
    List<String> filters,
    String defaultFilter) {
  public Scope {
    filters = List.copyOf(filters);
  }

  /** The same with no rate above the given one. */
  public Scope noFasterThan(double stepsPerSecond) {
    return new Scope(
        raStep,
        decStep,
        Math.min(fastStepsPerSecond, stepsPerSecond),
        Math.min(mediumStepsPerSecond, stepsPerSecond),
        Math.min(slowStepsPerSecond, stepsPerSecond),
        integration,
        integrations,
        keyChecksPerSecond,
        hopSteps,
        searchDwell,
        filters,
        defaultFilter);
  }
}
