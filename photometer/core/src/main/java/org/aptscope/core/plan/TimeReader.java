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
 * Reads the times that a person types. Times of day and words are by the site's clocks. A full date
 * is UTC, as programs write it and aptscope prints it, unless it has am or pm. The word "local", Z,
 * UTC or an offset always wins.
 *
 * <p>Until the Sun rises, "tonight" is the night in progress and "tomorrow" the day that follows
 * it. A time that summer time skips or repeats is refused, rather than taken an hour wrong.
 *
 * @param local false for a program, whose times are all UTC unless they say otherwise
 */
public record TimeReader(SiteTime siteTime, Site site, Instant now, boolean local) {
  /** For the help of whatever is read here. */
  public static final String FORMS =
      "23:00, 11pm, tonight, tomorrow 3am or now+2h, which are local once site.time_zone is set unless UTC follows; or a date such as 2026-12-20 23:00, which is UTC unless local, am or pm follows.";

  private static final Duration HALF_A_DAY = Duration.ofHours(12);
  private static final Pattern SAYS_LOCAL = Pattern.compile("(?i)\\s*local\\b");
  private static final Pattern SAYS_HALF = Pattern.compile("(?i)\\d\\s*[ap]m");
  // No country's clocks are further from the Sun.
  private static final double MOST_HOURS_FROM_THE_SUN = 3.5;

  /** For a person. */
  public TimeReader(SiteTime siteTime, Site site, Instant now) {
    this(siteTime, site, now, true);
  }

  public static TimeReader of(Context context, boolean local) {
    return new TimeReader(context.siteTime(), context.sky().site(), context.clock().now(), local);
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
    ZoneId zone = Objects.requireNonNullElse(spoken.offset(), zone(text));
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
          time == null
              ? notPast(midnight(tonight()))
              : next(text, atNight(text, spoken, zone), zone, noon(tonight()));
      case TOMORROW_NIGHT ->
          time == null
              ? midnight(tonight().plusDays(1))
              : next(text, atNight(text, spoken, zone), zone, noon(tonight().plusDays(1)));
    };
  }

  /** When something is to begin. A night begins at the first whole hour of its afternoon. */
  public Instant start(String text) {
    return spokenNight(text)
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
    return at(
        text,
        start != null && namesDay ? notPast(noon(DataFolder.night(start(start), site))) : now);
  }

  /**
   * When a plan is to begin: at a time, or at the noon before a night that is named without one.
   */
  public Instant planFrom(String text) {
    return night(text).orElseGet(() -> at(text));
  }

  /** The evening, as data files date it, of a night that is named by a word or a date. */
  public LocalDate evening(String text) {
    return DataFolder.night(
        night(text).orElseThrow(() -> new BadInput("give a date such as 2026-12-20, or tomorrow")),
        site);
  }

  private Optional<Instant> night(String text) {
    return spokenNight(text).or(() -> dateAlone(text).map(this::noonOf));
  }

  /** The noon before a night that is named by a word, or now if it is tonight's and has passed. */
  private Optional<Instant> spokenNight(String text) {
    return SpokenTime.parse(text)
        .filter(spoken -> spoken.time() == null)
        .map(
            spoken ->
                spoken.day() == SpokenTime.Day.TONIGHT || spoken.day() == SpokenTime.Day.TODAY
                    ? notPast(noon(tonight()))
                    : noon(tonight().plusDays(1)));
  }

  /** The Sun's noon on a date. Near the date line, the site's calendar is a day from the Sun's. */
  private Instant noonOf(LocalDate date) {
    double ahead = local ? hoursAhead(siteTime.zone()) : 0;
    return noon(Math.abs(ahead) > 21 ? date.minusDays((long) Math.signum(ahead)) : date);
  }

  /** How far a zone's clocks are ahead of the Sun. */
  private double hoursAhead(ZoneId zone) {
    return zone.getRules().getOffset(now).getTotalSeconds() / 3600.0 - site.longitude().hours();
  }

  private ZoneId zone(String text) {
    return local || SAYS_LOCAL.matcher(text).find() ? siteTime.zone() : ZoneOffset.UTC;
  }

  /** As an observer means it: 9:30 tonight is in the evening, and 3:30 in the morning after. */
  private LocalTime atNight(String text, SpokenTime spoken, ZoneId zone) {
    LocalTime time = Objects.requireNonNull(spoken.time());
    boolean foreign = Math.abs(Math.IEEEremainder(hoursAhead(zone), 24)) > MOST_HOURS_FROM_THE_SUN;
    if (!spoken.eitherHalf() || (foreign && spoken.offset() != null)) {
      return time;
    }
    if (foreign || time.getHour() == 5 || time.getHour() == 6) {
      throw new BadInput("\"" + text.strip() + "\" could be either of two times; add am or pm");
    }
    return time.getHour() < 5 ? time : time.plus(HALF_A_DAY);
  }

  private static Optional<LocalDate> dateAlone(String text) {
    String date = SAYS_LOCAL.matcher(text).replaceFirst("");
    if (!date.matches("(?i)(?!\\s*now)[^:]*\\d{4}[^:]*") || SAYS_HALF.matcher(date).find()) {
      return Optional.empty();
    }
    return Optional.of(LocalDateTime.ofInstant(Dates.parse(date), ZoneOffset.UTC))
        .filter(written -> written.toLocalTime().equals(LocalTime.MIDNIGHT))
        .map(LocalDateTime::toLocalDate);
  }

  private Instant dated(String text) {
    String date = SAYS_LOCAL.matcher(text).replaceFirst("");
    if (date.equals(text) && !SAYS_HALF.matcher(text).find()) {
      return Dates.parse(text, now);
    }
    return Dates.withoutZone(date)
        .or(() -> dateAlone(date).map(LocalDate::atStartOfDay))
        .map(written -> once(text, written, zone(text), Instant.MIN))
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
