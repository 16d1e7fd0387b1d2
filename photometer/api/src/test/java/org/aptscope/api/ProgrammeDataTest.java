package org.aptscope.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.api.http.ApiJson;
import org.aptscope.api.http.ApiRoutes;
import org.aptscope.core.Event;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.ProgrammeRename;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.settings.Home;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.curve.Reducer;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.disk.FaultyFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgrammeDataTest {
  @TempDir Path home;

  private final FaultyFileSystem disk = new FaultyFileSystem();
  private DataFolder folder;

  @BeforeEach
  void observeAndKeepAMinimum() throws IOException {
    folder = new DataFolder(home);
    observe();
    new Minima(folder, "RZ Cas", true)
        .add(new Minima.Entry(2461395.5, 0.001, Double.NaN, "V", "", true));
  }

  private void observe() throws IOException {
    try (Rig rig = Rig.in(home).scenario("ideal").open()) {
      rig.perform(run("RZ Cas"));
    }
  }

  private static RunCommand.Start run(String... names) {
    return new RunCommand.Start(
        Stream.of(names).map(name -> new RunCommand.Entry(name, null, null, 3)).toList(),
        null,
        null,
        null);
  }

  private JsonNode edit(String name, String body) {
    return ApiJson.parse(
        new OfflineApi(new Home(disk.wrap(home)), List.of())
            .answer(
                "PUT",
                ApiRoutes.BASE + "/programmes/" + name.replace(" ", "%20"),
                body.replace('\'', '"').getBytes(UTF_8))
            .body());
  }

  private JsonNode rename(String from, String to) {
    return edit(from, "{'name': '" + to + "'}");
  }

  private void assertAllIsUnder(String name, String other) {
    assertThat(new Programmes(new Home(home)).all())
        .extracting(Programme::name)
        .contains(name)
        .doesNotContain(other);
    assertThat(Reducer.of(folder).read(folder.measurements(name)))
        .extracting(curve -> curve.variable().name())
        .containsExactly(name);
    assertThat(folder.nights(name)).hasSize(1);
    assertThat(new Minima(folder, name, true).all()).hasSize(1);
    assertThat(folder.hasDataOf(other)).isFalse();
    assertThat(home.resolve(ProgrammeRename.FILE)).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Mine", "rz cas"})
  void theDataFollowsTheNameThereAndBack(String name) throws IOException {
    String measured = Files.readString(folder.measurements("RZ Cas"));
    rename("RZ Cas", name);
    assertAllIsUnder(name, "RZ Cas");
    rename(name, "RZ Cas");
    assertAllIsUnder("RZ Cas", name);
    assertThat(folder.measurements("RZ Cas")).hasContent(measured);
  }

  @Test
  void theDataOfARemovedProgrammeIsNotOverwrittenOrMixedIn() throws IOException {
    Files.writeString(folder.minima("Gone"), "hjd\n2450000.5\n");
    assertThat(rename("RZ Cas", "Gone").path("error").asText()).isEqualTo("exists");
    assertThat(folder.minima("Gone")).hasContent("hjd\n2450000.5\n");
    assertAllIsUnder("RZ Cas", "Mine");
  }

  @Test
  void anotherStarInAProgrammesPlaceDoesNotTakeItsData() {
    assertThat(
            edit("RZ Cas", "{'name': 'Mine', 'variable': {'position': '03:00:00 +69:00:00'}}")
                .path("name")
                .asText())
        .isEqualTo("Mine");
    assertThat(folder.hasDataOf("Mine")).isFalse();
    assertThat(folder.measurements("RZ Cas")).exists();
  }

  @Test
  void aProgrammeThatARunHasOrAwaitsKeepsItsName() throws IOException {
    try (Rig rig = Rig.in(home).scenario("ideal").open()) {
      rig.after(Duration.ofSeconds(10), rig.loop()::requestClose);
      rig.submit(run("RZ Cas", "TV Cas"));
    }
    assertThat(rename("RZ Cas", "Mine").path("error").asText()).isEqualTo("run_active");
    assertThat(rename("TV Cas", "Mine").path("error").asText()).isEqualTo("run_active");
    assertThat(rename("W UMa", "Mine").path("name").asText()).isEqualTo("Mine");
  }

  /**
   * The disk fills at the note, at the list, or when the measurements have moved but not the raw
   * counts.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aRenameThatIsCutShortIsUndoneOrFinished(int step) throws IOException {
    Path raw = folder.raw("RZ Cas", folder.nights("RZ Cas").get(0));
    Files.writeString(raw, "# padding\n".repeat(2000), StandardOpenOption.APPEND);
    long list = Files.size(home.resolve(Programmes.FILE));
    FaultyFileSystem.DiskFault full =
        disk.fill(List.of(10L, list / 2, Files.size(raw) / 2).get(step));
    assertThat(rename("RZ Cas", "Mine").path("error").asText()).isEqualTo("disk");
    full.close();

    new ProgrammeRename(new Home(home)).finish();
    assertAllIsUnder(step < 2 ? "RZ Cas" : "Mine", step < 2 ? "Mine" : "RZ Cas");
  }

  @Test
  void theApiShowsOneStarWithTheRowsOfBothFiles() throws IOException {
    Path file = folder.measurements("RZ Cas");
    Files.writeString(file, Files.readString(file).replaceFirst("var_jd", "oops"));
    try (Rig rig =
        Rig.in(home).scenario("ideal").start(Instant.parse("2026-12-21T20:00:00Z")).open()) {
      rig.perform(run("RZ Cas"));
      assertThat(rig.context().events().recent())
          .filteredOn(notice -> notice.text().contains("RZ_Cas.continued.csv"))
          .extracting(Event.Notice::level)
          .containsExactly(Event.Level.WARNING);
    }
    try (ApiFixture api = new ApiFixture(ApiFixture.ideal(home, 1))) {
      assertThat(api.client.ask("GET /results").json().path("stars")).hasSize(1);
      JsonNode star = api.client.ask("GET /results/RZ_Cas").json();
      assertThat(star.path("nights")).hasSize(2);
      assertThat(star.path("warnings")).hasSize(1);
      assertThat(api.client.ask("GET /results/RZ_Cas/download?format=counts").body().lines())
          .filteredOn(line -> line.startsWith("246"))
          .hasSize(6);
    }
  }
}
