package org.aptscope.testbed.probe;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/**
 * A blocking connection on loopback. It does very little, so that its own time does not distort a
 * measurement.
 */
public final class LoopbackSocket implements Closeable {
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final String LENGTH = "content-length:";

  private final Socket socket;
  private final InputStream in;

  public LoopbackSocket(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(TIMEOUT_MILLIS);
    in = new BufferedInputStream(socket.getInputStream());
  }

  public void send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** All that comes up to the end of the marker. */
  public String until(String marker) throws IOException {
    StringBuilder text = new StringBuilder();
    int last = marker.charAt(marker.length() - 1);
    while (true) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("the server hung up");
      }
      text.append((char) next);
      if (next == last && text.indexOf(marker, text.length() - marker.length()) >= 0) {
        return text.toString();
      }
    }
  }

  public String take(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException("the server hung up");
    }
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** Forgets what has come so far. */
  public void drain() throws IOException {
    in.skipNBytes(in.available());
  }

  /** Waits for an INDI element about this property. */
  public String indi(String tag, String property) throws IOException {
    while (true) {
      String text = until("</" + tag + ">");
      String element = text.substring(Math.max(0, text.lastIndexOf("<" + tag)));
      if (element.contains(property)) {
        return element;
      }
    }
  }

  /** Sends a request such as {@code GET /path}, and gives the head of its reply. */
  public String head(String request, String body) throws IOException {
    String type = body.startsWith("{") ? "json" : "x-www-form-urlencoded";
    send(
        request
            + " HTTP/1.1\r\nHost: 127.0.0.1:"
            + socket.getPort()
            + (body.isEmpty()
                ? ""
                : "\r\nContent-Type: application/" + type + "\r\nContent-Length: " + body.length())
            + "\r\n\r\n"
            + body);
    return until("\r\n\r\n").toLowerCase(Locale.ROOT);
  }

  /** The body of the reply, which must be a success. */
  public String http(String request, String body) throws IOException {
    String head = head(request, body);
    int from = head.indexOf(LENGTH) + LENGTH.length();
    String reply = take(Integer.parseInt(head.substring(from, head.indexOf('\r', from)).strip()));
    if (!head.startsWith("http/1.1 2")) {
      throw new IOException(request + " was refused: " + reply);
    }
    return reply;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
