package org.aptscope.core.programme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.aptscope.astro.Angle;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.catalogue.BinaryCatalogue;
import org.junit.jupiter.api.Test;

class SuggestionsTest {
  private static final String HEADER =
      "\uFEFFusename,auid,desig,vrah,vram,vras,vded,vdem,vdes,vspec,vvmag,vbmv,cname,crah,cram,cras,cded,cdem,cdes,cvmag,cbmv,kname,krah,kram,kras,kded,kdem,kdes,kvmag,deltabmv\n";
  // Hipparcos places of Mintaka, whose declination is -0, and of two of its neighbours.
  private static final String ROW =
      "DEL ORI,,,5,32,0.4,-0,17,56.7,O9,2.2,-0.2,Alnilam,5,36,12.8,-1,12,7,1.7,-0.2,Alnitak,5,40,45.5,-1,56,33,1.8,0\n";

  private static PepList read(String text) {
    return PepList.read(
        "stars.csv", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  @Test
  void suggestedStarsAreNearAlikeAndDistinctAndTheSkyIsEmpty() {
    Programme programme = ComparisonStars.suggest(BinaryCatalogue.builtIn().star("RZ Cas", null));
    assertThat(List.of(programme.comparison(), programme.check()))
        .doesNotHaveDuplicates()
        .allSatisfy(
            star -> {
              assertThat(star.position().separation(programme.variable().position()).degrees())
                  .isBetween(0.03, 2.5);
              assertThat(star.colour()).isBetween(-0.2, 0.6);
            });
    assertThat(new StarCatalogue().near(programme.sky().position(), Angle.ofDegrees(0.05)))
        .isEmpty();
  }

  @Test
  void anUnknownVariableNeedsItsPosition() {
    assertThatThrownBy(() -> BinaryCatalogue.builtIn().star("ZZ Nowhere", null))
        .hasMessageContaining("give its position");
  }

  @Test
  void theSignOfMinusZeroDegreesIsKept() {
    PepList list = read(HEADER + ROW);
    assertThat(list.warnings()).isEmpty();
    assertThat(list.programmes().get(0).variable().position().dec().degrees())
        .isCloseTo(-0.2991, within(1e-4));
  }

  @Test
  void aPositionThatMatchesNoStarIsPointedOutWithItsLikelyCause() {
    assertThat(
            read(HEADER + ROW.replace("-0,17", "0,17").replace("5,40,45.5", "5,41,45.5"))
                .warnings())
        .satisfiesExactly(
            first ->
                assertThat(first)
                    .contains(
                        "stars.csv line 2", "DEL ORI", "other sign of declination", "Mintaka"),
            second -> assertThat(second).contains("check star", "one minute less"));
  }
}
