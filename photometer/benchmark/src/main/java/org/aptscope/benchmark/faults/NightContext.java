package org.aptscope.benchmark.faults;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.aptscope.core.time.SimulatedClock;
import org.aptscope.testbed.Rig;

/**
 * What the observer and the fault injector share. {@code story} receives their actions, each with
 * the true time.
 */
record NightContext(
    Supplier<Rig> host,
    TimedActions timedActions,
    SafetyChecker safety,
    CampaignResult result,
    Consumer<String> story) {
  /** The rig since the latest restart. */
  Rig rig() {
    return host.get();
  }

  void tell(String what) {
    story.accept(rig().truth().now().time().truncatedTo(ChronoUnit.MILLIS) + " " + what);
  }

  SimulatedClock clock() {
    return (SimulatedClock) rig().context().clock();
  }

  /** How far the host's clock is ahead of the truth. */
  Duration clockError() {
    return Duration.between(rig().truth().now().time(), clock().now());
  }

  boolean clockIsRight() {
    return clockError().abs().toSeconds() == 0;
  }

  void jumpClock(Duration by) {
    tell("the clock jumps by " + by);
    clock().jump(by);
  }

  void correctClock() {
    if (!clockIsRight()) {
      jumpClock(clockError().negated());
      // The host can know of it at its next turn, and must have acted by the one after.
      timedActions.after(0, () -> timedActions.after(0, () -> safety.clockSilentlyWrong(false)));
    }
  }
}
