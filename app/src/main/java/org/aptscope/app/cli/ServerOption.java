package org.aptscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.aptscope.client.RunningServer;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.reduction.time.SiteTime;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of a command that follows the running server if there is one, and a home if not. */
public class ServerOption {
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
    return server(found -> true);
  }

  /**
   * As {@link #server()}, but if this is the first call, one that is not wanted is passed over for
   * good.
   */
  public Optional<FollowedServer> server(Predicate<FollowedServer> wanted) {
    if (!sought && !alone && command.root().userObject() instanceof RunningServer.Finder finder) {
      sought = true;
      PrintWriter err = command.root().commandLine().getErr();
      try {
        server =
            finder
                .find(homeOption.given(), err::println)
                .map(FollowedServer::of)
                .filter(wanted)
                .orElse(null);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      // In the interactive console, whose root has no name, it goes without saying.
      if (server != null && !command.root().name().isEmpty()) {
        err.println(
            "aptscope: unless told otherwise, following "
                + server.describe().replaceAll("\\p{Cc}", "?"));
      }
    }
    return Optional.ofNullable(server);
  }

  public HomeOption homeOption() {
    return homeOption;
  }

  public Instant now() {
    return server().map(FollowedServer::now).orElseGet(Instant::now);
  }

  /** It makes no file in the home. */
  public SiteTime siteTime() {
    return server()
        .map(FollowedServer::siteTime)
        .orElseGet(() -> SiteSettings.siteTime(AllSettings.storedIn(home())));
  }

  /** The server's home if it can be read here, and otherwise the real telescope's. */
  public Path home() {
    return server()
        .filter(FollowedServer::hasReadableHome)
        .map(FollowedServer::home)
        .orElseGet(homeOption::path);
  }
}
