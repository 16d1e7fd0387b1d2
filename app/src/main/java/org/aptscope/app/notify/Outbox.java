package org.aptscope.app.notify;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What waits to go by one channel, and when each is due. Times are of a steady clock, in
 * nanoseconds. It does no input or output, so the owner thread never waits for its lock.
 */
final class Outbox {
  /**
   * What outlasts a restart.
   *
   * @param alarm the one that stood
   * @param alarmSent whether it needs no first sending any more
   * @param dropped how many have been dropped for want of room, and not yet mentioned
   */
  record Stored(
      List<Notification> waiting, @Nullable Notification alarm, boolean alarmSent, int dropped) {
    static final Stored EMPTY = new Stored(List.of(), null, false, 0);

    Stored {
      waiting = List.copyOf(waiting);
    }
  }

  /** One try: what was taken from the box, and what is sent for it. */
  record Attempt(Notification taken, Notification outgoing, int mentionsDropped) {}

  static final int MOST_WAITING = 100;
  private static final long FIRST_RETRY = Duration.ofSeconds(2).toNanos();
  private static final long LONGEST_RETRY = Duration.ofMinutes(5).toNanos();

  // The longest wait after an alarm has failed, and the shortest before one with other words, as
  // words that keep changing must not use up the service's allowance.
  private static final long ALARM_GAP = Duration.ofSeconds(30).toNanos();
  // After a restart it takes a while to find again that the mount or the roof will not move.
  private static final long RAISED_AGAIN_WITHIN = Duration.ofMinutes(5).toNanos();

  private final Deque<Notification> waiting;
  private final long repeatNanos;
  private final long started;
  private @Nullable Notification alarm;
  private boolean alarmIsFromBeforeRestart;
  private boolean alarmSent;
  private boolean answered;
  private long alarmDue;
  private long earliestChangedAlarm;
  private int dropped;
  private long retryNanos;
  private long retryAt;
  private long pausedUntil;

  Outbox(Stored stored, Duration repeat, long now) {
    waiting = new ArrayDeque<>(stored.waiting());
    alarm = stored.alarm();
    alarmIsFromBeforeRestart = alarm != null;
    alarmSent = stored.alarmSent();
    dropped = stored.dropped();
    repeatNanos = repeat.toNanos();
    started = now;
    alarmDue = now;
    earliestChangedAlarm = now;
    retryAt = now;
    pausedUntil = now;
  }

  synchronized Stored stored() {
    return new Stored(List.copyOf(waiting), alarm, alarmSent, dropped);
  }

  synchronized void add(Notification notification) {
    if (waiting.size() >= MOST_WAITING) {
      waiting.removeFirst();
      dropped++;
    }
    waiting.addLast(notification);
  }

  /** A new alarm, which takes the place of any other. */
  synchronized void raise(Notification raised, long now) {
    // It would arrive after this alarm, and seem to end it.
    waiting.removeIf(one -> one.event().equals(Notification.ALARM_OVER));
    alarmDue = alarm == null || now - earliestChangedAlarm >= 0 ? now : earliestChangedAlarm;
    alarm = raised;
    alarmIsFromBeforeRestart = false;
    alarmSent = false;
    answered = false;
  }

  synchronized void answer() {
    answered = true;
    alarmSent = true;
  }

  synchronized void endAlarm(Notification over) {
    alarm = null;
    alarmIsFromBeforeRestart = false;
    add(over);
  }

  /** The alarm from before the restart, once it is clear that it is not being raised again. */
  synchronized Optional<Notification> lapsedAlarm(long now) {
    return alarmIsFromBeforeRestart && now - started >= RAISED_AGAIN_WITHIN
        ? Optional.ofNullable(alarm)
        : Optional.empty();
  }

  /** Lets everything have one more try now, unless the service has asked for a pause. */
  synchronized void hurry(long now) {
    retryAt = now;
    alarmDue = alarmSent ? alarmDue : now;
  }

  synchronized Optional<Attempt> due(long now) {
    if (now - pausedUntil < 0) {
      return Optional.empty();
    }
    if (alarm != null
        && !answered
        && !(alarmIsFromBeforeRestart && alarmSent)
        && now - alarmDue >= 0) {
      return Optional.of(new Attempt(alarm, alarm, 0));
    }
    Notification first = waiting.peekFirst();
    if (first == null || now - retryAt < 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Attempt(
            first,
            dropped == 0
                ? first
                : first.reworded(
                    "(Earlier messages that were dropped, as too many were waiting: "
                        + dropped
                        + ".) "
                        + first.text()),
            dropped));
  }

  synchronized void ended(Attempt attempt, Delivery delivery, long now) {
    Notification taken = attempt.taken();
    boolean failed = delivery.status() == Delivery.Status.FAILED;
    retryNanos = failed ? Math.max(FIRST_RETRY, Math.min(2 * retryNanos, LONGEST_RETRY)) : 0;
    retryAt = now + retryNanos;
    pausedUntil = now + delivery.pause().toNanos();
    if (taken.urgent()) {
      alarmDue = now + Math.min(failed ? retryNanos : repeatNanos, ALARM_GAP);
      earliestChangedAlarm = alarmDue;
      if (!failed && taken.equals(alarm)) {
        // A repeat has an id of its own, or a receiver would take it for a double.
        alarm = taken.reworded(taken.text());
        alarmSent = true;
        alarmDue = now + repeatNanos;
      }
    } else if (!failed) {
      waiting.remove(taken);
      dropped -= attempt.mentionsDropped();
    }
  }
}
