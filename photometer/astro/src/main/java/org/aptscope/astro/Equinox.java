package org.aptscope.astro;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jastronomy.jsofa.JSOFA;

/** A Julian or Besselian year that names a frame, such as J2000, J2026.5 or B1950. */
public record Equinox(boolean besselian, double year) {
  public static final Equinox J2000 = new Equinox(false, 2000);
  public static final Equinox B1950 = new Equinox(true, 1950);

  private static final Pattern YEAR = Pattern.compile("([JB]?) ?(\\d{4}(?:\\.\\d*)?)");
  private static final int FIRST_JULIAN_YEAR = 1984;

  public Equinox {
    if (!(year >= 1583 && year < 3000)) {
      throw new BadInput("the epoch " + year + " is outside the years 1583 to 2999");
    }
  }

  /** Blank and {@code ICRS} mean J2000. A bare year before 1984 is Besselian, as in catalogues. */
  public static Equinox parse(String text) {
    String word = text.replace('\u00a0', ' ').strip().toUpperCase(Locale.ROOT).replace(',', '.');
    if (word.isEmpty() || word.equals("ICRS") || word.equals("FK5")) {
      return J2000;
    }
    if (word.equals("FK4")) {
      return B1950;
    }
    Matcher form = YEAR.matcher(word);
    if (!form.matches()) {
      throw new BadInput(
          "\"" + text + "\" is not an epoch; give its year, such as J2000, B1950 or J2026.5");
    }
    double year = Double.parseDouble(form.group(2));
    String letter = form.group(1);
    return new Equinox(letter.isEmpty() ? year < FIRST_JULIAN_YEAR : letter.equals("B"), year);
  }

  public static Equinox julian(Instant time) {
    return new Equinox(false, JSOFA.jauEpj(JulianDate.of(time).days(), 0));
  }

  public static Equinox besselian(Instant time) {
    return new Equinox(true, JSOFA.jauEpb(JulianDate.of(time).days(), 0));
  }

  /** The year's Julian date, read as UTC: a minute's error in an epoch moves nothing in the sky. */
  public Instant toInstant() {
    JSOFA.JulianDate date = besselian ? JSOFA.jauEpb2jd(year) : JSOFA.jauEpj2jd(year);
    return new JulianDate(date.djm0 + date.djm1).toInstant();
  }

  /** The ICRS place of coordinates given on this equinox. */
  public IcrsPosition toIcrs(Angle ra, Angle dec) {
    return new MeanPosition(ra, dec, this).icrs();
  }

  /** To so many decimals of a year: {@code J2018.2}. */
  public String format(int decimals) {
    return letter() + String.format(Locale.ROOT, "%." + decimals + "f", year);
  }

  @Override
  public String toString() {
    return letter() + BigDecimal.valueOf(year).stripTrailingZeros().toPlainString();
  }

  private String letter() {
    return besselian ? "B" : "J";
  }
}
