package org.aptscope.testbed.control;

import static org.aptscope.testbed.control.SafetyFixture.INDI;
import static org.aptscope.testbed.control.SafetyFixture.OBSERVER;
import static org.aptscope.testbed.control.SafetyFixture.OTHER;
import static org.aptscope.testbed.control.SafetyFixture.VOLTAGE_ON;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.aptscope.astro.Angle;
import org.aptscope.core.Caller;
import org.aptscope.core.Command;
import org.aptscope.core.Event;
import org.aptscope.core.Snapshot;
import org.aptscope.core.Subscription;
import org.aptscope.core.control.ObservatoryCommand;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.pmt.PmtCommand;
import org.aptscope.core.pmt.PmtSettings;
import org.aptscope.core.roof.RoofCommand;
import org.aptscope.core.roof.RoofSettings;
import org.aptscope.core.run.RunCommand;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.RigBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three clients' commands, weather, a roof, a failing device, locks and runs, mixed at random. For
 * a longer campaign, set the system property {@code safety.seeds}.
 */
class SafetyPropertyTest {
  private static final int SEEDS = Integer.getInteger("safety.seeds", 24);
  private static final int ACTIONS = 200;
  private static final List<Caller> CALLERS = List.of(OBSERVER, OBSERVER, OTHER, INDI);
  private static final List<String> BRIGHT = List.of("Capella", "Capella", "Deneb", "Moon");

  @Test
  void theRulesHoldAfterEveryTurn(@TempDir Path folder) throws IOException {
    Set<String> met = new TreeSet<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      try (SafetyFixture scope = new SafetyFixture(night(folder, seed))) {
        SafetyRules rules = new SafetyRules(scope);
        SplittableRandom random = new SplittableRandom(seed);
        play(scope, random, rules::everyTurn, () -> act(scope, rules, random));
        assertKept(scope, rules.breaches, seed);
        met.addAll(rules.met);
      }
    }
    assertThat(met)
        .contains(
            "alarm",
            "parked for safety",
            "held STOPPED",
            "held PARKED_BY_A_PERSON",
            "held ROOF_CLOSED",
            "held LOCKED",
            "paused WEATHER",
            "paused LOCKED",
            "paused PARKED",
            "paused STOPPED",
            "paused DEVICE_FAULT",
            "refused TOO_BRIGHT",
            "refused DAYLIGHT",
            "refused RUN_ACTIVE");
  }

  @Test
  void theRoofsRulesHoldAfterEveryTurn(@TempDir Path folder) throws IOException {
    Set<String> met = new TreeSet<>();
    for (int seed = 1; seed <= SEEDS / 4; seed++) {
      try (SafetyFixture scope =
          new SafetyFixture(
              night(folder, seed)
                  .roof()
                  .set(RoofSettings.REOPEN_AFTER, RoofRules.REOPEN_SECONDS))) {
        RoofRules rules = new RoofRules(scope);
        SplittableRandom random = new SplittableRandom(seed);
        play(scope, random, rules::everyTurn, () -> actWithRoof(scope, rules, random));
        assertKept(scope, rules.breaches, seed);
        met.addAll(rules.met);
      }
    }
    assertThat(met)
        .contains(
            "alarm", "closed for rain", "opened", "kept closed", "stopped halfway", "counting");
  }

  private static RigBuilder night(Path folder, int seed) {
    // Every fourth night runs into the dawn.
    Instant start = Instant.parse(seed % 4 == 0 ? "2026-12-21T06:25:00Z" : "2026-12-20T20:00:00Z");
    return Rig.in(folder.resolve("seed" + seed))
        .scenario("ideal")
        .seed(seed)
        .start(start)
        .set(PmtSettings.WARM_UP, 10);
  }

  private static void assertKept(SafetyFixture scope, List<String> breaches, int seed) {
    assertThat(breaches).as("seed %d", seed).isEmpty();
    assertThat(scope.rig.context().events().recent())
        .as("seed %d", seed)
        .noneMatch(
            notice ->
                notice.topic() == Event.Topic.INTERNAL_FAULT
                    && !notice.text().contains("on purpose"));
  }

  private static void actWithRoof(SafetyFixture scope, RoofRules rules, SplittableRandom random) {
    int choice = random.nextInt(100);
    if (choice < 14) {
      scope.raining = choice < 2;
    } else if (choice < 22) {
      scope.rig.simulator().roof().stick(choice == 14);
    } else if (choice < 30) {
      scope.rig.simulator().roof().silence(choice == 22);
    } else if (choice < 38) {
      scope.wheelFailure = choice == 30 ? new IllegalStateException("on purpose") : null;
    } else {
      Caller caller = CALLERS.get(random.nextInt(CALLERS.size()));
      Command command =
          choice < 41
              ? new RoofCommand.Close(false)
              : choice < 48 ? new RoofCommand.Open(false) : command(scope, random);
      scope.send(caller, command).thenAccept(outcome -> rules.answered(command, outcome));
    }
  }

  /** A run keeps the thread, so each action is taken from inside the turn that it follows. */
  private static void play(
      SafetyFixture scope, SplittableRandom random, Consumer<Snapshot> everyTurn, Runnable act) {
    AtomicInteger left = new AtomicInteger(ACTIONS);
    AtomicReference<Instant> next = new AtomicReference<>(Instant.MIN);
    Subscription turns =
        scope
            .rig
            .context()
            .events()
            .subscribe(
                event -> {
                  if (event instanceof Event.Updated updated) {
                    everyTurn.accept(updated.snapshot());
                    if (updated.snapshot().time().isAfter(next.get())) {
                      next.set(
                          scope.in(
                              Duration.ofMillis(
                                  random.nextLong(random.nextBoolean() ? 4000 : 60_000))));
                      if (left.decrementAndGet() < 0) {
                        scope.rig.loop().requestClose();
                      } else {
                        act.run();
                      }
                    }
                  }
                });
    scope.rig.pass(Duration.ofDays(1));
    turns.close();
  }

  private static void act(SafetyFixture scope, SafetyRules rules, SplittableRandom random) {
    int choice = random.nextInt(100);
    if (choice < 14) {
      scope.raining = choice < 4;
    } else if (choice < 20) {
      scope.reportRoof(choice > 14);
    } else if (choice < 28) {
      scope.wheelFailure = choice == 20 ? new IllegalStateException("on purpose") : null;
    } else {
      Caller caller = CALLERS.get(random.nextInt(CALLERS.size()));
      Command command = command(scope, random);
      scope.send(caller, command).thenAccept(outcome -> rules.answered(caller, command, outcome));
    }
  }

  private static Command command(SafetyFixture scope, SplittableRandom random) {
    return switch (random.nextInt(24)) {
      // On a bright object, or to one side of it so that the next slew may cross it.
      case 0, 1, 2, 3, 4 ->
          scope.goTo(BRIGHT.get(random.nextInt(BRIGHT.size())), 2 * random.nextInt(-1, 2));
      case 5, 6 ->
          new MountCommand.Jog(
              Direction.values()[random.nextInt(4)],
              Angle.ofArcseconds(random.nextInt(100, 10_000)),
              Duration.ofSeconds(random.nextInt(1, 20)));
      case 7, 8, 9 -> VOLTAGE_ON;
      case 10 ->
          random.nextBoolean()
              ? new PmtCommand.Power(false)
              : new MountCommand.Track(random.nextBoolean());
      case 11, 12 -> new MountCommand.Stop();
      case 13 -> new MountCommand.Park();
      case 14, 15 -> new MountCommand.Unpark();
      case 16 -> new ObservatoryCommand.Lock();
      case 17, 18 -> new ObservatoryCommand.Unlock(random.nextBoolean());
      case 19 -> SafetyFixture.run(scope.in(Duration.ofMinutes(random.nextInt(2, 20))));
      case 20 -> new RunCommand.Pause();
      case 21, 22 -> new RunCommand.Resume();
      default -> new RunCommand.End();
    };
  }
}
