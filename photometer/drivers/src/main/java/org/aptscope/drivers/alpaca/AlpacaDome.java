package org.aptscope.drivers.alpaca;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.aptscope.core.Refused;
import org.aptscope.core.roof.RoofPosition;
import org.aptscope.drivers.remote.RoofProtocol;

/**
 * The shutter of an Alpaca Dome, which is also how Alpaca shows a roll-off roof. The dome is never
 * turned.
 */
public final class AlpacaDome implements RoofProtocol {
  private static final int PLATFORM_7 = 3;
  // In the order of ShutterStatus, whose last is an error.
  private static final List<RoofPosition> POSITIONS =
      List.of(
          RoofPosition.OPEN,
          RoofPosition.CLOSED,
          RoofPosition.OPENING,
          RoofPosition.CLOSING,
          RoofPosition.PART_OPEN);

  private final AlpacaClient dome;
  private boolean connected;
  private RoofPosition last = RoofPosition.UNKNOWN;

  public AlpacaDome(String host, int port, int number, Duration timeout) {
    dome = new AlpacaClient(host, port, "dome", number, timeout);
  }

  private void connect() throws IOException {
    if (!connected) {
      dome.connectIfNeeded(PLATFORM_7);
      if (!dome.can("CanSetShutter")) {
        throw new IOException("it has no shutter that a program can move");
      }
      connected = true;
    }
  }

  @Override
  public Status read() throws IOException {
    connect();
    // Whatever goes wrong, its server may have been restarted.
    connected = false;
    int status = dome.get("ShutterStatus").integer();
    if (status < 0 || status >= POSITIONS.size()) {
      throw new IOException(
          "ShutterStatus gave " + status + ", which means nothing; check the driver");
    }
    connected = true;
    last = POSITIONS.get(status);
    return new Status(last, last == RoofPosition.PART_OPEN ? "its shutter reports an error" : null);
  }

  @Override
  public void beginOpening() throws IOException {
    move("OpenShutter", RoofPosition.CLOSING);
  }

  @Override
  public void beginClosing() throws IOException {
    move("CloseShutter", RoofPosition.OPENING);
  }

  private void move(String member, RoofPosition otherWay) throws IOException {
    connect();
    if (last == otherWay) {
      try {
        halt();
      } catch (Refused cannotStop) {
        // It may still be able to turn back.
      }
    }
    dome.put(member);
  }

  @Override
  public void halt() throws IOException {
    connect();
    dome.put("AbortSlew");
  }
}
