package org.aptscope.core.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The run at one moment.
 *
 * @param detail what it is doing or waiting for, or why it ended, in one line for the observer
 * @param programme being observed, or null
 * @param object being found or counted, or null
 * @param rounds completed on this programme
 * @param queue the programmes still to come
 * @param latest point of the light curve, or null
 * @param pauseReason null unless it is paused
 * @param resumable whether it is paused, or was cut short and can be resumed
 * @param attended whether it needs someone to answer its prompts
 * @param prompt what it waits for the observer to do, or null
 * @param reports those that it left when it ended
 * @param schedule of the run that is under way, paused or cut short
 * @param everyNight whether a run is planned and begun each night, until that is stopped
 */
public record RunState(
    Phase phase,
    String detail,
    @Nullable String programme,
    @Nullable String object,
    int rounds,
    List<String> queue,
    RunEvent.@Nullable Point latest,
    @Nullable PauseReason pauseReason,
    boolean resumable,
    boolean attended,
    @Nullable Prompt prompt,
    List<SequenceReport> reports,
    RunSchedule schedule,
    boolean everyNight) {
  public static final RunState IDLE = idle("");

  /** What a run is doing. */
  public enum Phase {
    IDLE,
    /**
     * For dusk, for its time, for the field to rise, for the PMT to warm up or for the observer.
     */
    WAITING,
    SLEWING,
    SEARCHING,
    CENTRING,
    COUNTING,
    /** Tracking the field and trying again from time to time. */
    CLOUD,
    PAUSED,
    /** Switching off and parking. */
    ENDING
  }

  public RunState {
    queue = List.copyOf(queue);
    reports = List.copyOf(reports);
  }

  public static RunState idle(String detail) {
    return idle(detail, false, RunSchedule.NONE);
  }

  public static RunState cutShort(String detail, RunSchedule schedule) {
    return idle(detail, true, schedule);
  }

  private static RunState idle(String detail, boolean resumable, RunSchedule schedule) {
    return new RunState(
        Phase.IDLE,
        detail,
        null,
        null,
        0,
        List.of(),
        null,
        null,
        resumable,
        false,
        null,
        List.of(),
        schedule,
        false);
  }

  /** The same, while a run is begun every night. */
  public RunState repeatedEveryNight() {
    return new RunState(
        phase,
        detail,
        programme,
        object,
        rounds,
        queue,
        latest,
        pauseReason,
        resumable,
        attended,
        prompt,
        reports,
        schedule,
        true);
  }

  /** Whether a run or task has the telescope, so that other clients' moves are refused. */
  public boolean isActive() {
    return phase != Phase.IDLE && phase != Phase.PAUSED;
  }
}
