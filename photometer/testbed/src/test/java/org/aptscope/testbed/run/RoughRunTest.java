package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.names.StarCatalogue;
import org.aptscope.core.Event;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.search.Offset;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.counts.Flags;
import org.aptscope.reduction.curve.LightCurve;
import org.aptscope.simulator.PlacedStar;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.night.EclipseNight;
import org.aptscope.testbed.night.Residuals;
import org.aptscope.testbed.night.SimulatedRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs with one fault each, on the default settings. Each must give a good night, and name the
 * cause.
 */
class RoughRunTest {
  private static final Duration LENGTH = Duration.ofMinutes(45);

  @TempDir Path home;
  private RigBuilder builder;
  private Programme programme;
  private SimulatedRun run;
  private LightCurve curve;
  private Residuals residuals;

  private void choose(String star, String figures) throws IOException {
    programme = new Programmes(Home.open(home)).get(star);
    builder =
        Rig.in(home)
            .scenario(Files.writeString(home.resolve("fault.toml"), figures).toString())
            .start(EclipseNight.start(programme, Location.read(Home.open(home)).site(), LENGTH));
  }

  private void place(FieldObject beside, double east, double north, double magnitude) {
    builder.unlistedStars(
        List.of(
            new PlacedStar(
                "other", new Offset(east, north).from(beside.position()), magnitude, 0.5, null)));
  }

  private void observe(Duration length) throws IOException {
    try (Rig rig = builder.open()) {
      observe(rig, length);
    }
  }

  private void observe(Rig rig, Duration length) {
    run = SimulatedRun.observe(rig, programme, length, Strategy.ADAPTIVE);
    curve =
        rig.context().reducer().read(new DataFolder(home).measurements(programme.name())).get(0);
    residuals = run.residuals(curve);
  }

  private List<String> warnings() {
    return run.warnings().stream().map(Event.Notice::text).toList();
  }

  private void assertGoodNight() {
    assertThat(curve.good().size())
        .as("%s%n%s", warnings(), curve.points())
        .isGreaterThanOrEqualTo(Math.max(10, curve.points().size() * 3 / 4));
    assertThat(residuals.errors().rootMeanSquare())
        .isLessThan(1.5 * residuals.stated().rootMeanSquare());
    assertThat(Math.abs(residuals.bias())).isLessThan(0.008);
  }

  private List<Row> rawRows() {
    return Table.read(
        new DataFolder(home).raw(programme.name(), run.night().orElseThrow()),
        Columns.of("role")
            .optional("flags", "offset_east_arcsec", "offset_north_arcsec")
            .further());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mount.ring_arcsec = 20|rings after each move",
        "mount.backlash_steps = 45|more backlash",
        "mount.backlash_steps = 80|more backlash",
        "sky.pinhole_arcsec = 50|the pinhole measures",
        "sky.pinhole_arcsec = 75|the pinhole measures"
      })
  void aFaultOfTheTelescopeIsAllowedForAndNamed(String fault, String cause) throws IOException {
    choose("RZ Cas", fault);
    observe(LENGTH);

    assertGoodNight();
    assertThat(run.missArcseconds().quantile(0.9)).isLessThan(7);
    assertThat(warnings()).singleElement().asString().contains(cause, "aptscope commission");
  }

  @Test
  void aSoundTelescopeIsWarnedOfNothingAndEachCentringIsStoredWithItsReading() throws IOException {
    choose("RZ Cas", "");
    observe(LENGTH);

    assertGoodNight();
    assertThat(warnings()).isEmpty();
    assertThat(rawRows())
        .allMatch(row -> row.has("offset_east_arcsec") != row.text("role").equals("sky"));
    assertThat(
            Math.hypot(
                rawRows().get(0).number("offset_east_arcsec"),
                rawRows().get(0).number("offset_north_arcsec")))
        .isGreaterThan(10);
  }

  @ParameterizedTest
  @CsvSource({"-37, 25, 8", "0, -31, 8", "68, 0, 10"})
  void aNeighbourIsToldOfAndKeptOut(double east, double north, double magnitude)
      throws IOException {
    choose("RZ Cas", "");
    place(programme.variable(), east, north, magnitude);
    observe(LENGTH);

    assertThat(run.warnings())
        .isNotEmpty()
        .allMatch(notice -> notice.topic() == Event.Topic.NEIGHBOUR);
    assertGoodNight();
  }

  @Test
  void aSecondNeighbourThatGetsInHasEveryRoundFlagged() throws IOException {
    choose("RZ Cas", "");
    IcrsPosition variable = programme.variable().position();
    builder.unlistedStars(
        List.of(
            new PlacedStar("far", new Offset(55, 0).from(variable), 8.5, 0.5, null),
            new PlacedStar("near", new Offset(-6, 20).from(variable), 9, 0.5, null)));
    observe(Duration.ofMinutes(15));

    assertThat(warnings()).anyMatch(warning -> warning.contains("second neighbour"));
    assertThat(curve.points()).isNotEmpty().allMatch(point -> point.flags().contains(Flags.BLEND));
  }

  @Test
  void aNeighbourThatCannotBeKeptOutHasEveryRoundFlagged() throws IOException {
    choose("RZ Cas", "");
    // A mount that rings needs more room to keep a neighbour out.
    builder.set(RunSettings.SETTLE, 1.0);
    place(programme.variable(), 0, 21, 9);
    observe(Duration.ofMinutes(15));

    assertThat(curve.points())
        .as("%s", warnings())
        .allMatch(point -> point.flags().contains(Flags.BLEND));
  }

  @Test
  void aNeighbourInTheCatalogueIsWarnedOfAtTheStart() throws IOException {
    choose("RZ Cas", "");
    // 61 Cygni is a pair, half an arcminute apart.
    FieldObject pair =
        new FieldObject(
            "61 Cyg",
            new StarCatalogue().hip(104214).orElseThrow().position(),
            Steps.NONE,
            5.2,
            1.1);
    List<FieldObject> objects = new ArrayList<>(programme.objects());
    objects.set(2, pair);
    programme = programme.withObjects(objects);
    new Programmes(Home.open(home)).save(programme);
    try (Rig rig = builder.start(Instant.parse("2026-10-10T22:00:00Z")).open()) {
      run = SimulatedRun.observe(rig, programme, Duration.ofMinutes(12), Strategy.ADAPTIVE);
    }

    assertThat(warnings().get(0))
        .startsWith("the catalogue has a neighbour of V = 6.")
        .contains("of 61 Cyg");
  }

  @Test
  void aStarInTheSkyPositionIsAvoided() throws IOException {
    choose("RZ Cas", "");
    place(programme.sky(), 0, 10, 10);
    observe(LENGTH);

    assertGoodNight();
    assertThat(warnings()).singleElement().asString().contains("another is used");
  }

  @Test
  void strongScintillationIsNotCloud() throws IOException {
    choose("U Oph", "sky.scintillation_factor = 2");
    observe(LENGTH);

    assertGoodNight();
    assertThat(curve.good().size()).isGreaterThanOrEqualTo(curve.points().size() - 1);
  }

  @Test
  void dewPassesAndIsNamed() throws IOException {
    choose("RZ Cas", "sky.dew_mag_per_hour = 0.5");
    observe(Duration.ofMinutes(130));

    assertGoodNight();
    assertThat(curve.points().get(curve.points().size() - 2).isGood()).isTrue();
    assertThat(warnings()).singleElement().asString().contains("dew");
  }

  @Test
  void hazeWidensTheErrorBars() throws IOException {
    choose("RZ Cas", "sky.haze_mag = 0.014");
    observe(Duration.ofMinutes(100));

    assertThat(residuals.errors().rootMeanSquare() / residuals.stated().rootMeanSquare())
        .isBetween(0.6, 1.4);
    assertThat(curve.warnings()).singleElement().asString().contains("error bars are widened");
  }

  @Test
  void spikesAreKeptInTheRawFileButLeftOutOfTheResult() throws IOException {
    choose("RZ Cas", "tube.spikes_per_minute = 0.6\ntube.spike_counts = 2000");
    observe(LENGTH);

    assertGoodNight();
    assertThat(rawRows())
        .filteredOn(row -> row.text("flags", "").equals(Flags.SPIKE))
        .hasSizeGreaterThan(4);
    assertThat(warnings()).anyMatch(warning -> warning.contains("interference"));
  }

  @Test
  void theMoonsUnevenSkyIsCorrectedInBothFiles() throws IOException {
    choose("CD Tau", "");
    try (Rig rig = builder.start(Instant.parse("2026-12-22T21:00:00Z")).open()) {
      observe(rig, LENGTH);
      assertGoodNight();
      LightCurve fromRaw =
          rig.context()
              .reducer()
              .read(new DataFolder(home).raw(programme.name(), run.night().orElseThrow()))
              .get(0);
      assertThat(run.residuals(fromRaw).bias()).isCloseTo(residuals.bias(), within(0.0005));
    }
  }

  @Test
  void aFieldAQuarterOfADegreeOutIsFoundPastAStarThatLooksLikeItsOwn() throws IOException {
    choose("AI Dra", "base = \"rough\"");
    builder.seed(6).set(RunSettings.SETTLE, 1.0).set(RunSettings.ZERO_POINT, 3900.0);
    builder.start(
        EclipseNight.start(programme, Location.read(Home.open(home)).site(), Duration.ofHours(3)));
    observe(LENGTH);

    assertThat(run.missArcseconds().quantile(1)).isLessThan(20);
    assertThat(curve.good()).hasSizeGreaterThan(4);
  }
}
