package org.aptscope.testbed.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.aptscope.core.Event;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;

/**
 * Answers a run's prompts after a while, as a person would, and makes the mistakes that a test asks
 * for.
 */
final class PlayedObserver {
  private static final Duration THINKING = Duration.ofSeconds(10);

  // A run that asks for ever is ended, so that its test fails and does not hang.
  private static final int MOST_PROMPTS = 150;

  private record Turn(Predicate<Prompt> when, Consumer<Prompt> action) {}

  final List<Prompt> prompts = new ArrayList<>();
  private final RecordedRig run;
  private final List<Turn> instead = new ArrayList<>();
  private final List<Turn> slips = new ArrayList<>();

  PlayedObserver(RecordedRig run) {
    this.run = run;
    run.rig.context().events().subscribe(this::follow);
  }

  static Predicate<Prompt> step(int step) {
    return prompt -> prompt.step() == step && prompt.kind() != Prompt.Kind.DOUBT;
  }

  /** Does this once, in place of giving the usual answer. */
  PlayedObserver at(Predicate<Prompt> when, Consumer<Prompt> action) {
    instead.add(new Turn(when, action));
    return this;
  }

  PlayedObserver answers(Predicate<Prompt> when, Prompt.Answer answer) {
    return at(when, prompt -> reply(prompt, answer));
  }

  /** Once, says that all is ready but leaves the telescope so. */
  PlayedObserver slips(Predicate<Prompt> when, Runnable mistake) {
    slips.add(new Turn(when, prompt -> mistake.run()));
    return this;
  }

  void reply(Prompt prompt, Prompt.Answer answer) {
    run.send(new RunCommand.Reply(prompt.id(), answer));
  }

  List<Prompt.Doubt> doubts() {
    return prompts.stream().map(Prompt::doubt).filter(Objects::nonNull).toList();
  }

  private void follow(Event event) {
    Prompt prompt = run.state().prompt();
    if (event instanceof RunEvent.Answered answered) {
      take(slips, answered.prompt());
    } else if (event instanceof Event.Updated && prompt != null && !prompts.contains(prompt)) {
      prompts.add(prompt);
      if (prompts.size() == MOST_PROMPTS) {
        run.send(new RunCommand.End());
      }
      run.rig.after(
          THINKING,
          () -> {
            if (!take(instead, prompt)) {
              reply(prompt, prompt.answers().get(0));
            }
          });
    }
  }

  private static boolean take(List<Turn> turns, Prompt prompt) {
    Optional<Turn> turn = turns.stream().filter(each -> each.when.test(prompt)).findFirst();
    turn.ifPresent(
        found -> {
          turns.remove(found);
          found.action.accept(prompt);
        });
    return turn.isPresent();
  }
}
