package org.aptscope.astro.names;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.aptscope.astro.Angle;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.ProperMotion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StarCatalogueTest {
  private static final StarCatalogue STARS = new StarCatalogue();
  private static final List<Star> ALL = STARS.brightestFirst(99).toList();

  @ParameterizedTest
  @CsvSource({
    "Vega, 91262",
    "VEGA, 91262",
    "alf Lyr, 91262",
    "Alpha Lyrae, 91262",
    "α Lyr, 91262",
    "* alf Lyr, 91262",
    "3 Lyr, 91262",
    "HD172167, 91262",
    "RZ Cas, 13133",
    "rz cas, 13133",
    "RZ_Cas, 13133",
    "RZCas, 13133",
    "V* RZ Cas, 13133",
    "RZ Cassiopeiae, 13133",
    "hip13133, 13133",
    "HIP 13133, 13133",
    "alf Cen, 71683",
    "α² Cen, 71681",
    "alf02 Cen, 71681",
    "W UMa, 47727",
    "V1803 Cyg, 104214",
    "alf Boötis, 69673",
    "barnards star, 87937",
    "mu Cep, 107259",
    "u Her, 84573",
    "U Her, 80488",
    "SW Lac, 113052",
    "HD 16393, 12567",
    "hd016393, 12567",
    "alpha Crucis, 60718",
    "61 Cyg, 104214"
  })
  void aStarAnswersToEachOfItsNames(String name, int hip) {
    assertThat(STARS.find(name).map(Star::hip)).contains(hip);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HD 0", "HD 999999", "MU Cep", "Atik", "HIP 999999", "alf Xyz", ""})
  void aNameIsNeverGivenToAnotherStar(String name) {
    assertThat(STARS.find(name)).isEmpty();
  }

  @Test
  void everyUsualNameLeadsBackToItsStar() {
    NameIndex index = new NameIndex();
    assertThat(ALL.stream().map(Star::name)).doesNotHaveDuplicates();
    assertThat(
            ALL.stream()
                .filter(
                    star ->
                        index
                                .hip(star.name())
                                .orElse(star.name().startsWith("HD ") ? star.hip() : 0)
                            != star.hip()))
        .isEmpty();
    assertThat(IntStream.range(0, ALL.size() / 1000).mapToObj(i -> ALL.get(1000 * i)))
        .allSatisfy(star -> assertThat(STARS.find(star.name())).contains(star));
  }

  // The place is that of the default programme, which came from another copy of Hipparcos.
  @Test
  void aStarHasItsPlaceMagnitudeAndColour() {
    Star star = STARS.hip(13133).orElseThrow();
    assertThat(star.name()).isEqualTo("RZ Cas");
    assertThat(star.position().separation(IcrsPosition.ofDegrees(42.23129, 69.63428)).arcseconds())
        .isLessThan(0.3);
    assertThat(star.magnitude()).isEqualTo(6.26);
    assertThat(star.colour()).hasValue(0.151);
  }

  @Test
  void arcturusHasMovedByAWholePinholeSince2000() {
    Star star = STARS.find("Arcturus").orElseThrow();
    IcrsPosition now = star.positionAt(Instant.parse("2027-01-01T00:00:00Z"));
    assertThat(now.separation(star.position()).arcseconds()).isCloseTo(27 * 2.279, within(0.1));
    assertThat(star.position().positionAngle(now).degrees()).isCloseTo(208.7, within(0.1));
  }

  @Test
  void theListingStartsWithTheBrightestAndStopsAtTheLimit() {
    assertThat(ALL)
        .hasSize(STARS.size())
        .isSortedAccordingTo(Comparator.comparing(Star::magnitude));
    assertThat(STARS.brightestFirst(-0.05).map(Star::name))
        .containsExactly("Sirius", "Canopus", "Arcturus");
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0, 2",
    "359.9, -40, 3",
    "120, 89.5, 2",
    "300, -88, 1.9",
    "56.75, 24.1, 0.5",
    "10, 5, 100"
  })
  void aConeHoldsJustTheStarsThatAFullSearchFinds(double ra, double dec, double degrees) {
    IcrsPosition centre = IcrsPosition.ofDegrees(ra, dec);
    List<Integer> wanted =
        ALL.stream()
            .filter(star -> star.position().separation(centre).degrees() <= degrees)
            .map(Star::hip)
            .sorted()
            .toList();
    List<Star> found = STARS.near(centre, Angle.ofDegrees(degrees));
    assertThat(found.stream().map(Star::hip).sorted().toList()).isNotEmpty().isEqualTo(wanted);
    assertThat(found)
        .isSortedAccordingTo(Comparator.comparing(star -> star.position().separation(centre)));
  }

  @Test
  void faintStarsMoveToo() {
    ProperMotion motion = STARS.find("61 Cyg").orElseThrow().motion();
    assertThat(Math.hypot(motion.eastMasPerYear(), motion.northMasPerYear()))
        .isCloseTo(5280, within(20.0));
    assertThat(STARS.find("Barnard's Star").orElseThrow().motion().northMasPerYear())
        .isCloseTo(10300, within(50.0));
  }
}
