package org.aptscope.astro.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.JulianDate;
import org.aptscope.astro.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The worked examples in the documentation of celme, a Python library whose notations these parsers
 * read. Four are wrong there, and are marked "Corrected" here.
 */
class CelmeExamplesTest {
  private static final Instant DATE = Dates.parse("2018-02-28T12:34:55.234");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2018-02-28T12:34:55.23",
        "2018-02-28 12:34:55.23",
        "2018 2 28 12 34 55.23",
        "20180228123455.23"
      })
  void theDateFormsMeanOneTime(String text) {
    assertThat(Dates.parse(text)).isEqualTo("2018-02-28T12:34:55.23Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2018-02-28T12:34:55.234 | 2458178.0242503937
          J2025,0                 | 2460676.25
          J2000,0                 | 2451545
          2017 3 12.64232         | 2457825.14232
          2017 3 12 0 23 12.34    | 2457824.516115046
          """)
  void datesAndJulianDatesConvertBothWays(String date, String jd) {
    assertThat(JulianDate.of(Dates.parse(date)).days())
        .isCloseTo(Double.parseDouble(jd), within(1e-9));
    assertThat(Dates.iso(Dates.parse(jd), 3)).isEqualTo(Dates.iso(Dates.parse(date), 3));
  }

  // Corrected: its sample Julian date has eight digits, which is in the year 62378.
  @Test
  void theSampleJulianDateHasADigitTooMany() {
    assertThatThrownBy(() -> Dates.parse("24504527.45678")).isInstanceOf(BadInput.class);
  }

  // Corrected: the examples under "digits" show the ISO form, never the digits.
  @Test
  void datesAreWrittenInEachForm() {
    assertThat(Dates.iso(DATE, 2)).isEqualTo("2018-02-28T12:34:55.23Z");
    assertThat(Dates.digits(DATE, 3)).isEqualTo("20180228123455.234");
    assertThat(Dates.calendar(Dates.parse("2457824.516115046"), 2))
        .isEqualTo("2017 3 12 0 23 12.34");
    assertThat(Equinox.julian(DATE).format(1)).isEqualTo("J2018.2");
  }

  @Test
  void datesAreAddedToSubtractedAndCompared() {
    assertThat(DATE.plus(Durations.parse("12m45s"))).isEqualTo("2018-02-28T12:47:40.234Z");
    assertThat(DATE.minus(Durations.parse("12m45s"))).isEqualTo("2018-02-28T12:22:10.234Z");
    assertThat(Duration.between(Dates.parse("2018-02-25T12:34:55.234"), DATE)).hasDays(3);
    assertThat(Dates.parse("2018 02 27"))
        .isAfter(Dates.parse("2018 02 26"))
        .isBefore(Dates.parse("2018 02 28"));
    assertThat(Dates.parse("now", DATE)).isEqualTo(DATE);
  }

  @Test
  void durationsAreReadWrittenAndCalculatedWith() {
    Duration one = Durations.parse("12.25");
    Duration other = Durations.parse("56d28m");
    assertThat(Durations.format(one.plus(other), "+0.3")).isEqualTo("+68d06h28m00.000s");
    assertThat(Durations.format(one.minus(other), "+0.3")).isEqualTo("-43d18h28m00.000s");
    assertThat(Durations.format(Durations.parse("2d7h3m12.5s"), "0")).isEqualTo("2d07h03m12.50s");
    assertThat(Durations.parse("12.345")).isLessThan(other);
    assertThat(Durations.parse("30.43").multipliedBy(2)).isEqualTo(Durations.parse("60.86"));
    assertThat(Durations.parse("30.43").dividedBy(2)).isEqualTo(Durations.parse("15.215"));
    assertThat(Durations.parse("2d7h23m12.5s")).isEqualTo(Durations.parse("2 7 23 12.5"));
    assertThat(Durations.parse("2d7h23m12.5s").toMillis() / 86400e3)
        .isCloseTo(2.3077835648148146, within(1e-15));
  }

  @Test
  void anglesAreReadInEachUnit() {
    Angle angle = Angles.parse("-23 d 56'");
    assertThat(angle.arcminutes()).isCloseTo(-1436, within(1e-9));
    assertThat(angle.arcseconds()).isCloseTo(-86160, within(1e-9));
    assertThat(angle.degrees()).isCloseTo(-23.933333333333334, within(1e-13));
    assertThat(angle.radians()).isCloseTo(-0.4177154676439762, within(1e-15));
    assertThat(Angles.parse("-57d45m34s").radians()).isCloseTo(-1.0080924796783026, within(1e-15));
    assertThat(Angles.parse("23d 27m").degrees()).isCloseTo(23.45, within(1e-13));
    assertThat(Angles.parse("1rad").degrees()).isCloseTo(57.29577951308232, within(1e-13));
  }

  @Test
  void anglesAreCalculatedWith() {
    Angle one = Angles.parse("12.345");
    Angle other = Angles.parse("56d28m");
    assertThat(Angles.format(one.plus(other), "D")).isEqualTo("68d48m42.00s");
    assertThat(Angles.format(one.minus(other), "D")).isEqualTo("315d52m42.00s");
    assertThat(one).isLessThan(other).isNotEqualTo(other);
    assertThat(Angles.parse("30.56").modulo(Angles.parse("2.34")).degrees())
        .isCloseTo(0.14, within(1e-12));
    assertThat(Angles.parse("30.43").times(2).degrees()).isCloseTo(60.86, within(1e-12));
    assertThat(Angles.parse("30.43").dividedBy(2).degrees()).isCloseTo(15.215, within(1e-12));
  }

  // Corrected: for -0.01 radians its table has 23h07m42.49s, and in one style of three a plus sign.
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          -0.01rad,    H0.2,     23h57m42.49s
          -0.01rad,    H 0.2,    23 57 42.49
          -0.01rad,    H:0.2,    23:57:42.49
          -0.01rad,    d+090.1,  -00d34m22.6s
          0.01rad,     d+090.1,  +00d34m22.6s
          -0.01rad,    d +090.1, -00 34 22.6
          -0.01rad,    d:+090.1, -00:34:22.6
          -0.01rad,    d:-090.1, -00:34:22.6
          -0.57,       d:-090.1, -00:34:12.0
          15h16m43.95s, h0.2,    -08h43m16.05s
          15h16m43.95s, h 0.2,   -08 43 16.05
          15h16m43.95s, h:0.2,   -08:43:16.05
          """)
  void anglesAreWrittenInEachStyle(String angle, String pattern, String text) {
    assertThat(Angles.format(Angles.parse(angle), pattern)).isEqualTo(text);
  }

  @Test
  void sitesAreReadInTheGpsForm() {
    assertThat(Sites.parse("GPS 0 E 0 0")).isEqualTo(Site.ofDegrees(0, 0, 0));
    assertThat(Sites.parse("GPS 0 E 43 150")).isEqualTo(Site.ofDegrees(43, 0, 150));
  }
}
