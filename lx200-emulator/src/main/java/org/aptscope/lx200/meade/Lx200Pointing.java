package org.aptscope.lx200.meade;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.Pointing;
import org.aptscope.lx200.port.EmulatorClient;
import org.aptscope.lx200.port.EmulatorPort;
import org.jspecify.annotations.Nullable;

/**
 * Position, target, goto, sync and parking. The target and the precision belong to the port, since
 * SkySafari sends each command on a new connection.
 */
final class Lx200Pointing {
  /** One coordinate of the target. */
  private static final class Coordinate {
    private @Nullable Angle value;

    // A bad value clears the old one: Stellarium sends the goto whatever the reply was.
    boolean set(Optional<Angle> parsed) {
      value = parsed.orElse(null);
      return value != null;
    }

    Optional<Angle> get() {
      return Optional.ofNullable(value);
    }
  }

  private final EmulatorPort port;
  private final Coordinate ra = new Coordinate();
  private final Coordinate dec = new Coordinate();
  private final Coordinate azimuth = new Coordinate();
  private final Coordinate altitude = new Coordinate();
  private boolean precise = true;
  private boolean justUnparked;

  Lx200Pointing(EmulatorPort port) {
    this.port = port;
  }

  void addTo(Lx200Table table) {
    table.get("GR", () -> Lx200Angles.hours(port.epoch().ra(pointing()), precise));
    table.get("GD", () -> Lx200Angles.signed(port.epoch().dec(pointing()), precise));
    table.get("GA", () -> Lx200Angles.signed(pointing().horizon().altitude(), precise));
    table.get("GZ", () -> Lx200Angles.turn(pointing().horizon().azimuth(), precise));
    table.get("GS", () -> Lx200Angles.hours(pointing().siderealTime(), true));
    table.choose("U", () -> precise = !precise);

    table.set("Sr", (client, text) -> ra.set(Lx200Angles.parseHours(text)));
    table.set("Sd", (client, text) -> dec.set(Lx200Angles.parseDegrees(text, 90)));
    table.set("Sz", (client, text) -> azimuth.set(Lx200Angles.parseDegrees(text, 360)));
    table.set("Sa", (client, text) -> altitude.set(Lx200Angles.parseDegrees(text, 90)));
    table.get("Gr", () -> Lx200Angles.hours(ra.get().orElse(port.epoch().ra(pointing())), precise));
    table.get(
        "Gd", () -> Lx200Angles.signed(dec.get().orElse(port.epoch().dec(pointing())), precise));
    table.get("LI", () -> target().map(MountTarget::describe).orElse("No target"));

    table.on(
        "MS", client -> submit(client, target(), MountCommand.Goto::new).thenApply(this::slew));
    table.on(
        "MA",
        client ->
            submit(client, horizonTarget(), MountCommand.Goto::new)
                .thenApply(outcome -> Lx200Table.flag(outcome instanceof Outcome.Denied)));
    table.on("CM", client -> sync(client).thenApply(Lx200Pointing::synced));
    table.get("D", () -> port.isSlewing() ? "\177" : "");

    table.submit("hP", new MountCommand.Park());
    table.submit("hW", new MountCommand.Unpark());
    table.on(
        "hR",
        client ->
            client
                .submit(new MountCommand.Unpark())
                .thenApply(outcome -> Lx200Table.flag(outcome instanceof Outcome.Done)));
    table.submit("hF", new MountCommand.GoHome());
    table.submit("AL", new MountCommand.Track(false));
    table.on("AP", this::resume);
    table.on("AA", this::resume);
  }

  private Pointing pointing() {
    return port.mount().pointing();
  }

  private Optional<MountTarget> target() {
    return ra.get().flatMap(hours -> dec.get().map(degrees -> port.epoch().target(hours, degrees)));
  }

  private Optional<MountTarget> horizonTarget() {
    return azimuth
        .get()
        .flatMap(along -> altitude.get().map(up -> new HorizonPosition(along, up)))
        .map(MountTarget.Horizon::new);
  }

  private CompletableFuture<Outcome> submit(
      EmulatorClient client, Optional<MountTarget> target, Function<MountTarget, Command> command) {
    justUnparked = false;
    return target
        .map(command)
        .map(client::submit)
        .orElseGet(() -> refuse(client, "goto or sync refused: no valid target has been set"));
  }

  private CompletableFuture<Outcome> sync(EmulatorClient client) {
    // INDI sends this false sync after unparking. The core would accept it if the position were
    // untrusted or happened to be near.
    if (justUnparked && target().equals(Optional.of(port.epoch().target(Angle.ZERO, Angle.ZERO)))) {
      justUnparked = false;
      return refuse(client, "ignored the sync on 0 h, 0 degrees that INDI sends after unparking");
    }
    return submit(client, target(), place -> new MountCommand.Sync(place, false));
  }

  private static CompletableFuture<Outcome> refuse(EmulatorClient client, String why) {
    client.warn(why);
    return completedFuture(new Outcome.Denied(Refusal.INVALID_VALUE, why));
  }

  private CompletableFuture<String> resume(EmulatorClient client) {
    justUnparked = true;
    return client
        .submit(new MountCommand.Unpark())
        .thenCompose(unparked -> client.submit(new MountCommand.Track(true), ""));
  }

  private String slew(Outcome outcome) {
    if (!(outcome instanceof Outcome.Denied denied)) {
      return "0";
    }
    // Any higher digit makes Stellarium reset. INDI cannot discard the text from a socket, where it
    // would be taken for the next reply.
    String digit = denied.reason() == Refusal.BELOW_HORIZON ? "1" : "2";
    return port.serial() ? digit + words(denied) + "#" : digit;
  }

  // INDI needs text and '#'. Stellarium 0.22 falls silent for 10 s unless it starts as a goto's.
  private static String synced(Outcome outcome) {
    return outcome instanceof Outcome.Denied denied ? "1" + words(denied) + "#" : "0#";
  }

  private static String words(Outcome.Denied denied) {
    String name = denied.reason().name().replace('_', ' ');
    return name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT);
  }
}
