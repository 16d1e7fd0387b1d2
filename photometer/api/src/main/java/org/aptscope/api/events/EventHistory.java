package org.aptscope.api.events;

import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.object;
import static org.aptscope.api.json.SharedTypes.DONE;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.aptscope.api.http.ApiLimits;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Outcome;
import org.aptscope.core.run.RunEvent;
import org.aptscope.reduction.counts.DataFolder;
import org.jspecify.annotations.Nullable;

/** Numbers the events, and keeps those that a client who joins late needs. For the event loop. */
public final class EventHistory {
  /** An event with its number. */
  public record Entry(long id, Event event) {
    public static Entry unnumbered(Event event) {
      return new Entry(0, event);
    }

    boolean isNumbered() {
      return id > 0;
    }
  }

  public static final JsonType<EventHistory> RUN =
      object(
          keys -> {
            keys.add("last_id", INTEGER, history -> history.lastId);
            keys.add(
                "points",
                EventViews.POINT.list().with("maxItems", ApiLimits.POINTS_KEPT),
                history -> history.points);
            keys.nullable("acquiring", EventViews.ACQUIRING, history -> history.acquiring);
            keys.add(
                "probes",
                EventViews.PROBE.list().with("maxItems", ApiLimits.PROBES_KEPT),
                history -> history.probes);
            keys.nullable("centred", EventViews.CENTRED, history -> history.centred);
          });

  public static final JsonType<EventHistory> PLATEAU =
      object(
          keys -> {
            keys.add("steps", EventViews.PLATEAU_STEP.list(), history -> history.plateau);
            keys.nullable("result", DONE, history -> history.plateauResult);
          });

  /** How many past lines of the log a client may ask for. */
  public static final JsonType<Number> LOG_LINES =
      INTEGER.with("minimum", 0).with("maximum", ApiLimits.LOG_LINES_KEPT);

  private final Context context;
  private final Deque<Entry> log = new ArrayDeque<>();
  private final Deque<Entry> points = new ArrayDeque<>();
  private final Deque<Entry> probes = new ArrayDeque<>();
  private final Deque<Entry> plateau = new ArrayDeque<>();
  private @Nullable Entry acquiring;
  private @Nullable Entry centred;
  private Outcome.@Nullable Done plateauResult;
  private long lastId;

  public EventHistory(Context context) {
    this.context = context;
  }

  Entry add(Event event) {
    Entry entry = new Entry(++lastId, event);
    if (event instanceof Event.Notice) {
      keep(log, entry, ApiLimits.LOG_LINES_KEPT);
    } else if (event instanceof RunEvent.Point point) {
      if (points.peekLast() != null
          && points.peekLast().event instanceof RunEvent.Point before
          && !night(before.time()).equals(night(point.time()))) {
        points.clear();
      }
      keep(points, entry, ApiLimits.POINTS_KEPT);
    } else if (event instanceof RunEvent.Acquiring) {
      acquiring = entry;
      centred = null;
      probes.clear();
    } else if (event instanceof RunEvent.Probe) {
      keep(probes, entry, ApiLimits.PROBES_KEPT);
    } else if (event instanceof RunEvent.Centred) {
      centred = entry;
    } else if (event instanceof RunEvent.PlateauStep step) {
      boolean goesOn =
          plateauResult == null
              && plateau.peekLast() != null
              && plateau.peekLast().event instanceof RunEvent.PlateauStep before
              && before.volts() < step.volts();
      if (!goesOn) {
        plateau.clear();
        plateauResult = null;
      }
      keep(plateau, entry, ApiLimits.PROBES_KEPT);
    }
    return entry;
  }

  public void plateauEnded(Outcome outcome) {
    if (outcome instanceof Outcome.Done done) {
      plateauResult = done;
    }
  }

  public List<Entry> log(int lines) {
    return log.stream().skip(Math.max(0, log.size() - lines)).toList();
  }

  private LocalDate night(Instant time) {
    return DataFolder.night(time, context.sky().site());
  }

  private static void keep(Deque<Entry> entries, Entry entry, int most) {
    if (entries.size() == most) {
      entries.removeFirst();
    }
    entries.addLast(entry);
  }
}
