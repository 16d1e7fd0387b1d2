package org.aptscope.core.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinaryCatalogueTest {
  private static final BinaryCatalogue CATALOGUE = BinaryCatalogue.builtIn();

  @ParameterizedTest
  @CsvSource({
    "sw lac, SW Lac",
    "Algol, bet Per",
    "β Lyrae, bet Lyr",
    "44 Boo, i Boo",
    "HIP 5348, zet Phe",
    "RS Cha, RS Cha",
    "V Pup, V Pup",
    "BW Dra, BW Dra",
    "BV Dra, BV Dra"
  })
  void aBinaryAnswersToAnyOfItsNames(String typed, String name) {
    assertThat(CATALOGUE.find(typed).map(EclipsingBinary::name)).contains(name);
  }

  @Test
  void bothHemispheresAreCoveredAndNoPulsatingStarIsTakenForABinary() {
    assertThat(CATALOGUE.all().stream().filter(star -> star.position().dec().degrees() < 0))
        .hasSizeGreaterThan(300);
    assertThat(CATALOGUE.all().stream().filter(star -> star.position().dec().degrees() > 0))
        .hasSizeGreaterThan(300);
    assertThat(
            Stream.of("del Cep", "eta Gem", "Spica").flatMap(name -> CATALOGUE.find(name).stream()))
        .isEmpty();
  }

  @Test
  void anAmplitudeIsNotTakenForAMagnitudeAndFewDigitsMeanALargeError() {
    assertThat(CATALOGUE.find("AH Vir").orElseThrow().eclipses().primaryMagnitude())
        .isEqualTo(9.49);
    assertThat(CATALOGUE.all()).allSatisfy(star -> assertThat(star.depth()).isBetween(0.005, 6.5));
    assertThat(CATALOGUE.find("SV Equ").orElseThrow().ephemeris().uncertainty(2461395))
        .isGreaterThan(1);
  }

  @Test
  void theDefaultProgrammesHaveTheCataloguesElements(@TempDir Path home) {
    assertThat(new Programmes(new Home(home)).all())
        .hasSize(10)
        .allSatisfy(
            programme -> {
              assertThat(programme.eclipses()).isEqualTo(CATALOGUE.eclipses(programme.variable()));
              assertThat(ProgrammeWarnings.of(programme)).isEmpty();
            });
  }

  @Test
  void everyBinaryMakesAWholeProgrammeAndNearlyAllHaveAComparisonOfLikeBrightness() {
    List<Programme> all =
        CATALOGUE.all().stream()
            .map(star -> CATALOGUE.programme(CATALOGUE.star(star.name(), null)))
            .toList();
    assertThat(all)
        .extracting(Programme::eclipses)
        .isEqualTo(CATALOGUE.all().stream().map(EclipsingBinary::eclipses).toList());
    assertThat(all)
        .allSatisfy(programme -> assertThat(CATALOGUE.eclipses(programme.comparison())).isNull());
    List<Double> differences =
        all.stream()
            .filter(
                programme ->
                    programme.variable().magnitude() > 4.5 && programme.variable().magnitude() < 9)
            .map(
                programme ->
                    Math.abs(programme.variable().magnitude() - programme.comparison().magnitude()))
            .toList();
    assertThat(differences.stream().filter(difference -> difference <= 1).count())
        .isGreaterThan(95L * differences.size() / 100);
  }
}
