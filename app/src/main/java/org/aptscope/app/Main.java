package org.aptscope.app;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.aptscope.app.cli.ErrorHandlers;
import org.aptscope.app.cli.Subcommand;
import org.aptscope.app.client.ClientSubcommands;
import org.aptscope.app.observatory.ObservatorySubcommands;
import org.aptscope.app.results.ResultCommands;
import org.aptscope.app.sky.SkyCommands;
import org.aptscope.core.Version;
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
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  /** Runs one command line and gives its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line =
        commandLine(arguments.length == 0 ? "" : arguments[0]).setOut(out).setErr(err);
    try {
      if (arguments.length == 0) {
        line.usage(err);
        return 2;
      }
      return line.execute(arguments);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The command tree: just the named subcommand if there is one, as each costs start-up time. */
  public static CommandLine commandLine(String name) {
    CommandSpec root = CommandSpec.create().name("aptscope");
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
