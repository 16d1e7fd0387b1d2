package org.aptscope.api.events;

import java.util.Map;
import java.util.Optional;
import org.aptscope.api.http.JsonObject;
import org.aptscope.core.Event;
import org.aptscope.core.run.RunEvent;

/** The core's events as the stream names and shows them. */
public final class EventViews {
  static final Map<Class<? extends Event>, String> NAMES =
      Map.of(
          Event.Notice.class,
          "log",
          Event.Closing.class,
          "closing",
          RunEvent.Acquiring.class,
          "acquiring",
          RunEvent.Probe.class,
          "probe",
          RunEvent.Centred.class,
          "centred",
          RunEvent.Stored.class,
          "stored",
          RunEvent.Point.class,
          "point",
          RunEvent.Ended.class,
          "run_ended",
          RunEvent.PlateauStep.class,
          "plateau_step");

  private EventViews() {}

  /** Empty for an event that the stream does not carry as it is. */
  static Optional<String> name(Event event) {
    return Optional.ofNullable(NAMES.get(event.getClass()));
  }

  public static JsonObject of(Event event) {
    if (event instanceof Event.Notice line) {
      return JsonObject.of("time", line.time()).put("level", line.level()).put("text", line.text());
    }
    if (event instanceof RunEvent.Acquiring search) {
      return JsonObject.of("time", search.time())
          .put("object", search.object())
          .put("pinhole_arcsec", search.pinholeArcseconds());
    }
    if (event instanceof RunEvent.Probe probe) {
      return JsonObject.of("time", probe.time())
          .put("east_arcsec", probe.east())
          .put("north_arcsec", probe.north())
          .put("counts_per_s", probe.countRate())
          .put("star_seen", probe.starSeen());
    }
    if (event instanceof RunEvent.Centred star) {
      return JsonObject.of("time", star.time())
          .put("object", star.object())
          .with(JsonObject.of(star.position()))
          .put("east_arcsec", star.east())
          .put("north_arcsec", star.north())
          .put("took_s", star.took());
    }
    if (event instanceof RunEvent.Stored reading) {
      return JsonObject.of("time", reading.time())
          .put("programme", reading.programme())
          .put("object", reading.object())
          .put("filter", reading.filter())
          .put("counts_per_s", reading.countRate())
          .put("counted_s", reading.seconds())
          .put("flags", reading.flags());
    }
    if (event instanceof RunEvent.Point point) {
      return JsonObject.of("time", point.time())
          .put("programme", point.programme())
          .put("filter", point.filter())
          .put("delta_mag", point.magnitude())
          .put("error_mag", point.error())
          .put("check_delta_mag", point.checkMagnitude())
          .put("flags", point.flags());
    }
    if (event instanceof RunEvent.Ended end) {
      return JsonObject.of("time", end.time())
          .put("reason", end.why())
          .put("programmes", end.programmes());
    }
    if (event instanceof RunEvent.PlateauStep step) {
      return JsonObject.of("time", step.time())
          .put("volts", step.volts())
          .put("counts_per_s", step.countRate());
    }
    return JsonObject.of("time", ((Event.Closing) event).time());
  }
}
