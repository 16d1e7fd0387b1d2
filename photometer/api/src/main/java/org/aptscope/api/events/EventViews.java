package org.aptscope.api.events;

import static org.aptscope.api.json.JsonType.FLAG;
import static org.aptscope.api.json.JsonType.INTEGER;
import static org.aptscope.api.json.JsonType.NUMBER;
import static org.aptscope.api.json.JsonType.SECONDS;
import static org.aptscope.api.json.JsonType.TEXT;
import static org.aptscope.api.json.JsonType.TEXTS;
import static org.aptscope.api.json.JsonType.TIME;
import static org.aptscope.api.json.JsonType.choice;
import static org.aptscope.api.json.JsonType.object;
import static org.aptscope.api.json.SharedTypes.QUALITY_FLAGS;
import static org.aptscope.api.json.SharedTypes.RA_DEC;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.aptscope.api.events.EventHistory.Entry;
import org.aptscope.api.json.JsonKeys;
import org.aptscope.api.json.JsonType;
import org.aptscope.core.Event;
import org.aptscope.core.run.RunEvent;

/** The core's events as the stream names and shows them. */
public final class EventViews {
  /** One kind of numbered event. */
  record Kind(String name, Class<? extends Event> type, JsonType<Entry> json) {}

  public static final JsonType<Entry> LOG_LINE =
      numbered(
          "LogLine",
          "",
          Event.Notice.class,
          keys -> {
            keys.add("time", TIME, Event.Notice::time);
            keys.add("level", choice(Event.Level.values()).named("Level"), Event.Notice::level);
            keys.add("text", TEXT, Event.Notice::text);
            keys.nullable(
                "caller",
                TEXT,
                line -> Objects.toString(line.caller(), null),
                "Whose command it tells of, named as /access names you.");
          });

  static final JsonType<Entry> ACQUIRING =
      numbered(
          "Acquiring",
          "A search begins. Its probes are counted from where the star is expected.",
          RunEvent.Acquiring.class,
          keys -> {
            keys.add("time", TIME, RunEvent.Acquiring::time);
            keys.add("object", TEXT, RunEvent.Acquiring::object);
            keys.add(
                "pinhole_arcsec", NUMBER, RunEvent.Acquiring::pinholeArcseconds, "The diameter.");
          });

  static final JsonType<Entry> PROBE =
      numbered(
          "Probe",
          "",
          RunEvent.Probe.class,
          keys -> {
            keys.add("time", TIME, RunEvent.Probe::time);
            keys.add("east_arcsec", NUMBER, RunEvent.Probe::east);
            keys.add("north_arcsec", NUMBER, RunEvent.Probe::north);
            keys.add("counts_per_s", NUMBER, RunEvent.Probe::countRate);
            keys.add("star_seen", FLAG, RunEvent.Probe::starSeen);
          });

  static final JsonType<Entry> CENTRED =
      numbered(
          "Centred",
          "",
          RunEvent.Centred.class,
          keys -> {
            keys.add("time", TIME, RunEvent.Centred::time);
            keys.add("object", TEXT, RunEvent.Centred::object);
            keys.include(RA_DEC, RunEvent.Centred::position);
            keys.add("east_arcsec", NUMBER, RunEvent.Centred::east);
            keys.add("north_arcsec", NUMBER, RunEvent.Centred::north);
            keys.add("took_s", SECONDS, RunEvent.Centred::took);
          });

  private static final JsonType<Entry> STORED =
      numbered(
          "Stored",
          "A reading is on disk.",
          RunEvent.Stored.class,
          keys -> {
            keys.add("time", TIME, RunEvent.Stored::time);
            keys.add("programme", TEXT, RunEvent.Stored::programme);
            keys.add("object", TEXT, RunEvent.Stored::object);
            keys.add("filter", TEXT, RunEvent.Stored::filter);
            keys.add("counts_per_s", NUMBER, RunEvent.Stored::countRate);
            keys.add("counted_s", NUMBER, RunEvent.Stored::seconds);
            keys.add("flags", QUALITY_FLAGS, RunEvent.Stored::flags);
          });

  private static final JsonType<RunEvent.Point> POINT_VALUES =
      object(
          keys -> {
            keys.add("time", TIME, RunEvent.Point::time);
            keys.add("programme", TEXT, RunEvent.Point::programme);
            keys.add("filter", TEXT, RunEvent.Point::filter);
            keys.nullable(
                "delta_mag", NUMBER, RunEvent.Point::magnitude, "Variable minus comparison.");
            keys.nullable("error_mag", NUMBER, RunEvent.Point::error);
            keys.nullable(
                "check_delta_mag",
                NUMBER,
                RunEvent.Point::checkMagnitude,
                "Check minus comparison.");
            keys.add("flags", QUALITY_FLAGS, RunEvent.Point::flags);
          });

  public static final JsonType<Entry> POINT =
      object(
          "Point",
          "A round's result in one filter, at mid-exposure.",
          keys -> {
            keys.nullable(
                "id",
                INTEGER,
                entry -> entry.isNumbered() ? entry.id() : null,
                "Null as a run's latest point.");
            keys.include(POINT_VALUES, entry -> (RunEvent.Point) entry.event());
          });

  private static final JsonType<Entry> RUN_ENDED =
      numbered(
          "",
          "",
          RunEvent.Ended.class,
          keys -> {
            keys.add("time", TIME, RunEvent.Ended::time);
            keys.add("reason", TEXT, RunEvent.Ended::why);
            keys.add(
                "programmes",
                TEXTS,
                RunEvent.Ended::programmes,
                "Those of which anything was read.");
          });

  static final JsonType<Entry> PLATEAU_STEP =
      numbered(
          "PlateauStep",
          "",
          RunEvent.PlateauStep.class,
          keys -> {
            keys.add("time", TIME, RunEvent.PlateauStep::time);
            keys.add("volts", INTEGER, RunEvent.PlateauStep::volts);
            keys.add("counts_per_s", NUMBER, RunEvent.PlateauStep::countRate);
          });

  static final Kind CLOSING =
      new Kind(
          "closing",
          Event.Closing.class,
          numbered(
              "", "", Event.Closing.class, keys -> keys.add("time", TIME, Event.Closing::time)));

  static final List<Kind> KINDS =
      List.of(
          new Kind("log", Event.Notice.class, LOG_LINE),
          new Kind("acquiring", RunEvent.Acquiring.class, ACQUIRING),
          new Kind("probe", RunEvent.Probe.class, PROBE),
          new Kind("centred", RunEvent.Centred.class, CENTRED),
          new Kind("stored", RunEvent.Stored.class, STORED),
          new Kind("point", RunEvent.Point.class, POINT),
          new Kind("run_ended", RunEvent.Ended.class, RUN_ENDED),
          new Kind("plateau_step", RunEvent.PlateauStep.class, PLATEAU_STEP),
          CLOSING);

  private EventViews() {}

  /** Empty for an event that the stream does not carry as it is. */
  static Optional<Kind> kindOf(Event event) {
    return KINDS.stream().filter(kind -> kind.type.isInstance(event)).findFirst();
  }

  private static <E extends Event> JsonType<Entry> numbered(
      String name, String description, Class<E> type, Consumer<JsonKeys<E>> values) {
    return object(
        name,
        description,
        keys -> {
          keys.add("id", INTEGER, Entry::id);
          keys.include(object(values), entry -> type.cast(entry.event()));
        });
  }
}
