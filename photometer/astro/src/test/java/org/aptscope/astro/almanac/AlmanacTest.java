package org.aptscope.astro.almanac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.Body;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.Target;
import org.aptscope.astro.names.Resolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The times to compare with are PyEphem 4.1.4's. */
class AlmanacTest {
  private static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

  private final Sky sky = new Sky(Site.ofDegrees(51.44, 0.17, 40), Atmosphere.STANDARD);
  private final Almanac almanac = new Almanac(sky);
  private final Resolver names = new Resolver();

  @ParameterizedTest
  @CsvSource({
    "Sun, 2024-03-02T06:41:20Z, 2024-03-01T17:40:26Z, 2024-03-01T12:11:31Z",
    "Moon, 2024-03-02T00:37:16Z, 2024-03-02T08:44:27Z, 2024-03-02T04:45:29Z",
    "Sirius, 2024-03-01T15:30:29Z, 2024-03-02T00:39:41Z, 2024-03-01T20:05:05Z"
  })
  void theNextRiseSetAndTransitAreFound(String name, Instant rise, Instant set, Instant transit) {
    Target target = names.resolve(name);
    Passage.Crosses passage = (Passage.Crosses) almanac.passage(target, NOON);
    assertNear(passage.rise().orElseThrow(), rise);
    assertNear(passage.set().orElseThrow(), set);
    assertNear(almanac.transit(target, NOON).orElseThrow(), transit);
  }

  @ParameterizedTest
  @CsvSource({
    "CIVIL, 2024-03-01T18:13:54Z, 2024-03-02T06:07:59Z",
    "NAUTICAL, 2024-03-01T18:52:29Z, 2024-03-02T05:29:30Z",
    "ASTRONOMICAL, 2024-03-01T19:31:23Z, 2024-03-02T04:50:41Z"
  })
  void theNightIsTheSameAskedBeforeOrDuringIt(Twilight twilight, Instant dusk, Instant dawn) {
    Span night = almanac.night(twilight, NOON).orElseThrow();
    assertNear(night.start(), dusk);
    assertNear(night.end(), dawn);
    assertThat(almanac.night(twilight, night.end().minusMillis(1500))).contains(night);
    assertThat(almanac.night(twilight, night.start())).contains(night);
  }

  @Test
  void neverRisingIsToldFromNeverSetting() {
    assertThat(almanac.passage(names.resolve("Canopus"), NOON)).isEqualTo(new Passage.NeverRises());
    assertThat(almanac.passage(names.resolve("RZ Cas"), NOON)).isEqualTo(new Passage.NeverSets());
  }

  @Test
  void aHighHorizonMakesACircumpolarStarSet() {
    Target star = names.resolve("RZ Cas");
    Passage.Crosses passage = (Passage.Crosses) almanac.passage(star, NOON, Angle.ofDegrees(40));
    assertThat(sky.at(passage.set().orElseThrow()).horizon(star).altitude().degrees())
        .isCloseTo(40, within(0.003));
  }

  @Test
  void midsummerInEnglandHasNoAstronomicalNight() {
    Instant june = Instant.parse("2024-06-21T12:00:00Z");
    assertThat(almanac.night(Twilight.ASTRONOMICAL, june)).isEmpty();
    assertThat(almanac.night(Twilight.NAUTICAL, june)).isPresent();
  }

  @Test
  void thePolarNightAndTheMidnightSunAreRecognised() {
    Almanac svalbard = new Almanac(new Sky(Site.ofDegrees(78.2, 15.6, 0), Atmosphere.STANDARD));
    Instant december = Instant.parse("2024-12-21T12:00:00Z");
    assertThat(svalbard.night(Twilight.CIVIL, december).map(Span::length))
        .contains(Duration.ofDays(3));
    assertThat(svalbard.passage(Body.SUN, Instant.parse("2024-06-21T12:00:00Z")))
        .isEqualTo(new Passage.NeverSets());
  }

  @Test
  void whatIsFixedToTheGroundNeverTransits() {
    assertThat(almanac.transit(names.resolve("azalt 180 45"), NOON)).isEqualTo(Optional.empty());
  }

  private static void assertNear(Instant found, Instant wanted) {
    assertThat(found).isCloseTo(wanted, within(3, ChronoUnit.SECONDS));
  }
}
