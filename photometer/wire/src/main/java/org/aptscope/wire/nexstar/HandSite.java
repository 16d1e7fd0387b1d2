package org.aptscope.wire.nexstar;

import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;

/** A hand control's site, to the arcsecond; north and east are positive. */
public record HandSite(Angle latitude, Angle longitude) {
  public static HandSite decode(String data) {
    NexStarBytes.expect(data, 8, "a site");
    return new HandSite(angle(data.substring(0, 4), 90), angle(data.substring(4), 180));
  }

  public String encode() {
    return bytes(latitude) + bytes(longitude.signed());
  }

  private static Angle angle(String data, int mostDegrees) {
    int seconds = data.charAt(0) * 3600 + data.charAt(1) * 60 + data.charAt(2);
    if (data.charAt(1) > 59
        || data.charAt(2) > 59
        || data.charAt(3) > 1
        || seconds > mostDegrees * 3600) {
      throw new BadInput(
          NexStarBytes.show(data)
              + " is not an angle of up to "
              + mostDegrees
              + " degrees and a sign");
    }
    return Angle.ofArcseconds(data.charAt(3) == 0 ? seconds : -seconds);
  }

  private static String bytes(Angle angle) {
    int seconds = (int) Math.round(Math.abs(angle.arcseconds()));
    return NexStarBytes.of(
        seconds / 3600, seconds / 60 % 60, seconds % 60, angle.radians() < 0 ? 1 : 0);
  }
}
