package org.aptscope.benchmark.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.aptscope.core.Event;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunEvent;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Home;
import org.aptscope.core.time.Clock.TimeSource;
import org.aptscope.drivers.apt.stepper.StepperSettings;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.aptscope.testbed.disk.FaultyFileSystem;

/** One night of the campaign. Its number is the seed of all that happens in it. */
final class CampaignNight {
  // A board that is out of reach at the end may track on for this long.
  private static final Duration AFTERWARDS = Duration.ofHours(1);

  private final long number;
  private final boolean homeSensors;
  private final SplittableRandom random;
  private final NightConditions conditions;
  private final Duration wrongAtStart;
  private final TimeSource claim;
  private final CampaignResult result = new CampaignResult();
  private boolean over;

  CampaignNight(long number, boolean homeSensors) {
    this.homeSensors = homeSensors;
    this.number = number;
    random = new SplittableRandom(number).split();
    conditions = NightConditions.draw(random);
    wrongAtStart = random.nextInt(6) == 0 ? FaultInjector.clockError(random) : Duration.ZERO;
    // A third of hosts cannot say whether a time server has set them.
    TimeSource truthful = wrongAtStart.isZero() ? TimeSource.TIME_SERVER : TimeSource.UNSET;
    claim = random.nextInt(3) == 0 ? TimeSource.UNKNOWN : truthful;
  }

  /**
   * Plays the night in an empty home, and passes a line to {@code story} for each thing that
   * happens.
   */
  CampaignResult play(Path home, Consumer<String> story) throws IOException {
    story.accept(conditions + "; the clock is " + wrongAtStart + " ahead, and " + claim);
    if (random.nextBoolean()) {
      useTwoFilters(new Programmes(Home.open(home)));
    }
    FaultyFileSystem disk = new FaultyFileSystem();
    RigBuilder builder =
        Rig.in(disk.wrap(home))
            .scenario(conditions.scenario())
            .seed(number)
            .site(conditions.site())
            .start(conditions.start())
            .settings(conditions.settings())
            .set(StepperSettings.HOME_SENSORS, homeSensors)
            .set(RunSettings.RESUME, true)
            .hostClock(
                clock -> {
                  clock.jump(wrongAtStart);
                  clock.claim(claim);
                });
    Rig rig = builder.open();
    AtomicReference<Rig> host = new AtomicReference<>(rig);
    SafetyChecker safety = new SafetyChecker(conditions.limits(), rig.truth().sky());
    DataChecker data = new DataChecker(home, rig.context().scope().filters());
    NightContext nightContext =
        new NightContext(
            () -> Objects.requireNonNull(host.get()),
            new TimedActions(rig.context().clock()),
            safety,
            result,
            story);
    boolean silentlyWrong = claim == TimeSource.UNKNOWN && !wrongAtStart.isZero();
    safety.clockSilentlyWrong(silentlyWrong);
    rig.truth().watch(safety::watch);
    rig.truth().watchGates(data::counted);

    FaultInjector injector =
        new FaultInjector(nightContext, disk, conditions.handbox(), random.split());
    ResumeChecker resumption =
        new ResumeChecker(
            nightContext,
            conditions,
            () -> injector.blocksARun() || (!homeSensors && safety.hasSlipped(rig.truth().now())));
    // A stream of its own, so that a seed has the same other faults with a crash as without.
    HostCrash crash =
        new HostCrash(nightContext, disk, resumption, new SplittableRandom(~number).split());
    try {
      begin(nightContext, injector, crash, resumption);
      runHost(rig, nightContext, data, resumption);
      if (rig.hasCrashed()) {
        data.crashed();
        crash.stayDown();
        if (!over) {
          host.set(builder.restart(rig));
          runHost(nightContext.rig(), nightContext, data, resumption);
        }
      }
    } catch (RuntimeException e) {
      result.breach(
          CampaignCounter.INTERNAL_FAULTS, BreachCause.OTHER, 1, "the observatory ended with " + e);
    }
    rig.context().clock().sleep(AFTERWARDS);
    safety.watch(rig.truth().now());

    safety.report(result);
    resumption.report(result);
    Optional<Instant> lastGood =
        data.report(result, causeOfWrongTimes(crash, silentlyWrong && disk.hasFault()));
    Instant firstFault = wrongAtStart.isZero() ? injector.first() : conditions.start();
    if (!disk.hasFault()) {
      result.breach(
          CampaignCounter.READINGS_LOST,
          BreachCause.OTHER,
          result.count(CampaignCounter.READINGS_ONLY_IN_THE_RAW_FILE),
          "a round has no measurement");
    }
    result.add(CampaignCounter.NIGHTS, 1);
    result.addIf(CampaignCounter.NIGHTS_WITH_A_RUN, !conditions.byHand());
    result.addIf(CampaignCounter.NIGHTS_WITH_GOOD_DATA, lastGood.isPresent());
    result.addIf(
        CampaignCounter.NIGHTS_WITH_GOOD_DATA_AFTER_A_FAULT,
        lastGood.filter(firstFault::isBefore).isPresent());
    boolean lostSteps = rig.truth().now().lostSteps() > 0;
    result.addIf(CampaignCounter.NIGHTS_WITH_A_STALL, lostSteps);
    if (lostSteps && result.count(Fault.STALL) == 0) {
      result.breach(
          CampaignCounter.INTERNAL_FAULTS,
          BreachCause.OTHER,
          1,
          "a free motor was driven too fast");
    }
    result.addIf(CampaignCounter.NIGHTS_WITH_A_SILENTLY_WRONG_CLOCK, silentlyWrong);
    return result;
  }

  private static BreachCause causeOfWrongTimes(HostCrash crash, boolean deadDisk) {
    if (crash.hidAWrongClock()) {
      return BreachCause.SILENT_CLOCK;
    }
    return deadDisk ? BreachCause.DEAD_DISK : BreachCause.OTHER;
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

  private void begin(
      NightContext nightContext,
      FaultInjector injector,
      HostCrash crash,
      ResumeChecker resumption) {
    double seconds = (double) NightConditions.LENGTH.toSeconds();
    injector.plan(seconds);
    crash.plan(seconds);
    if (!wrongAtStart.isZero()) {
      result.add(Fault.CLOCK_WRONG_AT_START, 1);
      nightContext
          .timedActions()
          .after(random.nextDouble(seconds * 0.8), () -> findTimeServer(nightContext));
    }
    new SimulatedObserver(nightContext, conditions, random.split(), resumption::helped).visit();
    nightContext
        .timedActions()
        .after(
            seconds,
            () -> {
              over = true;
              nightContext.rig().loop().requestClose();
            });
  }

  /** Runs one life of the host, until it crashes or the night is over. */
  private void runHost(
      Rig rig, NightContext nightContext, DataChecker data, ResumeChecker resumption)
      throws IOException {
    try (rig) {
      if (conditions.handbox()) {
        rig.attachHandbox();
      }
      rig.context()
          .events()
          .recent()
          .forEach(notice -> follow(notice, nightContext, data, resumption));
      rig.context()
          .events()
          .subscribe(
              event -> {
                if (!rig.hasCrashed()) {
                  follow(event, nightContext, data, resumption);
                }
              });
      rig.pass(NightConditions.LENGTH.multipliedBy(2));
    }
  }

  private void findTimeServer(NightContext nightContext) {
    nightContext.correctClock();
    nightContext.clock().claim(claim == TimeSource.UNSET ? TimeSource.TIME_SERVER : claim);
  }

  private void follow(
      Event event, NightContext nightContext, DataChecker data, ResumeChecker resumption) {
    if (event instanceof Event.Updated) {
      nightContext.timedActions().catchUp();
    } else if (event instanceof RunEvent.Stored stored) {
      data.stored(stored);
      resumption.stored(stored);
    } else if (event instanceof Event.Notice notice) {
      nightContext.tell("log: " + notice.text());
      if (notice.topic() == Event.Topic.INTERNAL_FAULT) {
        result.breach(CampaignCounter.INTERNAL_FAULTS, BreachCause.OTHER, 1, notice.text());
      }
    }
  }
}
