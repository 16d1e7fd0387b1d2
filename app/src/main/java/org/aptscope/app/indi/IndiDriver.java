package org.aptscope.app.indi;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.astro.BadInput;
import org.aptscope.indi.IndiServer;
import org.aptscope.indi.StdioDriver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code aptscope indi-driver}: INDI on stdin and stdout, relayed to a running {@code serve}. */
@Command(description = "Be an INDI driver for indiserver, attached to a running 'aptscope serve'.")
public final class IndiDriver implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private HomeOption home = new HomeOption();

  // indiserver passes a driver no arguments, only its environment.
  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      defaultValue = "${env:APTSCOPE_INDI}",
      description =
          "The INDI address of serve (default: $APTSCOPE_INDI, or that of the home's serve).")
  private @Nullable String server;

  @Override
  public Integer call() throws IOException, InterruptedException {
    String given = server;
    Supplier<List<InetSocketAddress>> addresses = this::ofHome;
    if (given != null && !given.isBlank()) {
      if (parse(given).isEmpty()) {
        throw new BadInput("\"" + given + "\" is not an INDI address such as 127.0.0.1:7624");
      }
      addresses = () -> parse(given).stream().toList();
    }
    PrintWriter err = command.commandLine().getErr();
    StdioDriver.run(
        addresses,
        System.in,
        new FileOutputStream(FileDescriptor.out),
        line -> err.println("indi_aptscope: " + line));
    return 0;
  }

  private List<InetSocketAddress> ofHome() {
    List<InetSocketAddress> found = new ArrayList<>();
    home.searched().forEach(folder -> published(folder).ifPresent(found::add));
    // The default port may belong to another telescope, so it is tried only if no home was named.
    if (!home.isNamed()) {
      found.add(
          new InetSocketAddress(InetAddress.getLoopbackAddress(), IndiServer.PORT.fallback()));
    }
    return found;
  }

  private static Optional<InetSocketAddress> published(Path folder) {
    try {
      return parse(Files.readString(folder.resolve(IndiServer.ADDRESS_FILE)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Optional<InetSocketAddress> parse(String text) {
    try {
      URI uri = new URI("//" + text.strip());
      int port = uri.getPort() < 0 ? IndiServer.PORT.fallback() : uri.getPort();
      return uri.getHost() == null || !uri.getPath().isEmpty() || port > 65535
          ? Optional.empty()
          : Optional.of(new InetSocketAddress(uri.getHost(), port));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
