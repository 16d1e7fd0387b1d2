package org.aptscope.core.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.aptscope.astro.Site;
import org.aptscope.astro.almanac.Span;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.run.ScheduledSlot;
import org.jspecify.annotations.Nullable;

/**
 * A night's eclipses and what to do about them.
 *
 * @param night the date of its evening
 * @param dark from dusk, or from now if that is later, to dawn
 * @param eclipses all that can be timed, the best first
 * @param underWay the eclipse that a run has begun, after which the schedule starts, or null
 * @param schedule what to observe, in order of time
 * @param choices the night's pins and skips
 * @param warnings why some predictions may be wrong
 */
public record NightPlan(
    LocalDate night,
    Span dark,
    List<Opportunity> eclipses,
    @Nullable ScheduledSlot underWay,
    List<Slot> schedule,
    List<ChoiceResult> choices,
    List<String> warnings) {
  /**
   * A time slot on one programme: for an eclipse, or if that is null for the rest of its light
   * curve.
   */
  public record Slot(String programme, Span span, @Nullable Opportunity eclipse) {
    /** As a run queues it, in whole seconds. */
    public ScheduledSlot scheduled() {
      return new ScheduledSlot(
          programme,
          span.start().truncatedTo(ChronoUnit.SECONDS),
          span.end().truncatedTo(ChronoUnit.SECONDS),
          eclipse == null
              ? null
              : new ScheduledSlot.Prediction(
                  eclipse.primary(),
                  eclipse.minimum().truncatedTo(ChronoUnit.SECONDS),
                  eclipse.uncertainty()));
    }
  }

  public NightPlan {
    eclipses = List.copyOf(eclipses);
    schedule = List.copyOf(schedule);
    choices = List.copyOf(choices);
    warnings = List.copyOf(warnings);
  }

  /** What a run would queue: the eclipse under way, if any, and then the schedule. */
  public List<ScheduledSlot> slots() {
    return Stream.concat(Stream.ofNullable(underWay), schedule.stream().map(Slot::scheduled))
        .toList();
  }

  /** The local noon from which to plan the night of an evening. */
  public static Instant noon(LocalDate evening, Site site) {
    return evening
        .atTime(12, 0)
        .toInstant(ZoneOffset.UTC)
        .minusSeconds(Math.round(3600 * site.longitude().hours()));
  }

  /** The plan as named plain values, which the command line and the API both give as JSON. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = fields(dark);
    fields.put("eclipses", eclipses.stream().map(NightPlan::fields).toList());
    fields.put(
        "schedule",
        Stream.concat(
                Stream.ofNullable(underWay).map(NightPlan::fields),
                schedule.stream().map(NightPlan::fields))
            .toList());
    fields.put("warnings", warnings);
    fields.put("night", night.toString());
    fields.put("choices", choices.stream().map(NightPlan::fields).toList());
    return fields;
  }

  private static Map<String, Object> fields(ChoiceResult result) {
    PlanChoice choice = result.choice();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("programme", choice.programme());
    fields.put("choice", ChoiceFiles.word(choice.kind()));
    fields.put("part", ChoiceFiles.word(choice.part()));
    fields.put("minimum", choice.minimum() == null ? null : Dates.iso(choice.minimum(), 0));
    fields.put("status", ChoiceFiles.word(result.status()));
    fields.put("message", result.message());
    return fields;
  }

  private static Map<String, Object> fields(Span span) {
    return new LinkedHashMap<>(
        new TreeMap<>(
            Map.of("from", Dates.iso(span.start(), 0), "until", Dates.iso(span.end(), 0))));
  }

  private static Map<String, Object> fields(Slot slot) {
    return fields(slot.programme, slot.span, slot.eclipse == null ? null : slot.eclipse.minimum());
  }

  private static Map<String, Object> fields(ScheduledSlot begun) {
    return fields(
        begun.programme(),
        new Span(Objects.requireNonNull(begun.from()), Objects.requireNonNull(begun.until())),
        Objects.requireNonNull(begun.eclipse()).minimum());
  }

  private static Map<String, Object> fields(
      String programme, Span span, @Nullable Instant minimum) {
    Map<String, Object> fields = fields(span);
    fields.put("programme", programme);
    fields.put("for_eclipse", minimum != null);
    fields.put("minimum", minimum == null ? null : Dates.iso(minimum, 0));
    return fields;
  }

  public static Map<String, Object> fields(Opportunity eclipse) {
    Map<String, Object> fields = fields(eclipse.window());
    fields.put("programme", eclipse.programme());
    fields.put("primary", eclipse.primary());
    fields.put("depth_mag", Math.round(eclipse.depth() * 100) / 100.0);
    fields.put("minimum", Dates.iso(eclipse.minimum(), 0));
    fields.put("minimum_hjd", eclipse.minimumHjd());
    fields.put("uncertainty_s", eclipse.uncertainty().toSeconds());
    fields.put("ephemeris_age_d", eclipse.ephemerisAge().toDays());
    fields.put("altitude_deg", eclipse.altitude().degrees());
    fields.put("sun_altitude_deg", eclipse.sunAltitude().degrees());
    fields.put("moon_distance_deg", eclipse.moonDistance().degrees());
    fields.put("moon_lit", eclipse.moonLit());
    fields.put("score", eclipse.score());
    return fields;
  }
}
