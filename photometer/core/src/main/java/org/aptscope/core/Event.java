package org.aptscope.core;

import java.time.Instant;
import org.aptscope.astro.Site;
import org.jspecify.annotations.Nullable;

/** Something that happened. Runs add a family of their own, {@code RunEvent}. */
public interface Event {
  /** How much a notice matters. */
  enum Level {
    INFO,
    WARNING,
    ERROR
  }

  /** What a notice is about, for a listener that treats some apart. */
  enum Topic {
    /** A client's command was accepted. */
    COMMAND,
    /** A client's command was refused, which that client has been told already. */
    REFUSAL,
    /** Another star lies beside one that is measured. */
    NEIGHBOUR,
    /** A fault in aptscope itself. */
    INTERNAL_FAULT,
    OTHER
  }

  /** A line of the log. {@code caller} is whose command it tells of, if any. */
  record Notice(Instant time, Level level, Topic topic, @Nullable Caller caller, String text)
      implements Event {}

  /** A change that the owner should hear of, wherever they are. It is not a line of the log. */
  record Alert(Instant time, Kind kind, String text) implements Event {
    /** What has changed. A snapshot's alarm is a state, and so is not among these. */
    public enum Kind {
      STARTED,
      CLOSED_FOR_WEATHER,
      REOPENED,
      NEEDS_PERSON,
      RESTARTED,
      SUMMARY
    }
  }

  /** A new snapshot was published; it may equal the last but for its time. */
  record Updated(Snapshot snapshot) implements Event {}

  /** The site of {@code location.csv} has changed, and is in use. */
  record Relocated(Site site) implements Event {}

  /** The observatory is closing. */
  record Closing(Instant time) implements Event {}
}
