package org.aptscope.testbed.run;

import static org.aptscope.testbed.run.PlayedObserver.step;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.Observer;
import org.aptscope.core.programme.Observers;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.Prompt.Answer;
import org.aptscope.core.run.Prompt.Doubt;
import org.aptscope.core.run.Prompt.Kind;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.SequenceReport.Cause;
import org.aptscope.core.settings.Home;
import org.aptscope.reduction.counts.CountsFile;
import org.aptscope.reduction.counts.DataFolder;
import org.aptscope.simulator.PlacedStar;
import org.aptscope.simulator.SimulatedSsp;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The AAVSO's sequence on a manual mount. Its steps are C C, sky sky, V V, and so on. */
class ManualSequenceTest extends EyeFixture {
  private static final double TOLERANCE = 0.015;

  @ParameterizedTest
  @ValueSource(strings = {"apt", "ssp3"})
  void anObserverIsLedThroughItToAReportOfTheTrueMagnitudes(String photometer) throws IOException {
    open(manual(photometer));
    observe();

    assertTrueMagnitudes(TOLERANCE);
    assertThat(causes()).as(run.log()).containsExactly(Cause.SIMULATED);
    assertThat(home.resolve("reports").resolve(report().file()))
        .content()
        .contains("#OBSCODE=TST01", "#OBSTYPE=PEP", ",HD 17929,");
    assertThat(observer.doubts()).as(run.log()).isEmpty();
    assertThat(observer.prompts.get(0).instructions())
        .containsExactly(
            "centre the comparison star, HD 16393",
            "put in the V filter",
            "turn the mirror to the detector");
    assertThat(run.stored().stream().map(RunEvent.Stored::filter).collect(Collectors.joining()))
        .isEqualTo("VBBV".repeat(9));
    assertThat(run.stored()).allMatch(reading -> Math.abs(reading.seconds() - 30) < 0.1);
    assertThat(
            run.stored().stream()
                .filter(one -> one.filter().equals("B") && !one.object().equals("sky"))
                .map(
                    one ->
                        Map.of("RZ Cas", "V", "HD 16393", "C", "HD 17929", "K").get(one.object()))
                .collect(Collectors.joining()))
        .isEqualTo("CVCVCVCKC");
    assertThat(observer.prompts).filteredOn(prompt -> prompt.kind() == Kind.FILTER).hasSize(18);
  }

  @Test
  void eachKindOfMistakeIsAskedAboutAndLeavesTheResultTrue() throws IOException {
    open(manual("ssp3"));
    IcrsPosition emptySky = programme.sky().position();
    observer
        .slips(step(5), () -> point(programme.comparison().position()))
        .slips(step(9), () -> point(emptySky))
        .slips(step(14), () -> run.rig.simulator().placeFilter(3))
        .slips(step(19), () -> point(programme.check().position()))
        .slips(step(25), () -> point(programme.check().position()));
    observe();

    assertThat(observer.doubts())
        .as(run.log())
        .containsExactly(
            Doubt.WRONG_STAR,
            Doubt.NO_STAR,
            Doubt.WRONG_FILTER,
            Doubt.STAR_IN_SKY,
            Doubt.WRONG_STAR);
    assertThat(rejected())
        .containsExactly("variable V", "comparison V", "variable B", "sky B", "comparison V");
    assertTrueMagnitudes(TOLERANCE);
    assertThat(causes()).as(run.log()).containsExactly(Cause.SIMULATED);
  }

  @Test
  void aFilterLeftInIsNotTakenForAnEclipse() throws IOException {
    open(manual("apt").set(PmtSettings.WARM_UP, 0));
    new Programmes(Home.open(home))
        .save(
            programme.withEclipses(
                new Eclipses(2456529.766, 1.1952503, 5.7, null, 0.17, null, null, null)));
    observer
        .slips(step(14), () -> run.rig.simulator().placeFilter(3))
        .at(prompt -> prompt.kind() == Kind.DOUBT, prompt -> run.send(new RunCommand.End()));
    observe();

    assertThat(observer.doubts()).containsExactly(Doubt.WRONG_FILTER);
    assertThat(rejected())
        .contains("variable B")
        .allMatch(reading -> reading.startsWith("variable"));
  }

  @Test
  void aMirrorLeftAtTheEyepieceIsNoticedEvenAtTheFirstStar() throws IOException {
    open(manual("ssp3"));
    SimulatedSsp ssp = run.rig.simulator().ssp();
    observer
        .slips(step(1), () -> ssp.turnMirror(true))
        .slips(step(13), () -> ssp.turnMirror(true))
        .slips(prompt -> prompt.kind() == Kind.DOUBT, () -> ssp.turnMirror(false))
        .slips(prompt -> prompt.kind() == Kind.DOUBT, () -> ssp.turnMirror(false));
    observe();

    assertThat(observer.doubts()).as(run.log()).hasSize(2);
    assertThat(rejected()).containsExactly("comparison V", "comparison B", "variable V");
    assertTrueMagnitudes(TOLERANCE);
  }

  @Test
  void aStarInTheFirstSkyIsRejectedWhenTheSecondIsKept() throws IOException {
    open(
        manual("ssp3")
            .unlistedStars(
                List.of(new PlacedStar("faint", IcrsPosition.ofDegrees(41, 69), 9, 0.5, null))));
    observer
        .slips(step(3), () -> point(IcrsPosition.ofDegrees(41, 69)))
        .answers(prompt -> prompt.doubt() == Doubt.NO_LIGHT, Answer.KEEP)
        .answers(prompt -> prompt.doubt() == Doubt.NO_LIGHT, Answer.KEEP);
    observe();

    assertThat(rejected()).as(run.log()).containsExactly("sky B", "sky V");
    assertTrueMagnitudes(TOLERANCE);
  }

  @Test
  void aReadingCanBeRepeatedOrRejectedAndTheFilesAgree() throws IOException {
    open(manual("ssp3"));
    observer
        .answers(step(6), Answer.REPEAT)
        .answers(step(15), Answer.REJECT)
        .answers(prompt -> prompt.kind() == Kind.FINISH, Answer.REPEAT);
    observe();

    assertThat(rejected()).containsExactly("variable V", "variable B", "sky V");
    assertThat(run.measurements())
        .extracting(row -> row.text("filter") + row.text("var_n"))
        .containsExactlyInAnyOrder("V9", "B6");
    assertThat(causes()).containsExactly(Cause.MEASURES, Cause.SIMULATED);
    List<String> rebuilt = new ArrayList<>();
    CountsFile.rebuild(List.of(rawFile()), rebuilt::add, warning -> {});
    assertThat(Files.readAllLines(new DataFolder(home).measurements(RecordedRig.STAR)))
        .containsAll(rebuilt);
  }

  @Test
  void aWrongStarThatIsKeptLeavesAReportThatIsNotReady() throws IOException {
    open(manual("ssp3"));
    observer.slips(step(13), () -> point(programme.check().position()));
    for (int i = 0; i < 4; i++) {
      observer.answers(prompt -> prompt.kind() == Kind.DOUBT, Answer.KEEP);
    }
    observe();

    assertThat(rejected()).isEmpty();
    assertThat(causes()).contains(Cause.WARNING);
  }

  @Test
  void aReadingInDoubtIsLeftOutIfTheRunEndsBeforeTheAnswer() throws IOException {
    open(manual("ssp3"));
    observer
        .slips(step(13), () -> point(programme.check().position()))
        .at(prompt -> prompt.kind() == Kind.DOUBT, prompt -> run.send(new RunCommand.End()));
    observe();

    assertThat(rejected()).containsExactly("variable V");
    assertThat(causes()).contains(Cause.MEASURES);
    assertTrueMagnitudes(2 * TOLERANCE);
  }

  @Test
  void aShutdownKeepsWhatWasReadAndTheRunDoesNotResumeWithNobodyThere() throws IOException {
    RigBuilder builder = manual("ssp3").set(RunSettings.RESUME, true);
    open(builder);
    observer.at(step(11), prompt -> run.send(new ObservatoryCommand.Shutdown()));
    observe();
    run.close();
    run = new RecordedRig(builder);
    run.rig.pass(Duration.ofMinutes(1));

    assertThat(run.flags()).containsExactly("", "");
    assertThat(run.states).allMatch(state -> state.phase() == Phase.IDLE && state.resumable());
    assertThat(run.log()).contains("cannot go unattended");
  }

  @Test
  void aStarInTheSkyOfTheRoundBeforeRejectsThatRound() throws IOException {
    IcrsPosition faint = IcrsPosition.ofDegrees(41, 69);
    open(manual("ssp3").unlistedStars(List.of(new PlacedStar("faint", faint, 9, 0.5, null))));
    new Programmes(Home.open(home)).save(classic());
    observer.slips(step(3), () -> point(faint));
    for (int doubts = 0; doubts < 8; doubts++) {
      observer.answers(prompt -> prompt.doubt() != null, Answer.KEEP);
    }
    run.perform(RecordedRig.rounds(2));

    assertThat(run.flags()).as(run.log()).containsExactly("rejected", "rejected", "", "");
  }

  @Test
  void aClassicRoundQuestionsAWrongVariableAtOnce() throws IOException {
    open(manual("ssp3"));
    new Programmes(Home.open(home)).save(classic());
    observer.slips(step(5), () -> point(programme.check().position()));
    run.perform(RecordedRig.rounds(2));

    assertThat(observer.doubts()).containsExactly(Doubt.WRONG_STAR);
    assertThat(run.flags()).containsExactly("", "", "", "");
    assertThat(run.state().reports()).isEmpty();
  }

  @Test
  void aPauseKeepsTheSequenceAndRejectsOnlyTheReadingThatItCut() throws IOException {
    open(manual("ssp3"));
    run.whileCounting(12, () -> run.send(new MountCommand.Stop()));
    observe();
    assertThat(run.state().phase()).isEqualTo(Phase.PAUSED);
    run.perform(new RunCommand.Resume());

    assertThat(rejected()).containsExactly("variable V");
    assertThat(run.stored()).hasSize(37);
    assertTrueMagnitudes(TOLERANCE);
  }

  @Test
  void whatTheReportWillLackIsSaidFirstAndAgainAtTheEnd() throws IOException {
    open(manual("ssp3"));
    new Observers(Home.open(home)).save(new Observer("Observer", "", ""));
    Files.delete(new DataFolder(home).calibrations());
    observe();

    assertThat(causes())
        .containsExactly(Cause.OBSERVER_CODE, Cause.TRANSFORMATION, Cause.SIMULATED);
    assertThat(observer.prompts.get(0).kind()).isEqualTo(Kind.BEGIN);
    assertThat(observer.prompts.get(0).notes())
        .containsExactly(report().problems().get(0).text(), report().problems().get(1).text());
    assertThat(report().file()).isNull();
    assertThat(report().results()).hasSize(2);
  }
}
