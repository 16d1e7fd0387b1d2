package org.aptscope.testbed.mount;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.ModelFit;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.AlignmentStars;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.testbed.Rig;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The proposed stars, taken in order from an unsynced mount, and the advice that they give. */
class GuidedAlignmentTest {
  private static final Pattern ADVICE =
      Pattern.compile(
          "(lower|raise) its (north|south) end by ([\\d.]+)' and turn that end ([\\d.]+)' of azimuth"
              + " to the (east|west), which is to your (left|right) as you face (north|south)");

  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({"FORK, 39.7, 30, 2", "GERMAN, -35.3, 20, 4", "FORK, -45, 60, 5"})
  void theAdviceBringsTheSimulatedAxisToThePole(
      Geometry geometry, double latitude, int arcminutes, int seed) throws IOException {
    Site site = Site.ofDegrees(latitude, 0, 0);
    Path scenario =
        Files.writeString(home.resolve("tilt.toml"), "[mount]\npolar_error_arcmin = " + arcminutes);
    try (MountFixture fixture =
        MountFixture.asStored(
            Rig.in(home)
                .set(LimitSettings.GEOMETRY, geometry)
                .site(site)
                .seed(seed)
                .scenario(scenario.toString()))) {
      assertThat(fixture.state().trusted()).isFalse();
      fixture.start(new MountCommand.Track(true));
      for (AlignmentStars.Proposed star :
          AlignmentStars.of(fixture.rig.context(), geometry).stars().subList(0, 4)) {
        if (fixture.state().trusted()) {
          fixture.rig.perform(MountFixture.to(star.place()));
        }
        jogTo(fixture, star.place());
        fixture.start(MountFixture.sync(star.place()));
      }

      ModelFit fit = fixture.state().modelFit();
      assertThat(fit.quality()).as(fixture.state().alignment()).isEqualTo(ModelFit.Quality.GOOD);
      Matcher advice = ADVICE.matcher(fit.axis().advice());
      assertThat(advice.find()).as(fit.axis().advice()).isTrue();
      assertThat(List.of(advice.group(2), advice.group(7)))
          .containsOnly(latitude < 0 ? "south" : "north");
      HorizonPosition axis = site.horizon(fixture.rig.truth().raisedEndOfAxis());
      double raise =
          Double.parseDouble(advice.group(3)) * (advice.group(1).equals("raise") ? 1 : -1);
      double turn = Double.parseDouble(advice.group(4));
      // Azimuth grows to the right, whichever way one faces.
      double right = advice.group(6).equals("right") ? turn : -turn;
      HorizonPosition moved =
          HorizonPosition.ofDegrees(
              axis.azimuth().degrees() + right / 60, axis.altitude().degrees() + raise / 60);
      assertThat(90 - Math.abs(site.observed(moved).dec().degrees()))
          .isLessThan(1.0 / 60 + arcminutes / 3000.0);
      assertThat(advice.group(5)).isEqualTo(axis.azimuth().sin() > 0 ? "west" : "east");
    }
  }

  /** As an observer does with the pad, since an unsynced mount takes nothing but jogs. */
  private static void jogTo(MountFixture fixture, IcrsPosition star) {
    for (int pass = 0; pass < 200 && fixture.miss(star) > 4; pass++) {
      ObservedPosition wanted = fixture.rig.context().skyNow().observed(star);
      double west = wanted.hourAngle().minus(fixture.truth().hourAngle()).signed().arcseconds();
      double north = wanted.dec().minus(fixture.truth().dec()).arcseconds();
      fixture.start(MountFixture.jog(west > 0 ? Direction.WEST : Direction.EAST, rate(west), 2));
      fixture.start(
          MountFixture.jog(north > 0 ? Direction.NORTH : Direction.SOUTH, rate(north), 2));
      fixture.settle();
    }
    assertThat(fixture.miss(star)).isLessThan(10);
  }

  private static double rate(double arcseconds) {
    return Math.min(3600, Math.abs(arcseconds) / 3);
  }

  @ParameterizedTest
  @EnumSource(Geometry.class)
  void everySiteAndSeasonHasWellSpreadStarsWithinItsLimits(Geometry geometry) throws IOException {
    Files.writeString(home.resolve("horizon.csv"), "0,10\n60,10\n61,50\n120,50\n121,10\n");
    try (Rig rig = Rig.in(home).set(LimitSettings.GEOMETRY, geometry).open()) {
      for (int latitude = -45; latitude <= 55; latitude += 25) {
        for (int longitude = -180; longitude < 180; longitude += 120) {
          rig.context().moveTo(Site.ofDegrees(latitude, longitude, 0));
          List<AlignmentStars.Proposed> stars = AlignmentStars.of(rig.context(), geometry).stars();
          assertThat(stars).hasSize(8).noneMatch(star -> star.name().equals("Polaris"));
          assertThat(stars.get(0).side()).isNotEqualTo(PierSide.WEST);
          for (AlignmentStars.Proposed star : stars) {
            double azimuth = star.horizon().azimuth().degrees();
            assertThat(star.horizon().altitude().degrees())
                .isGreaterThan(azimuth > 61 && azimuth < 120 ? 50 : 19.9);
            assertThat(
                    new StarCatalogue()
                        .find(star.name())
                        .orElseThrow()
                        .position()
                        .separation(star.place())
                        .arcseconds())
                .isLessThan(120);
          }
          for (int i = 1; i < 4; i++) {
            for (int j = 0; j < i; j++) {
              assertThat(stars.get(i).place().separation(stars.get(j).place()).degrees())
                  .isGreaterThan(20);
            }
          }
        }
      }
    }
  }
}
