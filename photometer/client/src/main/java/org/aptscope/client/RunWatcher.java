package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code run watch}: one screen that is drawn again on a terminal, and lines anywhere else or for a
 * run with prompts.
 */
final class RunWatcher {
  private static final int LOG_LINES = 3;
  private static final long KEY_POLL_MILLIS = 50;
  private static final String TOP = "\u001b[H";
  private static final String CLEAR_LINE = "\u001b[K";
  private static final String CLEAR_BELOW = "\u001b[J";

  private final Invocation call;
  private boolean onScreen;
  private @Nullable PromptKeyboard keyboard;
  private final List<JsonNode> points = new ArrayList<>();
  private final Deque<String> log = new ArrayDeque<>();
  private JsonNode status = JsonTrees.object();
  private ClockText clock = ClockText.UTC;
  private String progress = "";

  RunWatcher(Invocation call) {
    this.call = call;
    onScreen = !call.isJson() && Console.isOnTerminal() && !"dumb".equals(System.getenv("TERM"));
  }

  static boolean hasEnded(JsonNode run) {
    return run.path("phase").asText("idle").equals("idle");
  }

  void follow() throws InterruptedException {
    Thread keys = new Thread(this::readKeys, "keys");
    keys.setDaemon(true);
    // Lines from a pipe would answer prompts that nobody has seen.
    if (Console.isOnTerminal() && call.server().get("/run").path("attended").asBoolean()) {
      onScreen = false;
      keyboard = new PromptKeyboard(call.server(), call::progress, call::bell, System::nanoTime);
      keys.start();
    }
    try {
      watch();
    } finally {
      keys.interrupt();
    }
  }

  /** It never blocks on the terminal, or it would take the console's next line from it. */
  private void readKeys() {
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try {
      while (keyboard != null) {
        Thread.sleep(KEY_POLL_MILLIS);
        if (lines.ready() && !keyboard.answer(Objects.requireNonNullElse(lines.readLine(), "?"))) {
          call.progress(
              "That answers no prompt. Ctrl-C leaves the run going; 'aptscope run stop' ends it.");
        }
      }
    } catch (IOException e) {
      call.progress("aptscope: the keyboard cannot be read; answer with 'aptscope run answer'");
    } catch (InterruptedException e) {
      // The watch has ended.
    }
  }

  private void watch() throws InterruptedException {
    try (EventFeed feed = call.server().events("types=status,log,point")) {
      JsonNode history = call.server().get("/run/history");
      history.path("points").forEach(points::add);
      long known = history.path("last_id").asLong();
      do {
        EventFeed.Event event = feed.next();
        if (event.is("closing")) {
          throw ClientException.failed(EventFeed.CLOSING + " before the run ended");
        }
        if (!event.is("point") || event.data().path("id").asLong() > known) {
          take(event);
        }
      } while (status.isEmpty() || !hasEnded(status.path("run")));
    }
    if (!onScreen) {
      ObjectNode result = JsonTrees.object();
      result.set("run", status.path("run"));
      result.putArray("points").addAll(points);
      call.print(
          result,
          ended ->
              LightCurvePlot.draw(points, clock)
                  + "\nRun: "
                  + PromptText.runWithReports(ended.path("run"), clock));
    }
  }

  private void take(EventFeed.Event event) throws InterruptedException {
    if (event.is("point")) {
      points.add(event.data());
      tell(TextFormats.point(event.data(), clock));
    } else if (event.is("log")) {
      if (log.size() == LOG_LINES) {
        log.removeFirst();
      }
      log.addLast(TextFormats.logLine(event.data(), clock));
      tell(log.getLast());
    } else if (event.is("status")) {
      status = event.data();
      clock = ClockText.of(status);
      JsonNode run = status.path("run");
      JsonNode prompt = run.path("prompt");
      String now = prompt.isObject() ? TextFormats.field(prompt, "id") : StatusText.run(run);
      if (keyboard != null) {
        keyboard.follow(run);
      } else if (!now.equals(progress) && !hasEnded(run)) {
        tell(
            prompt.isObject()
                ? PromptText.withChart(prompt, call.server(), PromptText.command(prompt))
                : clock.timeOfDay(status.path("time")) + "  " + now);
      }
      progress = now;
      if (onScreen) {
        draw();
      }
    }
  }

  private void tell(String line) {
    if (!onScreen) {
      call.progress(line);
    }
  }

  private void draw() {
    String screen =
        String.join(
            "\n",
            StatusText.whole(status),
            LightCurvePlot.draw(points, clock),
            String.join("\n", log));
    call.out()
        .print(
            TOP
                + TextFormats.printable(screen).replace("\n", CLEAR_LINE + "\n")
                + CLEAR_LINE
                + "\n"
                + CLEAR_BELOW);
    call.out().flush();
  }
}
