package org.aptscope.core.mount.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PierSide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointingModelTest {
  private static final double ARCMINUTE = Math.toRadians(1.0 / 60);
  private static final Site SITE = Site.ofDegrees(51, 0, 0);

  private final SplittableRandom random = new SplittableRandom(7);

  /** A mount with these errors, in arcminutes. */
  private static Kinematics mount(Geometry geometry, Site site, double... errors) {
    return new Kinematics(
        geometry,
        site,
        new PointingTerms(
            Arrays.stream(errors).map(error -> error * ARCMINUTE).toArray(), UnitVector.of(0, 0)));
  }

  private ObservedPosition anywhere(Site site) {
    return site.observed(
        HorizonPosition.ofDegrees(random.nextDouble(360), random.nextDouble(20, 75)));
  }

  private static Axes counted(Kinematics mount, ObservedPosition star) {
    return mount.counted(star, star.hourAngle().radians() < 0 ? PierSide.WEST : PierSide.EAST);
  }

  private void teach(PointingModel model, Kinematics mount, int stars) {
    for (int i = 0; i < stars; i++) {
      ObservedPosition star = anywhere(mount.site());
      model.learn(counted(mount, star), star, false);
    }
  }

  /** Over the sky, in arcseconds. */
  private double worstMiss(PointingModel model, Kinematics mount) {
    double worst = 0;
    for (int i = 0; i < 50; i++) {
      ObservedPosition star = anywhere(mount.site());
      ObservedPosition said = model.kinematicsAt(star).pose(counted(mount, star)).place();
      worst = Math.max(worst, said.separation(star).arcseconds());
    }
    return worst;
  }

  @ParameterizedTest
  @EnumSource(Geometry.class)
  void allSixTermsAreLearnt(Geometry geometry) {
    Kinematics mount = mount(geometry, SITE, 30, -20, 4, -2, 12, -7);
    PointingModel model = new PointingModel(geometry, () -> SITE, Axes.ZERO);
    teach(model, mount, 12);
    assertThat(model.summary()).startsWith("12 stars, ");
    assertThat(worstMiss(model, mount)).isLessThan(5);
  }

  @Test
  void aMountThatIsDegreesOutIsLearntAndNotTakenForOutliers() {
    Kinematics mount = mount(Geometry.FORK, SITE, 0, 0, 25, -15, 150, -90);
    PointingModel model = new PointingModel(Geometry.FORK, () -> SITE, Axes.ZERO);
    teach(model, mount, 8);
    assertThat(model.summary()).startsWith("8 stars, ");
    assertThat(worstMiss(model, mount)).isLessThan(20);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5, 8})
  void aWrongStarIsRejectedWheneverItCame(int starsBefore) {
    Kinematics mount = mount(Geometry.FORK, SITE, 3, -2, 1, 0, 4, -3);
    PointingModel model = new PointingModel(Geometry.FORK, () -> SITE, Axes.ZERO);
    teach(model, mount, starsBefore);
    ObservedPosition star = anywhere(SITE);
    model.learn(counted(mount, star).plus(new Axes(0, 10 * ARCMINUTE)), star, true);
    teach(model, mount, 9 - starsBefore);
    assertThat(model.summary()).startsWith("9 stars");
    assertThat(worstMiss(model, mount)).isLessThan(5);
  }

  @Test
  void twoStarsThatAgreeShowThatAnAxisSlippedAndTheModelIsKept() {
    PointingModel model = new PointingModel(Geometry.FORK, () -> SITE, Axes.ZERO);
    teach(model, mount(Geometry.FORK, SITE, 0, 0, 2, 1, 9, -6), 8);
    Kinematics slipped = mount(Geometry.FORK, SITE, 45, 0, 2, 1, 9, -6);
    teach(model, slipped, 2);
    assertThat(worstMiss(model, slipped)).isLessThan(8);
  }

  @Test
  void syncsThatContradictEachOtherEachActAtOnceAndNeverBendTheModelFar() {
    for (int trial = 0; trial < 100; trial++) {
      PointingModel model = new PointingModel(Geometry.FORK, () -> SITE, Axes.ZERO);
      double reach = Math.toRadians(Math.pow(10, random.nextDouble(-2, 1.3)));
      double error = Math.pow(10, random.nextDouble(-2, 0.7));
      for (int i = 0; i < 10; i++) {
        Axes counted = new Axes(random.nextDouble(reach), 0.5 + random.nextDouble(reach));
        ObservedPosition star =
            ObservedPosition.ofDegrees(
                Math.toDegrees(counted.primary()) + random.nextDouble(error),
                Math.toDegrees(counted.secondary()) + random.nextDouble(error));
        model.learn(counted, star, true);
        Kinematics learnt = model.kinematics();
        assertThat(learnt.pose(counted).place().separation(star).arcseconds()).isLessThan(0.01);
        assertThat(
                learnt
                    .pose(Axes.ZERO)
                    .place()
                    .separation(ObservedPosition.ofDegrees(0, 0))
                    .degrees())
            .isLessThan(15);
      }
    }
  }

  @Test
  void aNightOnOneFieldDoesNotCrowdOutTheRestOfTheSky() {
    Kinematics mount = mount(Geometry.FORK, SITE, 0, 0, 3, 2, 9, -6);
    PointingModel model = new PointingModel(Geometry.FORK, () -> SITE, Axes.ZERO);
    teach(model, mount, 8);
    for (int i = 0; i < 300; i++) {
      ObservedPosition star = ObservedPosition.ofDegrees(i * 0.2, 70);
      Axes error = new Axes(random.nextGaussian(), random.nextGaussian()).times(ARCMINUTE / 30);
      model.learn(counted(mount, star).plus(error), star, false);
    }
    assertThat(worstMiss(model, mount)).isLessThan(10);
  }

  @ParameterizedTest
  @CsvSource({"51, 10, 6", "51, -10, -6", "-35, 10, -6", "-35, -10, 6"})
  void theAdviceBringsThePolarAxisToThePole(double latitude, double aboutX, double aboutY) {
    Site site = Site.ofDegrees(latitude, 0, 0);
    Kinematics mount = mount(Geometry.FORK, site, 0, 0, 0, 0, aboutX, aboutY);
    PointingModel model = new PointingModel(Geometry.FORK, () -> site, Axes.ZERO);
    teach(model, mount, 1);
    assertThat(model.summary()).doesNotContain("polar axis");
    teach(model, mount, 11);

    HorizonPosition axis =
        site.horizon(mount.pose(new Axes(0, Math.copySign(Math.PI / 2, latitude))).place());
    double high = (axis.altitude().degrees() - Math.abs(latitude)) * 60;
    double east = axis.azimuth().sin() / ARCMINUTE;
    assertThat(model.summary())
        .contains(
            String.format(
                Locale.ROOT,
                "%s its %s end by %.1f' and turn that end %.1f' of azimuth to the %s",
                high > 0 ? "lower" : "raise",
                latitude > 0 ? "north" : "south",
                Math.abs(high),
                Math.abs(east),
                east > 0 ? "west" : "east"));
  }

  @Test
  void aStarNearThePoleDoesNotUndoTheSyncThatFollowedASlip() {
    Site site = Site.ofDegrees(50, 0, 0);
    PointingModel slipped = new PointingModel(Geometry.FORK, () -> site, Axes.ZERO);
    // Hour angle, declination, and how far the polar axis has slipped by then, in degrees.
    double[][] syncs = {{0, 30, 0}, {0.1, 30, 0}, {-80, 28, 1}, {50, 82, 1}};
    for (double[] sync : syncs) {
      slipped.learn(
          new Axes(Math.toRadians(sync[0] - sync[2]), Math.toRadians(sync[1])),
          ObservedPosition.ofDegrees(sync[0], sync[1]),
          true);
    }
    ObservedPosition far = ObservedPosition.ofDegrees(40, 0);
    slipped.beginSlewTo(far);

    ObservedPosition believed = slipped.kinematics().pose(new Axes(Math.toRadians(39), 0)).place();
    assertThat(believed.separation(far).degrees()).isLessThan(0.05);
  }

  /** Hour angle and declination, or azimuth and altitude, 0.7 degrees from the primary axis. */
  private static ObservedPosition nearPole(Geometry geometry) {
    return geometry == Geometry.ALT_AZIMUTH
        ? SITE.observed(HorizonPosition.ofDegrees(100, 89.3))
        : ObservedPosition.ofDegrees(-80, 89.3);
  }

  @ParameterizedTest
  @EnumSource(Geometry.class)
  void aStarNearThePoleIsFollowedButLeavesThePrimaryIndexAlone(Geometry geometry) {
    Kinematics mount = mount(geometry, SITE, 0, 0, 1, 0, 2, 0);
    PointingModel model = new PointingModel(geometry, () -> SITE, Axes.ZERO);
    ObservedPosition star = nearPole(geometry);
    Axes counted = counted(mount, star);
    assertThat(model.canSyncOn(counted, star, false)).isFalse();

    // A run centres its stars wherever they are, and the model is often cleared at Polaris.
    for (Runnable step :
        List.<Runnable>of(() -> model.learn(counted, star, false), () -> model.clear(counted))) {
      step.run();
      assertThat(model.kinematics().pose(counted).place().separation(star).arcseconds())
          .isLessThan(0.01);
      assertThat(worstMiss(model, mount)).isLessThan(300);
      assertThat(model.stored().get("model.shifted")[PointingTerms.PRIMARY_INDEX])
          .isCloseTo(0, within(0.001));
    }
  }

  @Test
  void aStarNearThePoleMayRefineTheModelButNotOverruleIt() {
    Kinematics mount = mount(Geometry.FORK, SITE, 0, 0, 3, 2, 9, -6);
    PointingModel model = new PointingModel(Geometry.FORK, () -> SITE, Axes.ZERO);
    teach(model, mount, 1);
    ObservedPosition star = ObservedPosition.ofDegrees(30, 85);
    Axes counted = counted(mount, star);
    assertThat(model.canSyncOn(counted, star, false)).isTrue();
    assertThat(model.canSyncOn(counted, star, true)).isFalse();
    assertThat(model.canSyncOn(counted.plus(new Axes(Math.toRadians(40), 0)), star, false))
        .isFalse();
  }
}
