package org.aptscope.wire.net;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Recognises the HTTP requests that another site's page made the observer's browser send. */
public final class BrowserGuard {
  private final Set<String> names = new HashSet<>(Set.of("localhost"));

  BrowserGuard(List<String> hostNames) {
    hostNames.forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
    ownName()
        .ifPresent(
            name ->
                Stream.of("", ".local", ".lan", ".home.arpa")
                    .forEach(domain -> names.add(name + domain)));
  }

  // Not InetAddress.getLocalHost(), which waits for a name server that the observatory may not
  // have.
  private static Optional<String> ownName() {
    String name;
    try {
      name = Files.readString(Path.of("/proc/sys/kernel/hostname"));
    } catch (IOException e) {
      name = System.getenv("COMPUTERNAME");
    }
    return Optional.ofNullable(name).map(text -> text.strip().toLowerCase(Locale.ROOT));
  }

  /** Why the request must be refused, if it must. */
  public Optional<String> objection(HttpRequest request) {
    String host = request.headers().get(HttpHeaderNames.HOST, "").toLowerCase(Locale.ROOT);
    String name = host.replaceFirst(":\\d*$", "");
    // DNS rebinding: whoever owns a name can point it at this computer. An IP address is safe.
    if (!name.isEmpty()
        && !names.contains(name)
        && !NetUtil.isValidIpV4Address(name)
        && !NetUtil.isValidIpV6Address(name)) {
      return Optional.of(
          "this server does not go by that host name; use its address, or add the name to "
              + NetworkSettings.HOST_NAMES.key());
    }
    String origin = request.headers().get(HttpHeaderNames.ORIGIN);
    boolean foreign =
        origin != null
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    boolean crossSite =
        request.headers().get("Sec-Fetch-Site", "").endsWith("-site")
            && !request.method().equals(HttpMethod.GET);
    return foreign || crossSite
        ? Optional.of("requests from another site's page are refused")
        : Optional.empty();
  }
}
