package org.aptscope.core.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The AAVSO report that a run has made of one programme.
 *
 * @param file its name in the home's reports folder, or null if none could be written
 * @param rawFile the name in the raw folder of the counts, from which it can be made again
 * @param results a line for each magnitude in it
 * @param problems what to see to before it is submitted
 */
public record SequenceReport(
    String programme,
    @Nullable String file,
    String rawFile,
    List<String> results,
    List<Problem> problems) {

  /** The text is a sentence for the observer, with the cure. */
  public record Problem(Cause cause, String text) {}

  /** Why a report is not ready. */
  public enum Cause {
    OBSERVER_CODE,
    /** It is still the default one, which gotos would show but a manual mount does not. */
    SITE,
    TRANSFORMATION,
    /** The comparison's magnitude in a filter is not known. */
    COMPARISON_MAGNITUDE,
    /** Fewer measures are fit for use than the sequence has. */
    MEASURES,
    /** The reduction has a warning, as of a check star that differs from the catalogue. */
    WARNING,
    /** A name or a filter is not one that the format can hold, or the file cannot be written. */
    NOT_WRITTEN,
    SIMULATED
  }

  public SequenceReport {
    results = List.copyOf(results);
    problems = List.copyOf(problems);
  }

  public boolean isReady() {
    return problems.isEmpty();
  }
}
