package org.aptscope.lx200.port;

import java.time.Instant;
import java.util.concurrent.Executor;
import org.aptscope.core.Caller;
import org.aptscope.core.Observatory;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.MountState;
import org.aptscope.core.time.Clock;
import org.aptscope.wire.net.Epoch;

/**
 * The state of one TCP port or serial line, which all its connections share.
 *
 * @param loop the one thread on which commands are answered
 * @param wireClock times the gaps between bytes, which do not shrink when a simulation runs fast
 * @param serial whether it is a terminal, on which a client can discard what it has not read
 */
public record EmulatorPort(
    Observatory observatory,
    Executor loop,
    Clock wireClock,
    Caller.Protocol protocol,
    Epoch epoch,
    boolean serial,
    PortJogs jogs) {
  public MountState mount() {
    return observatory.snapshot().mount();
  }

  public boolean has(Capabilities.Feature feature) {
    return mount().capabilities().has(feature);
  }

  /** Whether the mount is slewing, parking or homing. A jog does not count. */
  public boolean isSlewing() {
    MountState mount = mount();
    return mount.isMoving() && mount.motion() != MountState.Motion.JOGGING;
  }

  public Instant now() {
    return observatory.context().clock().now();
  }
}
