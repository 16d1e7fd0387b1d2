package org.aptscope.testbed.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.control.LimitSettings;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.Strategy;
import org.aptscope.core.search.Offset;
import org.aptscope.core.settings.Home;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
  private static final Instant EVENING = Instant.parse("2026-12-20T20:00:00Z");

  @TempDir Path home;

  private RecordedRig watch() throws IOException {
    return new RecordedRig(Rig.in(home));
  }

  private void change(
      List<String> filters, Programme.Sequence sequence, Double seconds, Double precision) {
    Programmes programmes = new Programmes(new Home(home));
    Programme old = programmes.get(RecordedRig.STAR);
    programmes.save(
        new Programme(
            old.variable(),
            old.comparison(),
            old.check(),
            old.sky(),
            old.eclipses(),
            filters,
            sequence,
            seconds,
            precision));
  }

  @Test
  void aClassicRunReadsVariableComparisonCheckAndSkyThenSwitchesOffAndParks() throws IOException {
    try (RecordedRig run = watch()) {
      run.perform(RecordedRig.rounds(3, Strategy.CLASSIC));

      run.assertEndedSafely(3);
      assertThat(run.stored())
          .hasSize(12)
          .allMatch(reading -> reading.seconds() == 30)
          .extracting(RunEvent.Stored::object)
          .startsWith("RZ Cas", "HD 16393", "HD 17929", "sky", "RZ Cas");
      assertThat(run.flags()).containsExactly("", "", "");
      assertThat(run.misses).hasSize(9).allMatch(miss -> miss < 10);
      assertThat(run.all(RunEvent.Point.class)).hasSize(3);
      assertThat(run.states)
          .extracting(RunState::phase)
          .containsSubsequence(
              Phase.SLEWING,
              Phase.WAITING,
              Phase.SEARCHING,
              Phase.CENTRING,
              Phase.COUNTING,
              Phase.ENDING,
              Phase.IDLE);
      assertThat(run.all(RunEvent.Ended.class))
          .singleElement()
          .extracting(RunEvent.Ended::programmes)
          .isEqualTo(List.of("RZ Cas"));
    }
  }

  @Test
  void nothingIsCountedUntilTheTubeIsWarm() throws IOException {
    try (RecordedRig run = new RecordedRig(Rig.in(home).set(PmtSettings.WARM_UP, 600))) {
      run.perform(RecordedRig.rounds(1));

      assertThat(run.all(RunEvent.Probe.class).get(0).time()).isAfter(EVENING.plusSeconds(600));
    }
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void aStarListedInTheWrongPlaceIsSearchedForOnlyOnce(Strategy strategy) throws IOException {
    try (RecordedRig run = watch()) {
      ProgrammeEdits.listWrongly(run, 2, star -> ProgrammeEdits.moved(star, new Offset(50, -40)));
      run.perform(RecordedRig.rounds(3, strategy));

      assertThat(run.all(RunEvent.Centred.class))
          .filteredOn(centred -> centred.object().equals("HD 17929"))
          .extracting(centred -> Math.hypot(centred.east(), centred.north()))
          .satisfies(ways -> assertThat(ways.get(0)).isGreaterThan(45))
          .satisfies(ways -> assertThat(ways.get(2)).isLessThan(20));
    }
  }

  @Test
  void severalFiltersGiveARowEachAndNoNeedlessTurnOfTheWheel() throws IOException {
    change(List.of("b", "V", "I"), Programme.Sequence.CLASSIC, 2.0, null);
    try (RecordedRig run = watch()) {
      run.perform(RecordedRig.rounds(2));

      run.assertEndedSafely(2);
      assertThat(run.measurements())
          .extracting(row -> row.text("filter"))
          .containsExactlyInAnyOrder("B", "V", "I", "B", "V", "I");
      assertThat(run.stored().get(3).filter()).isEqualTo(run.stored().get(2).filter());
      assertThat(run.flags()).containsOnly("");
    }
  }

  @Test
  void theAavsoSequenceHasASkyReadingWithEachStar() throws IOException {
    change(List.of(), Programme.Sequence.AAVSO, 2.0, null);
    try (RecordedRig run = watch()) {
      run.perform(RecordedRig.rounds(1));

      Map<String, String> letters =
          Map.of("RZ Cas", "V", "HD 16393", "C", "HD 17929", "K", "sky", "s");
      assertThat(
              run.stored().stream()
                  .map(one -> letters.get(one.object()))
                  .collect(Collectors.joining()))
          .isEqualTo("CsVsCsVsCsVsCsKsCs");
      assertThat(run.flags()).containsExactly("");
    }
  }

  @Test
  void aTargetPrecisionCountsFainterStarsForLongerAndIsReached() throws IOException {
    change(List.of(), Programme.Sequence.CLASSIC, 5.0, 0.002);
    try (RecordedRig run = watch()) {
      run.perform(RecordedRig.rounds(1));

      RunEvent.Stored comparison = run.stored().get(0);
      assertThat(comparison.seconds()).isGreaterThan(run.stored().get(1).seconds()).isLessThan(150);
      assertThat(1.0857 / Math.sqrt(comparison.countRate() * comparison.seconds()))
          .isLessThan(0.002);
    }
  }

  @Test
  void aQueueWaitsForDuskAndTakesItsProgrammesInTurn() throws IOException {
    try (RecordedRig run =
        new RecordedRig(Rig.in(home).start(Instant.parse("2026-12-20T16:50:00Z")))) {
      run.perform(
          RecordedRig.queue(
              new RunCommand.Entry("tvcas", null, null, 1),
              new RunCommand.Entry("RZ Cas", null, null, 2)));

      run.assertEndedSafely(2);
      assertThat(run.details(Phase.WAITING))
          .anyMatch(detail -> detail.startsWith("waiting for dusk, until 2026-12-20 17:1"));
      assertThat(run.rig.context().sky().at(run.stored().get(0).time()).sunAltitude().degrees())
          .isBetween(-13.5, -12.0);
      assertThat(run.stored())
          .extracting(RunEvent.Stored::programme)
          .containsSubsequence("TV Cas", "RZ Cas")
          .hasSize(12);
    }
  }

  @Test
  void aRunEndsAtDawn() throws IOException {
    try (RecordedRig run =
        new RecordedRig(Rig.in(home).start(Instant.parse("2026-12-21T06:20:00Z")))) {
      run.perform(RunCommand.Start.of("W UMa"));

      run.assertSafe();
      assertThat(run.state().detail()).contains("dawn");
      assertThat(run.rig.context().skyNow().sunAltitude().degrees()).isBetween(-12.0, -11.0);
    }
  }

  @Test
  void aRunEndsWhenItsFieldSinksTooLow() throws IOException {
    try (RecordedRig run = new RecordedRig(Rig.in(home).set(RunSettings.LOWEST, 49.0))) {
      run.perform(RunCommand.Start.of("AR Lac"));

      run.assertSafe();
      assertThat(run.state().rounds()).isPositive();
      assertThat(run.state().detail()).contains("AR Lac is lower than 49 degrees");
    }
  }

  @Test
  void aRunWaitsForItsFieldAndEndsAtTheMountsLimit() throws IOException {
    // RZ Cas crosses the meridian at 20:53.
    RigBuilder narrow =
        Rig.in(home)
            .start(EVENING.plusSeconds(1200))
            .set(LimitSettings.EAST, 5.0)
            .set(LimitSettings.WEST, 4.0);
    try (RecordedRig run = new RecordedRig(narrow)) {
      run.perform(RunCommand.Start.of("RZ Cas"));
      run.awaitEnd();

      run.assertSafe();
      assertThat(run.details(Phase.WAITING)).anyMatch(detail -> detail.contains("within reach"));
      assertThat(run.state().rounds()).isPositive();
      assertThat(run.state().detail()).contains("limit");
    }
  }

  @Test
  void aRunKeepsToItsSetTimesAndEndsOnAWholeRound() throws IOException {
    try (RecordedRig run = watch()) {
      run.perform(
          RecordedRig.queue(
              new RunCommand.Entry(
                  "RZ Cas", EVENING.plusSeconds(300), EVENING.plusSeconds(1200), null)));

      run.assertSafe();
      assertThat(run.stored())
          .extracting(RunEvent.Stored::time)
          .allMatch(
              time ->
                  time.isAfter(EVENING.plusSeconds(300))
                      && time.isBefore(EVENING.plusSeconds(1200)));
      assertThat(run.flags()).hasSizeGreaterThan(3).containsOnly("");
    }
  }

  @Test
  void whatCannotWorkIsRefusedBeforeTheMountMoves() throws IOException {
    try (RecordedRig run = new RecordedRig(Rig.in(home).set(PmtSettings.BRIGHTEST, 6.1))) {
      List<RunCommand.Entry> star = List.of(RunCommand.Entry.of("RZ Cas"));
      Map<Command, String> refusals =
          Map.of(
              RunCommand.Start.of("Nonesuch"),
              "no programme is called",
              RecordedRig.queue(
                  new RunCommand.Entry("ZZ Boo", null, EVENING.plusSeconds(3600), null)),
              "below the horizon",
              RunCommand.Start.of("WW Aur"),
              "WW Aur, at magnitude 5.9, is too bright",
              new RunCommand.Start(star, "Nobody", null, null),
              "no observer is called",
              new RunCommand.Start(star, null, null, "H-alpha"),
              "no filter is called",
              RecordedRig.queue(
                  new RunCommand.Entry("RZ Cas", null, EVENING.minusSeconds(60), null)),
              "outside the dark",
              RecordedRig.rounds(0),
              "at least one round",
              RecordedRig.queue(),
              "needs a programme",
              new RunCommand.Resume(),
              "there is no run",
              new RunCommand.End(),
              "there is no run");

      refusals.forEach(
          (command, words) ->
              assertThat(run.rig.submit(command))
                  .isInstanceOf(Outcome.Denied.class)
                  .extracting(Outcome::message)
                  .asString()
                  .contains(words));
      assertThat(run.rig.snapshot().mount().target()).isNull();
    }
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void aPausedRunKeepsWhatItHadCountedAndComesBackFromWhereverTheMountWasSent(Strategy strategy)
      throws IOException {
    try (RecordedRig run = watch()) {
      run.whileCounting(5, () -> run.send(new RunCommand.Pause()));
      run.perform(RecordedRig.rounds(2, strategy));

      assertThat(run.state().phase()).isEqualTo(Phase.PAUSED);
      assertThat(run.stored())
          .hasSize(6)
          .last()
          .extracting(RunEvent.Stored::seconds)
          .isEqualTo(10.0);
      run.perform(new MountCommand.Goto(new MountTarget.Catalogue(IcrsPosition.ofDegrees(50, 30))));
      run.rig.pass(Duration.ofMinutes(3));
      assertThat(run.state().phase()).isEqualTo(Phase.PAUSED);
      run.perform(new RunCommand.Resume());

      run.assertEndedSafely(2);
      assertThat(run.flags()).containsExactly("", "incomplete", "");
    }
  }

  @Test
  void aRunEndsOnRequestInTheMiddleOfASlew() throws IOException {
    try (RecordedRig run = watch()) {
      run.rig.after(Duration.ofSeconds(5), () -> run.send(new RunCommand.End()));
      run.perform(RunCommand.Start.of("RZ Cas"));

      run.assertEndedSafely(0);
      assertThat(home.resolve("simulated-unfinished-run.csv")).doesNotExist();
    }
  }

  @Test
  void afterAStopTheMountIsNotMovedUnaskedEvenWhenTheRunIsOver() throws IOException {
    try (RecordedRig run = watch()) {
      run.whileCounting(1, () -> run.send(new MountCommand.Stop()));
      run.perform(
          RecordedRig.queue(new RunCommand.Entry("RZ Cas", null, EVENING.plusSeconds(900), null)));
      assertThat(run.state().detail()).contains("stopped by");
      run.awaitEnd();

      assertThat(run.rig.truth().now().volts()).isZero();
      assertThat(run.rig.snapshot().mount().parked()).isFalse();
      assertThat(run.state().detail()).contains("left alone");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunThatWasCutShortGoesOnWithTheRoundsThatWereLeft(boolean unasked) throws IOException {
    new Observers(new Home(home)).save(new Observer("Night Owl", "OWL", ""));
    try (RecordedRig first = watch()) {
      first.whileCounting(4, first.rig.loop()::requestClose);
      first.rig.submit(
          new RunCommand.Start(RecordedRig.rounds(3).queue(), "owl", Strategy.CLASSIC, "B"));
    }
    try (RecordedRig run =
        new RecordedRig(
            Rig.in(home).start(EVENING.plusSeconds(3600)).set(RunSettings.RESUME, unasked))) {
      if (!unasked) {
        assertThat(run.state().detail()).contains("RZ Cas was cut short");
        run.perform(new RunCommand.Resume());
      }
      run.rig.pass(Duration.ofSeconds(1));

      run.assertEndedSafely(2);
      assertThat(run.measurements())
          .extracting(row -> row.text("filter"))
          .containsExactly("B", "B", "B", "B");
      assertThat(home.resolve("runs.csv")).content().contains("RZ Cas,Night Owl,classic,2,");
      assertThat(home.resolve("simulated-unfinished-run.csv")).doesNotExist();
    }
  }

  @Test
  void aSpoiltRecordOfAnUnfinishedRunBlocksNothing() throws IOException {
    Files.writeString(home.resolve("simulated-unfinished-run.csv"), "RZ Cas,whenever,,,,,\n");
    try (RecordedRig run = watch()) {
      assertThat(run.rig.submit(new RunCommand.Resume())).isInstanceOf(Outcome.Denied.class);
      run.perform(RecordedRig.rounds(1));

      run.assertEndedSafely(1);
    }
  }
}
