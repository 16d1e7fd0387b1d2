package org.aptscope.core.run.procedure;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.Waiter;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.jspecify.annotations.Nullable;

/** Puts one prompt at a time to the observer, and takes its answer. For the owner thread. */
public final class Prompter {
  private static final Duration REMINDER = Duration.ofMinutes(3);
  private static final int FIRST_IDS = 1_000_000;

  private final Context context;
  private int lastId;
  private @Nullable RunProgress asker;
  private Prompt.@Nullable Answer answer;

  public Prompter(Context context) {
    this.context = context;
    // By the clock, so that a page left open over a restart does not hold a new prompt's id.
    lastId = Math.floorMod(context.clock().now().getEpochSecond(), FIRST_IDS);
  }

  /** Waits for the answer; empty if the prompt was withdrawn first. */
  Optional<Prompt.Answer> ask(
      Prompt draft, RunProgress progress, Waiter waiter, BooleanSupplier withdrawn) {
    Prompt prompt = draft.numbered(++lastId);
    asker = progress;
    answer = null;
    progress.show(prompt);
    try {
      BooleanSupplier over = () -> answer != null || withdrawn.getAsBoolean();
      for (Duration wait = REMINDER; !waiter.until(over, wait); wait = wait.multipliedBy(2)) {
        context.events().warn("the run is waiting for the observer: " + prompt.text());
      }
      return Optional.ofNullable(answer);
    } finally {
      progress.show(null);
      asker = null;
    }
  }

  /** {@code open} is the prompt that clients are shown. Throws {@link Refused}. */
  public void reply(@Nullable Prompt open, RunCommand.Reply reply) {
    if (open == null || asker == null) {
      throw new Refused(
          Refusal.WRONG_STATE,
          "prompt " + reply.prompt() + " is not open; the run is not waiting for an answer now");
    }
    if (open.id() != reply.prompt()) {
      throw new Refused(
          Refusal.WRONG_STATE,
          "prompt "
              + reply.prompt()
              + " is not open; read the one that is, "
              + open.id()
              + ": "
              + open.text());
    }
    if (!open.answers().contains(reply.answer())) {
      throw new Refused(
          Refusal.INVALID_VALUE,
          "this prompt takes "
              + open.answers().stream()
                  .map(each -> each.name().toLowerCase(Locale.ROOT))
                  .collect(Collectors.joining(" or ")));
    }
    answer = reply.answer();
    asker.show(null);
    context.events().publish(new RunEvent.Answered(context.clock().now(), open, reply.answer()));
  }
}
