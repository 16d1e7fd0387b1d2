package org.aptscope.core.run;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.aptscope.core.Command;
import org.jspecify.annotations.Nullable;

/** Control of a run. */
public sealed interface RunCommand extends Command {
  /**
   * One programme of a queue.
   *
   * @param from not before this, or null for as soon as it is dark and the field is up
   * @param until or null for as long as it can be observed
   * @param rounds at most so many, or null
   */
  record Entry(
      String programme, @Nullable Instant from, @Nullable Instant until, @Nullable Integer rounds) {
    public static Entry of(String programme) {
      return new Entry(programme, null, null, null);
    }
  }

  /**
   * Observes the entries in turn, waiting for dusk if need be. What is null comes from settings.
   *
   * @param byEye whether the observer centres each star, as always on a manual mount
   * @param length at most so long from when it can begin, or null
   */
  record Start(
      List<Entry> queue,
      @Nullable String observer,
      @Nullable Strategy strategy,
      @Nullable String filter,
      boolean byEye,
      @Nullable Duration length)
      implements RunCommand {
    public Start {
      queue = List.copyOf(queue);
    }

    public Start(
        List<Entry> queue,
        @Nullable String observer,
        @Nullable Strategy strategy,
        @Nullable String filter,
        boolean byEye) {
      this(queue, observer, strategy, filter, byEye, null);
    }

    public Start(
        List<Entry> queue,
        @Nullable String observer,
        @Nullable Strategy strategy,
        @Nullable String filter) {
      this(queue, observer, strategy, filter, false);
    }

    public Start withQueue(List<Entry> other) {
      return new Start(other, observer, strategy, filter, byEye, length);
    }

    public static Start of(String programme) {
      return new Start(List.of(Entry.of(programme)), null, null, null);
    }

    @Override
    public String describe() {
      return "start a run of "
          + queue.stream().map(Entry::programme).collect(Collectors.joining(", "));
    }

    @Override
    public Effect effect() {
      return Effect.START_RUN;
    }
  }

  /**
   * Observes the coming night's plan of eclipses, and leaves a report.
   *
   * @param everyNight whether to do so again each night, until {@link End}
   */
  record Auto(@Nullable String observer, boolean everyNight) implements RunCommand {
    public Auto(@Nullable String observer) {
      this(observer, false);
    }

    @Override
    public String describe() {
      return everyNight ? "observe every night's plan" : "observe tonight's plan";
    }

    @Override
    public Effect effect() {
      return Effect.START_RUN;
    }
  }

  /** Has a planned run plan the rest of its night again, as its pins or skips have changed. */
  record Replan() implements RunCommand {
    @Override
    public String describe() {
      return "plan the rest of the night again";
    }

    @Override
    public Effect effect() {
      return Effect.ADMINISTER;
    }
  }

  /** Answers the prompt with this id, and is refused if that is not the one that is open. */
  record Reply(int prompt, Prompt.Answer answer) implements RunCommand {
    @Override
    public String describe() {
      return "answer prompt " + prompt + ": " + answer.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Effect effect() {
      return Effect.ADMINISTER;
    }
  }

  /** Holds the run, with the mount tracking and free for other clients to move. */
  record Pause() implements RunCommand {
    @Override
    public String describe() {
      return "pause the run";
    }

    @Override
    public Effect effect() {
      return Effect.STOP;
    }
  }

  /** Goes on with a paused run, or with one that a crash cut short. */
  record Resume() implements RunCommand {
    @Override
    public String describe() {
      return "resume the run";
    }

    @Override
    public Effect effect() {
      return Effect.START_RUN;
    }
  }

  /** Ends the run, switches the voltage off and parks. No further night is begun. */
  record End() implements RunCommand {
    @Override
    public String describe() {
      return "end the run";
    }

    @Override
    public Effect effect() {
      return Effect.FINISH;
    }
  }
}
