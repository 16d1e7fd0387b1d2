package org.aptscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.aptscope.astro.Site;
import org.aptscope.astro.text.Sites;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.plan.YearList;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.settings.TelescopeSettings;
import org.aptscope.reduction.counts.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SetupTest {
  private static final String CANBERRA = "35.28 S, 149.13 E, 580 m";

  @TempDir Path folder;

  private Cli setup(Object... options) {
    return Cli.run(
        Stream.concat(Stream.of("setup", "--home", folder), Stream.of(options)).toArray());
  }

  private Cli answer(String lines) {
    InputStream keyboard = System.in;
    System.setIn(
        new ByteArrayInputStream(lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8)));
    try {
      return setup();
    } finally {
      System.setIn(keyboard);
    }
  }

  private static List<String> names(Home home) {
    return new Programmes(home).all().stream().map(Programme::name).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-35.5,-70.25,305",
        "35.5S 70.25W 305",
        "35.5s, 70.25w, 305 m",
        "35 30 s 70 15 w 305",
        "35°30'S 70°15'W 305m",
        "S 35° 30' W 70° 15', 305",
        "S35.5 W70.25 305",
        "70.25W 35.5S 305",
        "-35.5,-70.25, 305",
        "-35:30 -70:15 1000.66ft"
      })
  void theSiteIsReadAsPeopleTypeIt(String typed) {
    assertThat(Sites.describe(Sites.parse(typed))).isEqualTo("35.5 S, 70.25 W, 305 m");
  }

  @Test
  void wrongAnswersAreAskedAgainAndNothingIsStoredBeforeTheEnd() throws IOException {
    String answers =
        "-104.99,39.74|39.74,104.99,1609|Denvre|denver||Shed|Night Owl|o w l|owl|8 inch|203||eq6|manual|german|ssp9|ssp5:COM3|no|";
    Home home = Home.open(folder);
    assertThat(answer(answers).status()).isOne();
    assertThat(Location.read(home).site()).isEqualTo(Location.CRAYFORD);
    assertThat(new Observers(home).all()).isEmpty();

    Cli done = answer(answers + "|");
    assertThat(done.err())
        .contains("latitude comes first", "mean America/Denver", "Use 39.74 N, 104.99 W, 1609 m?");
    assertThat(Location.read(home))
        .isEqualTo(new Location("Shed", Site.ofDegrees(39.74, -104.99, 1609), ""));
    assertThat(new Observers(home).all()).containsExactly(new Observer("Night Owl", "OWL", ""));
    assertThat(home.resolve(SettingsFile.FILE))
        .content()
        .contains(
            "\ntime_zone = \"America/Denver\"",
            "\naperture_mm = 203",
            "\nurl = \"manual\"",
            "\nurl = \"ssp5:COM3\"",
            "\ngeometry = \"german\"");
    assertThat(answer("|".repeat(12)).out()).isEqualTo(done.out());
  }

  @Test
  void aSiteThatContradictsItsZoneOrIsOnlyTheDefaultIsNotStoredUnasked() throws IOException {
    Home home = Home.open(folder);
    assertThat(setup("--time-zone", "Europe/Paris", "--yes").status()).isEqualTo(2);
    assertThat(setup("--site", "35.28,149.13,580", "--time-zone", "Canberra", "--yes").err())
        .contains(CANBERRA, "--force");
    assertThat(setup("--site", CANBERRA, "--mount", "eq6", "--yes").status()).isEqualTo(2);
    assertThat(Location.isDefault(Location.read(home).site(), AllSettings.in(home).read()))
        .isTrue();

    assertThat(
            setup(
                    "--site",
                    "51.44,0.17,40",
                    "--time-zone",
                    "Tokyo",
                    "--force",
                    "--programmes",
                    "keep",
                    "--yes")
                .status())
        .isZero();
    assertThat(Location.isDefault(Location.read(home).site(), AllSettings.in(home).read()))
        .isFalse();
  }

  @Test
  void whatTheObserverMadeIsKeptAndTheSimulationFollowsWithoutRealDevices(@TempDir Path other)
      throws IOException {
    Home home = Home.open(folder);
    HomeFiles.complete(home);
    home.replace(
        Location.FILE, "# By the gate\nlat,lon,name,pier,reference\n52,-1,Shed,brick,X1\n");
    Cli.run("programme", "add", "SW Lac", "--home", folder);
    Cli.run("programme", "edit", "TV Cas", "--sequence", "aavso", "--home", folder);
    Cli.run("observer", "add", "Night Owl", "--baa", "NO1", "--home", folder);
    Path minima = new DataFolder(folder).minima("AI Dra");
    Files.createDirectories(minima.getParent());
    Files.writeString(minima, "hjd,error_d\n");

    Cli moved =
        setup(
            "--site",
            "-35.28,149.13,580",
            "--time-zone",
            "Australia/Sydney",
            "--observer",
            "night owl",
            "--aavso",
            "OWL",
            "--mount",
            "nexstar:COM17",
            "--photometer",
            "ssp5:COM18",
            "--yes");
    assertThat(moved.out()).contains(CANBERRA);
    List<String> names = names(home);
    assertThat(names)
        .hasSize(YearList.SIZE + 3)
        .contains("SW Lac", "TV Cas", "AI Dra", "U Oph")
        .doesNotContain("RZ Cas");
    assertThat(new Observers(home).all()).containsExactly(new Observer("Night Owl", "OWL", "NO1"));
    assertThat(home.resolve(Location.FILE))
        .content()
        .contains("# By the gate", "52 N, 1 W", "Shed,-35.28,149.13,580,X1,brick");
    assertThat(setup("--yes").status()).isZero();
    assertThat(names(home)).isEqualTo(names);

    Home simulated = Home.open(other);
    SimulationHome.follow(home, simulated, new PrintWriter(Writer.nullWriter()));
    assertThat(Sites.describe(Location.read(simulated).site())).isEqualTo(CANBERRA);
    assertThat(names(simulated)).containsExactlyInAnyOrderElementsOf(names);
    assertThat(simulated.resolve(SettingsFile.FILE))
        .content()
        .contains("\nurl = \"ssp5\"")
        .doesNotContain("COM17", "COM18");
  }

  @Test
  void starsThatShareThePinholeOrAreTooFaintForTheTelescopeAreNotChosen() throws IOException {
    Settings settings =
        Settings.DEFAULTS.with(LimitSettings.SOUTH, 55.0).with(TelescopeSettings.APERTURE, 190.0);
    List<Programme> added =
        new YearList(Home.open(folder), settings, Location.CRAYFORD).choose().added();
    assertThat(added)
        .extracting(Programme::name)
        .contains("VW Cep")
        .doesNotContain("BV Dra", "BW Dra");
    assertThat(added)
        .allMatch(
            one ->
                one.variable().position().dec().degrees() > 54.5
                    && one.eclipses().primaryMagnitude() < 9.7);
  }

  @Test
  void nineDarkNightsInTenHaveAnEclipse() throws IOException {
    JsonNode figures =
        Cli.run("benchmark", "sites", "--latitudes=55", "--every=19", "--json").json();
    assertThat(figures.get("north_55_dark_nights").asInt()).isGreaterThan(15);
    assertThat(figures.get("north_55_nights_with_eclipse_percent").asDouble())
        .isGreaterThanOrEqualTo(90);
  }
}
