package org.aptscope.lx200.meade;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.aptscope.astro.Angle;
import org.aptscope.astro.Sky;
import org.aptscope.core.Outcome;
import org.aptscope.core.mount.Axis;
import org.aptscope.core.mount.Direction;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.TrackingMode;
import org.aptscope.lx200.port.CommandProtocol;
import org.aptscope.lx200.port.EmulatorClient;
import org.aptscope.lx200.port.EmulatorPort;

/** Stopping, jogging, guiding and the tracking rate. */
final class Lx200Motion {
  private static final Map<String, Direction> DIRECTIONS =
      Map.of("n", Direction.NORTH, "s", Direction.SOUTH, "e", Direction.EAST, "w", Direction.WEST);
  private static final Pattern PULSE = Pattern.compile("[nsew]\\d{1,5}");
  private static final Pattern DECIMAL = Pattern.compile(" *\\d{1,3}(\\.\\d+)?");
  private static final Angle CENTRING = Sky.SIDEREAL_RATE.times(8);
  private static final Angle FINDING = Sky.SIDEREAL_RATE.times(64);

  private final EmulatorPort port;
  private Function<Axis, Angle> rate = axis -> CENTRING;
  private Angle slewing = Angle.ofDegrees(8);

  Lx200Motion(EmulatorPort port) {
    this.port = port;
  }

  void addTo(Lx200Table table) {
    table.submit("Q", new MountCommand.Stop());
    DIRECTIONS.forEach(
        (letter, direction) -> {
          table.on("M" + letter, client -> jog(client, direction));
          table.on(
              "Q" + letter,
              client -> port.jogs().end(client, direction.axis()).thenApply(ended -> ""));
        });
    table.choose("RG", () -> rate = this::guideRate);
    table.choose("RC", () -> rate = axis -> CENTRING);
    table.choose("RM", () -> rate = axis -> FINDING);
    table.choose("RS", () -> rate = axis -> slewing);
    table.set("Sw", (client, text) -> setSlewing(text));
    table.onValue("Mg", Lx200Motion::pulse);
    table.onValue("Rg", Lx200Motion::setGuideRate);

    table.get("GT", () -> String.format(Locale.ROOT, "%.1f", hertz(port.mount().trackingMode())));
    table.submit("TQ", new MountCommand.SetTrackingMode(TrackingMode.SIDEREAL));
    table.submit("TL", new MountCommand.SetTrackingMode(TrackingMode.LUNAR));
    table.submit("TS", new MountCommand.SetTrackingMode(TrackingMode.SOLAR));
    table.onValue("ST", Lx200Motion::setHertz);
  }

  private CompletableFuture<String> jog(EmulatorClient client, Direction direction) {
    return port.jogs()
        .start(client, direction, rate.apply(direction.axis()))
        .thenApply(started -> "");
  }

  private Angle guideRate(Axis axis) {
    return Sky.SIDEREAL_RATE.times(port.mount().guideRates().get(axis));
  }

  private boolean setSlewing(String text) {
    boolean valid = text.matches(" *[2-8]");
    if (valid) {
      slewing = Angle.ofDegrees(Double.parseDouble(text));
    }
    return valid;
  }

  private static CompletableFuture<String> pulse(EmulatorClient client, String text) {
    Direction direction =
        PULSE.matcher(text).matches() ? DIRECTIONS.get(text.substring(0, 1)) : null;
    if (direction == null) {
      return CommandProtocol.NO_REPLY;
    }
    Duration time = Duration.ofMillis(Integer.parseInt(text.substring(1)));
    return client.submit(new MountCommand.Guide(direction, time, null), "");
  }

  private static CompletableFuture<String> setGuideRate(
      EmulatorClient client, String arcsecondsASecond) {
    if (!DECIMAL.matcher(arcsecondsASecond).matches()) {
      return CommandProtocol.NO_REPLY;
    }
    double fraction = Double.parseDouble(arcsecondsASecond) / Sky.SIDEREAL_RATE.arcseconds();
    return client
        .submit(new MountCommand.SetGuideRate(Axis.PRIMARY, fraction))
        .thenCompose(
            first -> client.submit(new MountCommand.SetGuideRate(Axis.SECONDARY, fraction), ""));
  }

  /** The frequency by which the LX200 gives a tracking rate: 60 Hz is one turn in a solar day. */
  private static double hertz(TrackingMode mode) {
    return switch (mode) {
      case SIDEREAL -> 60.164;
      case KING -> 60.148;
      case SOLAR -> 60;
      case LUNAR -> 57.968;
    };
  }

  private static CompletableFuture<String> setHertz(EmulatorClient client, String text) {
    double wanted = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : 0;
    // Clients round or cut to a tenth, so sidereal, which is tried first, is 60.1 or 60.2.
    for (TrackingMode mode : TrackingMode.values()) {
      if (Math.abs(hertz(mode) - wanted) < 0.09) {
        return client
            .submit(new MountCommand.SetTrackingMode(mode))
            .thenApply(outcome -> Lx200Table.flag(outcome instanceof Outcome.Done));
      }
    }
    return completedFuture("0");
  }
}
