package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Predicate;

/** Waiting for the telescope to finish what a command began. */
final class Waiting {
  /** Work during which the telescope may move. */
  interface Motion {
    JsonNode await() throws InterruptedException;
  }

  static final String NO_WAIT = "--no-wait";
  private static final long POLL_MILLIS = 100;

  private Waiting() {}

  /** Reads a route until the condition holds, or just once with {@code --no-wait}. */
  static JsonNode until(Invocation call, String path, Predicate<JsonNode> condition)
      throws InterruptedException {
    JsonNode state = call.server().get(path);
    while (!call.has(NO_WAIT) && !condition.test(state)) {
      Thread.sleep(POLL_MILLIS);
      state = call.server().get(path);
    }
    return state;
  }

  /** Waits for a slew to end and prints where it did, or fails if it was cut short. */
  static void forSlew(Invocation call) throws InterruptedException {
    JsonNode mount = stoppable(call, () -> until(call, "/mount", Waiting::isAtRest));
    // Parking a parked mount moves nothing, so an earlier interruption is still shown and must be
    // ignored.
    if (mount.hasNonNull("interrupted") && !mount.path("parked").asBoolean()) {
      throw ClientException.failed(
          "the slew did not finish: " + TextFormats.field(mount, "interrupted"));
    }
    call.print(mount, StatusText::mount);
  }

  static boolean isAtRest(JsonNode mount) {
    return !mount.path("motion").asText("none").matches("slewing|jogging|parking|homing");
  }

  static JsonNode forTask(Invocation call, String path, ObjectNode fields)
      throws InterruptedException {
    return stoppable(call, () -> call.server().task(path, fields));
  }

  /** Whoever presses Ctrl-C while the telescope moves wants it to stop. */
  static JsonNode stoppable(Invocation call, Motion motion) throws InterruptedException {
    Thread hook = new Thread(() -> stop(call), "stop");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return motion.await();
    } catch (InterruptedException e) {
      stop(call);
      throw e;
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException e) {
        // The program is ending and the shutdown hook is already running, so it cannot be removed.
      }
    }
  }

  private static void stop(Invocation call) {
    try {
      call.server().post("/mount/stop");
      call.progress("aptscope: stopped the telescope");
    } catch (ClientException | InterruptedException e) {
      call.progress("aptscope: the telescope could not be stopped: " + e.getMessage());
    }
  }
}
