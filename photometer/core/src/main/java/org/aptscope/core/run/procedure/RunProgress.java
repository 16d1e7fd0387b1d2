package org.aptscope.core.run.procedure;

import static org.aptscope.core.run.RunState.Phase.CENTRING;
import static org.aptscope.core.run.RunState.Phase.CLOUD;
import static org.aptscope.core.run.RunState.Phase.COUNTING;
import static org.aptscope.core.run.RunState.Phase.ENDING;
import static org.aptscope.core.run.RunState.Phase.IDLE;
import static org.aptscope.core.run.RunState.Phase.PAUSED;
import static org.aptscope.core.run.RunState.Phase.SEARCHING;
import static org.aptscope.core.run.RunState.Phase.SLEWING;
import static org.aptscope.core.run.RunState.Phase.WAITING;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.RunState.Phase;
import org.jspecify.annotations.Nullable;

/** The state machine of a run or task: which phase may follow which, and what the screens show. */
public final class RunProgress {
  private static final Map<Phase, Set<Phase>> NEXT =
      Map.of(
          IDLE, Set.of(WAITING),
          WAITING, Set.of(SLEWING, SEARCHING, COUNTING, PAUSED, ENDING),
          SLEWING, Set.of(SEARCHING, COUNTING, CLOUD, WAITING, PAUSED, ENDING),
          SEARCHING, Set.of(CENTRING, SLEWING, COUNTING, WAITING, PAUSED, ENDING),
          CENTRING, Set.of(COUNTING, SEARCHING, SLEWING, WAITING, PAUSED, ENDING),
          COUNTING, Set.of(SLEWING, WAITING, PAUSED, ENDING),
          CLOUD, Set.of(COUNTING, WAITING, PAUSED, ENDING),
          PAUSED, Set.of(WAITING, ENDING),
          ENDING, Set.of(IDLE));

  private Phase phase = IDLE;
  private String detail = "";
  private @Nullable String programme;
  private @Nullable String object;
  private int rounds;
  private List<String> queue = List.of();
  private RunEvent.@Nullable Point latest;

  public RunState state() {
    return new RunState(phase, detail, programme, object, rounds, queue, latest);
  }

  public Phase phase() {
    return phase;
  }

  public void enter(Phase next, String newDetail) {
    if (next != phase && !NEXT.getOrDefault(phase, Set.of()).contains(next)) {
      throw new IllegalStateException("a run cannot go from " + phase + " to " + next);
    }
    phase = next;
    detail = newDetail;
    object = null;
    if (next == IDLE) {
      programme = null;
      queue = List.of();
    }
  }

  /** Works on an object. Tries under cloud are not shown as phases until one succeeds. */
  public void enter(Phase next, String verb, String name) {
    if (phase != CLOUD || next == COUNTING) {
      enter(next, verb + " " + name);
    }
    object = name;
  }

  public void observe(String name, List<String> toCome) {
    programme = name;
    queue = List.copyOf(toCome);
    rounds = 0;
    latest = null;
  }

  public void completed(int roundsSoFar) {
    rounds = roundsSoFar;
  }

  public void plotted(RunEvent.Point point) {
    latest = point;
  }
}
