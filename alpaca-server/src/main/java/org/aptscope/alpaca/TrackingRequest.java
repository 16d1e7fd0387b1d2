package org.aptscope.alpaca;

import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.aptscope.core.Caller;
import org.aptscope.core.Event;
import org.aptscope.core.Observatory;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.mount.MountCommand;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.mount.MountState.Motion;
import org.jspecify.annotations.Nullable;

/**
 * The Tracking property. ASCOM allows a slew to a star only while tracking, and the core refuses to
 * track at a limit, which together would strand a client there. So at a limit the request is kept
 * instead: the mount stays still, and tracks once the client has moved it away.
 */
final class TrackingRequest {
  private static final Set<Refusal> AT_A_LIMIT =
      Set.of(Refusal.BELOW_HORIZON, Refusal.BEYOND_LIMIT, Refusal.NEAR_SUN);
  // A client that moves nothing in this time must learn that its star is drifting.
  private static final long SHOWN_NANOS = Duration.ofMinutes(1).toNanos();

  private enum Stage {
    NONE,
    WAITING,
    LEAVING,
    STARTING
  }

  private final Observatory observatory;
  private Stage stage = Stage.NONE;
  private long askedAt;
  private @Nullable Caller mover;

  TrackingRequest(Observatory observatory) {
    this.observatory = observatory;
  }

  /** What Tracking reads. */
  synchronized boolean isOn(MountState mount) {
    return mount.tracking()
        || (stage == Stage.WAITING
            ? observatory.context().clock().nanos() - askedAt < SHOWN_NANOS
            : stage != Stage.NONE);
  }

  synchronized boolean allowsSlewToStar(MountState mount) {
    return mount.tracking() || stage != Stage.NONE;
  }

  CompletableFuture<?> set(AlpacaCall call, boolean on) {
    return observatory
        .submit(call.client().caller(), new MountCommand.Track(on))
        .thenAccept(this::answered);
  }

  private synchronized void answered(Outcome outcome) {
    if (!(outcome instanceof Outcome.Denied denied)) {
      forget();
    } else if (AT_A_LIMIT.contains(denied.reason())) {
      stage = Stage.WAITING;
      askedAt = observatory.context().clock().nanos();
    } else {
      throw AscomException.of(denied.reason(), denied.message());
    }
  }

  /** Wraps the start of a move after which a request that has been kept is tried again. */
  CompletableFuture<?> after(AlpacaCall call, CompletableFuture<?> move) {
    return move.thenRun(() -> moved(call.client().caller()));
  }

  private synchronized void moved(Caller caller) {
    if (stage != Stage.NONE) {
      stage = Stage.LEAVING;
      mover = caller;
    }
  }

  synchronized void forget() {
    stage = Stage.NONE;
  }

  /** Takes the core's events, on its thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // The core logs a refusal, and Tracking shows it.
  synchronized void notice(Event event) {
    if (event instanceof Event.Updated updated) {
      MountState mount = updated.snapshot().mount();
      if (mount.tracking() || mount.isParkedOrParking() || mount.motion() == Motion.HOMING) {
        forget();
      } else if (stage == Stage.LEAVING && !mount.isMoving()) {
        stage = Stage.STARTING;
        observatory
            .submit(Objects.requireNonNull(mover), new MountCommand.Track(true))
            .thenRun(this::forget);
      }
    }
  }
}
