package org.aptscope.app.launch;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.aptscope.app.Main;
import org.aptscope.testbed.ScratchFolder;
import org.aptscope.testbed.probe.ListedEndpoints;
import org.aptscope.wire.net.Network;

/**
 * Starts a simulating server on free loopback ports, uses each of its protocols, and simulates a
 * short run, so that Java can archive the classes that this took.
 */
public final class ClassArchiveWarmUp {
  private static final int ATTEMPTS = 600;

  private ClassArchiveWarmUp() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    try (ScratchFolder scratch = new ScratchFolder(Files.createTempDirectory("aptscope-warm-up"))) {
      serve(scratch.folder().resolve("serve"));
      Path home = scratch.folder().resolve("demo");
      run(home, "demo", "--hours=0.25");
      run(home, "coords", "Vega");
    }
    System.exit(0);
  }

  private static void serve(Path home) throws IOException, InterruptedException {
    StringWriter printed = new StringWriter();
    String ports = "--port-offset=" + Network.ANY_PORTS;
    Thread server = new Thread(() -> run(printed, home, "serve", "--simulate", "--tonight", ports));
    server.setDaemon(true);
    server.start();
    // Until the server is ready, a client would try the usual port, where a real telescope may be
    // listening.
    for (int i = 0; !printed.toString().contains(ListedEndpoints.READY); i++) {
      if (i == ATTEMPTS || !server.isAlive()) {
        throw new IOException("the server did not start");
      }
      server.join(100);
    }
    ListedEndpoints.visitAll(ListedEndpoints.ports(printed.toString()));
    String address = "--server=" + Files.readString(home.resolve("api-address")).strip();
    run(home, "status", address);
    run(home, "status", "--json", address);
    run(home, "goto", "Polaris", "--no-wait", address);
    run(home, "shutdown", address);
    server.join(10_000);
  }

  private static void run(Path home, String... arguments) {
    run(Writer.nullWriter(), home, arguments);
  }

  private static void run(Writer out, Path home, String... arguments) {
    Main.run(
        new PrintWriter(out),
        new PrintWriter(Writer.nullWriter()),
        Stream.concat(Stream.of(arguments), Stream.of("--home=" + home)).toArray(String[]::new));
  }
}
