package org.aptscope.core;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes events to listeners on the publisher's thread, so a listener must not block. */
public final class Events {
  private static final Logger LOG = LoggerFactory.getLogger(Events.class);
  private static final int NOTICES_KEPT = 500;
  private static final int ALERTS_KEPT = 20;

  private final Clock clock;
  private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();
  private final Deque<Event.Notice> recent = new ArrayDeque<>();

  private final Deque<Event.Alert> alerts = new ArrayDeque<>();

  public Events(Clock clock) {
    this.clock = clock;
  }

  public Subscription subscribe(Consumer<Event> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /** The latest alerts, oldest first, for a listener that came after the start. */
  public List<Event.Alert> recentAlerts() {
    synchronized (alerts) {
      return List.copyOf(alerts);
    }
  }

  public void publish(Event event) {
    if (event instanceof Event.Alert alert) {
      synchronized (alerts) {
        if (alerts.size() == ALERTS_KEPT) {
          alerts.removeFirst();
        }
        alerts.addLast(alert);
      }
    }
    for (Consumer<Event> listener : listeners) {
      try {
        listener.accept(event);
      } catch (RuntimeException e) {
        LOG.error("a listener failed", e);
      }
    }
  }

  public void info(String text) {
    notice(Event.Level.INFO, Event.Topic.OTHER, null, text);
  }

  public void warn(String text) {
    notice(Event.Level.WARNING, Event.Topic.OTHER, null, text);
  }

  public void error(String text) {
    notice(Event.Level.ERROR, Event.Topic.OTHER, null, text);
  }

  public void alert(Event.Alert.Kind kind, String text) {
    publish(new Event.Alert(clock.now(), kind, text));
  }

  /** Reports an exception that should not have happened, and gives the line for the observer. */
  public String internalFault(String where, Throwable cause) {
    LOG.error("internal fault in {}", where, cause);
    String message = "internal fault in " + where + " (" + cause + "); the log has the details";
    notice(Event.Level.ERROR, Event.Topic.INTERNAL_FAULT, null, message);
    return message;
  }

  /** The latest notices, oldest first. */
  public List<Event.Notice> recent() {
    synchronized (recent) {
      return List.copyOf(recent);
    }
  }

  public void notice(Event.Level level, Event.Topic topic, @Nullable Caller caller, String text) {
    // Clients' text gets in here, and must not forge a line of the log or steer a terminal.
    Event.Notice notice =
        new Event.Notice(clock.now(), level, topic, caller, text.replaceAll("\\p{Cc}", " "));
    synchronized (recent) {
      if (recent.size() == NOTICES_KEPT) {
        recent.removeFirst();
      }
      recent.addLast(notice);
    }
    publish(notice);
  }
}
