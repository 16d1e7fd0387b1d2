package org.aptscope.astro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import org.aptscope.astro.names.Resolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class BodyTest {
  private final Sky sky = new Sky(Site.ofDegrees(51.44, 0.17, 40), Atmosphere.NONE);

  @ParameterizedTest
  @CsvFileSource(resources = "bodies.csv", numLinesToSkip = 2)
  void bodiesAgreeWithAnIndependentEphemeris(
      String name, Instant time, double ra, double dec, double distance, double litPercent) {
    Body body = Body.named(name).orElseThrow();
    SkyView view = sky.at(time);
    assertThat(miss(body, view, ra, dec)).isLessThan(body == Body.MOON ? 18 : 3);
    assertThat(body.distanceAu(view) / distance).isCloseTo(1, within(5e-4));
    assertThat(100 * body.illuminatedFraction(view)).isCloseTo(litPercent, within(1.0));
  }

  // The places are PyEphem 4.1.4's for the same elements. For the parabola it was given e =
  // 0.999999:
  // its routine for e = 1 is 17 arcseconds from its own ellipse and hyperbola.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Ceres a=2.767254 e=0.0789126 i=10.5868 node=80.2549 peri=73.4218 M=60.0788 epoch=2023-09-13 | 2023-11-01T00:00:00Z | 228.153925 | -14.212849
          Ceres a=2.767254, e=0.0789126, i=10.5868, node=80.2549, longperi=153.6767, L=213.7555, epoch=2460200.5 | 2023-11-01T00:00:00Z | 228.153925 | -14.212849
          Hale-Bopp a=186.5 e=0.995098 i=89.4298 node=282.4707 peri=130.5887 T=1997 Apr 1.138 | 1997-03-22T00:00:00Z | 2.199518 | 45.533254
          A parabola q=0.3914 e=1 i=139.11 node=21.56 peri=308.49 T=2024-09-27.74 | 2024-10-20T00:00:00Z | 246.433550 | 2.257931
          2I/Borisov q=2.00655 e=3.3565 i=44.053 node=308.149 peri=209.124 T=2019-12-08.55 | 2020-01-15T00:00:00Z | 186.625960 | -45.657971
          """)
  void orbitsOfEveryShapeAgreeWithAnIndependentEphemeris(
      String elements, Instant time, double ra, double dec) {
    Target orbit = new Resolver().resolve(elements);
    assertThat(orbit.moves()).isTrue();
    assertThat(miss(orbit, sky.at(time), ra, dec)).isLessThan(3);
  }

  @Test
  void anEllipseReturnsAfterManyOfKeplersPeriods() {
    Orbit orbit = new Orbit("x", 2451545, 0.2, 0.9, Angle.ZERO, Angle.ZERO, Angle.ZERO);
    double period = 2 * Math.PI * Math.pow(2, 1.5) / Earth.GAUSS;
    assertThat(orbit.fromSun(17 + 40 * period).minus(orbit.fromSun(17)).length()).isLessThan(1e-9);
    assertThat(orbit.fromSun(-period / 2).length()).isCloseTo(3.8, within(1e-9));
  }

  @Test
  void anImpossibleOrbitIsRefused() {
    assertThatThrownBy(() -> new Orbit("x", 2451545, 1, -0.1, Angle.ZERO, Angle.ZERO, Angle.ZERO))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("eccentricity");
  }

  @Test
  void theMoonDoesNotJumpWhenTheMinutesTermsAreRenewed() {
    Instant minute = Instant.parse("2026-03-03T22:00:00Z");
    IcrsPosition before = Body.MOON.place(sky.at(minute.minusMillis(1)));
    assertThat(Body.MOON.place(sky.at(minute)).separation(before).arcseconds()).isLessThan(0.01);
  }

  @Test
  void theMoonCoveredTheSunOverDallasInApril2024() {
    SkyView view =
        new Sky(Site.ofDegrees(32.78, -96.80, 130), Atmosphere.NONE)
            .at(Instant.parse("2024-04-08T18:42:40Z"));
    Angle apart = Body.MOON.place(view).separation(Body.SUN.place(view));
    assertThat(apart.plus(Body.SUN.radius(view))).isLessThan(Body.MOON.radius(view));
    assertThat(view.sun().separation(Body.SUN.place(view)).arcseconds()).isLessThan(2);
  }

  private static double miss(Target target, SkyView view, double ra, double dec) {
    return view.apparent(target.place(view))
        .separation(ApparentPosition.ofDegrees(ra, dec))
        .arcseconds();
  }
}
