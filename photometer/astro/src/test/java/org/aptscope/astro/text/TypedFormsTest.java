package org.aptscope.astro.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Function;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Equinox;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedFormsTest {
  private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
  static final Map<String, Function<String, ?>> PARSERS =
      Map.of(
          "angle", Angles::parse,
          "ra", Angles::parseRa,
          "dec", Angles::parseDec,
          "ha", Angles::parseHourAngle,
          "lon", Angles::parseLongitude,
          "date", text -> Dates.parse(text, NOW),
          "duration", Durations::parse,
          "site", Sites::parse,
          "position", text -> Positions.parse(text, Equinox.J2000),
          "pattern", Sexagesimal::of);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          ra    | 12h28m47s       | 187.1958333
          ra    | 12:28:47        | 187.1958333
          ra    | 12 28 47        | 187.1958333
          ra    | 12h 28' 47"     | 187.1958333
          ra    | 12ʰ28ᵐ47ˢ.5     | 187.1979167
          ra    | 12H28M47,5S     | 187.1979167
          ra    | 12h28m47        | 187.1958333
          ra    | 12:28.5         | 187.125
          ra    | 12.5h           | 187.5
          ra    | 12.5            | 12.5
          ra    | 187d30m         | 187.5
          ra    | 24:00:00        | 0
          ha    | -2:30           | -37.5
          ha    | 23h             | -15
          angle | 12:28:47        | 12.4797222
          angle | -0d3m28.56s     | -0.0579333
          angle | 30'             | 0.5
          angle | 36 arcsec       | 0.01
          angle | 1e-3            | 0.001
          angle | 3.14159265359 r | 180
          angle | -0,5 radians    | -28.6478898
          dec   | -00 30          | -0.5
          dec   | - 0 30 00       | -0.5
          dec   | −00°30′36″      | -0.51
          dec   | –0º 30’ 36”     | -0.51
          dec   | -0°30'36''      | -0.51
          dec   | +69*38:03       | 69.6341667
          dec   | -12,5           | -12.5
          dec   | 12 degrees      | 12
          dec   | 12d30m36s       | 12.51
          dec   | 12D30M36S       | 12.51
          dec   | 12d30m36sS      | -12.51
          dec   | 12d30mS         | -12.5
          dec   | 12 30 36 S      | -12.51
          dec   | 12°30'36"S      | -12.51
          dec   | 12.5s           | -12.5
          dec   | N 12 30         | 12.5
          dec   | 90:00:00        | 90
          lon   | 0 10 12 W       | -0.17
          lon   | 151.2E          | 151.2
          """)
  void anglesAreReadAsPeopleTypeThem(String kind, String text, double degrees) {
    assertThat(((Angle) PARSERS.get(kind).apply(text)).degrees()).isCloseTo(degrees, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-02-28                | 2026-02-28T00:00:00Z
          2026-02-28t21:30z         | 2026-02-28T21:30:00Z
          2026-02-28T21:30:00+01:00 | 2026-02-28T20:30:00Z
          2026-02-28 21:30:00 -0530 | 2026-03-01T03:00:00Z
          2026/2/28 21:30:00,5 UTC  | 2026-02-28T21:30:00.5Z
          2026 Feb 28.75            | 2026-02-28T18:00:00Z
          28 February 2026 21:30    | 2026-02-28T21:30:00Z
          Feb 28, 2026 12:30 am     | 2026-02-28T00:30:00Z
          20260228                  | 2026-02-28T00:00:00Z
          20260228T213000Z          | 2026-02-28T21:30:00Z
          2451545.25                | 2000-01-01T18:00:00Z
          JD 2451545,25             | 2000-01-01T18:00:00Z
          MJD 51544.5               | 2000-01-01T12:00:00Z
          51544.5                   | 2000-01-01T12:00:00Z
          J2000                     | 2000-01-01T12:00:00Z
          B1950                     | 1949-12-31T22:09:47Z
          Now                       | 2026-01-01T00:00:00Z
          now - 90m                 | 2025-12-31T22:30:00Z
          """)
  void datesAreReadAsPeopleTypeThem(String text, Instant time) {
    assertThat(Duration.between(Dates.parse(text, NOW), time).abs())
        .isLessThan(Duration.ofMillis(text.equals("B1950") ? 200 : 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "90 min|PT1H30M",
        "1,5h|PT1H30M",
        "01:30:05|PT1H30M5S",
        "-2 days 3 hours|PT-51H",
        "0.25|PT6H"
      })
  void durationsAreReadAsPeopleTypeThem(String text, Duration length) {
    assertThat(Durations.parse(text)).isEqualTo(length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          51.44,0.17,40               | 51.44,0.17,40
          51.44, -0.17                | 51.44,-0.17,0
          51,0,40                     | 51,0,40
          -33.9 151.2 20m             | -33.9,151.2,20
          51,44;0,17;40               | 51.44,0.17,40
          51,44 0,17 40               | 51.44,0.17,40
          51:26:24,0:10:12W,40        | 51.44,-0.17,40
          51°26'24"N 0°10'12"E        | 51.44,0.17,0
          33 54 S, 151 12 E, 20 m     | -33.9,151.2,20
          33D54M00S,151D12M00SE,20    | 33.9,151.2,20
          gps 70.73 w -29.26 2400     | -29.26,-70.73,2400
          19.8,204.5,4200             | 19.8,-155.5,4200
          """)
  void sitesAreReadAsPeopleTypeThem(String text, String site) {
    assertThat(Sites.format(Sites.parse(text))).isEqualTo(site);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          12 30 00 -00 30 00    | 12:30:00.00 -00:30:00.0
          12 30 00 00 30 00     | 12:30:00.00 +00:30:00.0
          12 30 −0 30           | 12:30:00.00 -00:30:00.0
          12h30m 0°30'          | 12:30:00.00 +00:30:00.0
          12h 30m 0d 30m        | 12:30:00.00 +00:30:00.0
          12:30:00-00:30:00     | 12:30:00.00 -00:30:00.0
          187.5,-0.5            | 12:30:00.00 -00:30:00.0
          187.5,0.5             | 12:30:00.00 +00:30:00.0
          187,5 0,5             | 12:30:00.00 +00:30:00.0
          187,5; -0,5           | 12:30:00.00 -00:30:00.0
          12:30:00, 0 30 S      | 12:30:00.00 -00:30:00.0
          7.5 5e-1              | 00:30:00.00 +00:30:00.0
          """)
  void pairsAreSplitWhereOnlyOneReadingFits(String text, String position) {
    assertThat(Positions.format(Positions.parse(text, Equinox.J2000))).isEqualTo(position);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          angle    | ~~                  | write it like
          angle    | NaN                 | write it like
          angle    | 5:22:63             | seconds must be under 60
          angle    | 5 60                | minutes must be under 60
          angle    | 5.5 30              | only the last field
          angle    | 1 2 3 4             | too many fields
          angle    | 12d30s15m           | out of order
          angle    | 12 -30              | write it like
          angle    | 12:30:              | write it like
          angle    | 1,234.5             | only the last field
          angle    | 12\ufffd30          | UTF-8 locale
          angle    | 28m                 | of time or of arc
          ra       | 25:00:00            | 0 to 24 hours
          ra       | -1                  | 0 to 24 hours
          dec      | 90 00 01            | -90 to +90
          dec      | 5h                  | in hours
          dec      | -12 30 S            | both a sign
          dec      | 12d30m36S           | seconds or south
          date     | 01/02/2026          | put the year first
          date     | 2026-02-30          | year, month, day
          date     | 2026-02-28T24:10    | no such day
          date     | 2016-12-31T23:59:60 | leap second
          date     | 2026-02-28.5 12:00  | both a fraction
          date     | 2026                | write it like
          date     | 9999999.5           | 1583 to 2999
          date     | 2026 Foo 3          | not a month
          duration | 1:30                | hours or minutes
          duration | 3s2m                | write it like
          duration | 99999999999999999d  | over 1000 years
          site     | 91,0,0              | -90 to +90
          site     | 51,44,0,17          | LAT,LON,HEIGHT
          site     | 51,44 0,17          | semicolons
          site     | 51,0,40000          | -500 to 9000
          site     | 51;0;2,400          | thousands
          site     | GPS 0 43 150        | GPS LONGITUDE
          site     | GPS -3 W 43 150     | both a sign
          position | 12 30 45 10         | put + or -
          position | 5.5 +20:30          | hours or degrees
          position | -00 30              | cannot be negative
          position | 12:30:00            | two coordinates
          position | 12 30 00 95 00 00   | -90 to +90
          pattern  | H0.22               | angle pattern
          """)
  void whatIsAmbiguousOrOutOfRangeIsRefusedWithTheCause(String kind, String text, String cause) {
    assertThatThrownBy(() -> PARSERS.get(kind).apply(text))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          11h59m59.996s,  H:0.2,    12:00:00.00
          23h59m59.996s,  H:0.2,    00:00:00.00
          11h59m59.996s,  h:0.2,    -12:00:00.00
          -0d0m0.04s,     d:+090.1, +00:00:00.0
          -89d59m59.96s,  d:+090.1, -90:00:00.0
          5d1m59.6s,      D:0.0,    005:02:00
          5d1m3s,         '',       5d1m3.00s
          """)
  void roundingCarriesIntoTheFieldsAbove(String angle, String pattern, String text) {
    assertThat(Angles.format(Angles.parse(angle), pattern)).isEqualTo(text);
  }
}
