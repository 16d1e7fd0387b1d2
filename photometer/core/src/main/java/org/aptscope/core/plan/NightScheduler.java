package org.aptscope.core.plan;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.ScheduledSlot;
import org.jspecify.annotations.Nullable;

/** Makes one night's schedule: pinned eclipses first, then the best, and never what is skipped. */
final class NightScheduler {
  private final Span dark;
  private final Sky sky;
  private final Map<Programme, List<Span>> open;
  private final List<Opportunity> eclipses;
  private final List<PlanChoice> choices;
  private final Timetable timetable;
  private final List<Opportunity> pinned = new ArrayList<>();
  private final Map<PlanChoice, ChoiceResult> results = new HashMap<>();
  private @Nullable ScheduledSlot underWay;

  /**
   * Begins with the night free.
   *
   * @param open when each programme can be observed
   * @param eclipses the best first
   */
  NightScheduler(
      Span dark,
      Sky sky,
      Map<Programme, List<Span>> open,
      List<Opportunity> eclipses,
      List<PlanChoice> choices) {
    this.dark = dark;
    this.sky = sky;
    this.open = open;
    this.eclipses = eclipses;
    this.choices = choices;
    timetable = new Timetable(dark);
  }

  /** Leaves a run the rest of an eclipse that it has begun; false if that is now skipped. */
  boolean keep(ScheduledSlot slot) {
    if (isSkipped(slot.programme(), Objects.requireNonNull(slot.eclipse()).minimum())) {
      return false;
    }
    underWay = slot;
    timetable.reserve(new Span(dark.start(), Objects.requireNonNull(slot.until())));
    return true;
  }

  List<NightPlan.Slot> schedule() {
    List<PlanChoice> forSpareTime = new ArrayList<>();
    for (PlanChoice choice : choices) {
      if (programme(choice).isEmpty()) {
        note(choice, ChoiceResult.Status.UNOBSERVABLE, "there is no programme of that name");
      } else if (choice.kind() == PlanChoice.Kind.SKIP) {
        note(choice, ChoiceResult.Status.FOLLOWED, "");
      } else if (!pinEclipse(choice)) {
        forSpareTime.add(choice);
      }
    }
    timetable.pin(pinned);
    timetable.offer(
        eclipses.stream()
            .filter(eclipse -> !pinned.contains(eclipse) && !isSkipped(eclipse))
            .toList());
    forSpareTime.forEach(this::pinSpareTime);
    return timetable.fill(this::highest);
  }

  /** In the order in which they were made, once there is a {@link #schedule}. */
  List<ChoiceResult> results() {
    return choices.stream().map(choice -> Objects.requireNonNull(results.get(choice))).toList();
  }

  /** False if the pin is not for an eclipse. */
  private boolean pinEclipse(PlanChoice pin) {
    ScheduledSlot.Prediction begun = underWay == null ? null : underWay.eclipse();
    if (underWay != null && begun != null && wants(pin, underWay.programme(), begun.minimum())) {
      note(pin, ChoiceResult.Status.FOLLOWED, "");
      return true;
    }
    List<Opportunity> wanted =
        eclipses.stream().filter(one -> wants(pin, one.programme(), one.minimum())).toList();
    Optional<Opportunity> free = wanted.stream().filter(one -> rival(one).isEmpty()).findFirst();
    if (free.isPresent()) {
      if (!pinned.contains(free.get())) {
        pinned.add(free.get());
      }
      note(pin, ChoiceResult.Status.FOLLOWED, "");
    } else if (!wanted.isEmpty()) {
      note(
          pin,
          ChoiceResult.Status.COLLIDES,
          "it collides with " + rival(wanted.get(0)).orElseThrow());
    } else if (pin.minimum() == null) {
      return false;
    } else if (pin.minimum().isBefore(dark.start().plus(EclipseForecast.LEAST_BRANCH))) {
      note(pin, ChoiceResult.Status.TOO_LATE, "it is over, or too far gone to time");
    } else {
      note(pin, ChoiceResult.Status.UNOBSERVABLE, "too little of it is in the dark and in reach");
    }
    return true;
  }

  private boolean wants(PlanChoice pin, String star, Instant minimum) {
    return pin.isOfEclipse(star, minimum)
        || (pin.isOf(star, PlanChoice.Part.STAR) && !isSkipped(star, minimum));
  }

  /** What has the time that an eclipse needs. */
  private Optional<String> rival(Opportunity eclipse) {
    if (underWay != null && !timetable.hasRoomFor(eclipse)) {
      return Optional.of("the eclipse of " + underWay.programme() + ", which is being observed");
    }
    return pinned.stream()
        .filter(other -> !other.equals(eclipse) && Timetable.collide(other, eclipse))
        .findFirst()
        .map(other -> "the eclipse of " + other.programme() + ", which was pinned first");
  }

  private void pinSpareTime(PlanChoice pin) {
    Programme programme = programme(pin).orElseThrow();
    List<Span> spans = open.getOrDefault(programme, List.of());
    String noEclipse = pin.part() == PlanChoice.Part.STAR ? "it has no eclipse to time, " : "";
    if (spans.isEmpty()) {
      note(
          pin,
          ChoiceResult.Status.UNOBSERVABLE,
          "it is too low, beyond a limit or too bright for the photometer");
    } else if (!isSkippedBetween(programme.name())
        && timetable.give(
            programme.name(), Timetable.without(spans, skippedEclipses(programme.name())))) {
      note(
          pin,
          ChoiceResult.Status.FOLLOWED,
          noEclipse.isEmpty() ? "" : noEclipse + "so it gets the time between other eclipses");
    } else {
      note(
          pin,
          ChoiceResult.Status.COLLIDES,
          noEclipse + (noEclipse.isEmpty() ? "" : "and ") + "no spare time is left for it");
    }
  }

  private void note(PlanChoice choice, ChoiceResult.Status status, String why) {
    String what = choice.kind() == PlanChoice.Kind.PIN ? " is pinned" : " is skipped";
    String link = status == ChoiceResult.Status.FOLLOWED ? "; " : ", but is left out: ";
    results.put(
        choice,
        new ChoiceResult(
            choice, status, choice.subject() + what + (why.isEmpty() ? "" : link + why)));
  }

  private Optional<Programme> programme(PlanChoice choice) {
    return open.keySet().stream()
        .filter(programme -> Names.same(programme.name(), choice.programme()))
        .findFirst();
  }

  private boolean isSkipped(Opportunity eclipse) {
    return isSkipped(eclipse.programme(), eclipse.minimum());
  }

  private boolean isSkipped(String star, Instant minimum) {
    return isSkipped(star, choice -> choice.isOfEclipse(star, minimum));
  }

  private boolean isSkipped(String star, Predicate<PlanChoice> ofThePart) {
    return Stream.concat(
            choices.stream().filter(ofThePart),
            choices.stream().filter(choice -> choice.isOf(star, PlanChoice.Part.STAR)))
        .findFirst()
        .filter(choice -> choice.kind() == PlanChoice.Kind.SKIP)
        .isPresent();
  }

  private boolean isSkippedBetween(String star) {
    return isSkipped(star, choice -> choice.isOf(star, PlanChoice.Part.BETWEEN));
  }

  /**
   * The times round a star's skipped minima, which must not be observed after all as spare time.
   */
  private List<Span> skippedEclipses(String star) {
    Stream<Instant> named =
        choices.stream()
            .filter(
                choice ->
                    choice.kind() == PlanChoice.Kind.SKIP && Names.same(choice.programme(), star))
            .flatMap(choice -> Stream.ofNullable(choice.minimum()));
    Stream<Instant> predicted =
        eclipses.stream()
            .filter(one -> Names.same(one.programme(), star) && isSkipped(one))
            .map(Opportunity::minimum);
    return Stream.concat(named, predicted)
        .map(
            minimum ->
                new Span(
                    minimum.minus(EclipseForecast.LEAST_BRANCH),
                    minimum.plus(EclipseForecast.LEAST_BRANCH)))
        .toList();
  }

  private boolean hasSkippedEclipse(String star, Span span) {
    return skippedEclipses(star).stream()
        .anyMatch(skipped -> !Timetable.overlap(skipped, span).length().isZero());
  }

  private Optional<String> highest(Span span) {
    SkyView view = sky.at(span.start().plus(span.length().dividedBy(2)));
    return open.entrySet().stream()
        .filter(
            entry ->
                entry.getValue().stream().anyMatch(up -> Timetable.overlap(up, span).equals(span)))
        .map(Map.Entry::getKey)
        .filter(one -> !isSkippedBetween(one.name()) && !hasSkippedEclipse(one.name(), span))
        .max(
            Comparator.comparing(
                programme -> view.horizon(programme.variable().position()).altitude()))
        .map(Programme::name);
  }
}
