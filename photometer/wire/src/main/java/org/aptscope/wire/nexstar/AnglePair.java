package org.aptscope.wire.nexstar;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;

/** Right ascension and declination, or azimuth and altitude, as fractions of a turn in hex. */
public record AnglePair(Angle longitude, Angle latitude) {
  private static final Pattern FORM =
      Pattern.compile("\\p{XDigit}{4},\\p{XDigit}{4}|\\p{XDigit}{8},\\p{XDigit}{8}");
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /** Reads either length. The latitude is within half a turn of zero, so it may be past a pole. */
  public static AnglePair decode(String data) {
    if (!FORM.matcher(data).matches()) {
      throw new BadInput(NexStarBytes.show(data) + " is not two angles such as 34AB,12CE");
    }
    int digits = data.length() / 2;
    double degrees = 360 / Math.pow(16, digits);
    return new AnglePair(
        Angle.ofDegrees(degrees * HexFormat.fromHexDigitsToLong(data, 0, digits)),
        Angle.ofDegrees(degrees * HexFormat.fromHexDigitsToLong(data, digits + 1, data.length()))
            .signed());
  }

  /** With 32 bits an angle if precise, otherwise 16, which is 20 arcseconds a unit. */
  public String encode(boolean precise) {
    int digits = precise ? 8 : 4;
    return hex(longitude, digits) + "," + hex(latitude, digits);
  }

  private static String hex(Angle angle, int digits) {
    return HEX.toHexDigits(Math.round(angle.degrees() / 360 * Math.pow(16, digits)), digits);
  }
}
