package org.aptscope.wire.serial;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;

/** A serial device behind a network adapter. */
public final class TcpLine implements ByteLink {
  private final Socket socket;

  private TcpLine(Socket socket) {
    this.socket = socket;
  }

  public static ByteLink open(String host, int port, Duration timeout) throws IOException {
    TcpLine line = new TcpLine(new Socket(Proxy.NO_PROXY));
    try {
      line.socket.setTcpNoDelay(true);
      line.socket.connect(new InetSocketAddress(host, port), (int) timeout.toMillis());
      return line;
    } catch (IOException e) {
      line.close();
      throw new IOException(
          e instanceof UnknownHostException
              ? "no computer is called " + host + "; correct the address"
              : "nothing takes the connection; check the address, the network and the adapter's power",
          e);
    }
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  @Override
  public int read(byte[] buffer, Duration timeout) throws IOException {
    InputStream in = socket.getInputStream();
    if (timeout.isZero() && in.available() == 0) {
      return 0;
    }
    socket.setSoTimeout((int) Math.max(1, timeout.toMillis()));
    try {
      int count = in.read(buffer);
      if (count < 0) {
        throw new EOFException(
            "it closed the connection; check its power, and that no other program has it");
      }
      return count;
    } catch (SocketTimeoutException e) {
      return 0;
    }
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      // The socket is being discarded in any case.
    }
  }
}
