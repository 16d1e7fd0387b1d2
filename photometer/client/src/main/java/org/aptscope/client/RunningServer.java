package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A server that has answered, for the commands that work with or without one. */
public final class RunningServer {
  /** Looks for the server that a command is to follow. */
  public interface Finder {
    /**
     * Gives it, if there is one.
     *
     * @param home the one that was typed, or null
     * @param warnings told of a server that seems to be there but cannot be followed
     */
    Optional<RunningServer> find(@Nullable Path home, Consumer<String> warnings) throws IOException;
  }

  private final ApiClient api;
  private final JsonNode status;

  private RunningServer(ApiClient api, JsonNode status) {
    this.api = api;
    this.status = status;
  }

  /** Looks where the client's commands do, but keeps to a home that the environment names. */
  public static Optional<RunningServer> find(
      NativeClient.Setup setup, @Nullable Path home, Consumer<String> warnings) throws IOException {
    try {
      return of(ApiClient.following(setup, home, warnings));
    } catch (ClientException e) {
      warnings.accept(
          "aptscope: warning: going on without the server: "
              + TextFormats.printable(e.getMessage()));
      return Optional.empty();
    }
  }

  static Optional<RunningServer> of(ApiClient api) throws InterruptedIOException {
    try {
      Optional<JsonNode> status = api.getIfRunning("/status");
      if (status.isPresent() && !status.get().hasNonNull("home")) {
        throw ClientException.failed("it is of an earlier release, and needs a restart");
      }
      return status.map(reply -> new RunningServer(api, reply));
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** The reply to {@code GET /status} when it was found. */
  public JsonNode status() {
    return status;
  }

  /** Whether its home is on this computer. */
  public boolean isLocal() {
    return api.isLocal();
  }

  /** The reply of a route that may take seconds. A refusal is thrown with the server's message. */
  public JsonNode get(String path) throws IOException {
    try {
      return api.getSlowly(path);
    } catch (ClientException e) {
      throw new IOException(TextFormats.printable(e.getMessage()), e);
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
