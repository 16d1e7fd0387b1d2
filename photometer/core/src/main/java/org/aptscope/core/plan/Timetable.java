package org.aptscope.core.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.aptscope.astro.almanac.Span;
import org.jspecify.annotations.Nullable;

/** Shares a night out: the best eclipses first, then the gaps to whatever is best placed. */
final class Timetable {
  private static final Duration LEAST_GAP = Duration.ofMinutes(20);
  private static final Duration LONGEST_FILLER = Duration.ofHours(2);

  private final List<NightPlan.Slot> slots = new ArrayList<>();
  private List<Span> free;

  Timetable(Span night) {
    free = List.of(night);
  }

  /**
   * Takes eclipses, the best first. A star with a stale ephemeris gets a second window only from
   * what all the others have left, since its first may mend the prediction.
   */
  void offer(List<Opportunity> eclipses) {
    List<Opportunity> repeats = new ArrayList<>();
    for (Opportunity eclipse : eclipses) {
      boolean stale = eclipse.uncertainty().compareTo(EclipseForecast.WELL_KNOWN) > 0;
      if (stale && slots.stream().anyMatch(slot -> slot.programme().equals(eclipse.programme()))) {
        repeats.add(eclipse);
      } else {
        place(eclipse);
      }
    }
    repeats.forEach(this::place);
  }

  /** Gives an eclipse what is still free of its window, if that holds both its branches. */
  private void place(Opportunity eclipse) {
    gapFor(eclipse)
        .ifPresent(gap -> take(eclipse.programme(), overlap(gap, eclipse.window()), eclipse));
  }

  boolean hasRoomFor(Opportunity eclipse) {
    return gapFor(eclipse).isPresent();
  }

  private Optional<Span> gapFor(Opportunity eclipse) {
    Span needed = needed(eclipse);
    return free.stream().filter(gap -> overlap(gap, needed).equals(needed)).findFirst();
  }

  /** The part of its window without which it cannot be timed. */
  private static Span needed(Opportunity eclipse) {
    Duration least = eclipse.leastBranch().plus(eclipse.uncertainty());
    return overlap(
        eclipse.window(), new Span(eclipse.minimum().minus(least), eclipse.minimum().plus(least)));
  }

  static boolean collide(Opportunity one, Opportunity other) {
    return !overlap(needed(one), needed(other)).length().isZero();
  }

  /**
   * Takes eclipses that all have room and do not collide. Neighbours share the time between them.
   */
  void pin(List<Opportunity> eclipses) {
    List<Opportunity> inOrder =
        eclipses.stream().sorted(Comparator.comparing(Opportunity::minimum)).toList();
    for (int i = 0; i < inOrder.size(); i++) {
      Opportunity eclipse = inOrder.get(i);
      Span span = overlap(gapFor(eclipse).orElseThrow(), eclipse.window());
      if (i + 1 < inOrder.size()) {
        Opportunity next = inOrder.get(i + 1);
        Span between = new Span(needed(eclipse).end(), needed(next).start());
        Instant halfway = between.start().plus(between.length().dividedBy(2));
        Instant end = Collections.max(List.of(halfway, next.window().start()));
        span = overlap(span, new Span(span.start(), end));
      }
      take(eclipse.programme(), span, eclipse);
    }
  }

  /** Gives a programme all that is free of these spans; false if that is nothing. */
  boolean give(String programme, List<Span> spans) {
    List<Span> spare =
        free.stream()
            .flatMap(gap -> spans.stream().map(span -> overlap(gap, span)))
            .filter(span -> span.length().compareTo(LEAST_GAP) >= 0)
            .toList();
    spare.forEach(span -> take(programme, span, null));
    return !spare.isEmpty();
  }

  private void take(String programme, Span span, @Nullable Opportunity eclipse) {
    slots.add(new NightPlan.Slot(programme, span, eclipse));
    reserve(span);
  }

  /** Takes time out of what is free. */
  void reserve(Span span) {
    free = without(free, List.of(span));
  }

  /** What is left of some spans when others are taken out. */
  static List<Span> without(List<Span> spans, List<Span> removed) {
    List<Span> left = new ArrayList<>(spans);
    for (Span span : removed) {
      for (Span gap : List.copyOf(left)) {
        Span taken = overlap(gap, span);
        if (!taken.length().isZero()) {
          left.remove(gap);
          left.add(new Span(gap.start(), taken.start()));
          left.add(new Span(taken.end(), gap.end()));
        }
      }
    }
    return left;
  }

  /**
   * All the slots in order of time; {@code filler} names the programme for a spare time slot, if
   * any.
   */
  List<NightPlan.Slot> fill(Function<Span, Optional<String>> filler) {
    for (Span gap : free) {
      long pieces =
          gap.length().compareTo(LEAST_GAP) < 0 ? 0 : gap.length().dividedBy(LONGEST_FILLER) + 1;
      for (int i = 0; i < pieces; i++) {
        Span piece =
            new Span(
                gap.start().plus(gap.length().multipliedBy(i).dividedBy(pieces)),
                gap.start().plus(gap.length().multipliedBy(i + 1L).dividedBy(pieces)));
        filler.apply(piece).ifPresent(programme -> addFiller(programme, piece));
      }
    }
    return slots.stream().sorted(Comparator.comparing(slot -> slot.span().start())).toList();
  }

  private void addFiller(String programme, Span piece) {
    NightPlan.Slot last = slots.isEmpty() ? null : slots.get(slots.size() - 1);
    if (last != null
        && last.eclipse() == null
        && last.programme().equals(programme)
        && last.span().end().equals(piece.start())) {
      slots.set(
          slots.size() - 1,
          new NightPlan.Slot(programme, new Span(last.span().start(), piece.end()), null));
    } else {
      slots.add(new NightPlan.Slot(programme, piece, null));
    }
  }

  static Span overlap(Span one, Span other) {
    Instant start = Collections.max(List.of(one.start(), other.start()));
    return new Span(
        start, Collections.max(List.of(start, Collections.min(List.of(one.end(), other.end())))));
  }
}
