package org.aptscope.astro.names;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.BadInput;
import org.aptscope.astro.Body;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.astro.SkyView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResolverTest {
  private final Resolver resolver = new Resolver();

  // One star in every frame, as ERFA works it out. Its hour angle lacks diurnal aberration.
  @ParameterizedTest
  @ValueSource(
      strings = {
        "46.8539858 -30.7780657",
        "03 07 24.957 -30 46 41.04 J2000",
        "46.33431023 -30.96942452 (B1950)",
        "fk4 46.33431023,-30.96942452",
        "galactic 228.14316294 -60.14503608",
        "46.81020781 -30.79323647 JNow",
        "hadec 47.48162790 -30.79323647",
        "azalt 242.24225235 44.33361935"
      })
  void coordinatesAreTakenInTheFrameThatTheyName(String text) {
    SkyView view =
        new Sky(Site.ofDegrees(-15.90686, 9.22916, 2759), Atmosphere.STANDARD)
            .at(Instant.parse("1996-05-26T13:22:41Z"));
    IcrsPosition place = resolver.resolve(text).place(view);
    assertThat(place.separation(IcrsPosition.ofDegrees(46.8539858, -30.7780657)).arcseconds())
        .isLessThan(text.startsWith("hadec") ? 0.33 : 0.02);
  }

  @Test
  void bodiesAndStarsAreKnownByName() {
    assertThat(resolver.resolve(" moon ")).isSameAs(Body.MOON);
    assertThat(resolver.resolve("68 Her").name()).isEqualTo("68 Her");
    assertThat(resolver.resolve("alf\u00a0Lyr").name()).isEqualTo("Vega");
  }

  @Test
  void onlyNamesThatAreNotBuiltInAreAskedForElsewhere() {
    List<String> asked = new ArrayList<>();
    Resolver wider =
        new Resolver(
            name -> {
              asked.add(name);
              return Optional.empty();
            });
    List.of("Vega", "Mars", "10 20", "M 31", "3C 273", "2MASS J00424433+4116074")
        .forEach(wider::find);
    assertThat(asked).containsExactly("M 31", "3C 273", "2MASS J00424433+4116074");
  }

  @ParameterizedTest
  @CsvSource({
    "Vegas, not a known star",
    "' ', a name or coordinates",
    "25:00:00 +10:00:00, 0 to 24 hours",
    "azalt 100 95, an altitude",
    "Eros e=0.2 i=10, node is missing",
    "Eros e=0.2 w=10, no element \"w\"",
    "Eros e=0.2 e=0.3, given twice",
    "X e=1.2 q=1 i=1 node=1 peri=1, needs q and T"
  })
  void whatCannotBeATargetIsRefusedWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> resolver.resolve(text))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(cause);
  }
}
