package org.aptscope.drivers.indi;

import static org.aptscope.drivers.indi.TelescopeProperties.TRACK_STATE;

import java.io.IOException;
import java.time.Duration;
import org.aptscope.core.Context;
import org.aptscope.core.Refused;
import org.aptscope.core.time.Clock;

/**
 * An INDI mount's tracking. Its switch reads off during a slew, and writing it then is ignored or
 * ends the slew's Busy. After an abort some drivers track again and others stop, and the switch
 * shows which only at their next poll. At these times the wanted state is held here, and put into
 * effect when it can be.
 */
final class IndiTracking {
  private final Context context;
  private final IndiClient client;
  private final TelescopeProperties properties;
  private final Clock clock;
  private boolean on;
  private boolean holding;
  private long holdUntil;

  IndiTracking(Context context, IndiClient client, TelescopeProperties properties, Clock clock) {
    this.context = context;
    this.client = client;
    this.properties = properties;
    this.clock = clock;
  }

  /** A mount whose tracking cannot be read is taken to track, since that can lead to a limit. */
  private boolean switchIsOn() {
    return client
        .find(TRACK_STATE)
        .map(state -> state.isOn("TRACK_ON"))
        .orElse(!properties.isParked());
  }

  /** Called with each reading; gives whether the mount tracks, or will once its slew has ended. */
  boolean follow(boolean slewing) throws IOException {
    if (slewing) {
      holdUntil = clock.nanos() + properties.lag().toNanos();
      return on;
    }
    if (holding && on != switchIsOn() && !properties.isParked()) {
      try {
        write(on);
      } catch (Refused e) {
        holding = false;
        context
            .events()
            .error(
                "the mount's tracking could not be switched "
                    + (on ? "on" : "off")
                    + " after its move; "
                    + e.getMessage());
      }
    }
    holding &= clock.nanos() - holdUntil < 0;
    on = switchIsOn();
    return on;
  }

  void set(boolean wanted, boolean slewing) throws IOException {
    if (slewing) {
      on = wanted;
      hold();
    } else {
      write(wanted);
      on = wanted;
    }
  }

  private void write(boolean wanted) throws IOException {
    if (wanted == switchIsOn()) {
      return;
    }
    String element = wanted ? "TRACK_ON" : "TRACK_OFF";
    IndiClient.Answer answer = client.choose(TRACK_STATE, element);
    // The vector is Busy while it tracks, so only the switch tells.
    if (!client.await(
        () -> switchIsOn() == wanted,
        answer.was(IndiVector.State.ALERT) ? Duration.ZERO : properties.lag())) {
      throw answer.refusal("its driver has not switched tracking " + (wanted ? "on" : "off"));
    }
  }

  /** Tracking is to stay as it is, whatever the driver does in the next few polls. */
  void hold() {
    holding = properties.setsTracking();
    holdUntil = clock.nanos() + properties.lag().toNanos();
  }

  /** Leaves tracking to the driver. */
  void release() {
    holding = false;
  }

  /** After a lost connection, a wish to stop still holds, but nothing is started unasked. */
  void reconnected() {
    holding &= !on;
  }

  boolean isHolding() {
    return holding;
  }
}
