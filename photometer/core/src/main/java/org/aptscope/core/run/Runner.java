package org.aptscope.core.run;

import java.util.List;
import java.util.function.Consumer;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.settings.Setting;

/** Carries out runs and tasks, one at a time. For the owner thread. */
public final class Runner {
  public static final List<Setting<?>> SETTINGS = List.of();

  public Runner(Instruments instruments) {}

  public RunState state() {
    return RunState.IDLE;
  }

  /** Accepts a command without waiting, or throws {@link Refused}. */
  public Outcome execute(RunCommand command) {
    throw new Refused(Refusal.UNSUPPORTED, command.describe());
  }

  /** Accepts a task without waiting, or throws {@link Refused}; {@code done} gets its outcome. */
  public void begin(Task task, Consumer<Outcome> done) {
    throw new Refused(Refusal.UNSUPPORTED, task.describe());
  }

  /** Someone stopped the mount or cut the voltage: a run pauses and a task fails, at once. */
  public void interrupt(String why) {}

  /** Whether {@link #work} has something to do. */
  public boolean hasWork() {
    return false;
  }

  /** Runs the accepted run or task as straight-line code, passing time only through the waiter. */
  public void work() {}
}
