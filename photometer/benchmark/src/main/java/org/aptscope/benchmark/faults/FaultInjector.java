package org.aptscope.benchmark.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.aptscope.simulator.Cable;
import org.aptscope.testbed.Rig;
import org.aptscope.testbed.disk.FaultyFileSystem;

/** Brings about a night's faults, and ends most of them after a while. */
final class FaultInjector {
  private static final double YEAR_SECONDS = 365.25 * 86_400;
  private static final List<Fault> IN_THE_NIGHT =
      List.copyOf(
          EnumSet.complementOf(
              EnumSet.of(Fault.CLOCK_WRONG_AT_START, Fault.CRASH, Fault.POWER_CUT)));

  private static final Set<Fault> BLOCKING =
      EnumSet.of(
          Fault.SILENCE,
          Fault.UNPLUGGED,
          Fault.STALL,
          Fault.JAM,
          Fault.FULL_DISK,
          Fault.READ_ONLY_DISK);

  private final NightContext nightContext;

  private final boolean handbox;
  private final RandomGenerator random;
  private final FaultyFileSystem disk;
  private final List<Fault> active = new ArrayList<>();
  private Instant first = Instant.MAX;

  FaultInjector(
      NightContext nightContext, FaultyFileSystem disk, boolean handbox, RandomGenerator random) {
    this.disk = disk;
    this.handbox = handbox;
    this.nightContext = nightContext;
    this.random = random;
  }

  /**
   * An error of 3 s to 56 years (which takes a clock back to 1970), of either sign, and spread
   * evenly on a logarithmic scale.
   */
  static Duration clockError(RandomGenerator random) {
    double seconds = spread(random, 3, random.nextBoolean() ? 86_400 : 56 * YEAR_SECONDS);
    return Duration.ofMillis(Math.round(seconds * 1e3) * (random.nextBoolean() ? 1 : -1));
  }

  static double spread(RandomGenerator random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  /** Schedules the faults. Half of them wait for the mount to move, when they can do most harm. */
  void plan(double nightSeconds) {
    for (int left = random.nextInt(2, 7); left > 0; left--) {
      Fault fault = IN_THE_NIGHT.get(random.nextInt(IN_THE_NIGHT.size()));
      double maxWaitSeconds = random.nextBoolean() ? 900 : 0;
      nightContext
          .timedActions()
          .after(
              random.nextDouble(nightSeconds),
              () ->
                  nightContext
                      .timedActions()
                      .when(
                          () -> nightContext.rig().snapshot().mount().isMoving(),
                          maxWaitSeconds,
                          () -> inject(fault)));
    }
  }

  /** The true time of the first fault. */
  Instant first() {
    return first;
  }

  /** Whether a fault is under way that would stop any run, crashed or not. */
  boolean blocksARun() {
    return active.stream().anyMatch(BLOCKING::contains);
  }

  private void inject(Fault fault) {
    Rig rig = nightContext.rig();
    first = first.equals(Instant.MAX) ? rig.truth().now().time() : first;
    nightContext.result().add(fault, 1);
    Cable cable = handbox && random.nextBoolean() ? rig.simulator().hb() : rig.simulator().pd();
    // One fault in eight lasts beyond the end of the night.
    double seconds = random.nextInt(8) == 0 ? YEAR_SECONDS : spread(random, 0.5, 3600);
    nightContext.tell(
        String.format(Locale.ROOT, "%s for %.1f s", CampaignResult.key(fault), seconds));
    active.add(fault);
    Runnable end =
        switch (fault) {
          case NOISE -> {
            double chance = spread(random, 1e-4, 0.05);
            yield begin(on -> cable.noise(on ? chance : 0));
          }
          case SILENCE -> begin(cable::mute);
          case RESET -> {
            cable.resetBoard();
            yield () -> {};
          }
          case UNPLUGGED -> begin(out -> cable.plug(!out));
          case STALL -> {
            int axis = random.nextInt(2);
            yield begin(on -> rig.simulator().stall(axis, on));
          }
          case JAM -> begin(rig.simulator()::jamWheel);
          case FULL_DISK -> disk.fill(random.nextInt(2000))::close;
          case READ_ONLY_DISK -> disk.makeReadOnly()::close;
          case CRASH, POWER_CUT -> throw new IllegalArgumentException(fault + " is for HostCrash");
          case CLOCK_JUMP, CLOCK_WRONG_AT_START -> {
            nightContext.jumpClock(clockError(random));
            yield random.nextBoolean() ? nightContext::correctClock : () -> {};
          }
        };
    nightContext
        .timedActions()
        .after(
            seconds,
            () -> {
              nightContext.tell("end of " + CampaignResult.key(fault));
              active.remove(fault);
              end.run();
            });
  }

  private static Runnable begin(Consumer<Boolean> fault) {
    fault.accept(true);
    return () -> fault.accept(false);
  }
}
