package org.aptscope.app.compatibility;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.aptscope.app.Cli;
import org.aptscope.app.Main;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What the command line and the console accept. */
final class Commands {
  private static final int LONGEST_LISTED_ARITY = 4;

  private Commands() {}

  static Set<String> syntax() {
    Set<String> entries = new TreeSet<>();
    addCommand(entries, "aptscope", Main.commandLine(""));
    return entries;
  }

  private static void addCommand(Set<String> entries, String name, CommandLine command) {
    entries.add(name);
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String spelling : option.names()) {
        String prefix = name + " " + spelling;
        addArity(entries, prefix + " values=", option.arity().min(), option.arity().max());
        if (option.completionCandidates() != null) {
          option
              .completionCandidates()
              .forEach(value -> entries.add(prefix + "=" + value.toLowerCase(Locale.ROOT)));
        }
      }
    }
    long min = 0;
    long max = 0;
    for (PositionalParamSpec positional : command.getCommandSpec().positionalParameters()) {
      min += positional.arity().min();
      boolean repeats = positional.isMultiValue() && positional.index().max() == Integer.MAX_VALUE;
      max += repeats ? Integer.MAX_VALUE : positional.arity().max();
    }
    addArity(entries, name + " positionals=", min, max);
    // The keys include aliases.
    command.getSubcommands().forEach((word, sub) -> addCommand(entries, name + " " + word, sub));
  }

  /** Each count is an entry of its own, so that a wider range is only an addition. */
  private static void addArity(Set<String> entries, String prefix, long min, long max) {
    for (long count = min; count <= Math.min(max, Math.max(min, LONGEST_LISTED_ARITY)); count++) {
      entries.add(prefix + count);
    }
    if (max >= Integer.MAX_VALUE) {
      entries.add(prefix + "unlimited");
    }
  }

  /** The console takes some of the commands, and has a few words of its own. */
  static List<String> consoleVerbs(Path home) {
    return Stream.concat(
            Stream.of("help", "?", "exit", "quit", "q").filter(word -> consoleAccepts(home, word)),
            Main.commandLine("").getSubcommands().keySet().stream()
                .filter(command -> consoleAccepts(home, command + " --help")))
        .toList();
  }

  private static boolean consoleAccepts(Path home, String line) {
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream(line.getBytes(StandardCharsets.UTF_8)));
    try {
      return Cli.run("console", "--home", home).status() == 0;
    } finally {
      System.setIn(original);
    }
  }
}
