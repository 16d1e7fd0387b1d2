package org.aptscope.app.benchmark.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.aptscope.core.Event;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.settings.Home;
import org.aptscope.core.time.Clock.Provenance;
import org.aptscope.testbed.Rig;

/** One night of the campaign. Its number is the seed of all that happens in it. */
final class Night {
  // A board that is out of reach at the end may track on for this long.
  private static final Duration AFTERWARDS = Duration.ofHours(1);

  private final long number;
  private final SplittableRandom random;
  private final Script script;
  private final Duration wrongAtStart;
  private final Provenance claim;
  private final Verdict verdict = new Verdict();

  Night(long number) {
    this.number = number;
    random = new SplittableRandom(number).split();
    script = Script.draw(random);
    wrongAtStart = random.nextInt(6) == 0 ? Gremlin.clockError(random) : Duration.ZERO;
    // A third of hosts cannot say whether a time server has set them.
    Provenance truthful = wrongAtStart.isZero() ? Provenance.TIME_SERVER : Provenance.UNSET;
    claim = random.nextInt(3) == 0 ? Provenance.UNKNOWN : truthful;
  }

  /** Plays it in an empty home, and tells the story as it goes. */
  Verdict play(Path home, Consumer<String> story) throws IOException {
    story.accept(script + "; the clock is " + wrongAtStart + " ahead, and " + claim);
    if (random.nextBoolean()) {
      useTwoFilters(new Programmes(Home.open(home)));
    }
    Rig rig =
        Rig.in(home)
            .scenario(script.scenario())
            .seed(number)
            .site(script.site())
            .start(script.start())
            .settings(script.settings())
            .hostClock(
                clock -> {
                  clock.jump(wrongAtStart);
                  clock.claim(claim);
                })
            .open();
    if (script.handbox()) {
      rig.station().attachHandbox(rig.simulator().hb());
    }
    SafetyJudge safety = new SafetyJudge(script.fence(), rig.truth().sky());
    DataJudge data = new DataJudge(home, rig.context().scope().filters());
    Stage stage = new Stage(rig, new Agenda(rig), safety, verdict, story);
    boolean silentlyWrong = claim == Provenance.UNKNOWN && !wrongAtStart.isZero();
    safety.clockSilentlyWrong(silentlyWrong);
    rig.truth().watch(safety::watch);
    rig.truth().watchGates(data::counted);
    rig.context().events().subscribe(event -> follow(event, stage, data));

    Gremlin gremlin = new Gremlin(stage, script.handbox(), random.split());
    try (gremlin;
        rig) {
      observe(stage, gremlin);
    } catch (RuntimeException e) {
      verdict.breach(Score.INTERNAL_FAULTS, Cause.OTHER, 1, "the observatory ended with " + e);
    }
    rig.context().clock().sleep(AFTERWARDS);
    safety.watch(rig.truth().now());

    safety.report(verdict);
    Optional<Instant> lastGood =
        data.report(
            verdict, silentlyWrong && gremlin.isDiskSpoilt() ? Cause.DEAD_DISK : Cause.OTHER);
    Instant firstFault = wrongAtStart.isZero() ? gremlin.first() : script.start();
    if (!gremlin.isDiskSpoilt()) {
      verdict.breach(
          Score.READINGS_LOST,
          Cause.OTHER,
          verdict.count(Score.READINGS_ONLY_IN_THE_RAW_FILE),
          "a round has no measurement");
    }
    verdict.add(Score.NIGHTS, 1);
    verdict.addIf(Score.NIGHTS_WITH_A_RUN, !script.byHand());
    verdict.addIf(Score.NIGHTS_WITH_GOOD_DATA, lastGood.isPresent());
    verdict.addIf(
        Score.NIGHTS_WITH_GOOD_DATA_AFTER_A_FAULT,
        lastGood.filter(firstFault::isBefore).isPresent());
    boolean lostSteps = rig.truth().now().lostSteps() > 0;
    verdict.addIf(Score.NIGHTS_WITH_A_STALL, lostSteps);
    if (lostSteps && verdict.count(Fault.STALL) == 0) {
      verdict.breach(Score.INTERNAL_FAULTS, Cause.OTHER, 1, "a free motor was driven too fast");
    }
    verdict.addIf(Score.NIGHTS_WITH_A_SILENTLY_WRONG_CLOCK, silentlyWrong);
    return verdict;
  }

  private static void useTwoFilters(Programmes programmes) {
    programmes.saveAll(
        programmes.all().stream()
            .map(
                one ->
                    new Programme(
                        one.variable(),
                        one.comparison(),
                        one.check(),
                        one.sky(),
                        one.eclipses(),
                        List.of("V", "B"),
                        one.sequence(),
                        null,
                        null))
            .toList());
  }

  private void observe(Stage stage, Gremlin gremlin) {
    double seconds = (double) Script.LENGTH.toSeconds();
    gremlin.plan(seconds);
    if (!wrongAtStart.isZero()) {
      verdict.add(Fault.CLOCK_WRONG_AT_START, 1);
      stage.agenda().after(random.nextDouble(seconds * 0.8), () -> findTimeServer(stage));
    }
    new Attendant(stage, script, random.split()).visit();
    stage.agenda().after(seconds, stage.rig().station()::requestClose);
    stage.rig().pass(Script.LENGTH.multipliedBy(2));
  }

  private void findTimeServer(Stage stage) {
    stage.correctClock();
    stage.clock().claim(claim == Provenance.UNSET ? Provenance.TIME_SERVER : claim);
  }

  private void follow(Event event, Stage stage, DataJudge data) {
    if (event instanceof RunEvent.Stored stored) {
      data.stored(stored);
    } else if (event instanceof Event.Notice notice) {
      stage.tell("log: " + notice.text());
      if (notice.text().startsWith("internal fault")) {
        verdict.breach(Score.INTERNAL_FAULTS, Cause.OTHER, 1, notice.text());
      }
    }
  }
}
