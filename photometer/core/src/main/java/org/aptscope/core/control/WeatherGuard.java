package org.aptscope.core.control;

import java.time.Duration;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Polled;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;

/**
 * When the weather turns unsafe: pauses the run, cuts the voltage and parks, trying until parked.
 */
final class WeatherGuard implements Polled {
  private static final Caller WEATHER = new Caller(Caller.Protocol.NATIVE, "weather guard");
  private static final long RETRY_NANOS = Duration.ofSeconds(30).toNanos();

  private final Context context;
  private final Parts parts;
  private boolean unsafe;
  private long nextTry;

  WeatherGuard(Context context, Parts parts) {
    this.context = context;
    this.parts = parts;
  }

  @Override
  public void poll() {
    String why = parts.weather.unsafe().orElse(null);
    if (why == null) {
      if (unsafe) {
        context.events().info("the weather is safe again");
      }
      unsafe = false;
      return;
    }
    long now = context.clock().nanos();
    if (!unsafe) {
      unsafe = true;
      nextTry = now;
      context.events().error(why);
    }
    parts.pmt.cut(why);
    MountState mount = parts.mount.state();
    if (!mount.parked() && mount.motion() != MountState.Motion.PARKING && now - nextTry >= 0) {
      nextTry = now + RETRY_NANOS;
      try {
        parts.mount.execute(WEATHER, new MountCommand.Park());
      } catch (Refused e) {
        context.events().error("the mount cannot park for the weather: " + e.getMessage());
      }
    }
  }
}
