package org.aptscope.client;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where to look for the server.
 *
 * @param servers to be tried in turn
 * @param home whose files stand in for the server if there is none
 * @param named whether the user named the server, so that no home stands in for it
 */
record ServerLocations(List<ServerAddress> servers, Path home, boolean named) {
  /**
   * Reads the options and the environment.
   *
   * @param option gives the value of an option, or null if it was not typed
   * @param anyHome whether to try the usual address too, whichever home its server has
   */
  static ServerLocations of(
      Function<String, @Nullable String> option, NativeClient.Setup setup, boolean anyHome) {
    Map<String, String> environment = setup.environment();
    String typedHome = option.apply("--home");
    String typedToken = option.apply("--token");
    String typedServer = option.apply("--server");
    List<Path> homes = typedHome != null ? List.of(Path.of(typedHome)) : setup.homes();
    String token = checked(typedToken != null ? typedToken : environment.get("APTSCOPE_TOKEN"));
    // Whoever names a home means that home's server, whatever the environment says.
    String named =
        typedServer != null || typedHome != null ? typedServer : environment.get("APTSCOPE_SERVER");

    List<ServerAddress> servers = new ArrayList<>();
    for (Path home : homes) {
      String address = read(home, "api-address");
      if (address != null && address.matches("http://[\\w.:\\[\\]]+:\\d{1,5}")) {
        String own = typedToken != null ? null : checked(read(home, "api-token"));
        servers.add(
            new ServerAddress(
                ServerAddress.address(address),
                own == null ? token : own,
                own == null ? null : home));
      }
    }
    if (named != null && (typedServer != null || !named.isBlank())) {
      URI address = ServerAddress.address(named);
      return new ServerLocations(
          List.of(
              new ServerAddress(address, token == null ? ownToken(address, servers) : token, null)),
          homes.get(0),
          true);
    }
    if (anyHome) {
      // A server run as a service has a home that this user may not be able to read.
      servers.add(new ServerAddress(ServerAddress.address("127.0.0.1"), token, null));
    }
    return new ServerLocations(servers, homes.get(0), false);
  }

  /** A home's token goes to that home's server and to no other. */
  private static @Nullable String ownToken(URI address, List<ServerAddress> known) {
    for (ServerAddress server : known) {
      URI own = server.address();
      if (own.getPort() == address.getPort()
          && own.getHost().equals(address.getHost().replaceFirst("^localhost$", "127.0.0.1"))) {
        return server.token();
      }
    }
    return null;
  }

  private static @Nullable String checked(@Nullable String token) {
    if (token == null || token.isBlank()) {
      return null;
    }
    if (!token.strip().matches("[!-~]+")) {
      throw ClientException.usage(
          "a token is one word, from the file api-token in the server's home");
    }
    return token.strip();
  }

  private static @Nullable String read(Path home, String name) {
    try {
      return Files.readString(home.resolve(name), StandardCharsets.UTF_8)
          .replace("\uFEFF", "")
          .strip();
    } catch (IOException e) {
      return null;
    }
  }
}
