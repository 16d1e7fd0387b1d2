package org.aptscope.core.run;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Event;

/** What a run or task reports as it goes. */
public sealed interface RunEvent extends Event {
  /** A search for a star begins; probes are counted from where it is expected. */
  record Acquiring(Instant time, String object, double pinholeArcseconds) implements RunEvent {}

  /** One short count of a search or centring, at so many arcseconds on the sky. */
  record Probe(Instant time, double east, double north, double countRate, boolean starSeen)
      implements RunEvent {}

  /**
   * A star has been centred, so far from where it was expected and so long after the slew ended.
   */
  record Centred(
      Instant time, String object, IcrsPosition position, double east, double north, Duration took)
      implements RunEvent {}

  /** A reading is on disk. */
  record Stored(
      Instant time,
      String programme,
      String object,
      String filter,
      double countRate,
      double seconds,
      List<String> flags)
      implements RunEvent {}

  /** A round's result: variable minus comparison at mid-exposure, and check minus comparison. */
  record Point(
      Instant time,
      String programme,
      String filter,
      double magnitude,
      double error,
      double checkMagnitude,
      List<String> flags)
      implements RunEvent {}

  /** The observer has answered a prompt, and the run is about to act on it. */
  record Answered(Instant time, Prompt prompt, Prompt.Answer answer) implements RunEvent {}

  /** One step of a plateau scan. */
  record PlateauStep(Instant time, int volts, double countRate) implements RunEvent {}

  /** A run is over, with the voltage off; the programmes are those of which anything was read. */
  record Ended(Instant time, String why, String observer, List<String> programmes)
      implements RunEvent {}
}
