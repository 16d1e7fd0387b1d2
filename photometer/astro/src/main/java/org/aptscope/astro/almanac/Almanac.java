package org.aptscope.astro.almanac;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Body;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.Target;

/**
 * Finds the times of events over one site, to the second. It looks every five minutes, so what
 * comes and goes within less than that may be missed. Thread-safe.
 */
public final class Almanac {
  private static final long STEP_SECONDS = 300;
  private static final Duration DAY = Duration.ofDays(1);

  /** The Moon can take well over 25 hours to come round again. */
  private static final Duration LONGEST_ROUND = Duration.ofHours(26);

  private static final Angle HORIZON_REFRACTION = Angle.ofDegrees(34 / 60.0);

  private final Sky sky;

  public Almanac(Sky sky) {
    this.sky = sky;
  }

  /** Rising and setting as almanacs define them: the upper limb on a sea horizon, refracted 34'. */
  public Passage passage(Target target, Instant from) {
    return passage(view -> isUp(target, view), from);
  }

  /** Rising and setting over a horizon of the given altitude, as the telescope sees it. */
  public Passage passage(Target target, Instant from, Angle horizon) {
    return passage(view -> view.horizon(target).altitude().compareTo(horizon) >= 0, from);
  }

  private Passage passage(Predicate<SkyView> up, Instant from) {
    Span round = new Span(from, from.plus(LONGEST_ROUND));
    List<Span> spans = when(up, round);
    if (spans.isEmpty()) {
      return new Passage.NeverRises();
    }
    if (spans.contains(round)) {
      return new Passage.NeverSets();
    }
    return new Passage.Crosses(
        spans.stream().map(Span::start).filter(from::isBefore).findFirst(),
        spans.stream().map(Span::end).filter(round.end()::isAfter).findFirst());
  }

  /** The next upper transit of the meridian; empty for what does not turn with the sky. */
  public Optional<Instant> transit(Target target, Instant from) {
    Predicate<SkyView> west =
        view -> view.siderealTime().minus(view.apparent(target.place(view)).ra()).sin() > 1e-7;
    return when(west, new Span(from, from.plus(LONGEST_ROUND))).stream()
        .map(Span::start)
        .filter(from::isBefore)
        .findFirst();
  }

  /**
   * From dusk to dawn of the night now in progress, or else of the one that begins within a day.
   * Empty if it does not get that dark. A polar night is cut off at a day before and two days
   * after.
   */
  public Optional<Span> night(Twilight twilight, Instant time) {
    Predicate<SkyView> dark = view -> isDark(twilight, view);
    Optional<Instant> dusk =
        dark.test(sky.at(time))
            ? Optional.of(change(dark, time, time.minus(DAY)).orElse(time.minus(DAY)))
            : change(dark, time, time.plus(DAY));
    Instant limit = time.plus(DAY).plus(DAY);
    return dusk.map(
        start ->
            new Span(start, change(dark, start.isAfter(time) ? start : time, limit).orElse(limit)));
  }

  public static boolean isDark(Twilight twilight, SkyView view) {
    return view.airless().horizon(Body.SUN).altitude().compareTo(twilight.sunAltitude()) < 0;
  }

  /** The parts of a span in which a condition holds, in order. */
  public List<Span> when(Predicate<SkyView> condition, Span within) {
    List<Span> spans = new ArrayList<>();
    boolean holds = condition.test(sky.at(within.start()));
    for (Instant start = within.start(); start.isBefore(within.end()); holds = !holds) {
      Instant end = change(condition, start, within.end()).orElse(within.end());
      if (holds) {
        spans.add(new Span(start, end));
      }
      start = end;
    }
    return spans;
  }

  /** The first second of the nearest change, looking from one time towards an earlier or later. */
  private Optional<Instant> change(Predicate<SkyView> condition, Instant from, Instant limit) {
    boolean initial = condition.test(sky.at(from));
    long step = limit.isAfter(from) ? STEP_SECONDS : -STEP_SECONDS;
    for (Instant near = from; !near.equals(limit); ) {
      boolean last = Duration.between(near, limit).abs().toSeconds() < STEP_SECONDS;
      Instant far = last ? limit : near.plusSeconds(step);
      if (condition.test(sky.at(far)) != initial) {
        return Optional.of(step > 0 ? narrow(condition, near, far) : narrow(condition, far, near));
      }
      near = far;
    }
    return Optional.empty();
  }

  private Instant narrow(Predicate<SkyView> condition, Instant early, Instant late) {
    boolean before = condition.test(sky.at(early));
    Instant low = early;
    Instant high = late;
    while (high.getEpochSecond() - low.getEpochSecond() > 1) {
      Instant middle = Instant.ofEpochSecond((low.getEpochSecond() + high.getEpochSecond()) >> 1);
      if (condition.test(sky.at(middle)) == before) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private static boolean isUp(Target target, SkyView view) {
    Angle limb = target instanceof Body body ? body.radius(view) : Angle.ZERO;
    return view.airless().horizon(target).altitude().plus(limb).plus(HORIZON_REFRACTION).radians()
        >= 0;
  }
}
