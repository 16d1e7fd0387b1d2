package org.aptscope.wire.serial;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Opens a line on a thread of its own, since opening a port or reaching a host can take seconds.
 */
public final class BackgroundConnector implements Connector {
  /** Opens a line, however long that takes. */
  public interface Opener {
    ByteLink open() throws IOException;
  }

  private final String name;
  private final Opener opener;
  private @Nullable CompletableFuture<ByteLink> attempt;
  private String problem;

  public BackgroundConnector(String name, Opener opener) {
    this.name = name;
    this.opener = opener;
    problem = "opening " + name;
  }

  @Override
  public ByteLink connect() throws IOException {
    CompletableFuture<ByteLink> latest = attempt;
    if (latest != null && latest.isDone()) {
      attempt = null;
      try {
        ByteLink line = latest.join();
        problem = "opening " + name + " again";
        return line;
      } catch (CompletionException e) {
        problem = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      }
    }
    if (attempt == null) {
      attempt = begin();
    }
    throw new IOException(problem);
  }

  private CompletableFuture<ByteLink> begin() {
    CompletableFuture<ByteLink> line = new CompletableFuture<>();
    Thread thread =
        new Thread(
            () -> {
              try {
                line.complete(opener.open());
              } catch (IOException | RuntimeException e) {
                line.completeExceptionally(e);
              }
            },
            "open " + name);
    thread.setDaemon(true);
    thread.start();
    return line;
  }
}
