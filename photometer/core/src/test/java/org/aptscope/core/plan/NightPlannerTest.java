package org.aptscope.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.almanac.Span;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.minimum.Minima;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NightPlannerTest {
  private static final Instant NOON = Instant.parse("2026-12-20T12:00:00Z");
  private static final Sky SKY = new Sky(Location.CRAYFORD, Atmosphere.STANDARD);

  @TempDir Path folder;

  private NightPlan plan(Instant from) {
    return new NightPlanner(new Home(folder), Settings.DEFAULTS, SKY, false).night(from);
  }

  private List<NightPlan> fortnight() {
    return IntStream.range(0, 14).mapToObj(day -> plan(NOON.plus(Duration.ofDays(day)))).toList();
  }

  private static Optional<Opportunity> rzCas(NightPlan plan) {
    return plan.eclipses().stream()
        .filter(eclipse -> eclipse.programme().equals("RZ Cas"))
        .findFirst();
  }

  @Test
  void eclipsesAreRankedAndTheScheduleFillsTheNightWithoutOverlaps() {
    assertThat(fortnight())
        .allSatisfy(
            plan -> {
              assertThat(plan.eclipses())
                  .isSortedAccordingTo(Comparator.comparingDouble(Opportunity::score).reversed())
                  .isNotEmpty()
                  .allSatisfy(
                      eclipse -> assertThat(eclipse.altitude().degrees()).isGreaterThan(25));
              assertThat(plan.schedule())
                  .anyMatch(slot -> plan.eclipses().get(0).equals(slot.eclipse()));
              Instant free = plan.dark().start();
              for (NightPlan.Slot slot : plan.schedule()) {
                assertThat(slot.span().start()).isBetween(free, free.plus(Duration.ofMinutes(20)));
                free = slot.span().end();
              }
              assertThat(free)
                  .isBetween(plan.dark().end().minus(Duration.ofMinutes(20)), plan.dark().end());
            });
  }

  @Test
  void aSlowEclipseNeedsLongerBranches() {
    // The light changes by 0.05 mag only in the 66 minutes on each side of this secondary minimum,
    // and dawn comes 51 minutes after it.
    assertThat(plan(Instant.parse("2027-06-23T12:00:00Z")).eclipses())
        .noneMatch(eclipse -> eclipse.programme().equals("U Sge"));
  }

  @Test
  void aMeasuredMinimumMovesTheNextPredictionAndNarrowsItsWindow() {
    NightPlan before =
        fortnight().stream()
            .filter(
                plan ->
                    rzCas(plan)
                        .filter(eclipse -> eclipse.window().start().isAfter(plan.dark().start()))
                        .isPresent())
            .findFirst()
            .orElseThrow();
    Opportunity stale = rzCas(before).orElseThrow();
    assertThat(Math.IEEEremainder(stale.minimumHjd() - 2456529.766, 1.1952503))
        .isCloseTo(0, within(1e-6));
    Minima minima = new Minima(new DataFolder(folder), "RZ Cas", true);
    double lateByTenMinutes = stale.minimumHjd() - 5 * 1.1952503 + 10 / 1440.0;
    minima.add(
        new Minima.Entry(lateByTenMinutes + 0.02, 0.0001, Double.NaN, "B", "a rehearsal", true));
    minima.add(new Minima.Entry(lateByTenMinutes, 0.0001, Double.NaN, "V", "measured", false));
    Opportunity fresh = rzCas(plan(before.dark().start())).orElseThrow();
    assertThat(Duration.between(stale.minimum(), fresh.minimum()).toSeconds())
        .isBetween(590L, 610L);
    assertThat(fresh.window().length()).isLessThan(stale.window().length());
    assertThat(fresh.score()).isLessThan(stale.score());
  }

  @Test
  void aNightWithNoDarknessIsRefusedWithTheCause() {
    NightPlanner arctic =
        new NightPlanner(
            new Home(folder),
            Settings.DEFAULTS,
            new Sky(Site.ofDegrees(70, 20, 0), Atmosphere.STANDARD),
            false);
    assertThatThrownBy(() -> arctic.night(Instant.parse("2026-06-20T12:00:00Z")))
        .hasMessageContaining("12 degrees below");
  }

  @Test
  void aNorthernSummerIsPlannedToTheTwilightThatARunAccepts() {
    Sky north = new Sky(Site.ofDegrees(56, -3, 0), Atmosphere.STANDARD);
    Settings twilight = Settings.DEFAULTS.with(RunSettings.SUN, -8.0);
    NightPlan plan =
        new NightPlanner(new Home(folder), twilight, north, false)
            .night(Instant.parse("2026-06-20T12:00:00Z"));
    assertThat(north.at(plan.dark().start()).sunAltitude().degrees()).isCloseTo(-8, within(0.01));
    assertThat(plan.schedule()).isNotEmpty();
    assertThat(
            new NightPlanner(new Home(folder), twilight, north, false)
                .catalogue(plan.dark().start())
                .eclipses())
        .isNotEmpty()
        .allSatisfy(eclipse -> assertThat(eclipse.score()).isPositive());
  }

  @Test
  void aStaleEphemerisLeavesMostOfTheNightToOthers() {
    Programmes programmes = new Programmes(new Home(folder));
    programmes.save(
        programmes.get("TV Cas").withEclipses(new Eclipses(2445000.1, 0.35, 8.2, 8.2, null)));
    assertThat(fortnight())
        .allSatisfy(
            plan -> {
              assertThat(plan.eclipses())
                  .allSatisfy(
                      eclipse ->
                          assertThat(eclipse.window().length())
                              .isLessThan(plan.dark().length().dividedBy(3).plusSeconds(2)));
            });
  }

  @Test
  void aStaleStarsSecondEclipseGivesWayToAnotherStar() {
    Timetable timetable = new Timetable(new Span(NOON, NOON.plus(Duration.ofHours(8))));
    timetable.offer(
        List.of(eclipse("stale", 2, 90), eclipse("stale", 6, 90), eclipse("fresh", 6, 1)));
    assertThat(timetable.fill(span -> Optional.empty()))
        .extracting(NightPlan.Slot::programme)
        .containsExactly("stale", "fresh");
  }

  private static Opportunity eclipse(String star, int hour, int uncertainMinutes) {
    Instant minimum = NOON.plus(Duration.ofHours(hour));
    Span window = new Span(minimum.minusSeconds(7200), minimum.plusSeconds(7200));
    return new Opportunity(
        star,
        true,
        1,
        minimum,
        0,
        Duration.ofMinutes(uncertainMinutes),
        Duration.ZERO,
        EclipseForecast.LEAST_BRANCH,
        window,
        Angle.ZERO,
        Angle.ZERO,
        Angle.ZERO,
        0,
        1);
  }

  @Test
  void anEccentricSecondaryIsPlannedAtItsOwnPhase() {
    Programmes programmes = new Programmes(new Home(folder));
    programmes.save(
        programmes
            .get("RZ Cas")
            .withEclipses(new Eclipses(2461395.4 - 0.75 * 4, 4, 7, 7.0, 0.05, 0.75, null, null)));
    Opportunity secondary = rzCas(plan(NOON)).orElseThrow();
    assertThat(secondary.primary()).isFalse();
    assertThat(secondary.minimumHjd()).isCloseTo(2461395.4, within(1e-6));
  }

  @Test
  void oneDamagedListOfMinimaIsAWarningAndNotTheEndOfThePlan() throws IOException {
    Files.createDirectories(folder.resolve("minima"));
    Files.writeString(folder.resolve("minima/RZ_Cas.csv"), "2461000.5,100\n");
    NightPlan plan = plan(NOON);
    assertThat(plan.warnings()).singleElement().asString().contains("RZ_Cas.csv");
    assertThat(rzCas(plan)).isPresent();
  }
}
