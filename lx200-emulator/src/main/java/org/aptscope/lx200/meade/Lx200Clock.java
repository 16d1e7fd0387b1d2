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
import java.util.regex.Matcher;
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

  private static final Pattern ZONE =
      Pattern.compile(" *([+-]?)(\\d{1,2})(?:(\\.\\d{1,6})|:([0-5]\\d)(?::00)?)? *");
  private static final DateTimeFormatter TIME = format("HH:mm:ss");
  private static final DateTimeFormatter DATE = format("MM/dd/uu");
  private static final String BLANK_LINE = " ".repeat(32) + "#";
  private static final int DAY_SECONDS = 86_400;
  private static final int FURTHEST_ZONE_SECONDS = 14 * 3600;

  private final EmulatorPort port;
  private ZoneOffset zone = ZoneOffset.UTC;
  private ZoneOffset shownZone = ZoneOffset.UTC;
  // In the form in which it was set, since a client can read the form that it writes.
  private String zoneText = "+00";

  Lx200Clock(EmulatorPort port) {
    this.port = port;
  }

  private static DateTimeFormatter format(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  void addTo(Lx200Table table) {
    table.get("Gc", () -> "24");
    table.get("GG", () -> zoneText);
    table.get("GL", () -> TIME.format(shown()));
    table.get("GC", () -> DATE.format(shown()));
    table.set("SG", (client, text) -> setZone(text));
    table.set("SL", this::compareTime);
    table.onValue("SC", (client, text) -> completedFuture(compareDate(client, text) + BLANK_LINE));
  }

  private LocalDateTime shown() {
    return LocalDateTime.ofInstant(port.now(), shownZone);
  }

  private LocalDateTime local() {
    return LocalDateTime.ofInstant(port.now(), zone);
  }

  /** Takes the hours to add to get UTC, as {@code -05}, {@code -05.5} or {@code -05:30}. */
  private boolean setZone(String text) {
    Matcher parts = ZONE.matcher(text);
    if (!parts.matches()) {
      return false;
    }
    int hours = Integer.parseInt(parts.group(2));
    int minutes = 0;
    String fraction = "";
    if (parts.group(3) != null) {
      // Zones go by quarters of an hour, and Nepal's comes rounded to a tenth.
      minutes = 15 * (int) Math.round(4 * Double.parseDouble(parts.group(3)));
      fraction = parts.group(3);
    } else if (parts.group(4) != null) {
      minutes = Integer.parseInt(parts.group(4));
      fraction = ":" + parts.group(4);
    }
    int seconds = 3600 * hours + 60 * minutes;
    if (seconds > FURTHEST_ZONE_SECONDS) {
      return false;
    }
    boolean east = parts.group(1).equals("-");
    zone = ZoneOffset.ofTotalSeconds(east ? seconds : -seconds);
    shownZone = zone;
    if (parts.group(2).length() == 1 && parts.group(3) != null) {
      // This is INDI's form. INDI drops the fraction of a reply, so it would get the wrong UTC
      // from any zone but a whole number of hours.
      hours = Math.round(seconds / 3600f);
      minutes = 0;
      shownZone = ZoneOffset.ofHours(east ? hours : -hours);
    }
    zoneText =
        String.format(
            Locale.ROOT, "%s%02d%s", east ? "-" : "+", hours, minutes == 0 ? "" : fraction);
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
