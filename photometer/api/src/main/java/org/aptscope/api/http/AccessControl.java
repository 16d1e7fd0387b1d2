package org.aptscope.api.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.stream.Collectors;
import org.aptscope.astro.BadInput;
import org.aptscope.core.Caller;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.HomeGroup;
import org.aptscope.disk.Disk;
import org.aptscope.files.TextFile;
import org.aptscope.wire.http.RequestUri;

/** Who a request comes from, and whether it may do what it asks. */
public final class AccessControl {
  static final String TOKEN_FILE = "api-token";
  private static final String CLIENT_HEADER = "Aptscope-Client";

  // To be typed on a phone in the dark: no capitals, and nothing that looks like something else.
  private static final String LETTERS = "abcdefghjkmnpqrstuvwxyz23456789";
  private static final int TOKEN_LETTERS = 16;
  private static final String USABLE_TOKEN = "[!-~]{12,200}";

  private final byte[] token;
  private final boolean wantsToken;

  public AccessControl(Home home, boolean wantsToken) throws IOException {

    this.token = token(home).getBytes(StandardCharsets.UTF_8);
    this.wantsToken = wantsToken;
  }

  private static String token(Home home) throws IOException {
    Path file = home.resolve(TOKEN_FILE);
    if (!Files.exists(file) || Files.size(file) == 0) {
      String fresh =
          new SecureRandom()
              .ints(TOKEN_LETTERS, 0, LETTERS.length())
              .mapToObj(i -> LETTERS.substring(i, i + 1))
              .collect(Collectors.joining("", "", "\n"));
      Disk.replacePrivately(file, out -> out.write(fresh.getBytes(StandardCharsets.UTF_8)));
    }
    HomeGroup.restrict(home, file, HomeGroup.Access.READ);
    String token = TextFile.read(file).strip();
    if (!token.matches(USABLE_TOKEN)) {
      throw new BadInput(
          file
              + " must hold one word of 12 to 200 ASCII letters, digits or signs; delete it to get a new one");
    }
    return token;
  }

  /** Whether the request may change things. Throws if it may not have this route. */
  boolean admit(HttpRequest request, ApiRoute route) {
    if (route.makesSafe()) {
      return true;
    }
    String header = request.headers().get(HttpHeaderNames.AUTHORIZATION, "");
    if (header.toLowerCase(Locale.ROOT).startsWith("bearer ")) {
      // Refused even where none is needed: that client means another observatory, perhaps a
      // simulated one that had this port before.
      if (!MessageDigest.isEqual(
          token, header.substring(7).strip().getBytes(StandardCharsets.UTF_8))) {
        throw new ApiException(
            ApiError.WRONG_TOKEN,
            "that is not this server's token, which is in the file " + TOKEN_FILE + " of its home");
      }
      return true;
    }
    if (wantsToken && route.changes()) {
      throw new ApiException(
          ApiError.TOKEN_NEEDED,
          "changes need this server's token, which is in the file " + TOKEN_FILE + " of its home");
    }
    return !wantsToken;
  }

  /**
   * The caller's name has no TCP port in it, so that a lock outlasts the connection that took it.
   */
  static Caller caller(HttpRequest request, RequestUri address, InetAddress peer) {
    // A browser's EventSource cannot set a header.
    String given =
        address.query().containsKey("client")
            ? address.query().get("client").get(0)
            : request.headers().get(CLIENT_HEADER, "");
    String name = given.replaceAll("[\\p{C}\\p{Z}]+", " ").strip();
    name = name.substring(0, Math.min(name.length(), ApiLimits.CLIENT_NAME_CHARACTERS));
    String place = NetUtil.toAddressString(peer);
    return new Caller(
        Caller.Protocol.NATIVE,
        name.isEmpty() ? place : peer.isLoopbackAddress() ? name : name + " at " + place);
  }
}
