package org.aptscope.core.run.lifecycle;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.almanac.Almanac;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.Context;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.time.ClockWatch;
import org.jspecify.annotations.Nullable;

/**
 * When a field can be observed. After a jump of the clock either date may be the true one, so
 * nothing is given up for good until both agree that it is over. Any thread may call the methods
 * that go by the almanac and not by the clock's doubts, such as {@link #night}.
 */
final class ObservingWindow {

  private final Context context;
  private final ClockWatch clockWatch;

  ObservingWindow(Instruments instruments) {
    context = instruments.context();
    clockWatch = instruments.clockWatch();
  }

  String format(Instant time) {
    return context.siteTime().dateAndMinute(time);
  }

  boolean isDark() {
    return !clockWatch.mayBe(time -> !isDark(context.sky().at(time)));
  }

  boolean isLight() {
    return !clockWatch.mayBe(time -> isDark(context.sky().at(time)));
  }

  /** Whether it is dark now, or will be after so long. */
  boolean isDarkWithin(Duration ahead) {
    return isDark() || isDark(context.sky().at(context.clock().now().plus(ahead)));
  }

  /** Whether a time is earlier in the present spell of daylight. */
  boolean isSameDay(Instant time) {
    Instant now = context.clock().now();
    return time.isBefore(now)
        && time.isAfter(now.minus(Duration.ofDays(1)))
        && almanac().when(this::isDark, new Span(time, now)).isEmpty();
  }

  /** Why the field cannot be observed now, if it cannot. */
  Optional<String> outOfReach(Programme programme) {
    return clockWatch.mayBe(time -> outOfReach(programme, context.sky().at(time)).isEmpty())
        ? Optional.empty()
        : outOfReach(programme, context.skyNow());
  }

  /** Whether a time, if there is one, is less than so far ahead. */
  boolean isWithin(@Nullable Instant time, Duration ahead) {
    return time != null && !clockWatch.mayBe(now -> now.plus(ahead).isBefore(time));
  }

  /** Whether it will be light, or the field out of reach, after so long. */
  boolean closesWithin(Programme programme, Duration ahead) {
    SkyView then = context.sky().at(context.clock().now().plus(ahead));
    return !isDark(then) || outOfReach(programme, then).isPresent();
  }

  boolean hasPassed(@Nullable Instant time) {
    return isWithin(time, Duration.ZERO);
  }

  /** What is left of the night in progress at a time, or the next one. Throws if there is none. */
  Span night(@Nullable Instant from) {
    Instant start = later(context.clock().now(), from);
    return almanac().when(this::isDark, new Span(start, start.plus(Duration.ofHours(25)))).stream()
        .findFirst()
        .orElseThrow(
            () ->
                new Refused(
                    Refusal.DAYLIGHT,
                    String.format(
                        Locale.ROOT,
                        "the Sun does not get %.0f degrees below the horizon tonight; see %s",
                        -highestSun(),
                        RunSettings.SUN.key())));
  }

  /** When in the night the entry can begin. Throws {@link Refused} if it never can. */
  Instant firstChance(Programme programme, RunCommand.Entry entry, Span night) {
    Instant start = later(night.start(), entry.from());
    Instant until = entry.until();
    Instant end = until != null && until.isBefore(night.end()) ? until : night.end();
    if (!start.isBefore(end)) {
      throw new Refused(
          Refusal.DAYLIGHT,
          "the time set for "
              + programme.name()
              + " is outside the dark, which lasts from "
              + format(night.start())
              + " to "
              + format(night.end()));
    }
    return inReach(programme, new Span(start, end))
        .orElseThrow(
            () ->
                new Refused(
                    Refusal.BELOW_HORIZON,
                    outOfReach(programme, context.sky().at(start)).orElse(programme.name())
                        + " at "
                        + format(start)
                        + ", and out of reach until the end at "
                        + format(end)
                        + "; choose another time or star"))
        .start();
  }

  /** The first stretch of some dark hours in which the field is within reach. */
  Optional<Span> inReach(Programme programme, Span dark) {
    return almanac().when(view -> outOfReach(programme, view).isEmpty(), dark).stream().findFirst();
  }

  /** False for the end of a polar night's first day, where {@link #night} stops looking. */
  boolean isDawn(Instant endOfNight) {
    return !isDark(context.sky().at(endOfNight.plusSeconds(60)));
  }

  private Almanac almanac() {
    return new Almanac(context.sky());
  }

  private boolean isDark(SkyView view) {
    return view.sunAltitude().degrees() < highestSun();
  }

  private double highestSun() {
    return RunSettings.highestSun(context.settings());
  }

  private Optional<String> outOfReach(Programme programme, SkyView view) {
    double lowest = context.settings().get(RunSettings.LOWEST);
    for (FieldObject object : programme.objects()) {
      ObservedPosition place = view.observed(object.position());
      Optional<String> limit = context.limits().obstacle(view, place);
      if (limit.isPresent()) {
        return limit.map(where -> programme.name() + " is " + where);
      }
      if (view.site().horizon(place).altitude().degrees() < lowest) {
        return Optional.of(
            String.format(Locale.ROOT, "%s is lower than %.0f degrees", programme.name(), lowest));
      }
    }
    return Optional.empty();
  }

  private static Instant later(Instant time, @Nullable Instant other) {
    return other != null && other.isAfter(time) ? other : time;
  }
}
