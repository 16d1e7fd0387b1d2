package org.aptscope.app.observatory;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an orderly stop, holding the JVM until this is closed. */
final class Termination implements AutoCloseable {
  private static final int WAIT_SECONDS = 20;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final CompletableFuture<Boolean> asked = new CompletableFuture<>();

  private volatile Duration extra = Duration.ZERO;

  Termination() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::stopAndWait, "termination"));
  }

  /** Says how to stop; it is called at once if the signal has come already. */
  void stops(Runnable stop, Duration closingTheRoof) {
    extra = closingTheRoof;
    asked.thenRun(stop);
  }

  private void stopAndWait() {
    asked.complete(true);
    try {
      finished.await(WAIT_SECONDS + extra.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    finished.countDown();
  }
}
