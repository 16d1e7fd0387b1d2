package org.aptscope.app.demo;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.function.Consumer;
import org.aptscope.core.Event;
import org.aptscope.core.run.RunEvent;
import org.aptscope.reduction.time.SiteTime;

/** Prints the night's progress: the log's notices, and now and then a point of the light curve. */
final class DemoProgress implements Consumer<Event> {
  private static final Duration EVERY = Duration.ofMinutes(20);

  private final PrintWriter err;
  private final SiteTime clock;
  private Instant next = Instant.MIN;
  private int rounds;
  private boolean found;

  DemoProgress(PrintWriter err, SiteTime clock) {
    this.clock = clock;
    this.err = err;
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.Updated updated) {
      rounds = updated.snapshot().run().rounds();
    } else if (event instanceof Event.Notice notice) {
      // The only commands are the demonstration's own, and a refusal is reported once, at the end.
      if (notice.topic() != Event.Topic.COMMAND && notice.topic() != Event.Topic.REFUSAL) {
        say(notice.time(), notice.text());
      }
    } else if (event instanceof RunEvent.Centred star && !found) {
      found = true;
      say(
          star.time(),
          String.format(
              Locale.ROOT,
              "found %s, %.0f\" from where it was expected, in %d s",
              star.object(),
              Math.hypot(star.east(), star.north()),
              star.took().toSeconds()));
    } else if (event instanceof RunEvent.Point point && !point.time().isBefore(next)) {
      next = point.time().plus(EVERY);
      say(
          point.time(),
          String.format(
              Locale.ROOT,
              "round %3d  variable - comparison %+.3f +/- %.3f in %s %s",
              rounds + 1,
              point.magnitude(),
              point.error(),
              point.filter(),
              String.join(" ", point.flags())));
    }
  }

  private void say(Instant time, String text) {
    err.println(
        (clock.isLocal() ? clock.minute(time) : clock.bareMinute(time)) + "  " + text.strip());
    err.flush();
  }
}
