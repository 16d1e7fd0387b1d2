package org.aptscope.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgrammeRoutesTest {
  /** In the layout of the AAVSO's list, with RZ Cas and its companions under another name. */
  static final String PEP_LIST =
      "Test Cas,000-AAA-000,0239+69,2,48,55.5,69,38,3,A3,6.2,0.15,"
          + "HD 16393,2,41,36.9,69,42,35,7.61,0.02,HD 17929,2,56,48.9,68,50,9,7.83";

  @TempDir Path home;

  private JsonNode ask(String method, String uri, String body) {
    OfflineApi.Answer answer =
        new OfflineApi(new Home(home), List.of())
            .answer(method, ApiRoutes.BASE + uri, body.replace('\'', '"').getBytes(UTF_8));
    try {
      return new ObjectMapper().readTree(answer.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aReplySentBackUnchangedLeavesTheFileAsItWas() throws IOException {
    ask("PUT", "/programmes/RZ%20Cas", "{}");
    String before = Files.readString(home.resolve(Programmes.FILE));
    JsonNode shown = ask("GET", "/programmes/RZ%20Cas", "");
    assertThat(ask("PUT", "/programmes/RZ%20Cas", shown.toString())).isEqualTo(shown);
    assertThat(home.resolve(Programmes.FILE)).hasContent(before);
  }

  @Test
  void anEditChangesOnlyWhatItNamesAndNullClears() {
    JsonNode edited =
        ask(
            "PUT",
            "/programmes/rzcas",
            "{'eclipses': {'period_d': 1.2}, 'check': {'b_v_mag': null}, 'filters': ['B', 'V']}");
    assertThat(edited.at("/eclipses/period_d").asDouble()).isEqualTo(1.2);
    assertThat(edited.at("/eclipses/minimum_hjd").asDouble()).isEqualTo(2456529.766);
    assertThat(edited.at("/check/b_v_mag").isNull()).isTrue();
    assertThat(edited.at("/check/v_mag").asDouble()).isEqualTo(7.83);
    assertThat(ask("GET", "/programmes/RZ%20Cas", "")).isEqualTo(edited);
  }

  @Test
  void anotherComparisonStarBringsItsOwnPlaceAndForgetsTheLearntOffsets() {
    Programmes programmes = new Programmes(new Home(home));
    Programme old = programmes.get("RZ Cas");
    programmes.save(
        old.withObjects(
            old.objects().stream().map(one -> one.withOffset(new Steps(5, 7))).toList()));
    ask("PUT", "/programmes/RZ%20Cas", "{'sequence': 'aavso'}");
    assertThat(programmes.get("RZ Cas").sky().offset()).isEqualTo(new Steps(5, 7));

    JsonNode edited = ask("PUT", "/programmes/RZ%20Cas", "{'comparison': {'name': 'Polaris'}}");
    assertThat(edited.at("/comparison/dec_deg").asDouble()).isCloseTo(89.264, within(0.01));
    assertThat(edited.at("/comparison/v_mag").asDouble()).isCloseTo(2.0, within(0.1));
    assertThat(programmes.get("RZ Cas").sky().offset()).isEqualTo(Steps.NONE);
  }

  @Test
  void anotherStarsNameBesideTheOldPositionIsRefused() {
    String form = ask("GET", "/programmes/RZ%20Cas", "").toString().replace("HD 16393", "Polaris");
    assertThat(ask("PUT", "/programmes/RZ%20Cas", form).get("message").asText())
        .contains("still that of HD 16393");
  }

  @Test
  void aGivenComparisonIsNotSuggestedAgainAsTheCheck() {
    String best = ask("GET", "/suggestion?name=U+Cep", "").at("/comparison/name").asText();
    JsonNode added =
        ask("POST", "/programmes", "{'name': 'U Cep', 'comparison': {'name': '" + best + "'}}");
    assertThat(added.at("/check/name").asText()).isNotEmpty().isNotEqualTo(best);
  }

  @Test
  void anyNameCanBeAddedAtAB1950PlaceFoundAgainAndRenamed() {
    JsonNode added =
        ask(
            "POST",
            "/programmes",
            "{'name': 'BD+69/<img>', 'variable': {'position': '2h44m23s +69d25m33s B1950'}}");
    assertThat(added.at("/variable/position").asText()).startsWith("02:48:5");
    assertThat(ask("PUT", "/programmes/BD+69%2F%3Cimg%3E", "{'name': 'Mine'}").get("name").asText())
        .isEqualTo("Mine");
    assertThat(ask("GET", "/programmes/BD+69%2F%3Cimg%3E", "").get("error").asText())
        .isEqualTo("not_found");
  }

  @Test
  void nothingOverwritesAProgrammeUnasked() {
    assertThat(ask("POST", "/programmes", "{'name': 'rz cas'}").get("error").asText())
        .isEqualTo("exists");
    assertThat(ask("PUT", "/programmes/TV%20Cas", "{'name': 'RZ Cas'}").get("error").asText())
        .isEqualTo("exists");
    assertThat(ask("PUT", "/programmes/TV%20Cas", "{'filters': ['Q']}").get("message").asText())
        .contains("scope.csv");
    String namesake = PEP_LIST.replace("Test Cas", "RZ Cas");
    assertThat(ask("POST", "/programmes/import", namesake).at("/kept/0").asText())
        .isEqualTo("RZ Cas");
    assertThat(new Programmes(new Home(home)).get("RZ Cas").eclipses()).isNotNull();
    assertThat(ask("POST", "/programmes/import?replace=true", namesake).get("imported")).hasSize(1);
    assertThat(new Programmes(new Home(home)).get("RZ Cas").sequence())
        .isEqualTo(Programme.Sequence.AAVSO);
  }

  @Test
  void aCatalogueStarIsAddedWholeAndAnotherWithAWarning() {
    JsonNode added = ask("POST", "/programmes", "{'name': 'SW Lac', 'eclipses': null}");
    assertThat(added.at("/eclipses/period_d").asDouble()).isEqualTo(0.3207209);
    assertThat(added.at("/variable/v_mag").asDouble()).isEqualTo(8.51);
    assertThat(added.at("/comparison/v_mag").asDouble()).isCloseTo(8.51, within(1.0));
    assertThat(added.get("warnings")).isEmpty();
    assertThat(ask("POST", "/programmes", "{'name': 'del Cep'}").get("warnings")).isNotEmpty();
  }

  @Test
  void newElementsLoseTheErrorsOfTheOldAndTheCataloguesCanBeHadBack() {
    JsonNode before = ask("GET", "/programmes/W%20UMa", "");
    JsonNode edited =
        ask("PUT", "/programmes/W%20UMa", before.toString().replace("0.33363207", "0.3336"));
    assertThat(edited.at("/eclipses/period_error_d").isNull()).isTrue();
    assertThat(ask("PUT", "/programmes/W%20UMa", "{'catalogue_eclipses': true}")).isEqualTo(before);
  }

  @Test
  void theCatalogueIsSearchedForThisSiteSeasonAndInstrument() {
    JsonNode winter = ask("GET", "/catalogue?night=2026-12-20&limit=1000", "");
    assertThat(winter.get("stars").findValuesAsText("name"))
        .contains("W UMa", "SW Lac", "bet Per")
        .doesNotContain("U Oph", "V Pup", "eps Aur", "RW Tau");
    assertThat(
            ask("GET", "/catalogue?night=2026-06-20&limit=1000", "")
                .get("stars")
                .findValuesAsText("name"))
        .contains("U Oph");
    assertThat(
            ask("GET", "/catalogue?night=2026-12-20&search=RW+Tau", "")
                .at("/stars/0/suitability")
                .asText())
        .isEqualTo("too_faint");
    assertThat(
            ask("GET", "/catalogue?night=2026-12-20&search=RW+Tau&faintest_v_mag=12", "")
                .at("/stars/0/suitability")
                .asText())
        .isEqualTo("suits");
    assertThat(
            ask("GET", "/catalogue?night=2026-12-20&search=lac", "")
                .get("stars")
                .findValuesAsText("name"))
        .contains("SW Lac", "AR Lac")
        .allMatch(name -> name.endsWith(" Lac"));
  }
}
