package org.aptscope.astro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import org.aptscope.astro.text.Angles;
import org.jastronomy.jsofa.JSOFA;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramesTest {
  private static final Site SITE = Site.ofDegrees(51.44, 0.17, 40);
  private static final IcrsPosition RZ_CAS = IcrsPosition.ofDegrees(42.23129, 69.63428);

  @Property(seed = "1", tries = 200)
  void everyFixedFrameLeadsBackToTheSamePlace(
      @ForAll @DoubleRange(max = 360) double ra,
      @ForAll @DoubleRange(min = -90, max = 90) double dec,
      @ForAll boolean besselian,
      @ForAll @DoubleRange(min = 1850, max = 2100) double year) {
    IcrsPosition place = IcrsPosition.ofDegrees(ra, dec);
    assertNear(GalacticPosition.of(place).icrs(), place, 1e-6);
    assertNear(SupergalacticPosition.of(place).icrs(), place, 1e-6);
    assertNear(MeanPosition.of(place, new Equinox(besselian, year)).icrs(), place, 1e-3);
  }

  @Property(seed = "2", tries = 300)
  void anObservedPlaceLeadsBackToItsCataloguePlaceEvenBelowTheHorizon(
      @ForAll @DoubleRange(max = 360) double ra,
      @ForAll @DoubleRange(min = -90, max = 90) double dec,
      @ForAll @DoubleRange(min = -90, max = 90) double latitude,
      @ForAll @LongRange(max = 3_000_000_000L) long second) {
    SkyView view =
        new Sky(Site.ofDegrees(latitude, 20, 0), Atmosphere.STANDARD)
            .at(Instant.ofEpochSecond(second));
    IcrsPosition place = IcrsPosition.ofDegrees(ra, dec);
    assertNear(view.icrs(view.observed(place)), place, 0.01);
  }

  @Property(seed = "3", tries = 60)
  void theQuickPathKeepsToSofasFullOne(
      @ForAll @LongRange(min = 600_000_000L, max = 2_500_000_000L) long second) throws Exception {
    Instant time = Instant.ofEpochSecond(second);
    JSOFA.ObservedPositionEO full =
        JSOFA.jauAtco13(
            RZ_CAS.ra().radians(),
            RZ_CAS.dec().radians(),
            0,
            0,
            0,
            0,
            JulianDate.UNIX_EPOCH,
            JulianDate.daysSinceUnixEpoch(time),
            0,
            SITE.longitude().radians(),
            SITE.latitude().radians(),
            40,
            0,
            0,
            1010,
            10,
            0.5,
            0.55);
    ObservedPosition quick = new Sky(SITE, Atmosphere.STANDARD).at(time).observed(RZ_CAS);
    ObservedPosition wanted = new ObservedPosition(new Angle(full.op.hob), new Angle(full.op.dob));
    assertThat(quick.separation(wanted).arcseconds()).isLessThan(0.005);
  }

  @Test
  void aJulianEquinoxAgreesWithPyEphem() {
    IcrsPosition place =
        Equinox.parse("J2026.5").toIcrs(Angle.ofDegrees(42.840316), Angle.ofDegrees(69.742991));
    assertNear(place, RZ_CAS, 0.2);
  }

  @Test
  void newcombsPrecessionStaysWithinTheKnownDriftOfTheOldFrame() {
    Equinox b1900 = Equinox.parse("1900");
    MeanPosition old = MeanPosition.of(RZ_CAS, b1900);
    assertNear(Equinox.julian(b1900.toInstant()).toIcrs(old.ra(), old.dec()), RZ_CAS, 0.6);
  }

  @Test
  void theSupergalacticPoleAndOriginAreWhereDeVaucouleursPutThem() {
    assertThat(supergalactic(47.37, 6.32).latitude().degrees()).isCloseTo(90, within(1e-6));
    assertThat(supergalactic(137.37, 0).longitude().signed().degrees()).isCloseTo(0, within(1e-9));
    // M87, the heart of the Virgo cluster, is at 102.88, -2.35.
    SupergalacticPosition m87 = SupergalacticPosition.of(IcrsPosition.ofDegrees(187.7059, 12.3911));
    assertThat(m87.longitude().degrees()).isCloseTo(102.88, within(0.01));
    assertThat(m87.latitude().degrees()).isCloseTo(-2.35, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|J2000",
        "icrs|J2000",
        "2000.0|J2000",
        "1950|B1950",
        "b1900|B1900",
        "J1950|J1950",
        "J2025,5|J2025.5"
      })
  void epochsAreReadAsCataloguesWriteThem(String text, String meaning) {
    assertThat(Equinox.parse(text)).hasToString(meaning);
  }

  @Test
  void anEpochWithNoYearIsRefused() {
    assertThatThrownBy(() -> Equinox.parse("JNow"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("give its year");
  }

  @Test
  void offsetsRunEastAndNorthAndEndAtTheFarSideOfTheSky() {
    IcrsPosition moved =
        RZ_CAS.plus(new TangentOffset(Angle.ofArcseconds(30), Angle.ofArcseconds(-30)));
    assertThat(moved.ra().minus(RZ_CAS.ra()).arcseconds() * moved.dec().cos())
        .isCloseTo(30, within(0.001));
    assertThat(RZ_CAS.positionAngle(moved).degrees()).isCloseTo(135, within(1e-6));
    assertThat(RZ_CAS.offsetTo(moved).orElseThrow().north().arcseconds())
        .isCloseTo(-30, within(1e-6));
    assertThat(RZ_CAS.offsetTo(IcrsPosition.ofDegrees(222, -60))).isEmpty();
  }

  @Test
  void theParallacticAngleIsZeroInTheSouthAndTheColatitudeAtTheWestPoint() {
    assertThat(SITE.parallacticAngle(ObservedPosition.ofDegrees(0, 10)).degrees()).isZero();
    assertThat(SITE.parallacticAngle(ObservedPosition.ofDegrees(90, 0)).degrees())
        .isCloseTo(90 - 51.44, within(1e-9));
  }

  // Hardie (1962) tabulates 1.995 at 30 degrees; Kasten and Young (1989) give 37.92 on the horizon.
  @ParameterizedTest
  @CsvSource({
    "90, 1, 1e-9",
    "30, 1.995, 0.001",
    "10, 5.6, 0.01",
    "9.999, 5.6, 0.02",
    "0, 37.92, 0.01"
  })
  void airmassFollowsThePublishedTables(double altitude, double airmass, double tolerance) {
    assertThat(HorizonPosition.ofDegrees(0, altitude).airmass())
        .isCloseTo(airmass, within(tolerance));
  }

  @Test
  void aHeliocentricDateLeadsBackToItsTime() {
    LightTime light = new LightTime(SITE, RZ_CAS);
    Instant time = Instant.parse("2026-11-20T22:59:59Z");
    assertThat(light.timeOfHjd(light.hjd(time)).toEpochMilli())
        .isCloseTo(time.toEpochMilli(), within(1L));
    assertThat(new LightTime(RZ_CAS).bjdTdb(time))
        .isCloseTo(light.bjdTdb(time), within(0.022 / 86400));
  }

  @ParameterizedTest
  @CsvSource({
    "1905-01-01T00:00:00Z, 0",
    "2016-12-31T23:59:59Z, 36",
    "2017-01-01T00:00:00Z, 37",
    "2060-01-01T00:00:00Z, 37"
  })
  void leapSecondsAreCounted(Instant time, double seconds) {
    assertThat(TimeScales.taiMinusUtcSeconds(time)).isEqualTo(seconds);
  }

  // The worked example of the celme documentation.
  @Test
  void aVectorHasALengthAndTwoAngles() {
    Vector vector = new Vector(1, 3, 6);
    assertThat(vector.length()).isCloseTo(6.782329983125268, within(1e-14));
    assertThat(Angles.format(vector.longitude(), "H")).isEqualTo("4h46m15.61s");
    assertThat(Angles.format(vector.latitude(), "d")).isEqualTo("62d12m31.30s");
  }

  private static SupergalacticPosition supergalactic(double l, double b) {
    return SupergalacticPosition.of(
        new GalacticPosition(Angle.ofDegrees(l), Angle.ofDegrees(b)).icrs());
  }

  private static void assertNear(IcrsPosition place, IcrsPosition wanted, double arcseconds) {
    assertThat(place.separation(wanted).arcseconds()).isLessThan(arcseconds);
  }
}
