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

  /** The same for drives with another top speed. */
  public Scope withTopSpeed(double stepsPerSecond) {
    return new Scope(
        raStep,
        decStep,
        stepsPerSecond,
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
