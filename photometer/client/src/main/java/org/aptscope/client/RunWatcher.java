package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** {@code run watch}: one screen that is drawn again on a terminal, and lines anywhere else. */
final class RunWatcher {
  private static final int LOG_LINES = 3;
  private static final String TOP = "\u001b[H";
  private static final String CLEAR_LINE = "\u001b[K";
  private static final String CLEAR_BELOW = "\u001b[J";

  private final Invocation call;
  private final boolean onScreen;
  private final List<JsonNode> points = new ArrayList<>();
  private final Deque<String> log = new ArrayDeque<>();
  private JsonNode status = JsonTrees.object();
  private String progress = "";

  RunWatcher(Invocation call) {
    this.call = call;
    onScreen = !call.isJson() && Console.isOnTerminal() && !"dumb".equals(System.getenv("TERM"));
  }

  static boolean hasEnded(JsonNode run) {
    return run.path("phase").asText("idle").equals("idle");
  }

  void follow() throws InterruptedException {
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
          ended -> LightCurvePlot.draw(points) + "\nRun: " + StatusText.run(ended.path("run")));
    }
  }

  private void take(EventFeed.Event event) {
    if (event.is("point")) {
      points.add(event.data());
      tell(TextFormats.point(event.data()));
    } else if (event.is("log")) {
      if (log.size() == LOG_LINES) {
        log.removeFirst();
      }
      log.addLast(TextFormats.logLine(event.data()));
      tell(log.getLast());
    } else if (event.is("status")) {
      status = event.data();
      String now = StatusText.run(status.path("run"));
      if (!now.equals(progress) && !hasEnded(status.path("run"))) {
        tell(TextFormats.timeOfDay(status) + "  " + now);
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
            "\n", StatusText.whole(status), LightCurvePlot.draw(points), String.join("\n", log));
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
