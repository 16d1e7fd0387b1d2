package org.aptscope.lx200.meade;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.regex.Pattern;
import org.aptscope.core.settings.Setting;
import org.aptscope.lx200.port.EmulatorClient;
import org.aptscope.lx200.port.EmulatorPort;
import org.aptscope.lx200.port.SiteAndTimeReports;

/** Local time and date. A client may choose the zone that they are shown in, but not set them. */
public final class Lx200Clock {
  /** The first of the two strings that follow the digit in the reply to a date. */
  public enum DateReply {
    STANDARD("Updating Planetary Data"),
    CLASSIC("Updating        planetary data. ");

    private final String text;

    DateReply(String text) {
      this.text = text;
    }
  }

  public static final Setting<DateReply> DATE_REPLY =
      Setting.choice(
          "lx200.date_reply",
          DateReply.STANDARD,
          "The wording of the reply to :SC; SkySafari in LX200 Classic mode may need \"classic\".");

  private static final Pattern ZONE = Pattern.compile(" *[+-]?\\d{1,2}(\\.\\d+)?");
  private static final DateTimeFormatter TIME = format("HH:mm:ss");
  private static final DateTimeFormatter DATE = format("MM/dd/uu");
  private static final String BLANK_LINE = " ".repeat(32) + "#";
  private static final int DAY_SECONDS = 86_400;

  private final EmulatorPort port;
  private ZoneOffset zone = ZoneOffset.UTC;

  Lx200Clock(EmulatorPort port) {
    this.port = port;
  }

  private static DateTimeFormatter format(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  void addTo(Lx200Table table) {
    table.get("Gc", () -> "24");
    table.get("GG", () -> String.format(Locale.ROOT, "%+03d", -wholeHours()));
    table.get("GL", () -> TIME.format(shown()));
    table.get("GC", () -> DATE.format(shown()));
    table.set("SG", (client, text) -> setZone(text));
    table.set("SL", this::compareTime);
    table.onValue("SC", (client, text) -> completedFuture(compareDate(client, text) + BLANK_LINE));
  }

  // INDI drops the fraction of an offset, so the time is shown in a zone that has none.
  private int wholeHours() {
    return Math.round(zone.getTotalSeconds() / 3600f);
  }

  private LocalDateTime shown() {
    return LocalDateTime.ofInstant(port.now(), ZoneOffset.ofHours(wholeHours()));
  }

  private LocalDateTime local() {
    return LocalDateTime.ofInstant(port.now(), zone);
  }

  private boolean setZone(String hoursToUtc) {
    if (!ZONE.matcher(hoursToUtc).matches() || Math.abs(Double.parseDouble(hoursToUtc)) > 14) {
      return false;
    }
    // Zones go by quarters of an hour, and Nepal's comes rounded to a tenth.
    zone = ZoneOffset.ofTotalSeconds(-900 * (int) Math.round(4 * Double.parseDouble(hoursToUtc)));
    return true;
  }

  private boolean compareTime(EmulatorClient client, String text) {
    try {
      long ahead =
          Duration.between(local().toLocalTime(), LocalTime.parse(text.strip(), TIME)).toSeconds();
      SiteAndTimeReports.time(
          client, Duration.ofSeconds((long) Math.IEEEremainder((double) ahead, DAY_SECONDS)));
      return true;
    } catch (DateTimeException e) {
      return false;
    }
  }

  // INDI waits for two strings even after a 0, and stalls for 10 s without them.
  private String compareDate(EmulatorClient client, String text) {
    LocalDate date;
    try {
      date = LocalDate.parse(text.strip(), DATE);
    } catch (DateTimeException e) {
      return "0Invalid date#";
    }
    LocalDateTime now = local();
    if (!date.equals(now.minus(SiteAndTimeReports.SAME_TIME).toLocalDate())
        && !date.equals(now.plus(SiteAndTimeReports.SAME_TIME).toLocalDate())) {
      SiteAndTimeReports.time(client, Duration.between(now, date.atTime(now.toLocalTime())));
    }
    return "1" + port.observatory().context().settings().get(DATE_REPLY).text + "#";
  }
}
