package org.aptscope.app.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.aptscope.app.Served;

/** A raw connection on loopback, to which being cut off is an ordinary answer. */
final class RawConnection implements AutoCloseable {
  private final SocketChannel channel = SocketChannel.open();
  private ByteBuffer unsent = ByteBuffer.allocate(0);

  RawConnection(Served served, ServerPort port) throws IOException {
    // So that unread replies soon stay with the server.
    channel.setOption(StandardSocketOptions.SO_RCVBUF, 4096);
    channel.setOption(StandardSocketOptions.SO_SNDBUF, 16384);
    channel.connect(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), served.port(port.standard)));
    // Less than the time after which any port drops a silent client.
    channel.socket().setSoTimeout(25_000);
  }

  RawConnection send(String text) {
    try {
      channel.write(ByteBuffer.wrap(text.getBytes(ISO_8859_1)));
    } catch (IOException e) {
      // The reply shows it.
    }
    return this;
  }

  /** Sends as much as the server will take at once, going on from where the last call stopped. */
  void offer(String text) {
    unsent = unsent.hasRemaining() ? unsent : ByteBuffer.wrap(text.getBytes(ISO_8859_1));
    try {
      channel.configureBlocking(false);
      channel.write(unsent);
    } catch (IOException e) {
      // To drop such a client is right.
    }
  }

  /** So many bytes, or fewer if the server hangs up. */
  String read(int bytes) throws IOException {
    try {
      return new String(channel.socket().getInputStream().readNBytes(bytes), ISO_8859_1);
    } catch (SocketException reset) {
      return "";
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
