package org.aptscope.alpaca;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.aptscope.alpaca.AscomException.Code;
import org.aptscope.astro.Angle;
import org.aptscope.astro.HorizonPosition;
import org.aptscope.core.Command;
import org.aptscope.core.Event;
import org.aptscope.core.Snapshot;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountState.Motion;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.wire.net.Epoch;
import org.jspecify.annotations.Nullable;

/** The Telescope's members that send the mount somewhere: slews, syncs, park, home and flips. */
final class SlewMembers {
  private static final Parameter<Double> RA = Parameter.number("RightAscension");
  private static final Parameter<Double> DEC = Parameter.number("Declination");
  private static final Parameter<Double> AZIMUTH = Parameter.number("Azimuth");
  private static final Parameter<Double> ALTITUDE = Parameter.number("Altitude");
  private static final int LONGEST_SETTLING_SECONDS = 100;

  private final AlpacaDevice device;
  private final Epoch epoch;
  private final TrackingRequest tracking;
  private @Nullable Double targetRa;
  private @Nullable Double targetDec;
  private volatile int settleSeconds;
  private volatile Instant lastSlewing = Instant.EPOCH;

  SlewMembers(AlpacaDevice device, Epoch epoch, TrackingRequest tracking) {
    this.device = device;
    this.tracking = tracking;
    this.epoch = epoch;
    target();
    moves("Coordinates", this::coordinates, RA, DEC);
    moves("Target", call -> storedTarget());
    // An alt-azimuth slew ends with tracking off, so it needs a mount whose tracking can be
    // switched.
    moves("AltAz", SlewMembers::horizon, AZIMUTH, ALTITUDE)
        .forEach(slew -> slew.needing(Feature.SET_TRACKING));
    device.put("AbortSlew", this::abort).open();
    device.bool("Slewing", call -> call.mount().isMoving() || isSettling(call.now())).inState();
    device.integer("SlewSettleTime", call -> settleSeconds);
    device.write(
        Parameter.integer("SlewSettleTime"),
        (call, seconds) -> {
          settleSeconds = call.get(seconds, 0, LONGEST_SETTLING_SECONDS);
          return AlpacaCall.done();
        });

    device.bool("AtPark", call -> call.mount().parked()).inState();
    device.bool("AtHome", call -> call.mount().atHome()).inState();
    command("Park", new MountCommand.Park()).needing(Feature.PARK);
    command("Unpark", new MountCommand.Unpark()).needing(Feature.PARK);
    command("SetPark", new MountCommand.SetPark()).needing(Feature.SET_PARK);
    command("FindHome", new MountCommand.GoHome()).needing(Feature.HOME).unparked();
    pierSide();
  }

  private AlpacaMember command(String name, Command command) {
    return device.put(name, call -> call.submit(command));
  }

  private void target() {
    device.number("TargetRightAscension", call -> known(targetRa, "TargetRightAscension"));
    device.number("TargetDeclination", call -> known(targetDec, "TargetDeclination"));
    device.write(
        Parameter.number("TargetRightAscension"),
        (call, hours) -> {
          targetRa = call.get(hours, 0, 24);
          return AlpacaCall.done();
        });
    device.write(
        Parameter.number("TargetDeclination"),
        (call, degrees) -> {
          targetDec = call.get(degrees, -90, 90);
          return AlpacaCall.done();
        });
  }

  private static double known(@Nullable Double value, String name) {
    if (value == null) {
      throw Code.VALUE_NOT_SET.because(name + " has not been set");
    }
    return value;
  }

  /** Adds the sync and the two slews to one kind of place, and gives the slews. */
  private List<AlpacaMember> moves(
      String kind, Function<AlpacaCall, MountTarget> place, Parameter<?>... parameters) {
    device
        .put("SyncTo" + kind, call -> call.submit(new MountCommand.Sync(place.apply(call), false)))
        .taking(parameters)
        .needing(Feature.SYNC)
        .unparked();
    Function<AlpacaCall, CompletableFuture<?>> start = call -> slew(call, place.apply(call));
    return List.of(
        device.put("SlewTo" + kind + "Async", start).taking(parameters).unparked(),
        device
            .put("SlewTo" + kind, call -> start.apply(call).thenCompose(begun -> arrival(call)))
            .taking(parameters)
            .unparked());
  }

  private MountTarget place(AlpacaCall call) {
    return epoch.target(
        Angle.ofHours(call.get(RA, 0, 24)), Angle.ofDegrees(call.get(DEC, -90, 90)));
  }

  private MountTarget coordinates(AlpacaCall call) {
    MountTarget place = place(call);
    targetRa = call.get(RA);
    targetDec = call.get(DEC);
    return place;
  }

  private MountTarget storedTarget() {
    return epoch.target(
        Angle.ofHours(known(targetRa, "TargetRightAscension")),
        Angle.ofDegrees(known(targetDec, "TargetDeclination")));
  }

  private static MountTarget horizon(AlpacaCall call) {
    return new MountTarget.Horizon(
        HorizonPosition.ofDegrees(call.get(AZIMUTH, 0, 360), call.get(ALTITUDE, -90, 90)));
  }

  private CompletableFuture<?> slew(AlpacaCall call, MountTarget target) {
    MountState mount = call.mount();
    boolean onSky = !(target instanceof MountTarget.Horizon);
    // During a run or a lock the core's reason is the one that the observer needs.
    boolean free = !call.now().run().isActive() && call.now().lockHolder() == null;
    boolean ready = onSky ? tracking.allowsSlewToStar(mount) : !tracking.isOn(mount);
    if (!ready
        && mount.motion() != Motion.SLEWING
        && call.can().has(Feature.SET_TRACKING)
        && free) {
      throw Code.INVALID_OPERATION.because(
          onSky
              ? "the mount is not tracking; set Tracking to true before this slew"
              : "the mount is tracking; set Tracking to false before an alt-azimuth slew");
    }
    CompletableFuture<?> begun = call.submit(new MountCommand.Goto(target));
    return onSky ? tracking.after(call, begun) : begun.thenRun(tracking::forget);
  }

  private CompletableFuture<?> arrival(AlpacaCall call) {
    return call.until(
            now -> !now.mount().connected() || !(now.mount().isMoving() || isSettling(now)))
        .thenAccept(
            end -> {
              String why = end.mount().interrupted();
              if (why != null || !end.mount().connected()) {
                throw Code.CANCELLED.because(
                    "the slew did not arrive: "
                        + Objects.requireNonNullElse(why, "the mount does not answer"));
              }
            });
  }

  /** Takes the core's events, on its thread. */
  void notice(Event event) {
    if (event instanceof Event.Updated updated
        && updated.snapshot().mount().motion() == Motion.SLEWING) {
      lastSlewing = updated.snapshot().time();
    }
  }

  private boolean isSettling(Snapshot now) {
    return now.mount().interrupted() == null
        && !now.mount().parked()
        && Duration.between(lastSlewing, now.time()).abs().toSeconds() < settleSeconds;
  }

  /** Always stops the mount, and only then reports the errors that the standard requires. */
  private CompletableFuture<?> abort(AlpacaCall call) {
    CompletableFuture<?> stopped = call.submit(new MountCommand.Stop());
    device.requireConnected(call);
    AlpacaMember.requireUnparked(call);
    return stopped;
  }

  private void pierSide() {
    device.integer("SideOfPier", call -> code(call.mount().pierSide())).inState();
    device
        .write(
            Parameter.integer("SideOfPier"),
            (call, side) ->
                tracking.after(
                    call,
                    call.submit(
                        new MountCommand.Flip(
                            call.get(side, 0, 1) == 0 ? PierSide.EAST : PierSide.WEST))))
        .needing(Feature.SET_PIER_SIDE)
        .unparked();
    device
        .get(
            "DestinationSideOfPier",
            -1,
            call -> call.observatory().plan(place(call)).thenApply(plan -> code(plan.pierSide())))
        .taking(RA, DEC);
  }

  private static int code(PierSide side) {
    return switch (side) {
      case EAST -> 0;
      case WEST -> 1;
      case UNKNOWN -> -1;
    };
  }
}
