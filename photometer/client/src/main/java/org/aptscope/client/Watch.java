package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** {@code run watch}: one screen that is drawn again on a terminal, and lines anywhere else. */
final class Watch {
  private static final int LOG_LINES = 3;
  private static final String TOP = "\u001b[H";
  private static final String CLEAR_LINE = "\u001b[K";
  private static final String CLEAR_BELOW = "\u001b[J";

  private final Call call;
  private final boolean onScreen;
  private final List<JsonNode> points = new ArrayList<>();
  private final Deque<String> log = new ArrayDeque<>();
  private JsonNode status = Json.object();
  private String progress = "";

  Watch(Call call) {
    this.call = call;
    onScreen = !call.isJson() && Console.isOnTerminal() && !"dumb".equals(System.getenv("TERM"));
  }

  static boolean hasEnded(JsonNode run) {
    return run.path("phase").asText("idle").equals("idle");
  }

  void follow() throws InterruptedException {
    try (Feed feed = call.server().events("types=status,log,point")) {
      JsonNode history = call.server().get("/run/history");
      history.path("points").forEach(points::add);
      long known = history.path("last_id").asLong();
      do {
        Feed.Event event = feed.next();
        if (event.is("closing")) {
          throw Trouble.failed(Feed.CLOSING + " before the run ended");
        }
        if (!event.is("point") || event.data().path("id").asLong() > known) {
          take(event);
        }
      } while (status.isEmpty() || !hasEnded(status.path("run")));
    }
    if (!onScreen) {
      ObjectNode result = Json.object();
      result.set("run", status.path("run"));
      result.putArray("points").addAll(points);
      call.print(
          result, ended -> LightCurve.draw(points) + "\nRun: " + Status.run(ended.path("run")));
    }
  }

  private void take(Feed.Event event) {
    if (event.is("point")) {
      points.add(event.data());
      tell(Text.point(event.data()));
    } else if (event.is("log")) {
      if (log.size() == LOG_LINES) {
        log.removeFirst();
      }
      log.addLast(Text.logLine(event.data()));
      tell(log.getLast());
    } else if (event.is("status")) {
      status = event.data();
      String now = Status.run(status.path("run"));
      if (!now.equals(progress) && !hasEnded(status.path("run"))) {
        tell(Text.timeOfDay(status) + "  " + now);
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
        String.join("\n", Status.whole(status), LightCurve.draw(points), String.join("\n", log));
    call.out()
        .print(
            TOP
                + Text.harmless(screen).replace("\n", CLEAR_LINE + "\n")
                + CLEAR_LINE
                + "\n"
                + CLEAR_BELOW);
    call.out().flush();
  }
}
