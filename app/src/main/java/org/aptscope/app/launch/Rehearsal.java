package org.aptscope.app.launch;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.aptscope.app.Main;
import org.aptscope.net.Network;

/**
 * Starts a simulating server on free loopback ports, asks it for its status and stops it, so that
 * Java can archive the classes that this took.
 */
public final class Rehearsal {
  private static final int ATTEMPTS = 600;

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path home = Files.createTempDirectory("aptscope-rehearsal");
    Thread server =
        new Thread(
            () ->
                run(
                    home,
                    "serve",
                    "--simulate",
                    "--tonight",
                    "--port-offset=" + Network.ANY_PORTS));
    server.start();
    // Until the server has written its address, a client would try the usual port, where a real
    // telescope may be listening.
    for (int i = 0;
        i < ATTEMPTS && server.isAlive() && !Files.exists(home.resolve("api-address"));
        i++) {
      server.join(100);
    }
    if (Files.exists(home.resolve("api-address"))) {
      String address = "--server=" + Files.readString(home.resolve("api-address")).strip();
      run(home, "status", address);
      run(home, "goto", "Polaris", "--no-wait", address);
      run(home, "shutdown", address);
      server.join(10_000);
    }
    try (Stream<Path> files = Files.walk(home)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
    System.exit(server.isAlive() ? 1 : 0);
  }

  private static void run(Path home, String... arguments) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(
        nowhere,
        nowhere,
        Stream.concat(Stream.of(arguments), Stream.of("--home=" + home)).toArray(String[]::new));
  }
}
