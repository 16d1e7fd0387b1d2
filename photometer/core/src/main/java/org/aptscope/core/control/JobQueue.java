package org.aptscope.core.control;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The work that other threads leave for the owner thread. Thread-safe. */
final class JobQueue {
  /** {@code abandon} answers the caller if the work will never be done. */
  record Job(Runnable work, Runnable abandon) {}

  /** What is still taken. */
  enum Intake {
    ALL,
    /** While the roof closes on the way out. */
    URGENT,
    NONE
  }

  private static final int LIMIT = 1024;

  private final Deque<Job> jobs = new ArrayDeque<>();
  private volatile Intake intake = Intake.ALL;

  boolean isClosing() {
    return intake != Intake.ALL;
  }

  /** Takes nothing more, unless the exit has begun and has said otherwise. */
  synchronized void beginClosing() {
    if (intake == Intake.ALL) {
      intake = Intake.NONE;
    }
  }

  /** Abandons what waits, and from now on takes only this. */
  void abandonAndTake(Intake next) {
    List<Job> left;
    synchronized (this) {
      intake = next;
      left = takeAll();
    }
    left.forEach(job -> job.abandon.run());
  }

  /**
   * A stop keeps its place in the queue, or it could overtake the goto that it is meant to end; but
   * a flood of other commands must not shut it out.
   */
  synchronized boolean offer(Job job, boolean urgent) {
    boolean taken = intake == Intake.ALL || (intake == Intake.URGENT && urgent);
    return taken && jobs.size() < (urgent ? 2 * LIMIT : LIMIT) && jobs.add(job);
  }

  synchronized List<Job> takeAll() {
    List<Job> all = List.copyOf(jobs);
    jobs.clear();
    return all;
  }
}
