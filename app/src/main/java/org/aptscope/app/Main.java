package org.aptscope.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.aptscope.app.cli.CommandGroups;
import org.aptscope.app.cli.ErrorHandlers;
import org.aptscope.app.cli.Subcommand;
import org.aptscope.app.client.ClientSubcommands;
import org.aptscope.app.observatory.ObservatorySubcommands;
import org.aptscope.app.results.ResultCommands;
import org.aptscope.app.sky.SkyCommands;
import org.aptscope.client.RunningServer;
import org.aptscope.client.TypedWords;
import org.aptscope.core.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // No option has these types, and picocli would load them all at every start.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.exit(
        run(
            ClientSubcommands::findServer,
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  /**
   * Runs one command line for another program, and gives its exit status. A command that can do
   * without a server follows only that of a home which it names.
   */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return run(Main::serverOfNamedHome, out, err, arguments);
  }

  private static Optional<RunningServer> serverOfNamedHome(
      @Nullable Path home, Consumer<String> warnings) throws IOException {
    return home == null ? Optional.empty() : ClientSubcommands.findServer(home, warnings);
  }

  private static int run(
      RunningServer.Finder servers, PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line =
        commandLine(arguments.length == 0 ? "" : TypedWords.british(arguments[0]), servers)
            .setOut(out)
            .setErr(err);
    try {
      if (arguments.length == 0) {
        line.usage(err);
        return 2;
      }
      return line.execute(TypedWords.forParser(line, List.of(arguments)));
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The command tree: just the named subcommand if there is one, as each costs start-up time. */
  public static CommandLine commandLine(String name) {
    return commandLine(name, Main::serverOfNamedHome);
  }

  private static CommandLine commandLine(String name, RunningServer.Finder servers) {
    CommandSpec root = CommandSpec.wrapWithoutInspection(servers).name("aptscope");
    root.usageMessage()
        .description("Control and photometry for the Automatic Photometric Telescope.");
    CommandLine line = new CommandLine(root);
    List<Subcommand> all =
        Stream.of(
                ObservatorySubcommands.ALL,
                ClientSubcommands.ALL,
                SkyCommands.ALL,
                ResultCommands.ALL)
            .flatMap(List::stream)
            .toList();
    List<Subcommand> named = all.stream().filter(command -> command.name().equals(name)).toList();
    for (Subcommand command : named.isEmpty() && !name.equals("--version") ? all : named) {
      line.addSubcommand(command.name(), command.factory().get());
    }
    addHelp(line);
    CommandGroups.showIn(line);
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(ErrorHandlers::usage)
        .setExecutionExceptionHandler(ErrorHandlers::execution);
  }

  private static void addHelp(CommandLine line) {
    // Not picocli's own mixin, whose annotations are slow to read.
    line.getCommandSpec()
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help message and exit.")
                .build())
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print version information and exit.")
                .build())
        .versionProvider(() -> new String[] {"aptscope " + Version.NUMBER});
    line.getSubcommands().values().stream().distinct().forEach(Main::addHelp);
  }
}
