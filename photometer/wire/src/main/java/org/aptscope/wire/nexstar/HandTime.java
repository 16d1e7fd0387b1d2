package org.aptscope.wire.nexstar;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.aptscope.astro.BadInput;

/**
 * A hand control's clock, which shows local time to the second.
 *
 * @param zoneHours of standard time, east positive
 * @param summer whether local time is an hour ahead of that
 */
public record HandTime(Instant time, int zoneHours, boolean summer) {
  public static HandTime decode(String data) {
    NexStarBytes.expect(data, 8, "a time");
    int zoneHours = (byte) data.charAt(6);
    boolean summer = data.charAt(7) != 0;
    try {
      LocalDateTime local =
          LocalDateTime.of(
              2000 + data.charAt(5),
              data.charAt(3),
              data.charAt(4),
              data.charAt(0),
              data.charAt(1),
              data.charAt(2));
      return new HandTime(local.toInstant(offset(zoneHours, summer)), zoneHours, summer);
    } catch (DateTimeException e) {
      throw new BadInput(NexStarBytes.show(data) + " is not a time, date and zone", e);
    }
  }

  public String encode() {
    LocalDateTime local = LocalDateTime.ofInstant(time, offset(zoneHours, summer));
    return NexStarBytes.of(
        local.getHour(),
        local.getMinute(),
        local.getSecond(),
        local.getMonthValue(),
        local.getDayOfMonth(),
        local.getYear() - 2000,
        zoneHours,
        summer ? 1 : 0);
  }

  private static ZoneOffset offset(int zoneHours, boolean summer) {
    return ZoneOffset.ofHours(zoneHours + (summer ? 1 : 0));
  }
}
