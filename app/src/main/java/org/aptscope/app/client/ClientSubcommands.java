package org.aptscope.app.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.aptscope.api.OfflineApi;
import org.aptscope.app.cli.AllSettings;
import org.aptscope.app.cli.CommandGroups;
import org.aptscope.app.cli.ErrorHandlers;
import org.aptscope.app.cli.HomeOption;
import org.aptscope.app.cli.Subcommand;
import org.aptscope.app.observatory.ObservatorySubcommands;
import org.aptscope.app.results.ResultCommands;
import org.aptscope.app.sky.SkyCommands;
import org.aptscope.client.NativeClient;
import org.aptscope.client.RunningServer;
import org.aptscope.core.settings.Home;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The subcommands of the native client. */
public final class ClientSubcommands {
  public static final List<Subcommand> ALL =
      NativeClient.NAMES.stream()
          .map(name -> new Subcommand(name, () -> NativeClient.command(name, setup())))
          .toList();

  private static final Set<String> FOLLOW_THE_SERVER =
      Set.of(
          "plan", "doctor", "coords", "ephemeris", "time", "minimum", "minima", "reduce", "report");

  private ClientSubcommands() {}

  private static NativeClient.Setup setup() {
    return new NativeClient.Setup(
        new HomeOption().searched(),
        System.getenv(),
        ClientSubcommands::offline,
        ClientSubcommands::addToConsole);
  }

  private static void addToConsole(CommandLine console) {
    Stream.of(ObservatorySubcommands.ALL, SkyCommands.ALL, ResultCommands.ALL)
        .flatMap(List::stream)
        .filter(command -> FOLLOW_THE_SERVER.contains(command.name()))
        .forEach(command -> console.addSubcommand(command.name(), command.factory().get()));
    CommandGroups.showIn(console);
    console
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(ErrorHandlers::execution);
  }

  private static NativeClient.Answer offline(Path folder, String method, String uri, byte[] body)
      throws IOException {
    Home home = Home.open(folder);
    OfflineApi.Answer answer =
        new OfflineApi(home, AllSettings.in(home).known()).answer(method, uri, body);
    return new NativeClient.Answer(answer.status(), answer.body());
  }

  /** The server of a home, or without one the server that the client's commands would find. */
  public static Optional<RunningServer> findServer(@Nullable Path home, Consumer<String> warnings)
      throws IOException {
    return RunningServer.find(setup(), home, warnings);
  }
}
