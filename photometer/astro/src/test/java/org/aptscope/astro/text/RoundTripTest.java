package org.aptscope.astro.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.aptscope.astro.Angle;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Equinox;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.names.Resolver;

class RoundTripTest {
  /** Half of them are just short of a whole minute, where rounding must carry. */
  @Provide
  Arbitrary<Angle> angles() {
    return Arbitraries.oneOf(
            Arbitraries.doubles().between(-360, 360).ofScale(12),
            Combinators.combine(
                    Arbitraries.integers().between(-21600, 21600),
                    Arbitraries.integers().between(0, 9))
                .as((minutes, digits) -> minutes / 60.0 - Math.pow(10, -digits) / 3600))
        .map(Angle::ofDegrees);
  }

  @Provide
  Arbitrary<Angle> latitudes() {
    return angles().map(angle -> angle.signed().dividedBy(2));
  }

  @Provide
  Arbitrary<String> styles() {
    return Combinators.combine(
            Arbitraries.of("", " ", ":"), Arbitraries.of("", "+", "-"), Arbitraries.of("", "0"))
        .as((separator, sign, zeros) -> separator + sign + zeros);
  }

  @Provide
  Arbitrary<Instant> times() {
    return Combinators.combine(
            Arbitraries.longs().between(-10_000_000_000L, 30_000_000_000L),
            Arbitraries.integers().between(0, 999_999_999))
        .as((Long second, Integer nano) -> Instant.ofEpochSecond(second, 999_999_999 - nano));
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "12",
            "0",
            "59.5",
            "2026",
            "999999999999",
            "-",
            "+",
            " ",
            " ",
            ":",
            ",",
            ".",
            ";",
            "h",
            "d",
            "m",
            "s",
            "S",
            "N",
            "E",
            "e",
            "T",
            "°",
            "'",
            "rad",
            "now",
            "JD",
            "J",
            "GPS ",
            "=",
            "Feb",
            "Lyr",
            "HIP",
            "azalt ",
            "İ",
            "\n")
        .list()
        .ofMaxSize(7)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 500)
  void everyPatternIsReadBackToHalfItsLastDigit(
      @ForAll("angles") Angle angle,
      @ForAll("styles") String style,
      @ForAll @IntRange(max = 6) int decimals) {
    for (String unit : List.of("H", "h", "D", "d")) {
      String pattern = unit + style + "." + decimals;
      String text = Angles.format(angle, pattern);
      Angle back =
          switch (unit) {
            case "H" -> Angles.parseRa(text);
            case "h" -> Angles.parseHourAngle(text);
            default -> Angles.parse(text);
          };
      double digit = Math.pow(10, -decimals) * (unit.equalsIgnoreCase("h") ? 15 : 1);
      assertThat(back.minus(angle).signed().arcseconds()).isCloseTo(0, within(digit * 0.501));
      assertThat(Angles.format(back, pattern)).isEqualTo(text);
    }
  }

  @Property(seed = "2", tries = 500)
  void declinationsAndPositionsAreReadBack(
      @ForAll("angles") Angle ra, @ForAll("latitudes") Angle dec, @ForAll("styles") String style) {
    assertThat(Angles.parseDec(Angles.format(dec, "d" + style + "90.3")).arcseconds())
        .isCloseTo(dec.arcseconds(), within(0.000501));
    IcrsPosition place = new IcrsPosition(ra, dec);
    String text = Positions.format(place);
    assertThat(Positions.parse(text, Equinox.J2000).separation(place).arcseconds()).isLessThan(0.1);
  }

  @Property(seed = "3", tries = 500)
  void everyFormOfDateIsReadBack(
      @ForAll("times") Instant time, @ForAll @IntRange(max = 9) int decimals) {
    double halfDigit = 0.5 * Math.pow(10, -decimals);
    for (String text :
        List.of(
            Dates.iso(time, decimals),
            Dates.sql(time, decimals),
            Dates.calendar(time, decimals),
            Dates.digits(time, decimals))) {
      assertWithin(Dates.parse(text), time, halfDigit);
    }
    assertWithin(Dates.parse(Dates.jd(time, decimals)), time, 86400 * halfDigit);
    assertWithin(Dates.parse("MJD " + Dates.mjd(time, decimals)), time, 86400 * halfDigit);
    assertWithin(Dates.parse(Equinox.julian(time).toString()), time, 1e-3);
    assertWithin(Dates.parse(Equinox.besselian(time).format(8)), time, 0.16);
  }

  @Property(seed = "4", tries = 500)
  void durationsAreReadBack(
      @ForAll @LongRange(min = -10_000_000_000_000_000L, max = 10_000_000_000_000_000L) long nanos,
      @ForAll @IntRange(max = 9) int decimals) {
    Duration length = Duration.ofNanos(nanos);
    assertThat(Durations.parse(Durations.format(length))).isEqualTo(length);
    String text = Durations.format(length, "+0." + decimals);
    assertThat(text).doesNotContain("m60", "h60", "d24");
    assertThat(Durations.parse(text).minus(length).abs().toNanos())
        .isLessThanOrEqualTo(Math.round(Math.pow(10, 9 - decimals)) / 2);
  }

  @Property(seed = "5", tries = 500)
  void sitesAreReadBack(
      @ForAll("latitudes") Angle latitude,
      @ForAll("angles") Angle longitude,
      @ForAll @IntRange(min = -50_000, max = 900_000) int centimetres) {
    Site site = new Site(latitude, longitude, centimetres / 100.0);
    for (String text : List.of(Sites.format(site), Sites.gps(site))) {
      Site back = Sites.parse(text);
      assertThat(back.latitude().degrees()).isCloseTo(latitude.degrees(), within(1e-7));
      assertThat(back.longitude().minus(longitude).signed().degrees()).isCloseTo(0, within(1e-7));
      assertThat(back.heightMetres()).isEqualTo(site.heightMetres());
    }
  }

  @Property(seed = "6", tries = 2000)
  void anyTextIsEitherReadOrRefusedAsBadInput(@ForAll("scraps") String text) {
    TypedFormsTest.PARSERS
        .values()
        .forEach(parser -> assertReadOrRefused(() -> parser.apply(text)));
    assertReadOrRefused(() -> new Resolver().resolve(text));
  }

  private static void assertReadOrRefused(Runnable reading) {
    Throwable thrown = catchThrowable(reading::run);
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(BadInput.class);
    }
  }

  private static void assertWithin(Instant back, Instant time, double seconds) {
    assertThat(Duration.between(back, time).abs().toNanos() / 1e9).isLessThan(seconds + 1e-9);
  }
}
