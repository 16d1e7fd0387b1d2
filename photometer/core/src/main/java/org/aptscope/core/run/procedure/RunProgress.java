package org.aptscope.core.run.procedure;

import java.util.List;
import org.aptscope.core.run.PauseReason;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.run.SequenceReport;
import org.jspecify.annotations.Nullable;

/** What a procedure is doing and how far it has got, for the screens. */
public final class RunProgress {
  private Phase phase = Phase.WAITING;
  private String detail = "";
  private @Nullable String programme;
  private @Nullable String object;
  private int rounds;
  private List<String> queue = List.of();
  private RunEvent.@Nullable Point latest;
  private RunSchedule schedule = RunSchedule.NONE;
  private boolean attended;
  private @Nullable Prompt prompt;
  private List<SequenceReport> reports = List.of();

  public RunState state() {
    return new RunState(
        phase, detail, programme, object, rounds, queue, latest, null, false, attended, prompt,
        reports, schedule, false);
  }

  /** The same progress, while the procedure is not at work. */
  public RunState state(Phase shown, String why, @Nullable PauseReason pause) {
    boolean over = shown == Phase.IDLE;
    return new RunState(
        shown,
        why,
        over ? null : programme,
        null,
        rounds,
        over ? List.of() : queue,
        latest,
        pause,
        pause != null,
        attended && !over,
        null,
        reports,
        over ? RunSchedule.NONE : schedule,
        false);
  }

  public void enter(Phase next, String newDetail) {
    phase = next;
    detail = newDetail;
    object = null;
  }

  /** Works on an object. Tries under cloud are not shown as phases until one succeeds. */
  public void enter(Phase next, String verb, String name) {
    if (phase != Phase.CLOUD || next == Phase.COUNTING) {
      enter(next, verb + " " + name);
    }
    object = name;
  }

  /** Goes on to the first slot that is not over. */
  public void observe(RunSchedule followed) {
    reschedule(followed);
    rounds = 0;
    latest = null;
  }

  /** The slots to come have changed, but not the one in hand. */
  public void reschedule(RunSchedule followed) {
    schedule = followed;
    List<String> names =
        followed.slots().stream().skip(followed.done()).map(ScheduledSlot::programme).toList();
    programme = names.get(0);
    queue = List.copyOf(names.subList(1, names.size()));
  }

  public void completed(int roundsSoFar) {
    rounds = roundsSoFar;
  }

  public void plotted(RunEvent.Point point) {
    latest = point;
  }

  public void setAttended(boolean needsObserver) {
    attended = needsObserver;
  }

  public boolean isAsking() {
    return prompt != null;
  }

  void show(@Nullable Prompt open) {
    prompt = open;
    if (open != null) {
      enter(Phase.WAITING, open.text());
      object = open.aim() == null ? null : open.aim().object().name();
    }
  }

  public void reported(List<SequenceReport> made) {
    reports = List.copyOf(made);
  }
}
