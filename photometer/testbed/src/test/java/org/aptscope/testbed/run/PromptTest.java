package org.aptscope.testbed.run;

import static org.aptscope.testbed.run.PlayedObserver.step;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Body;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.run.Prompt.Answer;
import org.aptscope.core.run.Prompt.Kind;
import org.aptscope.core.run.RunCommand;
import org.aptscope.core.run.RunState.Phase;
import org.aptscope.core.run.task.Task;
import org.aptscope.core.search.Offset;
import org.aptscope.core.settings.Home;
import org.aptscope.core.wheel.FilterChanger;
import org.aptscope.core.wheel.WheelCommand;
import org.aptscope.drivers.PhotometerKind;
import org.aptscope.drivers.ssp.SspSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;

/** Who may answer a prompt, what happens while it is open, and which runs may have one. */
class PromptTest extends EyeFixture {
  private static final RunCommand.Start BY_EYE =
      new RunCommand.Start(List.of(RunCommand.Entry.of(RecordedRig.STAR)), null, null, null, true);

  private final List<CompletableFuture<Outcome>> outcomes = new ArrayList<>();

  private void ask(Command command) {
    outcomes.add(run.rig.loop().submit(Rig.CALLER, command));
  }

  private static String word(Outcome outcome) {
    return outcome instanceof Outcome.Denied denied ? denied.reason().name() : "done";
  }

  private void end(Prompt prompt) {
    run.send(new RunCommand.End());
  }

  @Test
  void onlyTheOpenPromptIsAnsweredAndOnlyOnce() throws IOException {
    open(manual("ssp3"));
    observer
        .at(
            step(1),
            prompt -> {
              ask(new RunCommand.Reply(prompt.id(), Answer.KEEP));
              ask(new RunCommand.Reply(prompt.id(), Answer.READY));
              ask(new RunCommand.Reply(prompt.id(), Answer.READY));
              ask(new RunCommand.Reply(prompt.id() + 1, Answer.READY));
            })
        .at(
            step(2),
            prompt -> {
              ask(new RunCommand.Reply(observer.prompts.get(0).id(), Answer.READY));
              end(prompt);
            });
    observe();

    assertThat(outcomes)
        .extracting(outcome -> word(outcome.join()))
        .containsExactly("INVALID_VALUE", "done", "WRONG_STATE", "WRONG_STATE", "WRONG_STATE");
    assertThat(run.stored()).hasSize(1);
  }

  @Test
  void aManualMountTakesNoOrderAndNoUnattendedRun() throws IOException {
    open(manual("apt"));

    assertThat(
            List.of(
                new MountCommand.Park(),
                new MountCommand.Unpark(),
                new MountCommand.Track(true),
                new MountCommand.Goto(new MountTarget.Catalogue(programme.sky().position())),
                new Task.Search(null),
                new Task.Commission(false, false)))
        .extracting(command -> word(run.rig.submit(command)))
        .containsOnly("UNSUPPORTED");
    assertThat(word(run.rig.submit(new RunCommand.Auto(null)))).isEqualTo("WRONG_STATE");
    assertThat(
            word(
                run.rig.submit(
                    new Caller(Caller.Protocol.ALPACA, "1"),
                    RunCommand.Start.of(RecordedRig.STAR))))
        .isEqualTo("WRONG_STATE");
    assertThat(observer.prompts).isEmpty();
  }

  @Test
  void theVoltageIsOnOnlyWhileTheObserverIsAtWorkInTheField() throws IOException {
    open(manual("apt"));
    List<Boolean> live = new ArrayList<>();
    Consumer<Prompt> look = prompt -> live.add(run.rig.truth().now().volts() > 0);
    Consumer<Prompt> lookAndAnswer = look.andThen(prompt -> observer.reply(prompt, Answer.READY));
    run.rig.perform(new PmtCommand.Power(true));
    observer
        .at(step(1), lookAndAnswer)
        .at(step(1), lookAndAnswer)
        .at(step(3), look)
        .at(step(3), lookAndAnswer)
        .at(step(5), look.andThen(prompt -> run.send(new RunCommand.Pause())));
    observe();
    run.rig.pass(Duration.ofSeconds(10));

    // Finding the field; warmed up; moving within it; after five minutes' silence; at work again.
    assertThat(live).containsExactly(false, true, true, false, true);
    assertThat(run.rig.truth().now().volts()).as("while paused").isZero();
  }

  @Test
  void withTheMoonNearTheVoltageIsOffForEveryMove() throws IOException {
    open(manual("apt").start(Instant.parse("2026-12-22T22:00:00Z")));
    Programme taurus = new Programmes(Home.open(home)).get("CD Tau");
    IcrsPosition moon = Body.MOON.place(run.rig.context().skyNow());
    new Programmes(Home.open(home))
        .save(
            taurus.withObjects(
                taurus.objects().stream()
                    .map(
                        object ->
                            new FieldObject(
                                object.name(),
                                Offset.between(taurus.variable().position(), object.position())
                                    .plus(new Offset(0, -4 * 3600))
                                    .from(moon),
                                Steps.NONE,
                                object.magnitude(),
                                object.colour()))
                    .toList()));
    List<Double> volts = new ArrayList<>();
    observer.at(
        step(2),
        prompt -> {
          volts.add(run.rig.truth().now().volts());
          end(prompt);
        });
    run.perform(RunCommand.Start.of("CD Tau"));

    assertThat(run.stored()).hasSize(1);
    assertThat(volts).containsExactly(0.0);
  }

  @Test
  void aPromptThatNobodyAnswersIsComplainedOfAndEndsAtDawn() throws IOException {
    open(manual("ssp3").start(Instant.parse("2026-12-21T06:20:00Z")));
    observer.at(step(1), prompt -> {});
    observe();

    assertThat(run.state().phase()).isEqualTo(Phase.IDLE);
    assertThat(run.log()).contains("the run is waiting for the observer", "it is dawn");
  }

  @Test
  void aGotoMountSlewsToEachStarAndTakesJogsOnlyWhileTheObserverCentres() throws IOException {
    open(
        Rig.in(home)
            .set(PhotometerKind.URL, "ssp3")
            .set(SspSettings.MOTOR_SLIDER, true)
            .set(SspSettings.MOTOR_MIRROR, true));
    List<Boolean> eyepiece = new ArrayList<>();
    for (int i = 0; i < 18; i++) {
      observer.at(
          prompt -> prompt.kind() == Kind.CENTRE,
          prompt -> {
            eyepiece.add(run.rig.simulator().ssp().viewsThroughEyepiece());
            centre(prompt);
          });
    }
    run.whileCounting(
        2,
        () ->
            ask(
                new MountCommand.Jog(
                    Direction.NORTH, Angle.ofArcseconds(5), Duration.ofSeconds(1))));
    run.perform(BY_EYE);

    assertThat(outcomes)
        .extracting(outcome -> word(outcome.join()))
        .containsOnly("done", "RUN_ACTIVE")
        .containsOnlyOnce("RUN_ACTIVE");
    assertThat(run.details(Phase.PAUSED)).isEmpty();
    assertThat(eyepiece).hasSize(18).containsOnly(true);
    assertThat(observer.prompts).as(run.log()).hasSize(19);
    assertTrueMagnitudes(0.015);
    assertThat(run.rig.snapshot().mount().parked()).isTrue();
  }

  /** Jogs towards the star that the eyepiece shows, until it is near the middle. */
  private void centre(Prompt prompt) {
    IcrsPosition star = prompt.aim().object().position();
    Offset way = Offset.between(run.rig.truth().pointing(), star);
    if (way.length() < 8) {
      observer.reply(prompt, Answer.READY);
      return;
    }
    Duration second = Duration.ofSeconds(1);
    ask(
        new MountCommand.Jog(
            way.north() > 0 ? Direction.NORTH : Direction.SOUTH,
            Angle.ofArcseconds(Math.min(100, Math.abs(way.north()) / 3)),
            second));
    ask(
        new MountCommand.Jog(
            way.east() > 0 ? Direction.EAST : Direction.WEST,
            Angle.ofArcseconds(Math.min(100, Math.abs(way.east()) / 3 / star.dec().cos())),
            second));
    run.rig.after(Duration.ofSeconds(3), () -> centre(prompt));
  }

  @Test
  void aSliderIsPromptedForInAnAutomaticRunAndRememberedAfterIt() throws IOException {
    RigBuilder builder = Rig.in(home).set(PhotometerKind.URL, "ssp3");
    open(builder);
    new Programmes(Home.open(home)).save(classic());
    Caller script = new Caller(Caller.Protocol.ALPACA, "1");
    assertThat(word(run.rig.submit(script, RecordedRig.rounds(1)))).isEqualTo("WRONG_STATE");
    run.perform(RecordedRig.rounds(1));

    assertThat(observer.prompts)
        .extracting(Prompt::filter)
        .containsExactly("V", "B", "V", "B", "V");
    assertThat(run.flags()).containsExactly("", "");

    run.perform(new WheelCommand.Select(2));
    run.perform(new WheelCommand.Confirm());
    run.close();
    run = new RecordedRig(builder);
    RunCommand.Start inV =
        new RunCommand.Start(List.of(RunCommand.Entry.of(RecordedRig.STAR)), null, null, "V");
    assertThat(run.rig.snapshot().wheel().filter()).contains("B");
    assertThat(word(run.rig.submit(script, inV))).isEqualTo("WRONG_STATE");
  }

  @Test
  void aScriptMayStartARunOnAWheelThatIsTurnedByHand() throws IOException {
    run = new RecordedRig(Rig.in(home).set(FilterChanger.BY_HAND, true));
    run.rig.when(() -> run.state().prompt() != null, () -> run.send(new WheelCommand.Confirm()));

    assertThat(run.rig.submit(new Caller(Caller.Protocol.ALPACA, "1"), RecordedRig.rounds(1)))
        .isInstanceOf(Outcome.Done.class);
    run.assertEndedSafely(1);
  }
}
