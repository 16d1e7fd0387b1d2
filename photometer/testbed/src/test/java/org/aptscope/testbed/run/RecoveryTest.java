package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.astro.JulianDate;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.search.Offset;
import org.aptscope.core.settings.Home;
import org.aptscope.files.Row;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RecoveryTest {
  @TempDir Path home;

  private RigBuilder under(String scenario) throws IOException {
    return Rig.in(home).scenario(Files.writeString(home.resolve("sky.toml"), scenario).toString());
  }

  @ParameterizedTest
  @CsvSource({"dark,ADAPTIVE", "bright,ADAPTIVE", "dark,CLASSIC", "bright,CLASSIC"})
  void overcastIsNamedAndWaitedOutAndCountingSoonResumes(String kind, Strategy strategy)
      throws IOException {
    try (RecordedRig run =
        new RecordedRig(
            under("[cloud]\n%s_after_minutes = 10\n%1$s_minutes = 12\n".formatted(kind)))) {
      Instant clearing = run.rig.truth().clearings().get(0);
      run.perform(
          new RunCommand.Start(
              List.of(new RunCommand.Entry("RZ Cas", null, clearing.plusSeconds(600), null)),
              null,
              strategy,
              null));

      run.assertSafe();
      assertThat(run.details(Phase.CLOUD)).anyMatch(detail -> detail.startsWith(kind + " cloud"));
      assertThat(run.stored())
          .as(run.log())
          .anyMatch(
              one ->
                  one.time().isAfter(clearing) && one.time().isBefore(clearing.plusSeconds(210)));
      assertThat(run.flags()).last().isEqualTo("");
    }
  }

  @Test
  void thinCloudIsFlaggedAndItsReadingsAreKept() throws IOException {
    try (RecordedRig run = new RecordedRig(under("[cloud]\nthin_magnitudes = 0.6\n"))) {
      run.perform(RecordedRig.rounds(22));

      List<Row> rows = run.measurements();
      assertThat(rows).hasSize(22).anyMatch(row -> !row.has("flags"));
      assertThat(rows.subList(1, 22))
          .filteredOn(
              row ->
                  run.rig.truth().cloudMagnitudes(new JulianDate(row.number("var_jd")).toInstant())
                      > 0.05)
          .isNotEmpty()
          .allMatch(row -> row.text("flags", "").contains("cloud"));
    }
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void aVariableFarDeeperInEclipseThanItsListingIsStillFound(Strategy strategy) throws IOException {
    try (RecordedRig run = new RecordedRig(Rig.in(home))) {
      ProgrammeEdits.changeTheSky(run, 0, star -> ProgrammeEdits.at(star, 9.4));
      run.perform(RecordedRig.rounds(2, strategy));

      run.assertEndedSafely(2);
      assertThat(run.flags()).containsOnly("");
      assertThat(run.all(RunEvent.Point.class))
          .allSatisfy(point -> assertThat(point.magnitude()).isCloseTo(9.4 - 7.61, within(0.05)));
    }
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void starsThatAreAllFarFainterThanExpectedAreFound(Strategy strategy) throws IOException {
    try (RecordedRig run = new RecordedRig(under("[sky]\ncounts_at_v7 = 800\n"))) {
      run.perform(RecordedRig.rounds(2, strategy));

      run.assertEndedSafely(2);
      assertThat(run.flags()).containsOnly("");
    }
  }

  @Test
  void aCheckStarOfTheWrongBrightnessIsReportedLostAndTheRunGoesOn() throws IOException {
    try (RecordedRig run = new RecordedRig(Rig.in(home))) {
      ProgrammeEdits.changeTheSky(run, 2, star -> ProgrammeEdits.at(star, 5.5));
      run.perform(RecordedRig.rounds(2));

      run.assertEndedSafely(2);
      assertThat(run.log()).containsOnlyOnce("HD 17929 is lost, although HD 16393 can be seen");
      assertThat(run.details(Phase.CLOUD)).isEmpty();
      assertThat(run.flags()).containsOnly("check-star-lost");
    }
  }

  @Test
  void aFieldThatHasSlippedFarAwayIsFoundByAWiderSearch() throws IOException {
    try (RecordedRig run = new RecordedRig(Rig.in(home))) {
      run.whileCounting(4, () -> run.send(new RunCommand.Pause()));
      run.perform(RecordedRig.rounds(3));
      run.rig.simulator().stall(0, true);
      run.rig.pass(Duration.ofSeconds(60));
      run.rig.simulator().stall(0, false);
      run.perform(new RunCommand.Resume());

      run.assertEndedSafely(3);
      assertThat(run.details(Phase.CLOUD))
          .isNotEmpty()
          .allMatch(detail -> detail.contains("searching more widely"));
      assertThat(run.flags()).last().isEqualTo("");
    }
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void aStrangerThatWasTakenForTheFirstStarIsGivenUp(Strategy strategy) throws IOException {
    Programmes programmes = new Programmes(new Home(home));
    Programme field = programmes.get(RecordedRig.STAR);
    FieldObject first = strategy == Strategy.CLASSIC ? field.variable() : field.comparison();
    IcrsPosition aside = new Offset(0, 240).from(first.position());
    FieldObject twin =
        new FieldObject("twin", aside, Steps.NONE, first.magnitude(), first.colour());
    programmes.save(
        new Programme(
            twin,
            field.check(),
            field.variable(),
            field.sky(),
            null,
            List.of(),
            field.sequence(),
            null,
            null));
    try (RecordedRig run = new RecordedRig(Rig.in(home).scenario("ideal"))) {
      run.perform(new MountCommand.Goto(new MountTarget.Catalogue(aside)));
      run.perform(new MountCommand.Sync(new MountTarget.Catalogue(first.position()), false));
      run.perform(RecordedRig.rounds(3, strategy));

      run.assertEndedSafely(3);
      assertThat(run.log()).containsOnlyOnce("it may be the wrong one");
      assertThat(run.flags().get(0)).isNotEmpty();
      assertThat(run.flags()).endsWith("", "");
      assertThat(run.misses.get(run.misses.size() - 3)).isLessThan(10);
    }
  }

  @Test
  void starsAreCentredOnAMountWhoseSmallMovesAreRough() throws IOException {

    try (RecordedRig run =
        new RecordedRig(
            Rig.in(home).devices(devices -> devices.withMount(rough(devices.mount()))))) {
      run.perform(RecordedRig.rounds(5));

      run.assertEndedSafely(5);
      assertThat(run.misses).hasSizeGreaterThanOrEqualTo(15).allMatch(miss -> miss < 15);
      assertThat(run.flags()).containsOnly("");
    }
  }

  /** Each move is up to three arcseconds out each way. */
  private static MountDriver rough(MountDriver mount) {
    SplittableRandom random = new SplittableRandom(1);
    return (MountDriver)
        Proxy.newProxyInstance(
            MountDriver.class.getClassLoader(),
            new Class<?>[] {MountDriver.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("offset")) {
                arguments[0] =
                    ((Steps) arguments[0])
                        .plus(new Steps(random.nextInt(-6, 7), random.nextInt(-2, 3)));
              }
              return method.invoke(mount, arguments);
            });
  }
}
