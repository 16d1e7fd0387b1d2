package org.aptscope.app.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Two network namespaces, the shed and the house, joined by a veth pair and to nothing else. Each
 * lasts as long as a process that reads from this one, so not even a crash leaves them behind.
 */
final class Namespaces implements AutoCloseable {
  /** Addresses end in 1 for the shed and 2 for the house. */
  static final String PRIVATE = "10.77.0.";

  /** Reserved for examples, and so not among the private networks. */
  static final String PUBLIC = "198.51.100.";

  private final List<Process> holders = new ArrayList<>();
  private final boolean ownUsers;

  /** What goes before a command to run it in the shed. */
  final List<String> shed;

  final List<String> house;

  private Namespaces(boolean ownUsers) throws IOException {
    this.ownUsers = ownUsers;
    try {
      shed =
          hold(
              ownUsers
                  ? List.of("unshare", "--map-root-user", "--net")
                  : List.of("unshare", "--net"));
      house = hold(with(shed, "unshare", "--net"));
      run(shed, "ip link add wire type veth peer name wire netns " + holders.get(1).pid());
      configure(shed, 1);
      configure(house, 2);
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** Skips the test where this system lets us make none. */
  static Namespaces open() {
    try {
      return new Namespaces(true);
    } catch (IOException asUser) {
      try {
        return new Namespaces(false);
      } catch (IOException asRoot) {
        return abort(
            "network namespaces need Linux, iproute2, and root or unprivileged user namespaces: "
                + asUser.getMessage());
      }
    }
  }

  static List<String> with(List<String> place, String... command) {
    return Stream.concat(place.stream(), Stream.of(command)).toList();
  }

  private List<String> hold(List<String> maker) throws IOException {
    Process holder =
        new ProcessBuilder(with(maker, "sh", "-c", "echo made; exec cat"))
            .redirectErrorStream(true)
            .start();
    holders.add(holder);
    String said = holder.inputReader(UTF_8).readLine();
    if (!"made".equals(said)) {
      throw new IOException(said);
    }
    List<String> enter = List.of("nsenter", "--target", Long.toString(holder.pid()), "--net");
    return ownUsers ? with(enter, "--user", "--preserve-credentials") : enter;
  }

  private static void configure(List<String> place, int host) throws IOException {
    run(
        place,
        String.join(
            " && ",
            "ip link set lo up",
            "ip address add " + PRIVATE + host + "/24 broadcast + dev wire",
            "ip address add " + PUBLIC + host + "/24 broadcast + dev wire",
            "ip link set wire up"));
  }

  private static void run(List<String> place, String script) throws IOException {
    Process process =
        new ProcessBuilder(with(place, "sh", "-c", "PATH=$PATH:/usr/sbin:/sbin; " + script))
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(output);
    }
  }

  @Override
  public void close() {
    holders.forEach(holder -> holder.destroyForcibly().onExit().join());
  }
}
