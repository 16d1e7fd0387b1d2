package org.aptscope.core.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.aptscope.astro.Angle;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.settings.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The finders on a paper sky: stars of steady light, and a pinhole with a soft edge. */
class FinderTest {
  private static final double SKY = 300;
  private static final StarCriteria STAR =
      StarCriteria.between(SKY, 4000, 1600, 8000).within(40, 0);
  private static final Scope SCOPE =
      new Scope(
          Angle.ofArcseconds(1.5),
          Angle.ofArcseconds(1.5),
          400,
          100,
          10,
          Duration.ofSeconds(10),
          3,
          10,
          4,
          Duration.ofMillis(500),
          List.of("V"),
          "V");
  private static final Finder CLASSIC = new ClassicFinder(SCOPE);
  private static final Finder ADAPTIVE = new AdaptiveFinder();

  private static final class PaperSky implements Pinhole {
    final Map<Offset, Double> stars;
    final List<Steps> probes = new ArrayList<>();
    final Set<Duration> dwells = new HashSet<>();
    final SplittableRandom random = new SplittableRandom(1);
    double sky = SKY;
    Steps position = Steps.NONE;

    PaperSky(Map<Offset, Double> stars) {
      this.stars = stars;
    }

    double miss(Offset star) {
      return scale().offset(position).minus(star).length();
    }

    @Override
    public PinholeEdge edge() {
      return PinholeEdge.of(30, 3.5, false);
    }

    @Override
    public Duration settling() {
      return Duration.ZERO;
    }

    @Override
    public boolean canSweep() {
      return false;
    }

    @Override
    public List<Double> sweepTo(Steps place, double speed, Duration dwell) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double scintillation() {
      return 0;
    }

    @Override
    public Duration sinceMove() {
      return Duration.ZERO;
    }

    @Override
    public void rest(Duration sinceMove) {}

    @Override
    public StepScale scale() {
      return StepScale.at(Angle.ofDegrees(69.6), SCOPE);
    }

    @Override
    public Steps position() {
      return position;
    }

    @Override
    public void moveTo(Steps place) {
      position = place;
    }

    @Override
    public Duration timeToReach(Steps place) {
      return Duration.ofMillis((long) miss(scale().offset(place)));
    }

    @Override
    public double count(Duration dwell, double threshold) {
      probes.add(position);
      dwells.add(dwell);
      double rate =
          sky
              + stars.entrySet().stream()
                  .mapToDouble(
                      star -> star.getValue() / (1 + Math.exp((miss(star.getKey()) - 30) / 0.75)))
                  .sum();
      return rate + random.nextGaussian() * Math.sqrt(rate * 1000 / dwell.toMillis());
    }

    @Override
    public void sighted() {}
  }

  @Test
  void theClassicSpiralMakesFourCircuitsOfSingleJumpsAndGoesBack() {
    PaperSky sky = new PaperSky(Map.of());

    assertThat(CLASSIC.find(sky, STAR)).isEqualTo(SearchResult.Failed.NO_STAR);
    assertThat(sky.probes).hasSize(81).doesNotHaveDuplicates();
    for (int i = 1; i < 81; i++) {
      // A hop is 4 steps in declination, and int(4 / cos 69.6) = 11 in right ascension.
      Steps jump = sky.probes.get(i).minus(sky.probes.get(i - 1));
      assertThat(new Steps(Math.abs(jump.west()), Math.abs(jump.north())))
          .isIn(new Steps(55, 0), new Steps(0, 20));
    }
    assertThat(sky.dwells).containsExactly(Duration.ofMillis(500));
    assertThat(sky.position).isEqualTo(Steps.NONE);
  }

  @Test
  void classicCentringHopsEastThenWestThenNorthThenSouth() {
    PaperSky sky = new PaperSky(Map.of(new Offset(2, 1), 4000.0));

    CLASSIC.find(sky, STAR);

    assertThat(sky.probes)
        .startsWith(Steps.NONE, new Steps(-11, 0))
        .containsSubsequence(
            new Steps(-66, 0), new Steps(55, 0), new Steps(-5, 24), new Steps(-5, -20));
  }

  @Test
  void bothCentreAStarAnywhereInReachAndTheAdaptiveOneInFarFewerProbes() {
    SplittableRandom random = new SplittableRandom(2);
    int classicProbes = 0;
    int adaptiveProbes = 0;
    for (int i = 0; i < 200; i++) {
      Offset star = new Offset(random.nextDouble(-84, 84), random.nextDouble(-84, 84));
      PaperSky classic = new PaperSky(Map.of(star, 4000.0));
      PaperSky adaptive = new PaperSky(Map.of(star, 4000.0));

      assertThat(CLASSIC.find(classic, STAR)).isInstanceOf(SearchResult.Centred.class);
      assertThat(ADAPTIVE.find(adaptive, STAR))
          .as("%s", star)
          .isInstanceOf(SearchResult.Centred.class);
      assertThat(classic.miss(star)).isLessThan(8);
      assertThat(adaptive.miss(star)).as("%s", star).isLessThan(5);
      classicProbes += classic.probes.size();
      adaptiveProbes += adaptive.probes.size();
    }
    assertThat(adaptiveProbes).isLessThan(classicProbes / 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {600, 30_000})
  void aNeighbourOfTheWrongBrightnessIsPassedOverForTheStar(double neighbour) {
    Offset star = new Offset(70, 50);
    PaperSky both = new PaperSky(Map.of(new Offset(-3, 2), neighbour, star, 4000.0));

    assertThat(ADAPTIVE.find(both, STAR)).isInstanceOf(SearchResult.Centred.class);
    assertThat(both.miss(star)).isLessThan(5);
    assertThat(ADAPTIVE.find(new PaperSky(Map.of(Offset.NONE, neighbour)), STAR))
        .isInstanceOf(SearchResult.Failed.class);
  }

  @Test
  void brightCloudIsNotTakenForAStar() {
    for (Finder finder : List.of(CLASSIC, ADAPTIVE)) {
      PaperSky sky = new PaperSky(Map.of());
      sky.sky = 4300;

      assertThat(finder.find(sky, STAR)).isEqualTo(SearchResult.Failed.NO_EDGE);
    }
  }

  @Test
  void aSearchAgainstASkyThatHasSinceDarkenedIsGivenUpAtOnce() {
    PaperSky sky = new PaperSky(Map.of());

    assertThat(ADAPTIVE.find(sky, StarCriteria.between(9000, 4000, 1600, 8000)))
        .isEqualTo(SearchResult.Failed.NO_STAR);
    assertThat(sky.probes).hasSize(1);
  }

  @Test
  void aSearchForAFaintStarAgainstASkyThatHasSinceBrightenedIsSoonGivenUp() {
    PaperSky sky = new PaperSky(Map.of());

    assertThat(ADAPTIVE.find(sky, StarCriteria.between(150, 4000, 1600, 8000).orAnyDownTo(120)))
        .isEqualTo(SearchResult.Failed.NO_EDGE);
    assertThat(sky.probes).hasSizeLessThan(12);
  }

  @Test
  void aFaintStarIsCountedForLongerThanABrightOne() {
    PaperSky bright = new PaperSky(Map.of(Offset.NONE, 4000.0));
    PaperSky faint = new PaperSky(Map.of(Offset.NONE, 300.0));

    ADAPTIVE.find(bright, STAR);

    assertThat(ADAPTIVE.find(faint, STAR.times(0.075))).isInstanceOf(SearchResult.Centred.class);
    assertThat(Collections.min(faint.dwells))
        .isGreaterThan(Collections.max(bright.dwells).multipliedBy(4));
  }

  @Test
  void theHoneycombLeavesNoGapWithinItsReach() {
    List<Offset> places = HexagonalGrid.places(25, 200);
    for (int east = -200; east <= 200; east += 3) {
      for (int north = -200; north <= 200; north += 3) {
        Offset point = new Offset(east, north);
        if (point.length() <= 200) {
          assertThat(places.stream().anyMatch(place -> place.minus(point).length() <= 25.001))
              .as("%s", point)
              .isTrue();
        }
      }
    }
  }
}
