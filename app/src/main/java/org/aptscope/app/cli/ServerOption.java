package org.aptscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import org.aptscope.client.RunningServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of a command that follows the running server if there is one, and a home if not. */
public final class ServerOption {
  @Mixin private HomeOption homeOption = new HomeOption();

  @Option(
      names = "--no-server",
      description =
          "Use the home's files and this computer's clock, even while a server is running.")
  private boolean alone;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private boolean sought;
  private @Nullable FollowedServer server;

  /** The first call looks for it, and says on standard error that it is followed. */
  public Optional<FollowedServer> server() {
    if (!sought && !alone && command.root().userObject() instanceof RunningServer.Finder finder) {
      sought = true;
      PrintWriter err = command.root().commandLine().getErr();
      try {
        server = finder.find(homeOption.given(), err::println).map(FollowedServer::of).orElse(null);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (server != null) {
        err.println(
            "aptscope: following "
                + server.describe().replaceAll("\\p{Cc}", "?")
                + "; --no-server ignores it");
      }
    }
    return Optional.ofNullable(server);
  }

  /** The server's home if it can be read here, and otherwise the real telescope's. */
  public Path home() {
    return server()
        .filter(FollowedServer::hasReadableHome)
        .map(FollowedServer::home)
        .orElseGet(homeOption::path);
  }
}
