package org.aptscope.drivers.indi;

import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import org.aptscope.drivers.indi.IndiLinkException.Cause;
import org.aptscope.wire.indi.BadMessageException;
import org.aptscope.wire.indi.IndiCodec;
import org.aptscope.wire.indi.IndiFramer;
import org.aptscope.wire.indi.IndiMessage;
import org.aptscope.wire.serial.ByteLink;
import org.aptscope.wire.serial.TcpLine;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection to an INDI server, with a thread that reads it into a device's state. */
final class IndiSocket implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(IndiSocket.class);
  private static final String CLOSED = "the INDI server has closed the connection";

  private final ByteLink line;
  private final IndiCodec codec;
  private final IndiDeviceState state;

  private IndiSocket(ByteLink line, IndiCodec codec, IndiDeviceState state) {
    this.line = line;
    this.codec = codec;
    this.state = state;
  }

  static IndiSocket open(
      String host, int port, Duration timeout, IndiCodec codec, IndiDeviceState state)
      throws IndiLinkException {
    IndiSocket socket;
    try {
      socket = new IndiSocket(TcpLine.open(host, port, timeout), codec, state);
    } catch (IOException e) {
      throw new IndiLinkException(
          Cause.NO_SERVER,
          e.getCause() instanceof UnknownHostException
              ? String.valueOf(e.getMessage())
              : "nothing takes the connection; check the address, and that indiserver is running");
    }
    Thread reader = new Thread(socket::readAll, "indi-client");
    reader.setDaemon(true);
    reader.start();
    return socket;
  }

  private void readAll() {
    IndiFramer framer = new IndiFramer();
    byte[] buffer = new byte[8192];
    try {
      while (true) {
        int count = line.read(buffer, Duration.ofMinutes(1));
        for (int i = 0; i < count; i++) {
          accept(framer, buffer[i]);
        }
      }
    } catch (IOException e) {
      LOG.debug("the INDI connection has ended", e);
    } finally {
      state.fail(Cause.NO_SERVER, CLOSED);
    }
  }

  private void accept(IndiFramer framer, byte next) {
    try {
      String frame = framer.accept(next);
      if (frame != null) {
        IndiMessage message;
        synchronized (codec) {
          message = codec.decode(frame);
        }
        state.accept(message);
      }
    } catch (BadMessageException e) {
      // One oversized definition, perhaps of another device, must not put this one out of use.
      LOG.debug("an INDI message was skipped: {}", e.getMessage());
    }
  }

  void send(IndiMessage message) throws IndiLinkException {
    byte[] bytes;
    synchronized (codec) {
      bytes = codec.encode(message);
    }
    try {
      line.write(bytes);
    } catch (IOException e) {
      state.fail(Cause.NO_SERVER, CLOSED);
    }
    state.check();
  }

  @Override
  public void close() {
    line.close();
  }
}
