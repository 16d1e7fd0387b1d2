package org.aptscope.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One address at which there may be a server.
 *
 * @param home where address and token were found, and may be left over from a crash; or null
 */
record ServerAddress(URI address, @Nullable String token, @Nullable Path home) {
  static final int USUAL_PORT = 8060;
  static final String BASE = "/api/v1";
  static final int MOST_BYTES = 4 * 1024 * 1024;

  /** From a URL, or a bare host with or without its port. */
  static URI address(String typed) {
    String text = typed.strip().replaceFirst("(/api/v1)?/*$", "");
    if (!text.contains("://")) {
      text = "http://" + text + (text.matches(".*:\\d+") ? "" : ":" + USUAL_PORT);
    }
    try {
      URI address = new URI(text).parseServerAuthority();
      if (address.getHost() != null
          && String.valueOf(address.getScheme()).matches("https?")
          && address.getPort() <= 65535
          && address.getRawQuery() == null
          && address.getRawFragment() == null) {
        return address;
      }
    } catch (URISyntaxException e) {
      // Refused below, with an example.
    }
    throw ClientException.usage(
        "\"" + typed + "\" is not a server's address, such as http://shed.local:8060");
  }

  /** Connects and sends. An IOException from {@code connect} means that nothing was sent. */
  HttpURLConnection connect(
      String method, String path, byte[] body, Duration maxPollInterval, Duration silence)
      throws IOException {
    HttpURLConnection http =
        (HttpURLConnection)
            URI.create(address + BASE + path).toURL().openConnection(Proxy.NO_PROXY);
    http.setRequestMethod(method);
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout((int) maxPollInterval.toMillis());
    http.setReadTimeout((int) silence.toMillis());
    http.setRequestProperty("Connection", "close");
    http.setRequestProperty("Aptscope-Client", user());
    if (token != null) {
      http.setRequestProperty("Authorization", "Bearer " + token);
    }
    if (!method.equals("GET")) {
      http.setDoOutput(true);
      http.setRequestProperty("Content-Type", "application/json");
      // This also stops Java from quietly sending a command twice when a connection breaks.
      http.setFixedLengthStreamingMode(body.length);
    }
    http.connect();
    return http;
  }

  static NativeClient.Answer exchange(HttpURLConnection http, byte[] body) throws IOException {
    if (http.getDoOutput()) {
      try (OutputStream out = http.getOutputStream()) {
        out.write(body);
      }
    }
    int status = http.getResponseCode();
    try (InputStream in =
        status < 400
            ? http.getInputStream()
            : Objects.requireNonNullElse(http.getErrorStream(), InputStream.nullInputStream())) {
      byte[] reply = in.readNBytes(MOST_BYTES + 1);
      if (reply.length > MOST_BYTES) {
        throw new IOException("the reply is too long");
      }
      if (status < 400 && reply.length < http.getContentLengthLong()) {
        throw new IOException("the reply was cut short");
      }
      return new NativeClient.Answer(status, reply);
    }
  }

  /** The same from one command to the next, so that a lock is this user's. */
  private static String user() {
    return System.getProperty("user.name", "").replaceAll("[^!-~]", "_");
  }
}
