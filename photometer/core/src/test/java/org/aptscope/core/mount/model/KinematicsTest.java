package org.aptscope.core.mount.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.Pose;
import org.junit.jupiter.api.Test;

class KinematicsTest {
  private static final double STEP = Math.toRadians(1.5 / 3600);

  /** Any indexes, and up to half a degree of each other error. */
  private static PointingTerms crooked(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] angles = random.doubles(PointingTerms.COUNT, -0.009, 0.009).toArray();
    // Larger errors of scale would carry an axis through the pole from the end of the range below.
    for (int term = PointingTerms.RIGID; term < PointingTerms.COUNT; term++) {
      angles[term] /= 30;
    }
    angles[PointingTerms.PRIMARY_INDEX] = random.nextDouble(-3, 3);
    angles[PointingTerms.SECONDARY_INDEX] = random.nextDouble(-1.5, 1.5);
    return new PointingTerms(angles, UnitVector.of(0, 0.9));
  }

  @Property(seed = "4", tries = 3000)
  void stepsToSkyToStepsIsTheIdentityInEveryGeometryAndHemisphere(
      @ForAll Geometry geometry,
      @ForAll @DoubleRange(min = -89, max = 89) double latitude,
      @ForAll @DoubleRange(min = -179, max = 179) double fromMiddle,
      @ForAll @DoubleRange(min = -89.9, max = 89.9) double height,
      @ForAll boolean flipped,
      @ForAll long seed) {
    Site site = Site.ofDegrees(latitude, 10, 100);
    PointingTerms terms = crooked(seed);
    Kinematics kinematics = new Kinematics(geometry, site, terms);
    double middle =
        switch (geometry) {
          case FORK -> 0;
          case GERMAN -> 90;
          case ALT_AZIMUTH -> latitude < 0 ? 0 : 180;
        };
    double secondary =
        geometry == Geometry.GERMAN && flipped ? (latitude < 0 ? -180 : 180) - height : height;
    Axes wanted =
        new Axes(Math.toRadians(middle + fromMiddle), Math.toRadians(secondary))
            .minus(terms.index());
    Axes steps = new Axes(Math.rint(wanted.primary() / STEP), Math.rint(wanted.secondary() / STEP));

    Pose pose = kinematics.pose(steps.times(STEP));
    Axes back = kinematics.counted(pose.place(), pose.side()).times(1 / STEP);

    assertThat(back.minus(steps).largest()).isLessThan(0.01);
  }

  @Property(seed = "5", tries = 500)
  void skyToStepsToSkyIsTheIdentityOnEitherSideOfThePier(
      @ForAll Geometry geometry,
      @ForAll @DoubleRange(min = -89, max = 89) double latitude,
      @ForAll @DoubleRange(min = -180, max = 180) double hourAngle,
      @ForAll @DoubleRange(min = -90, max = 90) double dec,
      @ForAll PierSide side) {
    Kinematics kinematics =
        new Kinematics(
            geometry,
            Site.ofDegrees(latitude, 0, 0),
            new PointingTerms(new double[0], UnitVector.of(0, 0)));
    ObservedPosition place = ObservedPosition.ofDegrees(hourAngle, dec);
    Pose pose = kinematics.pose(kinematics.counted(place, side));
    assertThat(pose.place().separation(place).arcseconds()).isLessThan(0.01);
  }

  @Test
  void anAzimuthAxisGoesTheShortWayUntilItsCablesWouldWind() {
    Site site = Site.ofDegrees(51, 0, 0);
    Kinematics kinematics =
        new Kinematics(
            Geometry.ALT_AZIMUTH, site, new PointingTerms(new double[0], UnitVector.of(0, 0)));
    Axes from = new Axes(Math.toRadians(350), 1);
    for (double[] pair : new double[][] {{10, 370}, {60, 60}}) {
      ObservedPosition place = site.observed(HorizonPosition.ofDegrees(pair[0], 40));
      assertThat(Math.toDegrees(kinematics.destination(place, PierSide.UNKNOWN, from).primary()))
          .isCloseTo(pair[1], within(1e-6));
    }
  }
}
