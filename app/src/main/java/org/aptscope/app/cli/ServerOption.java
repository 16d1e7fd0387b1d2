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
      // In the interactive console it goes without saying.
      if (server != null && !isInConsole()) {
        note("unless told otherwise, following " + server.describe());
      }
    }
    return Optional.ofNullable(server);
  }

  /**
   * For before {@link #server()}. A running simulation is passed over if the real home has the
   * data, unless it was chosen by {@code --home} or by opening its console.
   */
  public void preferRealData(Predicate<Path> hasData) {
    server(
        found -> {
          boolean passedOver =
              found.simulated()
                  && !homeOption.isGiven()
                  && !isInConsole()
                  && !found.home().equals(homeOption.path().toAbsolutePath().normalize())
                  && hasData.test(homeOption.path());
          if (passedOver) {
            note(
                "using the real data of "
                    + homeOption.path()
                    + "; for the running simulation's, add --home "
                    + found.home());
          }
          return !passedOver;
        });
  }

  /** Says on standard error where something comes from. */
  public void note(String text) {
    command.root().commandLine().getErr().println("aptscope: " + text.replaceAll("\\p{Cc}", "?"));
  }

  /** The interactive console's root has no name. */
  private boolean isInConsole() {
    return command.root().name().isEmpty();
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

  /** The server's home, or with no server the real telescope's; empty if it cannot be read here. */
  public Optional<Path> readableHome() {
    return server().isEmpty()
        ? Optional.of(homeOption.path())
        : server().filter(FollowedServer::hasReadableHome).map(FollowedServer::home);
  }

  /** The same, or a refusal: this computer's own home may be years out of date. */
  public Path home() {
    return readableHome()
        .orElseThrow(
            () ->
                new CommandException(
                    "this needs the server's home, which cannot be read here; run it on the server's computer or use the web console, or add --no-server for this computer's own home"));
  }
}
