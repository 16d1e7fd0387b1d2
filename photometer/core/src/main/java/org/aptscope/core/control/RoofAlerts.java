package org.aptscope.core.control;

import java.time.Duration;
import java.util.Optional;
import org.aptscope.core.Context;
import org.aptscope.core.Event;
import org.aptscope.core.Events;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.time.Clock;
import org.jspecify.annotations.Nullable;

/** Tells the log and the owner of the roof, once for each change. */
final class RoofAlerts {
  private static final long REMINDER_NANOS = Duration.ofMinutes(5).toNanos();
  // A mount that has only just been connected has yet to say that it is parked.
  private static final long TRAPPED_NANOS = Duration.ofMinutes(1).toNanos();

  private final Clock clock;
  private final Events events;
  private @Nullable String alarm;
  private long nextReminder;
  private long lastFree;
  private boolean closedForWeather;
  private boolean toldOfFailure;
  private boolean toldOfTrap;

  RoofAlerts(Context context) {
    clock = context.clock();
    events = context.events();
    lastFree = clock.nanos();
  }

  @Nullable String alarm() {
    return alarm;
  }

  void setAlarm(@Nullable String why) {
    if (why != null && (alarm == null || clock.nanos() - nextReminder >= 0)) {
      nextReminder = clock.nanos() + REMINDER_NANOS;
      events.error("ALARM: " + why);
    }
    alarm = why;
  }

  /** Gives why neither the closed roof nor the mount under it may move, if that is so. */
  void setTrapped(Optional<String> why) {
    if (why.isEmpty()) {
      lastFree = clock.nanos();
      toldOfTrap = false;
    } else if (!toldOfTrap && clock.nanos() - lastFree > TRAPPED_NANOS) {
      toldOfTrap = true;
      needsPerson(
          "the roof is closed and "
              + why.get()
              + ", so neither will move; look at them, then 'aptscope roof open --force'");
    }
  }

  void opened() {
    events.info("the roof is open");
    if (closedForWeather) {
      events.alert(Event.Alert.Kind.REOPENED, "the weather is safe, and the roof is open again");
    }
    closedForWeather = false;
    toldOfFailure = false;
  }

  /** {@code weather} is what the weather input said, if that is why it has closed. */
  void closed(@Nullable String weather) {
    events.info("the roof is closed");
    if (weather != null && !closedForWeather) {
      closedForWeather = true;
      events.alert(Event.Alert.Kind.CLOSED_FOR_WEATHER, "the roof has closed, as " + weather);
    }
  }

  void nightIsOver() {
    closedForWeather = false;
  }

  void didNotOpen(String why) {
    if (!toldOfFailure) {
      toldOfFailure = true;
      needsPerson("the roof does not open: " + why);
    }
  }

  void movedUnasked() {
    needsPerson(
        "something other than aptscope has moved the roof, so no run will open it until 'aptscope roof open'");
  }

  void leftOpen(RoofPosition position) {
    needsPerson(
        "aptscope has ended, and " + position.describe() + "; nothing watches the weather now");
  }

  private void needsPerson(String text) {
    events.error(text);
    events.alert(Event.Alert.Kind.NEEDS_PERSON, text);
  }
}
