package org.aptscope.core.plan;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.text.Dates;
import org.aptscope.core.Context;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times that a person types, by the site's clocks. Z, UTC or an offset always wins. The
 * forms that programs write stay UTC: ISO 8601 with its T, digits alone, and Julian dates.
 *
 * <p>Until the Sun rises, "tonight" is the night in progress and "tomorrow" the day that follows
 * it. A time that summer time skips or repeats is refused, rather than taken an hour wrong.
 */
public record TimeReader(SiteTime siteTime, Site site, Instant now) {
  /** For the help of whatever is read here. */
  public static final String FORMS =
      "23:00, 11pm, tonight, tomorrow 3am, 2026-12-20 23:00 or now+2h. It is local once site.time_zone is set, and UTC before that, or with Z, UTC or an ISO T.";

  private static final Duration HALF_A_DAY = Duration.ofHours(12);
  private static final Pattern SAYS_LOCAL = Pattern.compile("(?i)(.*?)\\s*local");
  private static final Pattern FOR_PROGRAMS = Pattern.compile("(?i).*\\dT\\d.*|[\\d.,]+");
  private static final Pattern DATE_ALONE = Pattern.compile("\\d{4}-\\d\\d?-\\d\\d?");

  public static TimeReader of(Context context) {
    return new TimeReader(context.siteTime(), context.sky().site(), context.clock().now());
  }

  /**
   * A moment. A time of day is the next such, "tomorrow" is this time tomorrow, and a night is its
   * midnight.
   */
  public Instant at(String text) {
    return at(text, now);
  }

  /**
   * As {@link #at(String)}, where a time of day is the first that is not before {@code earliest}.
   */
  public Instant at(String text, Instant earliest) {
    SpokenTime spoken = SpokenTime.parse(text).orElse(null);
    if (spoken == null) {
      return dated(text);
    }
    ZoneId zone = Objects.requireNonNullElse(spoken.offset(), siteTime.zone());
    LocalTime time = spoken.time();
    if (spoken.day() == null) {
      return next(text, Objects.requireNonNull(time), zone, earliest);
    }
    return switch (spoken.day()) {
      case TODAY ->
          time == null
              ? now
              : once(text, LocalDate.ofInstant(now, zone).atTime(time), zone, Instant.MIN);
      case TOMORROW ->
          time == null ? now.atZone(zone).plusDays(1).toInstant() : tomorrow(text, time, zone);
      case TONIGHT ->
          time == null ? notPast(midnight(tonight())) : next(text, time, zone, noon(tonight()));
      case TOMORROW_NIGHT ->
          time == null
              ? midnight(tonight().plusDays(1))
              : next(text, time, zone, noon(tonight().plusDays(1)));
    };
  }

  /** When something is to begin. A night begins at the first whole hour of its afternoon. */
  public Instant start(String text) {
    return night(text)
        .map(start -> start.equals(now) ? now : wholeHour(start))
        .orElseGet(() -> at(text));
  }

  /**
   * When something is to end. "Tonight" and "tomorrow" both end with this night.
   *
   * @param start what was typed for its beginning; if that names a day, a time of day is in its
   *     night
   */
  public Instant end(String text, @Nullable String start) {
    SpokenTime spoken = SpokenTime.parse(text).orElse(null);
    if (spoken != null && spoken.time() == null && spoken.day() != SpokenTime.Day.TODAY) {
      return noon(tonight().plusDays(spoken.day() == SpokenTime.Day.TOMORROW_NIGHT ? 2 : 1));
    }
    boolean namesDay =
        start != null && SpokenTime.parse(start).map(said -> said.day() != null).orElse(true);
    return localDate(text)
        .map(this::noonOf)
        .orElseGet(
            () ->
                at(
                    text,
                    start != null && namesDay
                        ? notPast(noon(DataFolder.night(start(start), site)))
                        : now));
  }

  /**
   * The noon before a night that is named without a time of day, or now if it is tonight's and has
   * passed.
   */
  public Optional<Instant> night(String text) {
    return SpokenTime.parse(text)
        .filter(spoken -> spoken.time() == null)
        .map(
            spoken ->
                spoken.day() == SpokenTime.Day.TONIGHT || spoken.day() == SpokenTime.Day.TODAY
                    ? notPast(noon(tonight()))
                    : noon(tonight().plusDays(1)))
        .or(() -> localDate(text).map(this::noonOf));
  }

  /**
   * The Sun's noon on a date of the site's calendar, which near the date line is a day from the
   * Sun's.
   */
  public Instant noonOf(LocalDate date) {
    double hoursAhead =
        siteTime.offset(noon(date)).getTotalSeconds() / 3600.0 - site.longitude().hours();
    return noon(Math.abs(hoursAhead) > 21 ? date.minusDays((long) Math.signum(hoursAhead)) : date);
  }

  private Optional<LocalDate> localDate(String text) {
    return siteTime.isLocal() && DATE_ALONE.matcher(text.strip()).matches()
        ? Optional.of(LocalDate.ofInstant(Dates.parse(text), ZoneOffset.UTC))
        : Optional.empty();
  }

  private Instant dated(String text) {
    Matcher local = SAYS_LOCAL.matcher(text.strip());
    String date = local.matches() ? local.group(1) : text.strip();
    return Dates.withoutZone(date)
        .filter(written -> local.matches() || !FOR_PROGRAMS.matcher(date).matches())
        .map(written -> once(text, written, siteTime.zone(), Instant.MIN))
        .orElseGet(() -> Dates.parse(text, now));
  }

  private Instant tomorrow(String text, LocalTime time, ZoneId zone) {
    LocalDateTime today = LocalDateTime.ofInstant(now, zone);
    boolean smallHours =
        siteTime.isLocal()
            && zone.equals(siteTime.zone())
            && today.getHour() < 12
            && now.isAfter(noon(tonight()));
    return smallHours
        ? next(text, time, zone, now)
        : once(text, today.toLocalDate().plusDays(1).atTime(time), zone, Instant.MIN);
  }

  private static Instant next(String text, LocalTime time, ZoneId zone, Instant earliest) {
    LocalDateTime today = LocalDate.ofInstant(earliest, zone).atTime(time);
    boolean passed = today.atZone(zone).withLaterOffsetAtOverlap().toInstant().isBefore(earliest);
    return once(text, passed ? today.plusDays(1) : today, zone, earliest);
  }

  /** The one moment from {@code earliest} on at which the zone's clocks read so. */
  private static Instant once(String text, LocalDateTime written, ZoneId zone, Instant earliest) {
    List<Instant> moments =
        zone.getRules().getValidOffsets(written).stream()
            .map(written::toInstant)
            .filter(moment -> !moment.isBefore(earliest))
            .toList();
    if (moments.size() == 1) {
      return moments.get(0);
    }
    String day = "on " + written.toLocalDate() + " the clocks of " + zone;
    throw new BadInput(
        "\""
            + text.strip()
            + "\" "
            + (moments.isEmpty()
                ? "does not happen, as "
                    + day
                    + " go forward past it; give an earlier or a later time, or one in UTC"
                : "happens twice, as "
                    + day
                    + " go back; give "
                    + SiteTime.UTC.bareDateAndMinute(moments.get(0))
                    + " UTC for the first or "
                    + SiteTime.UTC.bareDateAndMinute(moments.get(1))
                    + " UTC for the second"));
  }

  /** The evening of the night in progress, or after sunrise of the next. */
  private LocalDate tonight() {
    LocalDate latest = DataFolder.night(now, site);
    boolean over =
        now.isAfter(noon(latest).plus(HALF_A_DAY))
            && new Sky(site, Atmosphere.STANDARD).at(now).sunAltitude().degrees() > 0;
    return over ? latest.plusDays(1) : latest;
  }

  private Instant noon(LocalDate evening) {
    return NightPlan.noon(evening, site);
  }

  /** By the site's clocks if it has a zone, and otherwise by the Sun. */
  private Instant midnight(LocalDate evening) {
    return siteTime.isLocal()
        ? LocalDate.ofInstant(noon(evening), siteTime.zone())
            .plusDays(1)
            .atStartOfDay(siteTime.zone())
            .toInstant()
        : noon(evening).plus(HALF_A_DAY);
  }

  private Instant wholeHour(Instant time) {
    return time.atZone(siteTime.zone()).truncatedTo(ChronoUnit.HOURS).plusHours(1).toInstant();
  }

  private Instant notPast(Instant time) {
    return time.isBefore(now) ? now : time;
  }
}
