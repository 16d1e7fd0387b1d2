package org.aptscope.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.Settings;

/** The host's clock, with what the system and the home can tell of whether it has been set. */
public final class HostClock implements Clock {
  public static final Setting<Boolean> BATTERY =
      Setting.flag(
          "clock.has_battery",
          false,
          "True if the host keeps time while it is off, so that it needs no time server.");

  private static final Duration SLACK = Duration.ofMinutes(1);
  private static final Duration ASK_EVERY = Duration.ofSeconds(15);

  private final Clock system = new SystemClock();
  private volatile TimeSource timeSource;

  HostClock(Home home, Settings settings, TimeSource said) {
    // The log was last written at the latest time that this home has seen.
    boolean wentBack =
        home.resolve("logs/aptscope.log").toFile().lastModified()
            > now().plus(SLACK).toEpochMilli();
    if (said == TimeSource.TIME_SERVER) {
      timeSource = said;
    } else {
      boolean unset = said == TimeSource.UNSET && !settings.get(BATTERY);
      timeSource = unset || wentBack ? TimeSource.UNSET : TimeSource.UNKNOWN;
    }
  }

  /** Call it before the log is opened. It goes on asking until a time server has answered. */
  public static HostClock of(Home home, Settings settings) {
    return of(home, settings, HostClock::askSystem, ASK_EVERY);
  }

  static HostClock of(Home home, Settings settings, Supplier<TimeSource> host, Duration interval) {
    TimeSource said = host.get();
    HostClock clock = new HostClock(home, settings, said);
    if (said == TimeSource.UNSET) {
      Thread asker = new Thread(() -> clock.awaitTimeServer(host, interval), "time server");
      asker.setDaemon(true);
      asker.start();
    }
    return clock;
  }

  private void awaitTimeServer(Supplier<TimeSource> host, Duration interval) {
    do {
      sleep(interval);
    } while (host.get() != TimeSource.TIME_SERVER);
    timeSource = TimeSource.TIME_SERVER;
  }

  /**
   * What systemd says, where no answer counts as unset; a host without systemd cannot say. It may
   * take some seconds.
   */
  public static TimeSource askSystem() {
    return SystemdTime.HOST.ask();
  }

  @Override
  public TimeSource timeSource() {
    return timeSource;
  }

  @Override
  public Instant now() {
    return system.now();
  }

  @Override
  public long nanos() {
    return system.nanos();
  }

  @Override
  public void await(Semaphore wake, Duration atMost) {
    system.await(wake, atMost);
  }
}
