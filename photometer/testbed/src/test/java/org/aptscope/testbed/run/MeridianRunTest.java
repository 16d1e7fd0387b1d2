package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Atmosphere;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.LightTime;
import org.aptscope.astro.Site;
import org.aptscope.astro.Sky;
import org.aptscope.core.mount.Geometry;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.settings.Location;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.files.Columns;
import org.aptscope.files.Row;
import org.aptscope.files.Table;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.reduction.minimum.Minima;
import org.aptscope.simulator.Truth;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole runs across the meridian, judged by the simulator's truth. */
class MeridianRunTest {
  private static final Instant EVENING = Instant.parse("2026-12-20T20:12:00Z");
  // Of RZ Cas at Crayford.
  private static final Instant TRANSIT = Instant.parse("2026-12-20T20:53:00Z");
  private static final Duration LENGTH = Duration.ofMinutes(85);

  @TempDir Path home;
  private RecordedRig run;
  private final NavigableMap<Instant, Truth.Moment> truth = new TreeMap<>();
  private final List<Instant> flips = new ArrayList<>();

  @AfterEach
  void close() {
    run.close();
  }

  private RigBuilder on(Geometry geometry) {
    return Rig.in(home).scenario("ideal").start(EVENING).set(LimitSettings.GEOMETRY, geometry);
  }

  private RigBuilder anotherMake(double flipsAt, boolean canBeTold) {
    Sky sky = new Sky(Location.CRAYFORD, Atmosphere.STANDARD);
    SimulatedClock clock = new SimulatedClock(EVENING);
    return on(Geometry.GERMAN)
        .clock(clock)
        .devices(
            devices ->
                devices.withMount(
                    new SelfSidedMount(
                            devices.mount(), () -> sky.at(clock.now()), flipsAt, canBeTold)
                        .driver()));
  }

  private void open(RigBuilder builder) throws IOException {
    run = new RecordedRig(builder);
    run.rig
        .truth()
        .watch(
            moment -> {
              if (!run.stored().isEmpty()
                  && run.state().phase() != Phase.ENDING
                  && truth.lastEntry().getValue().axes().side() != moment.axes().side()) {
                flips.add(moment.time());
              }
              truth.put(moment.time(), moment);
            });
  }

  private Programme programme() {
    return new Programmes(run.rig.context().home()).get(RecordedRig.STAR);
  }

  private void save(Programme old, Eclipses eclipses) {
    new Programmes(run.rig.context().home())
        .save(
            new Programme(
                old.variable(),
                old.comparison(),
                old.check(),
                old.sky(),
                eclipses,
                old.filters(),
                old.sequence(),
                null,
                null));
  }

  private double hjd(Instant time) {
    return new LightTime(programme().variable().position()).hjd(time);
  }

  private void predictMinimum(Instant time) {
    save(programme(), new Eclipses(hjd(time) - 100 * 1.2, 1.2, 7.72, 6.26, 0.17));
  }

  private void observe(Duration length, Strategy strategy) {
    RunCommand.Entry entry =
        new RunCommand.Entry(RecordedRig.STAR, null, run.now().plus(length), null);
    run.perform(new RunCommand.Start(List.of(entry), null, strategy, null));
    assertThat(run.states).as(run.log()).noneMatch(state -> state.phase() == Phase.PAUSED);
    assertThat(run.all(RunEvent.Ended.class).get(0).time())
        .as(run.log())
        .isAfter(entry.until().minus(Duration.ofMinutes(15)));
    run.assertSafe();
    assertThat(truth.values()).noneMatch(moment -> moment.axes().onLimitSwitch());
    assertThat(Math.abs(run.rig.truth().now().pointing().dec().degrees())).isBetween(84.5, 85.5);
    assertEveryStarWasInThePinhole();
    assertEachRoundKeptToOneSide();
  }

  private void assertEveryStarWasInThePinhole() {
    for (RunEvent.Stored reading : run.stored()) {
      if (!reading.object().equals("sky")) {
        Truth.Moment end = truth.floorEntry(reading.time()).getValue();
        IcrsPosition pinhole = run.rig.truth().sky().at(end.time()).icrs(end.pointing());
        assertThat(
                pinhole.separation(run.rig.truth().star(reading.object()).position()).arcseconds())
            .as("%s%n%s", reading, run.log())
            .isLessThan(25);
      }
    }
  }

  private void assertEachRoundKeptToOneSide() {
    Path raw =
        new DataFolder(home)
            .raw(
                RecordedRig.STAR,
                DataFolder.night(run.stored().get(0).time(), run.rig.context().sky().site()));
    Map<String, Set<PierSide>> sides = new HashMap<>();
    for (Row row : Table.read(raw, Columns.of("round", "role").optional("start_utc").further())) {
      if (!row.text("role").equals("round")) {
        Truth.Moment start = truth.floorEntry(Instant.parse(row.text("start_utc"))).getValue();
        sides.computeIfAbsent(row.text("round"), any -> new HashSet<>()).add(start.axes().side());
      }
    }
    assertThat(sides)
        .hasSizeGreaterThan(2)
        .allSatisfy((round, used) -> assertThat(used).hasSize(1));
  }

  /** Gives the time of the one flip. */
  private Instant assertOneFlipWithTheVoltageOff(PierSide to) {
    assertThat(flips).as(run.log()).hasSize(1);
    Instant flip = flips.get(0);
    assertThat(truth.get(flip).axes().side()).isEqualTo(to);
    IcrsPosition field = programme().variable().position();
    assertThat(truth.values())
        .filteredOn(moment -> moment.volts() > 0)
        .allMatch(
            moment ->
                run.rig
                        .truth()
                        .sky()
                        .at(moment.time())
                        .observed(field)
                        .separation(moment.pointing())
                        .degrees()
                    < 1.6);
    assertThat(run.all(RunEvent.Point.class))
        .filteredOn(point -> point.flags().isEmpty())
        .as(run.log())
        .anyMatch(point -> point.time().isBefore(flip))
        .anyMatch(point -> point.time().isAfter(flip));
    return flip;
  }

  @ParameterizedTest
  @CsvSource({"ADAPTIVE, 1, 20", "CLASSIC, 2, -20"})
  void aGermanMountFlipsBetweenRoundsAndAwayFromTheMinimum(
      Strategy strategy, long seed, int minutesAfterTransit) throws IOException {
    open(
        on(Geometry.GERMAN)
            .scenario("clear")
            .seed(seed)
            .start(TRANSIT.minus(Duration.ofMinutes(53))));
    Instant minimum = TRANSIT.plus(Duration.ofMinutes(minutesAfterTransit));
    predictMinimum(minimum);
    observe(Duration.ofMinutes(105), strategy);

    Instant flip = assertOneFlipWithTheVoltageOff(PierSide.EAST);
    assertThat(Duration.between(flip, minimum).abs()).isGreaterThan(Duration.ofMinutes(40));
    assertThat(run.flags()).as(run.log()).noneMatch(flags -> flags.contains("star-lost"));
    assertThat(run.flags().subList(0, run.state().rounds()))
        .noneMatch(flags -> flags.contains("incomplete"));
  }

  @Test
  void measuredMinimaMoveTheFlipAsTheyMoveThePrediction() throws IOException {
    open(on(Geometry.GERMAN));
    predictMinimum(TRANSIT.minus(Duration.ofMinutes(10)));
    double measured = hjd(TRANSIT.plus(Duration.ofMinutes(20))) - 1.2;
    new Minima(new DataFolder(home), RecordedRig.STAR, true)
        .add(new Minima.Entry(measured, 0.0001, Double.NaN, "V", "last night", false));
    observe(Duration.ofMinutes(75), Strategy.ADAPTIVE);

    assertThat(assertOneFlipWithTheVoltageOff(PierSide.EAST)).isBefore(TRANSIT);
  }

  @Test
  void aRunThatEndsBeforeItsSideDoesNeverFlips() throws IOException {
    open(on(Geometry.GERMAN));
    predictMinimum(TRANSIT.plus(Duration.ofMinutes(20)));
    observe(Duration.ofMinutes(45), Strategy.ADAPTIVE);

    assertThat(flips).isEmpty();
  }

  @Test
  void belowThePoleItFlipsTheOtherWay() throws IOException {
    open(on(Geometry.GERMAN).start(Instant.parse("2027-03-20T02:15:00Z")));
    observe(LENGTH, Strategy.ADAPTIVE);

    assertOneFlipWithTheVoltageOff(PierSide.WEST);
  }

  @Test
  void inTheSouthAndWithAConeErrorTheFieldIsFoundAgain() throws IOException {
    Path scenario =
        Files.writeString(
            home.resolve("leaning.toml"), "base = 'ideal'\n[mount]\ncone_error_arcsec = 270");
    open(
        on(Geometry.GERMAN)
            .scenario(scenario.toString())
            .site(Site.ofDegrees(-35, 0, 0))
            .start(Instant.parse("2026-10-20T00:00:00Z")));
    Programme north = programme();
    Programme south =
        north.withObjects(
            north.objects().stream()
                .map(
                    star ->
                        new FieldObject(
                            star.name(),
                            new IcrsPosition(
                                star.position().ra(),
                                star.position().dec().minus(Angle.ofDegrees(120))),
                            star.offset(),
                            star.magnitude(),
                            star.colour()))
                .toList());
    save(south, null);
    observe(Duration.ofMinutes(100), Strategy.ADAPTIVE);

    assertOneFlipWithTheVoltageOff(PierSide.EAST);
  }

  @Test
  void whenNeitherSideReachesAllOfTheFieldItWaits() throws IOException {
    open(on(Geometry.GERMAN).set(LimitSettings.PAST_MERIDIAN, 1.0));
    observe(LENGTH, Strategy.ADAPTIVE);

    assertOneFlipWithTheVoltageOff(PierSide.EAST);
  }

  @Test
  void aRoundThatOverrunsItsSideIsEndedBeforeTheLimit() throws IOException {
    open(
        on(Geometry.GERMAN)
            .start(TRANSIT.minus(Duration.ofMinutes(40)))
            .set(RunSettings.CLOUD_WAIT, 1500)
            .scenario(
                Files.writeString(
                        home.resolve("cloud.toml"),
                        "base = 'ideal'\n[cloud]\ndark_after_minutes = 45\ndark_minutes = 20")
                    .toString()));
    save(programme(), null);
    observe(Duration.ofMinutes(120), Strategy.ADAPTIVE);

    assertThat(assertOneFlipWithTheVoltageOff(PierSide.EAST))
        .isBefore(TRANSIT.plus(Duration.ofMinutes(32)));
  }

  @ParameterizedTest
  @CsvSource({"0, false, CLASSIC", "7, false, ADAPTIVE", "7, true, ADAPTIVE"})
  void anotherMakeWaitsAtTheMeridianUntilItHasFlipped(
      double flipsAt, boolean canBeTold, Strategy strategy) throws IOException {
    open(anotherMake(flipsAt, canBeTold));
    observe(LENGTH, strategy);

    Instant flip = assertOneFlipWithTheVoltageOff(PierSide.EAST);
    long minutes = Duration.between(TRANSIT, flip).toMinutes();
    assertThat(minutes).isBetween(8L, flipsAt > 0 && !canBeTold ? 25L : 13L);
  }

  @Test
  void aMountThatFlipsUnaskedEndsTheRound() throws IOException {
    open(anotherMake(-6, true));
    observe(LENGTH, Strategy.ADAPTIVE);

    assertThat(flips).hasSize(1);
    assertThat(flips.get(0)).isBefore(TRANSIT.minus(Duration.ofMinutes(15)));
    assertThat(truth.ceilingEntry(flips.get(0).plusSeconds(2)).getValue().volts()).isZero();
    assertThat(run.all(RunEvent.Point.class))
        .anyMatch(point -> point.time().isAfter(TRANSIT) && point.flags().isEmpty());
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void anAltAzimuthMountFollowsAFieldAcrossTheMeridianAndParks(Strategy strategy)
      throws IOException {
    open(on(Geometry.ALT_AZIMUTH).scenario("clear"));
    observe(Duration.ofMinutes(60), strategy);

    assertThat(run.flags()).filteredOn(String::isEmpty).hasSizeGreaterThan(10);
    assertThat(run.flags()).noneMatch(flags -> flags.contains("star-lost"));
  }
}
