package org.aptscope.core.control;

import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.aptscope.core.Caller;
import org.aptscope.core.Context;
import org.aptscope.core.Equipment;
import org.aptscope.core.Polled;
import org.aptscope.core.Refused;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.control.Mount;
import org.jspecify.annotations.Nullable;

/**
 * Parks the mount while it is unsafe, and raises the alarm if that cannot be done. The interlocks
 * have cut the voltage already, and a run pauses by itself.
 */
final class SafetyShutdown implements Polled {
  private static final long RETRY_NANOS = Duration.ofSeconds(30).toNanos();
  private static final long REMINDER_NANOS = Duration.ofMinutes(5).toNanos();

  // On top of twice the slew's planned time, for a mount that then goes to a park position of its
  // own.
  private static final int SPARE_SECONDS = 120;

  private final Context context;
  private final Mount mount;
  private final boolean isManual;
  private final Interlocks interlocks;
  private final Arbiter arbiter;
  private final BooleanSupplier sheltered;
  private Hazard.@Nullable Kind kind;
  private @Nullable String alarm;
  private boolean tried;
  private boolean halted;
  private long nextTry;
  private long nextReminder;

  SafetyShutdown(
      Context context,
      Equipment equipment,
      Interlocks interlocks,
      Arbiter arbiter,
      BooleanSupplier sheltered) {
    this.sheltered = sheltered;
    this.context = context;
    mount = equipment.mount();
    isManual = !equipment.hasMount();
    this.interlocks = interlocks;
    this.arbiter = arbiter;
  }

  /** Why the telescope is left out although it is unsafe, or null. It needs a person. */
  @Nullable String alarm() {
    return alarm;
  }

  @Override
  public void poll() {
    Hazard hazard = interlocks.hazard().orElse(null);
    if (hazard == null) {
      if (kind != null) {
        context
            .events()
            .info(
                kind == Hazard.Kind.WEATHER
                    ? "the weather is safe again"
                    : "the devices work again");
      }
      kind = null;
      alarm = null;
      return;
    }
    if (hazard.kind() != kind) {
      begin(hazard);
    }
    MountState state = mount.state();
    if (sheltered.getAsBoolean() && kind != Hazard.Kind.MOUNT_FAULT) {
      alarm = null;
    } else if (isManual) {
      // A failed device has been reported, and only the weather puts the telescope at risk.
      if (kind == Hazard.Kind.WEATHER) {
        raise(hazard, "it is moved by hand, so put it away yourself");
      } else {
        alarm = null;
      }
    } else if (state.parked()) {
      alarm = null;
    } else if (kind == Hazard.Kind.MOUNT_FAULT) {
      halt();
      raise(hazard, "nothing would watch its limits on the way");
    } else if (state.motion() != MountState.Motion.PARKING && !mount.isGoingBack()) {
      park(hazard, state);
    } else if (isOverdue()) {
      raise(hazard, "its slew to the park position does not end; look at it");
    }
  }

  private boolean isOverdue() {
    return mount
        .sweep()
        .route()
        .filter(
            route ->
                (now() - route.startNanos()) / 1e9 > 2 * route.path().seconds() + SPARE_SECONDS)
        .isPresent();
  }

  private void begin(Hazard hazard) {
    kind = hazard.kind();
    tried = false;
    halted = false;
    nextTry = now() + (kind == Hazard.Kind.DEVICE_FAULT ? Hazard.DEVICE_GRACE.toNanos() : 0);
    context.events().error(hazard.why());
  }

  private void park(Hazard hazard, MountState state) {
    if (arbiter.isStopped()) {
      tried = false;
      nextTry = now();
      raise(hazard, "it was stopped, and something may be caught; look at it, then park it");
    } else if (now() - nextTry >= 0) {
      nextTry = now() + RETRY_NANOS;
      try {
        arbiter.execute(Caller.SAFETY, new MountCommand.Park());
        tried = true;
        context.events().info("parking, as it is not safe");
      } catch (Refused e) {
        // A jog back from a limit is what will let it park.
        if (!(mount.isStranded() && state.motion() == MountState.Motion.JOGGING)) {
          halt();
        }
        raise(hazard, e.getMessage());
      }
    } else if (tried) {
      tried = false;
      raise(hazard, Objects.requireNonNullElse(state.interrupted(), "it did not get there"));
    }
  }

  /** Only once, so that the observer can then stow it by jogs. */
  private void halt() {
    if (!halted) {
      halted = true;
      arbiter.execute(Caller.SAFETY, new MountCommand.Stop());
      if (mount.state().capabilities().has(Capabilities.Feature.SET_TRACKING)) {
        arbiter.execute(Caller.SAFETY, new MountCommand.Track(false));
      }
    }
  }

  private void raise(Hazard hazard, String whyNotParked) {
    boolean isNew = alarm == null;
    alarm = hazard.why() + ", but the mount is not parked: " + whyNotParked;
    if (isNew || now() - nextReminder >= 0) {
      nextReminder = now() + REMINDER_NANOS;
      context.events().error("ALARM: " + alarm);
    }
  }

  @Override
  public void close() {
    if (!mount.state().parked() && !sheltered.getAsBoolean()) {
      alarm = null;
      interlocks.hazard().ifPresent(hazard -> raise(hazard, "aptscope is shutting down"));
    }
  }

  private long now() {
    return context.clock().nanos();
  }
}
