package org.aptscope.api.http;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads for what must not hold up the event loop. Each does one job at a time. */
public final class ApiWorkers {
  /** Work that may block. */
  public interface Job<T> {
    T run() throws IOException;
  }

  /** For small files and names; being one thread, it also keeps edits of a file in order. */
  public final ExecutorService files = start("api-files");

  /** For what takes seconds, so that a goto never waits for a report. */
  public final ExecutorService reductions = start("api-reductions");

  private static ExecutorService start(String name) {
    return new ThreadPoolExecutor(
        1,
        1,
        0,
        TimeUnit.SECONDS,
        new ArrayBlockingQueue<>(ApiLimits.JOBS_WAITING),
        new DefaultThreadFactory(name, true));
  }

  public static <T> CompletableFuture<T> call(Executor worker, Job<T> job) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return job.run();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        worker);
  }

  /** Lets an edit under way reach the disk; a reduction can be asked for again. */
  public void close() {
    reductions.shutdown();
    files.shutdown();
    try {
      files.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
