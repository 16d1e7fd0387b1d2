package org.aptscope.drivers.indi;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.core.time.Clock;
import org.aptscope.drivers.indi.IndiVector.State;
import org.aptscope.drivers.remote.RoofProtocol;
import org.jspecify.annotations.Nullable;

/**
 * An INDI dome's shutter, or a roll-off roof, which has none and closes by parking. A dome is never
 * turned or parked.
 */
public final class IndiDome implements RoofProtocol {
  private record Switches(String property, String open, String close) {}

  private static final Switches SHUTTER =
      new Switches("DOME_SHUTTER", "SHUTTER_OPEN", "SHUTTER_CLOSE");
  private static final Switches ROLL_OFF = new Switches("DOME_PARK", "UNPARK", "PARK");
  private static final String ABORT = "DOME_ABORT_MOTION";

  private final IndiClient client;
  private boolean hasShutter;
  private @Nullable String complaint;
  private boolean seenOpening;
  // The serial number before an order to a part-open roof, until it is seen to move.
  private @Nullable Long mustMoveSince;

  public IndiDome(String host, int port, String device, Duration timeout, Clock clock) {
    client = new IndiClient(host, port, device, timeout, clock);
  }

  private Switches connect() throws IOException {
    if (client.keepConnected(IndiInterface.DOME) && mustMoveSince != null) {
      mustMoveSince = 0L;
    }
    hasShutter |= client.find(SHUTTER.property).isPresent();
    if (!hasShutter && client.find("ABS_DOME_POSITION").isPresent()) {
      // Such a dome is open to the sky however it is parked.
      throw new IOException("it is a dome that turns, but its INDI driver shows no shutter");
    }
    return hasShutter ? SHUTTER : ROLL_OFF;
  }

  @Override
  public Status read() throws IOException {
    RoofPosition position = position(connect());
    seenOpening =
        position == RoofPosition.OPENING
            || position == RoofPosition.OPEN
            || (seenOpening && position != RoofPosition.CLOSED);
    note(client.takeComplaints());
    return new Status(position, complaint);
  }

  /** The switch shows what was last asked for, and only the state Ok says that it got there. */
  private RoofPosition position(Switches switches) throws IOException {
    IndiVector vector = client.get(switches.property);
    boolean open = vector.isOn(switches.open);
    if (mustMoveSince != null && vector.wasSince(State.BUSY, mustMoveSince)) {
      mustMoveSince = null;
    }
    if (open == vector.isOn(switches.close)) {
      return RoofPosition.PART_OPEN;
    }
    return switch (vector.state()) {
      case BUSY -> open ? RoofPosition.OPENING : RoofPosition.CLOSING;
      // A driver that was stopped halfway may answer "already open" or "already parked" without
      // moving.
      case OK ->
          mustMoveSince != null && (open || seenOpening)
              ? RoofPosition.PART_OPEN
              : open ? RoofPosition.OPEN : RoofPosition.CLOSED;
      case IDLE, ALERT -> RoofPosition.PART_OPEN;
    };
  }

  @Override
  public void beginOpening() throws IOException {
    Switches switches = connect();
    if (position(switches) == RoofPosition.CLOSING) {
      abort();
    }
    mustMoveSince =
        position(switches) == RoofPosition.PART_OPEN ? Long.valueOf(client.serial()) : null;
    choose(switches.property, switches.open);
  }

  @Override
  public void beginClosing() throws IOException {
    Switches switches = connect();
    if (position(switches) == RoofPosition.OPENING) {
      abort();
    }
    if (position(switches) == RoofPosition.PART_OPEN && seenOpening) {
      mustMoveSince = client.serial();
    }
    choose(switches.property, switches.close);
  }

  @Override
  public void halt() throws IOException {
    connect();
    if (!abort()) {
      throw new Refused(Refusal.UNSUPPORTED, "its INDI driver cannot stop it");
    }
  }

  private boolean abort() throws IOException {
    boolean can = client.canWrite(ABORT, "ABORT");
    if (can) {
      choose(ABORT, "ABORT");
    }
    return can;
  }

  private void choose(String property, String element) throws IOException {
    complaint = null;
    note(client.choose(property, element).complaints());
  }

  private void note(List<String> complaints) {
    if (!complaints.isEmpty()) {
      complaint = "it says: " + String.join("; ", complaints);
    }
  }

  @Override
  public void close() {
    client.close();
  }
}
